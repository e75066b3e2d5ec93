//! The start conditions: their declarations, the prefixes that name them, and their `<<EOF>>` rules.

use rustc_hash::FxHashMap;

use crate::common::diagnostic::{Diagnostic, Diagnostics, closest, quote};
use crate::common::source::{Source, Span};
use crate::rlex::spec::{ActionId, Condition, ConditionId};
use crate::rlex::syntax::tree::{self, Prefix};

pub struct Conditions<'a> {
    source: &'a Source,
    pub all: Vec<Condition>,
    by_name: FxHashMap<&'a str, ConditionId>,
}

impl<'a> Conditions<'a> {
    pub fn new(source: &'a Source, declared: &[tree::Condition], diagnostics: &mut Diagnostics) -> Self {
        let mut all = vec![Condition::initial()];
        let mut by_name = FxHashMap::from_iter([("INITIAL", ConditionId::INITIAL)]);
        for &tree::Condition { name: span, exclusive } in declared {
            let name = source.slice(span);
            let Some(earlier) = all.get(by_name.entry(name).or_insert(ConditionId::new(all.len())).index()) else {
                all.push(Condition { name: name.into(), span: Some(span), exclusive, end_action: None });
                continue;
            };
            let warning = Diagnostic::warning(format!("start condition {} is already declared", quote(name))).at(span);
            diagnostics.push(match earlier.span {
                Some(first) => warning.label(first, "this declaration is the one that counts"),
                None => warning.note("every scanner has `INITIAL`"),
            });
        }
        Self { source, all, by_name }
    }

    pub fn all_where(&self, test: fn(&Condition) -> bool) -> Vec<ConditionId> {
        (0..self.all.len()).filter(|&index| test(&self.all[index])).map(ConditionId::new).collect()
    }

    /// The conditions of `prefix` and of the scope `around` it, in order.
    pub fn named(&self, prefix: &Prefix, around: &[ConditionId], diagnostics: &mut Diagnostics) -> Vec<ConditionId> {
        let mut conditions = if prefix.is_every { self.all_where(|_| true) } else { around.to_vec() };
        for &name in &prefix.names {
            match self.by_name.get(self.source.slice(name)) {
                Some(&condition) => conditions.push(condition),
                None => diagnostics.push(self.undeclared(name)),
            }
        }
        conditions.sort_unstable();
        conditions.dedup();
        conditions
    }

    fn undeclared(&self, span: Span) -> Diagnostic {
        let name = self.source.slice(span);
        let error = Diagnostic::error(format!("start condition {} is not declared", quote(name))).at(span);
        match closest(name, self.all.iter().map(|known| known.name.as_str())) {
            Some(meant) => error.did_you_mean(span, meant),
            None => error.help(format!("add {} above the first `%%`", quote(&format!("%x {name}")))),
        }
    }

    /// Gives `action` to the conditions that the `<<EOF>>` at `span` has `named`, or else to all that have none yet.
    pub fn end_with(
        &mut self,
        action: ActionId,
        named: Option<Vec<ConditionId>>,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) {
        let is_general = named.is_none();
        let conditions = named.unwrap_or_else(|| self.all_where(|condition| condition.end_action.is_none()));
        if is_general && conditions.is_empty() {
            let warning = Diagnostic::warning("every start condition already has an `<<EOF>>` rule");
            diagnostics.push(warning.label(span, "so this one is never run"));
        }
        for id in conditions {
            let condition = &mut self.all[id.index()];
            if condition.end_action.is_none() {
                condition.end_action = Some(action);
                continue;
            }
            let message = format!("start condition {} already has an `<<EOF>>` rule", quote(&condition.name));
            let note = "the first one counts; one with no start conditions takes all that have none so far";
            diagnostics.push(Diagnostic::warning(message).at(span).note(note));
        }
    }
}
