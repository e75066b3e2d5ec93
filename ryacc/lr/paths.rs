//! What can lie on the parser's stack, found by walking the automaton backwards.

use rustc_hash::FxHashSet;

use super::table::{Action, RowId, Table};
use crate::ryacc::grammar::{Grammar, RuleId, StartSymbol, SymbolId};

#[derive(Default)]
pub struct Paths {
    /// By state.
    predecessors: Vec<Vec<RowId>>,
    /// By state: the symbol that leads to it. A state in which a parse starts has none.
    symbols: Vec<Option<SymbolId>>,
    /// By rule: the states that reduce by it.
    reducers: Vec<Vec<RowId>>,
}

impl Paths {
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let mut paths = Self {
            predecessors: vec![Vec::new(); table.rows.len()],
            symbols: vec![None; table.rows.len()],
            reducers: vec![Vec::new(); grammar.rules.len()],
        };
        for state in table.state_ids() {
            let row = table.row(state);
            let gotos = row.gotos.iter().map(|&(symbol, target)| (symbol, Action::Shift(target)));
            for (symbol, action) in row.actions.iter().copied().chain(gotos).chain([(SymbolId::END, row.default)]) {
                match action {
                    Action::Shift(target) => {
                        paths.predecessors[target.index()].push(state);
                        paths.symbols[target.index()] = Some(symbol);
                    }
                    Action::Reduce(rule) if paths.reducers[rule.index()].last() != Some(&state) => {
                        paths.reducers[rule.index()].push(state);
                    }
                    _ => {}
                }
            }
        }
        grammar.starts.iter().for_each(|start| paths.symbols[first_state(table, start).index()] = None);
        paths
    }

    pub fn symbol(&self, state: RowId) -> Option<SymbolId> {
        self.symbols[state.index()]
    }

    pub fn reducers(&self, rule: RuleId) -> &[RowId] {
        &self.reducers[rule.index()]
    }

    /// The rules that some state reduces by.
    pub fn reduced(&self) -> FxHashSet<RuleId> {
        (0..self.reducers.len()).filter(|&rule| !self.reducers[rule].is_empty()).map(RuleId::new).collect()
    }

    /// The states that can lie right under one of `states`.
    pub fn under(&self, states: &[RowId]) -> Vec<RowId> {
        sorted(states.iter().flat_map(|state| &self.predecessors[state.index()]).copied())
    }
}

/// With several start symbols, a parse begins as if the token that selects one had just been shifted.
pub fn first_state(table: &Table, start: &StartSymbol) -> RowId {
    let first = RowId::new(0);
    match start.selector.map(|selector| table.row(first).action(selector)) {
        Some(Action::Shift(state)) => state,
        _ => first,
    }
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}
