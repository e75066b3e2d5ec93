//! The one automaton type that every LR construction builds.

use std::collections::VecDeque;

use crate::common::id::define_id;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId, TerminalSet};

define_id! {
    /// A state of an [`Automaton`]. A table may leave some out, so it has [numbers of its own](super::table::RowId).
    StateId
}

impl StateId {
    pub const START: Self = Self::new(0);
}

/// A rule with a dot before the symbol at index `dot` of its right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub rule: RuleId,
    pub dot: u32,
}

impl Item {
    pub fn start(rule: RuleId) -> Self {
        Self { rule, dot: 0 }
    }

    pub fn end(rule: RuleId, grammar: &Grammar) -> Self {
        Self { rule, dot: grammar.rule(rule).rhs.len() as u32 }
    }

    pub fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }

    /// The item that this one advanced from.
    pub fn previous(self) -> Option<Self> {
        Some(Self { dot: self.dot.checked_sub(1)?, ..self })
    }

    pub fn before_dot(self, grammar: &Grammar) -> &[SymbolId] {
        &grammar.rule(self.rule).rhs[..self.dot as usize]
    }

    pub fn after_dot(self, grammar: &Grammar) -> &[SymbolId] {
        &grammar.rule(self.rule).rhs[self.dot as usize..]
    }

    pub fn next_symbol(self, grammar: &Grammar) -> Option<SymbolId> {
        self.after_dot(grammar).first().copied()
    }
}

#[derive(Clone, Debug)]
pub struct Reduction {
    pub rule: RuleId,
    /// Empty for a rule of `$accept`, which comes after the end of the input.
    pub lookahead: TerminalSet,
}

#[derive(Clone, Debug)]
pub struct State {
    /// Sorted.
    pub kernel: Vec<Item>,
    /// Sorted by symbol, so shifts come before gotos.
    pub transitions: Vec<(SymbolId, StateId)>,
    /// Sorted by rule.
    pub reductions: Vec<Reduction>,
}

impl State {
    pub fn successor(&self, symbol: SymbolId) -> Option<StateId> {
        find(&self.transitions, symbol)
    }

    pub fn shifts(&self, grammar: &Grammar) -> &[(SymbolId, StateId)] {
        &self.transitions[..self.transitions.partition_point(|&(symbol, _)| grammar.is_terminal(symbol))]
    }

    pub fn shifted_tokens(&self, grammar: &Grammar) -> TerminalSet {
        let mut tokens = grammar.no_terminals();
        tokens.extend(self.shifts(grammar).iter().map(|(token, _)| token.index()));
        tokens
    }

    pub fn gotos(&self, grammar: &Grammar) -> &[(SymbolId, StateId)] {
        &self.transitions[self.shifts(grammar).len()..]
    }

    /// The symbol on every transition into this state; the start state has none.
    pub fn accessing_symbol(&self, grammar: &Grammar) -> Option<SymbolId> {
        self.kernel.first()?.before_dot(grammar).last().copied()
    }

    /// Whether it needs no lookahead to choose between reducing and anything else.
    pub fn is_consistent(&self, grammar: &Grammar) -> bool {
        self.reductions.len() + usize::from(!self.shifts(grammar).is_empty()) <= 1
    }
}

/// States with all their moves: no conflict is settled yet. As in Bison, `$end` is shifted into a final state.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub states: Vec<State>,
}

impl Automaton {
    pub fn state(&self, state: StateId) -> &State {
        &self.states[state.index()]
    }

    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The state that `symbols` lead to from `state`.
    pub fn walk(&self, state: StateId, symbols: &[SymbolId]) -> Option<StateId> {
        symbols.iter().try_fold(state, |state, &symbol| self.state(state).successor(symbol))
    }

    /// By state: the states with a transition into it, in order.
    pub fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = vec![Vec::new(); self.states.len()];
        for from in self.state_ids() {
            self.state(from).transitions.iter().for_each(|(_, to)| predecessors[to.index()].push(from));
        }
        predecessors
    }

    /// The states that the start state leads to through transitions that are `open`, in order.
    pub fn reachable(&self, open: impl Fn(StateId, SymbolId) -> bool) -> Vec<StateId> {
        let mut reached = vec![false; self.states.len()];
        reached[StateId::START.index()] = true;
        let mut pending = VecDeque::from([StateId::START]);
        while let Some(from) = pending.pop_front() {
            for &(symbol, to) in &self.state(from).transitions {
                if !reached[to.index()] && open(from, symbol) {
                    reached[to.index()] = true;
                    pending.push_back(to);
                }
            }
        }
        self.state_ids().filter(|state| reached[state.index()]).collect()
    }
}

/// Looks `symbol` up in a list that is sorted by symbol.
pub(super) fn find<T: Copy>(entries: &[(SymbolId, T)], symbol: SymbolId) -> Option<T> {
    entries.binary_search_by_key(&symbol, |entry| entry.0).ok().map(|at| entries[at].1)
}
