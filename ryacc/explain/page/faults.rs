//! The conflicts that need mending. Only these are red.

use rustc_hash::FxHashSet;

use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::automaton::StateId;
use crate::ryacc::lr::table::Table;
use crate::ryacc::spec::Settings;

pub struct Faults(FxHashSet<(StateId, SymbolId)>);

impl Faults {
    /// There are none if `%expect` gives their number. `table` is the one that the parser is generated from.
    pub fn new(settings: &Settings, table: &Table) -> Self {
        let declared =
            [settings.expected_shift_reduce, settings.expected_reduce_reduce.filter(|_| settings.glr.is_some())];
        let are_expected =
            declared.map(|it| it.map_or(0, |(count, _)| count)) == [table.shift_reduce(), table.reduce_reduce()];
        let rows = table.rows.iter().filter(|_| !are_expected);
        Self(rows.flat_map(|row| row.conflicts.iter().map(|conflict| (row.origin, conflict.token))).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, state: StateId, token: SymbolId) -> bool {
        self.0.contains(&(state, token))
    }

    pub fn has_any_in(&self, state: StateId) -> bool {
        self.0.iter().any(|fault| fault.0 == state)
    }
}
