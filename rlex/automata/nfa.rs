//! The nondeterministic automaton that Thompson's construction makes.

use fixedbitset::FixedBitSet;

use crate::common::id::define_id;
use crate::rlex::spec::RuleId;

define_id! {
    /// A state of an [`Nfa`].
    NfaStateId
}

/// A move on any byte from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub low: u8,
    pub high: u8,
    pub target: NfaStateId,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    pub epsilon: Vec<NfaStateId>,
    pub edges: Vec<Edge>,
    pub accepts: Option<RuleId>,
}

#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub states: Vec<State>,
    /// By condition: where a match starts in the middle of a line, and at the start of one.
    pub starts: Vec<[NfaStateId; 2]>,
    /// By rule: its first state. A rule's states are numbered together.
    pub rule_starts: Vec<NfaStateId>,
}

impl Nfa {
    pub fn state(&self, id: NfaStateId) -> &State {
        &self.states[id.index()]
    }

    /// The rule that `id` was made for; `None` for the start state of a condition.
    pub fn rule_of(&self, id: NfaStateId) -> Option<RuleId> {
        self.rule_starts.partition_point(|&start| start <= id).checked_sub(1).map(RuleId::new)
    }

    /// Where the moves of `states` on `byte` lead.
    #[cfg(feature = "cli")]
    pub fn targets(&self, states: &[NfaStateId], byte: u8) -> Vec<NfaStateId> {
        let edges = states.iter().flat_map(|&state| &self.state(state).edges);
        edges.filter(|edge| (edge.low..=edge.high).contains(&byte)).map(|edge| edge.target).collect()
    }

    /// Points every move past the states that only pass control on.
    ///
    /// The words of `(a|b|…)+` then all end in the same state, so the subset construction finds what follows them
    /// once, not once for each word.
    pub fn bypass_joins(&mut self) {
        let mut destination: Vec<NfaStateId> = (0..self.states.len()).map(NfaStateId::new).collect();
        for (index, state) in self.states.iter().enumerate().rev() {
            if let ([next], [], None) = (&state.epsilon[..], &state.edges[..], state.accepts) {
                destination[index] = destination[next.index()];
            }
        }
        for state in &mut self.states {
            for target in state.epsilon.iter_mut().chain(state.edges.iter_mut().map(|edge| &mut edge.target)) {
                *target = destination[target.index()];
            }
        }
    }
}

/// Computes ε-closures, each in time proportional to its own size.
pub struct Closure {
    /// The ε-moves of all states, side by side: a huge closure spends its time waiting for memory.
    targets: Vec<NfaStateId>,
    /// By state, and one more: where its `targets` start.
    starts: Vec<usize>,
    members: Vec<NfaStateId>,
    seen: FixedBitSet,
}

impl Closure {
    pub fn new(nfa: &Nfa) -> Self {
        let (mut targets, mut starts) = (Vec::new(), vec![0]);
        for state in &nfa.states {
            targets.extend(&state.epsilon);
            starts.push(targets.len());
        }
        Self { targets, starts, members: Vec::new(), seen: FixedBitSet::with_capacity(nfa.states.len()) }
    }

    /// The states that `seeds` reach without reading a byte, in no particular order.
    pub fn of(&mut self, seeds: &[NfaStateId]) -> &[NfaStateId] {
        for member in self.members.drain(..) {
            self.seen.remove(member.index());
        }
        let (mut found, mut visited) = (seeds, 0);
        loop {
            for &state in found {
                if !self.seen.put(state.index()) {
                    self.members.push(state);
                }
            }
            let Some(member) = self.members.get(visited) else { break };
            found = &self.targets[self.starts[member.index()]..self.starts[member.index() + 1]];
            visited += 1;
        }
        &self.members
    }

    #[cfg(feature = "cli")]
    pub fn sorted(&mut self, seeds: &[NfaStateId]) -> Vec<NfaStateId> {
        let mut members = self.of(seeds).to_vec();
        members.sort_unstable();
        members
    }
}
