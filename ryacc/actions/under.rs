//! Which symbols `$0`, `$-1` and so on can stand for.
//!
//! The grammar alone would allow too many: where a rule loses a conflict, its action never runs. So this asks the table.

use rustc_hash::FxHashMap;

use super::{Action, Actions, Scope, Target};
use crate::common::diagnostic::{Diagnostics, Failed};
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::lr;
use crate::ryacc::lr::paths::Paths;
use crate::ryacc::lr::table::{RowId, Table};
use crate::ryacc::spec::Spec;

#[derive(Default)]
pub struct Under {
    paths: Paths,
    state_count: usize,
    /// For each written rule whose action reads under it: the states in which it can begin.
    beginnings: FxHashMap<RuleId, Vec<RowId>>,
}

impl Under {
    /// Few specs have a `$0`, and only for those is a table built here.
    pub fn new(spec: &Spec, actions: &Actions, diagnostics: &mut Diagnostics) -> Result<Self, Failed> {
        let reads_under =
            |action: &Action| action.values().any(|(target, ..)| matches!(target, Target::Position(..=0)));
        if !actions.all().any(reads_under) {
            return Ok(Self::default());
        }
        let (grammar, settings) = (&spec.grammar, &spec.settings);
        let automaton = lr::build(grammar, settings.lr_type, spec.listing.options.limits.lr_states, diagnostics)?;
        let table = Table::new(grammar, &automaton, settings.table_options());
        let paths = Paths::new(grammar, &table);
        let mut beginnings: FxHashMap<RuleId, Vec<RowId>> = FxHashMap::default();
        for copy in grammar.rule_ids().filter(|&copy| actions.of(spec.written_rule(copy)).is_some_and(reads_under)) {
            let mut states = paths.reducers(copy).to_vec();
            // A GLR parser also reduces where the rule loses.
            if settings.glr.is_some() {
                let competes = |&state: &RowId| table.row(state).conflicts.iter().any(|it| it.rules.contains(&copy));
                states.extend(table.state_ids().filter(competes));
            }
            let states = Scope::new(spec, copy).symbols.iter().fold(states, |states, _| paths.under(&states));
            beginnings.entry(spec.written_rule(copy)).or_default().extend(states);
        }
        Ok(Self { paths, state_count: table.rows.len(), beginnings })
    }

    /// The symbols that `$position` can stand for, in order. There are none if the parser never uses the rule.
    /// `None` if the stack may be too short.
    pub fn symbols_at(&self, scope: &Scope, position: isize) -> Option<Vec<SymbolId>> {
        if let Some(symbol) = scope.symbol(position) {
            return Some(vec![symbol]);
        }
        let symbols = |states: &[RowId]| states.iter().map(|&it| self.paths.symbol(it)).collect::<Option<Vec<_>>>();
        let mut states = self.beginnings.get(&scope.rule).cloned().unwrap_or_default();
        // The shortest way back to the first state repeats no state, so a huge number needs no more steps than that.
        for _ in 0..position.unsigned_abs().min(self.state_count) {
            symbols(&states)?;
            states = self.paths.under(&states);
        }
        let mut symbols = symbols(&states)?;
        symbols.sort_unstable();
        symbols.dedup();
        Some(symbols)
    }
}
