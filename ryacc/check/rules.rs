//! Turns each alternative into a rule, and each mid-rule action into an empty rule of its own just before it.

use rustc_hash::FxHashSet;

use super::Checker;
use super::symbols::{Class, EntryId};
use crate::common::code::{TokenKind, significant_tokens};
use crate::common::diagnostic::Diagnostic;
use crate::common::source::Span;
use crate::ryacc::grammar::Origin;
use crate::ryacc::spec::{Occurrence, RuleCode};
use crate::ryacc::syntax::tree::{Alternative, Directive, Part, Rules, WordKind};

/// A rule whose symbols have no numbers yet.
#[derive(Clone, Debug)]
pub struct Draft {
    pub lhs: EntryId,
    pub rhs: Vec<EntryId>,
    /// The symbol of `%prec`.
    pub precedence: Option<(EntryId, Span)>,
    pub span: Option<Span>,
    /// For a mid-rule action: the index of the draft that holds it, and its index in that right side.
    pub holder: Option<(usize, usize)>,
    pub code: RuleCode,
}

impl Draft {
    pub fn new(lhs: EntryId, rhs: Vec<EntryId>) -> Self {
        let code = RuleCode { rhs: vec![Occurrence::default(); rhs.len()], ..RuleCode::default() };
        Self { lhs, rhs, precedence: None, span: None, holder: None, code }
    }
}

impl Checker<'_> {
    pub(super) fn rules(&mut self, rules: &Rules) -> Result<(), Diagnostic> {
        let span = rules.lhs.word.span;
        let lhs = self.symbols.mention(rules.lhs.word)?;
        self.first_lhs.get_or_insert((lhs, span));
        let outcome = self.symbols.set_class(lhs, Class::Nonterminal, span);
        if outcome.is_ok() && !std::mem::replace(&mut self.symbols[lhs].has_rules, true) {
            self.symbols[lhs].symbol.span = Some(span);
        }
        rules.alternatives.iter().for_each(|alternative| self.alternative(lhs, &rules.lhs, alternative));
        outcome
    }

    fn alternative(&mut self, lhs: EntryId, head: &Part, alternative: &Alternative) {
        let (action, parts) = match alternative.parts.split_last() {
            Some((last, parts)) if last.word.kind == WordKind::Code => (Some(last), parts),
            _ => (None, &alternative.parts[..]),
        };
        let mut draft = Draft::new(lhs, Vec::with_capacity(parts.len()));
        draft.code.lhs = self.occurrence(head);
        draft.code.action = action.map(|action| action.word.span);
        draft.span = Some(extent(alternative, parts));
        let mid_rule_count = parts.iter().filter(|part| part.word.kind == WordKind::Code).count();
        let own_index = self.drafts.len() + mid_rule_count;
        let valued = if mid_rule_count > 0 { self.valued_parts(&alternative.parts) } else { Vec::new() };
        for (index, part) in parts.iter().enumerate() {
            let symbol = match part.word.kind {
                WordKind::Code => self.mid_rule(part, valued[index], (own_index, index)),
                _ => self.symbols.mention(part.word).unwrap_or_else(|error| {
                    self.diagnostics.push(error);
                    EntryId::UNDEFINED
                }),
            };
            self.symbols[symbol].used.get_or_insert(part.word.span);
            draft.rhs.push(symbol);
            draft.code.rhs.push(self.occurrence(part));
        }
        if let Some(tag) = action.and_then(|action| action.tag) {
            let warning = Diagnostic::warning("only a mid-rule action can have a type").at(tag.span);
            self.diagnostics.push(warning.help("a final action has the `%type` of its nonterminal"));
        }
        self.modifiers(&alternative.modifiers, &mut draft);
        self.drafts.push(draft);
    }

    fn occurrence(&self, part: &Part) -> Occurrence {
        Occurrence { span: part.word.span, name: part.label.map(|label| self.source.slice(label).to_owned()) }
    }

    /// As in Bison, the symbol is `@1` if it has a value and `$@1` if it has none.
    fn mid_rule(&mut self, action: &Part, has_value: bool, holder: (usize, usize)) -> EntryId {
        self.mid_rule_count += 1;
        let name = format!("{}@{}", if has_value { "" } else { "$" }, self.mid_rule_count);
        let span = Some(action.word.span);
        let symbol = self.symbols.add(name, Origin::MidRule, Some(Class::Nonterminal), span);
        self.symbols[symbol].has_rules = true;
        match action.tag.map(|tag| self.tag(tag)).transpose() {
            Ok(tag) => self.symbols[symbol].tag = tag,
            Err(error) => self.diagnostics.push(error),
        }
        let code = RuleCode { lhs: self.occurrence(action), action: span, ..RuleCode::default() };
        self.drafts.push(Draft { span, holder: Some(holder), code, ..Draft::new(symbol, Vec::new()) });
        symbol
    }

    /// For each part: whether it sets `$$`, or some action of the rule refers to its value.
    fn valued_parts(&self, parts: &[Part]) -> Vec<bool> {
        let targets: Vec<Vec<&str>> = parts.iter().map(|part| self.value_references(part)).collect();
        let all: FxHashSet<&str> = targets.iter().flatten().copied().collect();
        let is_valued = |(index, part): (usize, &Part)| {
            targets[index].contains(&"$")
                || all.contains((index + 1).to_string().as_str())
                || part.label.is_some_and(|label| all.contains(self.source.slice(label)))
        };
        parts.iter().enumerate().map(is_valued).collect()
    }

    /// What follows each `$` or `$<tag>` in an action: `$`, a number or a name.
    fn value_references(&self, part: &Part) -> Vec<&str> {
        let mut targets = Vec::new();
        let mut tokens = significant_tokens(self.source, part.word.span, self.code.dialect);
        while tokens.any(|token| token.kind == TokenKind::Punct('$')) {
            let (mut depth, mut previous) = (0_usize, "");
            let target = tokens.find(|token| {
                let was_in_tag = depth > 0;
                match (std::mem::replace(&mut previous, token.text), token.text) {
                    (_, "<") => depth += 1,
                    (before, ">") if before != "-" => depth = depth.saturating_sub(1),
                    _ => {}
                }
                !was_in_tag && depth == 0 && token.text != "["
            });
            targets.extend(target.map(|token| token.text));
        }
        targets
    }

    fn modifiers(&mut self, modifiers: &[Directive], draft: &mut Draft) {
        let mut seen: Vec<(&str, Span)> = Vec::new();
        for modifier in modifiers {
            let keyword = self.source.slice(modifier.keyword);
            let outcome = match seen.iter().find(|(earlier, _)| *earlier == keyword) {
                Some(&(_, earlier)) => Err(self.about(modifier, "comes twice in a rule").label(earlier, "the first")),
                None => {
                    seen.push((keyword, modifier.span()));
                    self.modifier(modifier, draft)
                }
            };
            self.report(outcome);
        }
        if draft.rhs.is_empty() && !seen.iter().any(|&(keyword, _)| keyword == "%empty") {
            self.unmarked_empty_rules.extend(draft.span);
        }
    }

    fn modifier(&mut self, modifier: &Directive, draft: &mut Draft) -> Result<(), Diagnostic> {
        match (self.source.slice(modifier.keyword), modifier.arguments.first()) {
            ("%empty", _) => {
                self.wants_empty = true;
                if let Some(first) = draft.code.rhs.first() {
                    return Err(self
                        .about(modifier, "is in a rule that is not empty")
                        .label(first.span, "it has this"));
                }
            }
            ("%prec", Some(&word)) if word.is_symbol() => {
                let symbol = self.symbols.mention(word)?;
                self.symbols.set_class(symbol, Class::Token, word.span)?;
                draft.precedence = Some((symbol, word.span));
            }
            ("%prec", _) => return Err(self.missing(modifier, "a token")),
            (keyword @ ("%dprec" | "%merge"), Some(_)) => {
                let warning = Diagnostic::warning(format!("`{keyword}` affects only GLR parsers"));
                self.glr_only.push(warning.at(modifier.span()));
            }
            ("%merge", None) => return Err(self.missing(modifier, "a `<function>`")),
            ("%expect" | "%dprec", _) => {
                draft.code.expected_shift_reduce = Some((self.count(modifier)?, modifier.span()))
            }
            _ => draft.code.expected_reduce_reduce = Some((self.count(modifier)?, modifier.span())),
        }
        Ok(())
    }
}

/// The right side without its final action; if it is empty, whatever stands for it.
fn extent(alternative: &Alternative, parts: &[Part]) -> Span {
    match (parts.first().zip(parts.last()), alternative.modifiers.first(), alternative.parts.first()) {
        (Some((first, last)), ..) => first.word.span.to(last.word.span),
        (None, Some(modifier), _) => modifier.span(),
        (None, None, Some(action)) => action.word.span,
        (None, None, None) => alternative.opener,
    }
}
