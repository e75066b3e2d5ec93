//! The slow, obvious way to match: simulate each rule's NFA on its own. Tests hold everything else against it.

use std::cmp::Reverse;

use super::nfa::{Closure, Nfa, NfaStateId};
use super::thompson::{self, Direction};
use crate::rlex::spec::{ConditionId, RuleId, Spec};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub rule: RuleId,
    /// The bytes of `yytext`.
    pub length: usize,
    /// With the trailing context.
    pub total: usize,
}

pub struct Oracle<'a> {
    spec: &'a Spec,
    /// The head and the trail of each rule, the default rule included.
    parts: Vec<(Nfa, Option<Nfa>)>,
}

impl<'a> Oracle<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let nfa = |pattern: &_| thompson::pattern([pattern], RuleId::new(0), Direction::Forward, usize::MAX).unwrap();
        let rules = spec.rules.iter().map(|rule| (nfa(&rule.head), rule.trail.as_ref().map(nfa)));
        Self { spec, parts: rules.chain([(nfa(&spec.default_pattern()), None)]).collect() }
    }

    /// The match that wins at the start of `input`; `None` at its end.
    pub fn best(&self, condition: ConditionId, at_line_start: bool, input: &[u8]) -> Option<Match> {
        self.all(condition, at_line_start, input).first().copied()
    }

    /// Every match at the start of `input`, in the order in which `REJECT` visits them.
    pub fn all(&self, condition: ConditionId, at_line_start: bool, input: &[u8]) -> Vec<Match> {
        let mut matches = Vec::new();
        for (index, (head, trail)) in self.parts.iter().enumerate() {
            let rule = self.spec.rules.get(index);
            if rule.is_some_and(|rule| !rule.conditions.contains(&condition) || rule.at_line_start && !at_line_start) {
                continue;
            }
            for length in prefixes(head, input) {
                let trails = trail.as_ref().map_or(vec![0], |trail| prefixes(trail, &input[length..]));
                let rule = RuleId::new(index);
                matches.extend(trails.iter().map(|trail| Match { rule, length, total: length + trail }));
            }
        }
        matches.retain(|found| found.total > 0);
        matches.sort_by_key(|found| (Reverse(found.total), found.rule, Reverse(found.length)));
        matches.dedup_by_key(|found| (found.total, found.rule));
        matches
    }
}

/// The length of each prefix of `input` that `nfa` accepts.
fn prefixes(nfa: &Nfa, input: &[u8]) -> Vec<usize> {
    let mut closure = Closure::new(nfa);
    let mut lengths = Vec::new();
    let mut current: Vec<NfaStateId> = vec![nfa.starts[0][0]];
    for length in 0..=input.len() {
        let states = closure.of(&current).iter().map(|&id| nfa.state(id));
        if states.clone().any(|state| state.accepts.is_some()) {
            lengths.push(length);
        }
        let Some(byte) = input.get(length).filter(|_| !current.is_empty()) else { break };
        let edges = states.flat_map(|state| &state.edges);
        current = edges.filter(|edge| (edge.low..=edge.high).contains(byte)).map(|edge| edge.target).collect();
    }
    lengths
}
