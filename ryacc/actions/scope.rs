//! The symbols that an action can see, by number and by name.

use super::mention::Target;
use crate::common::diagnostic::{Diagnostic, closest};
use crate::common::source::Span;
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::spec::{Occurrence, Spec};

#[derive(Clone, Copy)]
pub struct Scope<'a> {
    spec: &'a Spec,
    /// The rule whose value the action gives.
    pub rule: RuleId,
    /// The rule in which the action is written. For a mid-rule action it is not `rule`.
    pub holder: RuleId,
    /// The symbols to the left of the action: `$1` and on.
    pub symbols: &'a [SymbolId],
}

impl<'a> Scope<'a> {
    pub fn new(spec: &'a Spec, rule: RuleId) -> Self {
        let whole = (rule, spec.grammar.rule(rule).rhs.len());
        let (holder, visible) = spec.rule_code[rule.index()].mid_rule.unwrap_or(whole);
        Self { spec, rule, holder, symbols: &spec.grammar.rule(holder).rhs[..visible] }
    }

    pub fn is_mid_rule(&self) -> bool {
        self.rule != self.holder
    }

    pub fn lhs(&self) -> SymbolId {
        self.spec.grammar.rule(self.rule).lhs
    }

    /// Where to point at the rule as a whole.
    pub fn place(&self) -> Span {
        let code = &self.spec.rule_code[self.rule.index()];
        code.action.or(self.spec.grammar.rule(self.rule).span).unwrap_or(code.lhs.span)
    }

    /// The symbol that `$position` stands for, unless it lies under the rule.
    pub fn symbol(&self, position: isize) -> Option<SymbolId> {
        self.symbols.get(usize::try_from(position).ok()?.checked_sub(1)?).copied()
    }

    /// The symbol of `$position`, if it is a form or a parameter's argument. Where that has no value, it reads as `()`.
    pub fn stand_in(&self, position: isize) -> Option<SymbolId> {
        let is_parameter = || self.spec.rule_code[self.holder.index()].rhs[position as usize - 1].is_parameter;
        self.symbol(position).filter(|&symbol| self.spec.is_made(symbol) || is_parameter())
    }

    /// Turns a name into `$$` or a position, and checks that a position is in sight. `text` is the whole reference.
    pub fn resolve(&self, target: &Target, text: &str, span: Span) -> Result<Target, Diagnostic> {
        match target {
            Target::Name(name) => self.resolve_name(name, text, span),
            &Target::Position(position) if position > self.symbols.len() as isize => {
                let label = match self.symbols.len() {
                    0 => "no symbol comes before this action".to_owned(),
                    1 => "only 1 symbol comes before this action".to_owned(),
                    count => format!("only {count} symbols come before this action"),
                };
                Err(Diagnostic::error(format!("`{text}` is out of range")).label(span, label))
            }
            other => Ok(other.clone()),
        }
    }

    /// Both sides of the holder: the left is number 0.
    fn occurrences(&self) -> impl Iterator<Item = (usize, SymbolId, &'a Occurrence)> + use<'a> {
        let (rule, code) = (self.spec.grammar.rule(self.holder), &self.spec.rule_code[self.holder.index()]);
        let all = std::iter::once((&rule.lhs, &code.lhs)).chain(rule.rhs.iter().zip(&code.rhs));
        all.enumerate().map(|(number, (&symbol, occurrence))| (number, symbol, occurrence))
    }

    /// As in Bison, a `[name]` hides the symbol's own.
    fn name_of(&self, symbol: SymbolId, occurrence: &'a Occurrence) -> Option<&'a str> {
        occurrence.name.as_deref().or(occurrence.own_name.as_deref()).or(self.spec.grammar.symbol(symbol).identifier())
    }

    /// How the action reaches the occurrence with this number, if it can.
    fn target_of(&self, number: usize) -> Option<Target> {
        let own = if self.is_mid_rule() { self.symbols.len() + 1 } else { 0 };
        if number == own {
            return Some(Target::Result);
        }
        (1..=self.symbols.len()).contains(&number).then_some(Target::Position(number as isize))
    }

    fn resolve_name(&self, name: &str, text: &str, span: Span) -> Result<Target, Diagnostic> {
        let named = || self.occurrences().filter(|&(_, symbol, at)| self.name_of(symbol, at) == Some(name));
        let in_sight: Vec<_> = named().filter_map(|(number, _, at)| Some((self.target_of(number)?, at))).collect();
        match &in_sight[..] {
            [(target, _)] => Ok(target.clone()),
            [] => Err(match named().next() {
                Some((.., at)) => Diagnostic::error(format!("a mid-rule action cannot see `{text}`"))
                    .at(span)
                    .label(at.span, "not parsed yet when the action runs"),
                None => self.unknown_name(name, text, span),
            }),
            several => {
                let error = Diagnostic::error(format!("`{text}` is ambiguous")).at(span);
                let error = several.iter().take(4).fold(error, |error, (_, at)| error.label(at.span, "it may be this"));
                Err(error.help(format!("give the one that you mean a name of its own: `{name}[left]`, then `$left`")))
            }
        }
    }

    fn unknown_name(&self, name: &str, text: &str, span: Span) -> Diagnostic {
        let error = Diagnostic::error(format!("`{text}` names no symbol of this rule")).at(span);
        let names = || self.occurrences().filter_map(|(_, symbol, at)| self.name_of(symbol, at));
        let renamed = self.occurrences().find(|&(_, symbol, _)| self.spec.grammar.name(symbol) == name);
        let longer = || names().find(|other| other.strip_prefix(name).is_some_and(|rest| rest.starts_with(['.', '-'])));
        let meant = renamed.and_then(|(.., at)| at.name.as_deref()).or_else(longer).or_else(|| closest(name, names()));
        let sigil = &text[..1];
        match meant {
            Some(meant) if meant.contains(['.', '-']) => error.did_you_mean(span, &format!("{sigil}[{meant}]")),
            Some(meant) => error.did_you_mean(span, &format!("{sigil}{meant}")),
            None => error,
        }
    }
}
