//! The deterministic automaton that every back end and view reads.

use crate::common::id::define_id;
use crate::rlex::spec::RuleId;

define_id! {
    /// A state of a [`Dfa`].
    StateId
}

/// The start states of one condition. They are equal where no `^` rule is active.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Start {
    pub mid_line: StateId,
    pub line_start: StateId,
}

impl Start {
    pub fn state(self, at_line_start: bool) -> StateId {
        if at_line_start { self.line_start } else { self.mid_line }
    }
}

/// A DFA over bytes with no sink state: a missing transition ends the match.
///
/// A start state accepts if a pattern matches the empty text. Whoever runs the automaton ignores that until a byte has
/// been read, since a match of nothing never wins.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The class of each byte. Bytes of one class behave alike in every state.
    pub classes: [u8; 256],
    pub class_count: usize,
    /// A row of `class_count` targets for each state.
    pub transitions: Vec<Option<StateId>>,
    /// For each state the rules it accepts, best first. Without `REJECT`, only the best.
    pub accepts: Vec<Vec<RuleId>>,
    /// By condition.
    pub starts: Vec<Start>,
}

impl Dfa {
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The targets of `state`, by class.
    pub fn row(&self, state: StateId) -> &[Option<StateId>] {
        &self.transitions[state.index() * self.class_count..][..self.class_count]
    }

    /// The transitions that `state` has, each with its class.
    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (usize, StateId)> {
        self.row(state).iter().enumerate().filter_map(|(class, target)| Some((class, (*target)?)))
    }

    /// By state: whether some transition leads to it.
    pub fn entered_states(&self) -> Vec<bool> {
        let mut is_entered = vec![false; self.state_count()];
        self.transitions.iter().flatten().for_each(|target| is_entered[target.index()] = true);
        is_entered
    }

    pub fn step(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.row(state)[usize::from(self.classes[usize::from(byte)])]
    }

    /// The state that `bytes` lead to from `start`.
    pub fn walk(&self, start: StateId, bytes: impl IntoIterator<Item = u8>) -> Option<StateId> {
        bytes.into_iter().try_fold(start, |state, byte| self.step(state, byte))
    }

    /// The rule that wins if the match ends in `state`.
    pub fn winner(&self, state: StateId) -> Option<RuleId> {
        self.accepts[state.index()].first().copied()
    }
}
