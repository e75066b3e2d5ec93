//! The subset construction (Rabin and Scott, 1959): each DFA state stands for a set of NFA states.
//!
//! A set is known by its *kernel*, the states reached by the last byte, before the ε-closure. So the closure is taken
//! once for each DFA state, not once for each transition.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::dfa::{Dfa, Start, StateId};
use super::nfa::{Closure, Nfa, NfaStateId};
use super::{Overflow, classes};
use crate::rlex::spec::{RuleId, Spec};

/// A few huge sets cost as much as many small ones, so the limit on states also bounds these, for each state allowed.
const STEPS_PER_STATE: usize = 500;
const KERNEL_ENTRIES_PER_STATE: usize = 100;
const TRANSITIONS_PER_STATE: usize = 64;

/// Which rules a state records.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    Winner,
    EveryRule,
}

impl Keep {
    pub fn needed_by(spec: &Spec) -> Self {
        if spec.options.uses_reject { Self::EveryRule } else { Self::Winner }
    }
}

pub struct Subsets {
    /// Numbered breadth-first.
    pub dfa: Dfa,
    /// By DFA state, sorted.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only views read it"))]
    pub kernels: Vec<Rc<[NfaStateId]>>,
}

pub fn determinize(nfa: &Nfa, keep: Keep, limit: usize) -> Result<Subsets, Overflow> {
    let classes = classes::of_nfa(nfa);
    let class_of = |byte: u8| usize::from(classes[usize::from(byte)]);
    let class_count = class_of(u8::MAX) + 1;
    let mut sets = Sets::default();
    let starts =
        nfa.starts.iter().map(|&[mid, line]| Start { mid_line: sets.id(&[mid]), line_start: sets.id(&[line]) });
    let mut dfa = Dfa { classes, class_count, transitions: Vec::new(), accepts: Vec::new(), starts: starts.collect() };

    let mut closure = Closure::new(nfa);
    let mut targets: Vec<Vec<NfaStateId>> = vec![Vec::new(); class_count];
    let matters: Vec<bool> = nfa.states.iter().map(|it| it.accepts.is_some() || !it.edges.is_empty()).collect();
    let mut steps = 0;
    while let Some(kernel) = sets.kernels.get(dfa.state_count()) {
        let mut accepts = Vec::new();
        let members = closure.of(kernel);
        steps += members.len();
        for &member in members.iter().filter(|member| matters[member.index()]) {
            let state = nfa.state(member);
            accepts.extend(state.accepts);
            for edge in &state.edges {
                targets[class_of(edge.low)..=class_of(edge.high)].iter_mut().for_each(|set| set.push(edge.target));
            }
        }
        accepts.sort_unstable();
        if keep == Keep::Winner {
            accepts.truncate(1);
        }
        dfa.accepts.push(accepts);
        steps += targets.iter().map(Vec::len).sum::<usize>();
        sets.add_row(&mut targets, &mut dfa.transitions);
        let memory = (sets.entries / KERNEL_ENTRIES_PER_STATE).max(dfa.transitions.len() / TRANSITIONS_PER_STATE);
        if sets.kernels.len().max(steps / STEPS_PER_STATE).max(memory) > limit {
            return Err(Overflow::Dfa(culprit(nfa, &sets.kernels)));
        }
    }
    Ok(Subsets { dfa, kernels: sets.kernels })
}

/// The DFA states found so far.
#[derive(Default)]
struct Sets {
    kernels: Vec<Rc<[NfaStateId]>>,
    ids: FxHashMap<Rc<[NfaStateId]>, StateId>,
    entries: usize,
}

impl Sets {
    fn id(&mut self, kernel: &[NfaStateId]) -> StateId {
        if let Some(&id) = self.ids.get(kernel) {
            return id;
        }
        let (id, kernel) = (StateId::new(self.kernels.len()), Rc::<[NfaStateId]>::from(kernel));
        self.entries += kernel.len();
        self.kernels.push(Rc::clone(&kernel));
        self.ids.insert(kernel, id);
        id
    }

    /// Turns the NFA states that each class leads to into a row of the table, and empties `targets`.
    fn add_row(&mut self, targets: &mut [Vec<NfaStateId>], transitions: &mut Vec<Option<StateId>>) {
        for alike in targets.chunk_by_mut(|a, b| a == b) {
            let kernel = &mut alike[0];
            kernel.sort_unstable();
            kernel.dedup();
            let target = (!kernel.is_empty()).then(|| self.id(kernel));
            transitions.extend(std::iter::repeat_n(target, alike.len()));
            alike.iter_mut().for_each(Vec::clear);
        }
    }
}

/// The rule whose own states occur in the most combinations among the latest kernels.
fn culprit(nfa: &Nfa, kernels: &[Rc<[NfaStateId]>]) -> Option<RuleId> {
    const SAMPLE: usize = 500;
    let parts =
        kernels.iter().rev().take(SAMPLE).flat_map(|set| set.chunk_by(|&a, &b| nfa.rule_of(a) == nfa.rule_of(b)));
    let mut combinations = vec![0_usize; nfa.rule_starts.len()];
    for part in parts.collect::<FxHashSet<_>>() {
        if let Some(rule) = nfa.rule_of(part[0]) {
            combinations[rule.index()] += 1;
        }
    }
    (0..combinations.len()).rev().max_by_key(|&rule| combinations[rule]).map(RuleId::new)
}
