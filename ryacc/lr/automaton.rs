//! The one automaton type that every LR construction builds.

use crate::common::id::define_id;
use crate::ryacc::grammar::{RuleId, SymbolId, TerminalSet};

define_id! {
    /// A state, with Bison's number. Parsing starts in state 0.
    StateId
}

/// A rule with a dot before the symbol at index `dot` of its right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub rule: RuleId,
    pub dot: u32,
}

#[derive(Clone, Debug)]
pub struct Reduction {
    pub rule: RuleId,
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

/// States with all their moves: no conflict is settled yet. As in Bison, `$end` is shifted into a final state.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub states: Vec<State>,
}
