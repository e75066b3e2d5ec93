//! Turns each mid-rule action into a nonterminal with one empty rule, which comes just before the rule that holds it.

use rustc_hash::FxHashSet;

use super::Checker;
use super::draft::Draft;
use super::symbols::{Class, EntryId};
use crate::common::code::significant_tokens;
use crate::common::diagnostic::Diagnostic;
use crate::ryacc::actions::{Kind, Target, mentions};
use crate::ryacc::grammar::Origin;
use crate::ryacc::spec::RuleCode;
use crate::ryacc::syntax::tree::{Part, WordKind};

/// What the actions of a rule do with the value of one of its parts.
#[derive(Clone, Copy, Default)]
pub struct ValueUse {
    is_set: bool,
    is_read: bool,
}

impl Checker<'_> {
    /// Adds the action's symbol and rule; `holder` is as in [`Draft`].
    /// As in Bison, the symbol is `@1` if it has a value and `$@1` if it has none.
    pub(super) fn mid_rule(&mut self, action: &Part, value: ValueUse, holder: (usize, usize)) -> EntryId {
        self.mid_rule_count += 1;
        let name = format!("{}@{}", if value.is_set || value.is_read { "" } else { "$" }, self.mid_rule_count);
        let span = Some(action.word.span);
        let symbol = self.symbols.add(name, Origin::MidRule, Some(Class::Nonterminal), span);
        self.symbols[symbol].has_rules = true;
        match action.tag.map(|tag| self.tag(tag)).transpose() {
            Ok(tag) => self.symbols[symbol].tag = tag,
            Err(error) => self.diagnostics.push(error),
        }
        // With a tag, the last expression may give the value.
        if value.is_read != (value.is_set || action.tag.is_some()) {
            let fault = if value.is_read { "read, but never set" } else { "never read in its rule" };
            let warning = Diagnostic::warning(format!("the value of this mid-rule action is {fault}"));
            self.diagnostics.push(warning.at(action.word.span).category("midrule-values"));
        }
        let mut code = RuleCode { lhs: self.occurrence(action), action: span, ..RuleCode::default() };
        code.glr.is_predicate = action.is_predicate;
        self.drafts.push(Draft { span, holder: Some(holder), code, ..Draft::new(symbol, Vec::new()) });
        symbol
    }

    /// By part. Faulty references are left for the stage that resolves them.
    pub(super) fn value_uses(&self, parts: &[Part]) -> Vec<ValueUse> {
        let mut uses = vec![ValueUse::default(); parts.len()];
        let mut names = FxHashSet::default();
        for (index, action) in parts.iter().enumerate().filter(|(_, part)| part.word.kind == WordKind::Code) {
            let code: Vec<_> = significant_tokens(self.source, action.word.span, self.code.dialect).collect();
            let own_name = action.label.map(|label| self.source.slice(label));
            for mention in mentions(&code, &mut Vec::new()) {
                let Kind::Value { target, .. } = mention.kind else { continue };
                match target {
                    Target::Name(name) if own_name != Some(&name) => drop(names.insert(name)),
                    Target::Name(_) | Target::Result => uses[index].is_set = true,
                    Target::Position(at) if (1..=index as isize).contains(&at) => uses[at as usize - 1].is_read = true,
                    Target::Position(_) => {}
                }
            }
        }
        for (value, part) in uses.iter_mut().zip(parts) {
            value.is_read |= part.label.is_some_and(|label| names.contains(self.source.slice(label)));
        }
        uses
    }
}
