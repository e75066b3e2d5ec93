//! The parse table as a graph to search backwards.

use std::collections::VecDeque;

use super::effort::Work;
use super::fork::{Choice, Fork};
use crate::ryacc::grammar::sets::Sets;
use crate::ryacc::grammar::{Grammar, SymbolId};
use crate::ryacc::lr::automaton::{Automaton, Item, State};
use crate::ryacc::lr::table::{Action, RowId, Table};

/// States have the table's numbers, and a shift that precedence took away is no edge.
pub struct Graph<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub table: &'a Table,
    pub sets: Sets,
    predecessors: Vec<Vec<RowId>>,
    /// By state: the fewest symbols that lead to it.
    distances: Vec<Option<usize>>,
}

impl<'a> Graph<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, table: &'a Table) -> Self {
        let mut predecessors = vec![Vec::new(); table.rows.len()];
        let mut distances = vec![None; table.rows.len()];
        distances[RowId::START.index()] = Some(0);
        let mut pending = VecDeque::from([(RowId::START, 0)]);
        while let Some((from, distance)) = pending.pop_front() {
            let row = table.row(from);
            let shifts = row.actions.iter().filter_map(|&(_, action)| shift_target(action));
            for to in shifts.chain(row.gotos.iter().map(|&(_, to)| to)) {
                predecessors[to.index()].push(from);
                if distances[to.index()].is_none() {
                    distances[to.index()] = Some(distance + 1);
                    pending.push_back((to, distance + 1));
                }
            }
        }
        Self { grammar, automaton, table, sets: Sets::new(grammar), predecessors, distances }
    }

    pub fn state(&self, state: RowId) -> &'a State {
        self.automaton.state(self.table.row(state).origin)
    }

    /// `None` for a state that only `lr.keep-unreachable-state` keeps.
    pub fn distance(&self, state: RowId) -> Option<usize> {
        self.distances[state.index()]
    }

    /// The fewest symbols that lead to `state`.
    pub fn path(&self, mut state: RowId) -> Option<Vec<SymbolId>> {
        let mut symbols = Vec::new();
        for distance in (0..self.distance(state)?).rev() {
            symbols.push(self.state(state).accessing_symbol(self.grammar)?);
            state = *self.predecessors[state.index()].iter().find(|&&it| self.distance(it) == Some(distance))?;
        }
        symbols.reverse();
        Some(symbols)
    }

    pub fn successor(&self, state: RowId, symbol: SymbolId) -> Option<RowId> {
        let row = self.table.row(state);
        if self.grammar.is_terminal(symbol) { shift_target(row.action(symbol)) } else { row.goto(symbol) }
    }

    /// The states that are `steps` transitions before one of `states`, in order.
    pub fn before(&self, states: &[RowId], steps: usize, work: &mut Work) -> Option<Vec<RowId>> {
        let mut states = states.to_vec();
        for _ in 0..steps {
            states = states.iter().flat_map(|state| &self.predecessors[state.index()]).copied().collect();
            work.spend(1 + states.len())?;
            states.sort_unstable();
            states.dedup();
        }
        Some(states)
    }

    /// The items of `state` whose dot is before `symbol`.
    pub fn items_before(&self, state: RowId, symbol: SymbolId) -> impl Iterator<Item = Item> + use<'a> {
        let kernel = self.state(state).successor(symbol).map_or(&[][..], |next| &self.automaton.state(next).kernel);
        kernel.iter().filter_map(|item| item.previous())
    }

    /// The items that call for one of the choices at a fork.
    pub fn items_of(&self, fork: Fork, choice: Choice) -> Vec<Item> {
        match choice {
            Choice::Shift => self.items_before(fork.state, fork.token).collect(),
            Choice::Reduce(rule) => vec![Item::end(rule, self.grammar)],
        }
    }
}

fn shift_target(action: Action) -> Option<RowId> {
    if let Action::Shift(target) = action { Some(target) } else { None }
}
