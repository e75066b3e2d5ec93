//! Finds the longest match by walking the DFA, in time linear in the whole input.
//!
//! Backing up alone is quadratic: with the rules `q` and `q+!`, every `q` of a long run looks to its end. So the places
//! from which no match was found are remembered, as in Reps, "Maximal-munch tokenization in linear time" (1998).

use rustc_hash::FxHashSet;

use crate::rlex::automata::dfa::{Dfa, StateId};
use crate::rlex::automata::{Automata, Trailing};
use crate::rlex::spec::RuleId;

/// Dead ends are remembered only at offsets that are multiples of this, which saves memory and costs a few steps.
const CHECKPOINT: usize = 32;

pub struct Longest {
    pub rule: RuleId,
    /// The bytes of `yytext`.
    pub length: usize,
    /// With the trailing context.
    pub total: usize,
}

pub struct Matcher<'a> {
    automata: &'a Automata,
    dead_ends: FxHashSet<(StateId, usize)>,
    /// The checkpoints passed since the last accepting state.
    passed: Vec<(StateId, usize)>,
    #[cfg(test)]
    pub steps: usize,
}

impl<'a> Matcher<'a> {
    pub fn new(automata: &'a Automata) -> Self {
        Self {
            automata,
            dead_ends: FxHashSet::default(),
            passed: Vec::new(),
            #[cfg(test)]
            steps: 0,
        }
    }

    /// The match at `start`. Every call must be about the same input.
    pub fn longest(&mut self, mut state: StateId, input: &[u8], start: usize) -> Option<Longest> {
        let dfa = &self.automata.dfa;
        let mut best = None;
        for (&byte, end) in input[start..].iter().zip(start + 1..) {
            #[cfg(test)]
            {
                self.steps += 1;
            }
            let Some(next) = dfa.step(state, byte) else { break };
            state = next;
            if let Some(rule) = dfa.winner(state) {
                best = Some((rule, end));
                self.passed.clear();
            } else if end % CHECKPOINT == 0 {
                if self.dead_ends.contains(&(state, end)) {
                    break;
                }
                self.passed.push((state, end));
            }
        }
        self.dead_ends.extend(self.passed.drain(..));
        let (rule, end) = best?;
        Some(Longest { rule, length: self.head_length(rule, &input[start..end]), total: end - start })
    }

    fn head_length(&self, rule: RuleId, text: &[u8]) -> usize {
        match self.automata.trailing.get(rule.index()) {
            None | Some(Trailing::None) => text.len(),
            Some(&Trailing::FixedHead(length)) => length,
            Some(&Trailing::FixedTrail(length)) => text.len() - length,
            Some(Trailing::Variable { head, reversed_trail }) => {
                let is_head: Vec<bool> = accepted_prefixes(head, text.iter()).collect();
                let mut splits = accepted_prefixes(reversed_trail, text.iter().rev()).zip((0..=text.len()).rev());
                splits.find(|&(is_trail, at)| is_trail && is_head.get(at) == Some(&true)).map_or(0, |(_, at)| at)
            }
        }
    }
}

/// Whether `dfa` accepts no bytes, the first, the first two, and so on while it has a move.
fn accepted_prefixes<'a>(dfa: &Dfa, mut bytes: impl Iterator<Item = &'a u8>) -> impl Iterator<Item = bool> {
    let states = std::iter::successors(Some(dfa.starts[0].mid_line), move |&state| dfa.step(state, *bytes.next()?));
    states.map(|state| dfa.winner(state).is_some())
}
