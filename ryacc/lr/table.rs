//! The parse table: at most one action for each state and token.

use super::automaton::StateId;
use crate::ryacc::grammar::{RuleId, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    Shift(StateId),
    Reduce(RuleId),
    /// The default of a final state, which is reached by shifting `$end`.
    Accept,
    /// Listed for a token only where `%nonassoc` forbids it.
    Error,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// Sorted by terminal, without those that `default` covers. If it is empty, no lookahead is read.
    pub actions: Vec<(SymbolId, Action)>,
    /// The action on any other terminal; never a shift.
    pub default: Action,
    /// Sorted by nonterminal.
    pub gotos: Vec<(SymbolId, StateId)>,
}

#[derive(Clone, Debug)]
pub struct Table {
    /// By state.
    pub rows: Vec<Row>,
}
