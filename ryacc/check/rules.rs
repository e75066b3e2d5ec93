//! Turns each alternative into a rule.

use super::Checker;
use super::draft::Draft;
use super::forms::Operand;
use super::symbols::{Class, EntryId};
use crate::common::diagnostic::Diagnostic;
use crate::common::source::Span;
use crate::ryacc::spec::Occurrence;
use crate::ryacc::syntax::tree::{Alternative, Directive, Part, Rules, WordKind};

impl Checker<'_> {
    pub(super) fn rules(&mut self, rules: &Rules) -> Result<(), Diagnostic> {
        let span = rules.lhs.word.span;
        let lhs = self.symbols.mention(rules.lhs.word)?;
        if rules.keyword.is_none() {
            self.first_lhs.get_or_insert((lhs, span));
        }
        self.symbols[lhs].is_inline |= rules.inline.is_some();
        if let Some(tag) = rules.lhs.tag {
            let outcome = self.tag(tag).and_then(|tag| self.type_at_rule(lhs, tag, span));
            self.report(outcome);
        }
        let outcome = self.symbols.set_class(lhs, Class::Nonterminal, span);
        if outcome.is_ok() && !std::mem::replace(&mut self.symbols[lhs].has_rules, true) {
            self.symbols[lhs].symbol.span = Some(span);
        }
        rules.alternatives.iter().for_each(|alternative| self.alternative(lhs, &rules.lhs, alternative));
        outcome
    }

    /// Each set of rules for a nonterminal may repeat its type.
    fn type_at_rule(&mut self, lhs: EntryId, tag: Span, span: Span) -> Result<(), Diagnostic> {
        match self.symbols[lhs].tag {
            Some(earlier) if self.source.slice(earlier) == self.source.slice(tag) => Ok(()),
            _ => self.symbols.set_tag(lhs, tag, span),
        }
    }

    pub(super) fn alternative(&mut self, lhs: EntryId, head: &Part, alternative: &Alternative) {
        let (action, parts) = match alternative.parts.split_last() {
            Some((last, parts)) if last.word.kind == WordKind::Code && !last.is_predicate => (Some(last), parts),
            _ => (None, &alternative.parts[..]),
        };
        let mut draft = Draft::new(lhs, Vec::with_capacity(parts.len()));
        draft.code.lhs =
            Occurrence { own_name: Some(self.source.slice(head.word.span).to_owned()), ..self.occurrence(head) };
        draft.code.variant = alternative.variant;
        draft.code.action = action.map(|action| action.word.span);
        draft.span = Some(extent(alternative, parts));
        let mid_rule_count = parts.iter().filter(|part| part.word.kind == WordKind::Code).count();
        let own_index = self.drafts.len() + mid_rule_count;
        let values = if mid_rule_count > 0 { self.value_uses(&alternative.parts) } else { Vec::new() };
        for (index, part) in parts.iter().enumerate() {
            let Operand { symbol, occurrence } = match part.word.kind {
                WordKind::Code => {
                    let symbol = self.mid_rule(part, values[index], (own_index, index));
                    Operand { symbol, occurrence: self.occurrence(part) }
                }
                _ => self.operand(part),
            };
            draft.rhs.push(symbol);
            draft.code.rhs.push(occurrence);
        }
        if let Some(tag) = action.and_then(|action| action.tag) {
            let warning = Diagnostic::warning("only a mid-rule action can have a type").at(tag.span);
            self.diagnostics.push(warning.help("a final action has the `%type` of its nonterminal"));
        }
        self.modifiers(&alternative.modifiers, &mut draft);
        self.rank_last_predicate(&draft);
        self.drafts.push(draft);
    }

    pub(super) fn check_labels(&mut self) {
        if let Some(label) = self.drafts.iter().find_map(|draft| draft.code.variant).filter(|_| !self.settings.ast) {
            let error = Diagnostic::error("a label names a variant of the syntax tree, but there is no tree").at(label);
            self.diagnostics.push(error.help("add `%define api.ast` above the first `%%`; the token is written `'#'`"));
        }
    }

    pub(super) fn occurrence(&self, part: &Part) -> Occurrence {
        let name = part.label.map(|label| self.source.slice(label).to_owned());
        Occurrence { span: part.word.span, name, ..Occurrence::default() }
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
                    let error = self.about(modifier, "is in a rule that is not empty");
                    return Err(error.label(first.span, "it has this"));
                }
            }
            ("%prec", Some(&word)) if word.is_symbol() => {
                let symbol = self.plain(word)?.symbol;
                self.symbols.set_class(symbol, Class::Token, word.span)?;
                draft.precedence = Some((symbol, word.span));
            }
            ("%prec", _) => return Err(self.missing(modifier, "a token")),
            ("%dprec" | "%merge", Some(_)) => self.glr_modifier(modifier, draft),
            ("%merge", None) => return Err(self.missing(modifier, "a `<function>`")),
            ("%dprec", None) => return Err(self.missing(modifier, "a number")),
            ("%expect", _) => draft.code.expected_shift_reduce = Some((self.count(modifier)?, modifier.span())),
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
