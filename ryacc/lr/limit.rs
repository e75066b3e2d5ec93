//! The bound on an automaton's size, which can be exponential in that of its grammar.

use super::LrType;
use super::automaton::{Automaton, Item, State};
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::Limit;
use crate::ryacc::grammar::{Grammar, RuleId, TerminalSet};

/// Time and memory go with the items and transitions in the states, so the limit on states bounds those too.
const ENTRIES_PER_STATE: usize = 150;

/// What is left of the limit.
pub struct Budget {
    states: usize,
    entries: usize,
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { states: limit, entries: limit.saturating_mul(ENTRIES_PER_STATE) }
    }

    /// What `automaton` leaves of the limit.
    pub fn after(automaton: &Automaton, limit: usize) -> Result<Self, TooLarge> {
        let mut budget = Self::new(limit);
        automaton.states.iter().try_for_each(|state| budget.add_state(&state.kernel, state.transitions.len()))?;
        Ok(budget)
    }

    pub fn add_state(&mut self, kernel: &[Item], entries: usize) -> Result<(), TooLarge> {
        self.states = self.states.checked_sub(1).ok_or(TooLarge { rule: kernel[0].rule, in_states: true })?;
        self.add_work(kernel, entries)
    }

    /// Counts a copy of `state` that has its own `lookaheads`.
    pub fn add_copy(&mut self, state: &State, lookaheads: &[TerminalSet]) -> Result<(), TooLarge> {
        let words: usize = lookaheads.iter().map(|set| set.as_slice().len()).sum();
        self.add_state(&state.kernel, state.transitions.len() + words)
    }

    /// Counts work on the state with `kernel`.
    pub fn add_work(&mut self, kernel: &[Item], entries: usize) -> Result<(), TooLarge> {
        self.entries = self.entries.checked_sub(entries).ok_or(TooLarge { rule: kernel[0].rule, in_states: false })?;
        Ok(())
    }
}

/// A construction passed the limit.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge {
    /// A rule of the last state.
    rule: RuleId,
    /// Whether it was the number of states, rather than their size.
    in_states: bool,
}

impl TooLarge {
    pub fn refusal(self, grammar: &Grammar, lr_type: LrType, limit: usize) -> Diagnostic {
        let excess = if self.in_states { "has more than" } else { "needs more room than is allowed for" };
        let message = format!("the {} automaton {excess} {limit} states", lr_type.title());
        let mut refusal = Limit::LrStates.refusal(limit, message);
        if let Some(span) = grammar.rule(self.rule).span {
            refusal = refusal.label(span, "states were still being added for this rule");
        }
        if lr_type == LrType::Canonical {
            refusal = refusal.help("`%define lr.type ielr` parses the same language with far fewer states");
        }
        refusal
    }
}
