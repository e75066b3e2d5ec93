//! The sink, the complement and the product, and whether two languages are equal. Both must have the same letters.

use rustc_hash::FxHashMap;

use super::model::{Language, RULE, edges};
use super::subsets::{self, SINK};
use crate::rlex::automata::Overflow;
use crate::rlex::automata::dfa::{Dfa, StateId};
use crate::rlex::automata::nfa::State;

/// The limit on states also bounds the moves, for each state allowed.
const MOVES_PER_STATE: usize = 64;

/// A DFA and the names of its states: the subsets if the states have names to keep, or else the minimal one.
pub fn deterministic(language: &Language, limit: usize) -> Result<(Dfa, Vec<String>), Overflow> {
    if language.names.is_empty() {
        let minimal = language.minimal(limit)?;
        let numbers = minimal.states().map(|state| state.to_string()).collect();
        return Ok((minimal, numbers));
    }
    let subsets = subsets::of_any(&language.nfa, limit)?;
    let names = subsets.dfa.states().map(|subset| subsets::name(&subsets, &language.names, subset)).collect();
    Ok((subsets.dfa, names))
}

pub fn total(language: &Language, limit: usize) -> Result<Language, Overflow> {
    let (dfa, mut names) = deterministic(language, limit)?;
    let dfa = subsets::with_sink(&dfa, &language.letters);
    names.resize(dfa.state_count(), SINK.into());
    Ok(language.with_dfa("The total DFA", &dfa, names))
}

pub fn complement(language: &Language, limit: usize) -> Result<Language, Overflow> {
    let mut total = total(language, limit)?;
    total.nfa.states.iter_mut().for_each(|state| state.accepts = state.accepts.xor(Some(RULE)));
    Ok(Language { title: "The complement", ..total })
}

/// The pairs of states that some word reaches in both.
pub fn product(one: &Language, other: &Language, limit: usize) -> Result<Language, Overflow> {
    let ((left, left_names), (right, right_names)) = (deterministic(one, limit)?, deterministic(other, limit)?);
    let mut pairs = vec![(left.starts[0].line_start, right.starts[0].line_start)];
    let (mut numbers, mut states, mut names) = (FxHashMap::from_iter([(pairs[0], 0)]), Vec::new(), Vec::new());
    let mut size = 0;
    while let Some(&(a, b)) = pairs.get(states.len()) {
        let edges = edges(one.letters.iter().filter_map(|&letter| {
            let pair = (left.step(a, letter)?, right.step(b, letter)?);
            let number = numbers.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                pairs.len() - 1
            });
            Some((letter, *number))
        }));
        let name = format!("({},{})", left_names[a.index()], right_names[b.index()]);
        size += one.letters.len().max(name.len() / 8);
        if pairs.len().max(size / MOVES_PER_STATE) > limit {
            return Err(Overflow::Dfa(None));
        }
        states.push(State { epsilon: Vec::new(), edges, accepts: left.winner(a).and(right.winner(b)) });
        names.push(name);
    }
    Ok(one.with("The product", states, 0, names))
}

/// A word that only one of two languages has.
pub struct Witness {
    pub word: Vec<u8>,
    pub is_in_first: bool,
}

/// Of the shortest words that tell them apart, the first in the order of the alphabet; `None` if they are equal.
pub fn witness(one: &Language, other: &Language, limit: usize) -> Result<Option<Witness>, Overflow> {
    type Pair = [Option<StateId>; 2];
    let automata = [one.minimal(limit)?, other.minimal(limit)?];
    let mut letters: Vec<(Vec<u8>, u8)> = one.letters.iter().map(|&it| (one.alphabet.example(it), it)).collect();
    letters.sort_unstable();
    let start: Pair = automata.each_ref().map(|dfa| Some(dfa.starts[0].line_start));
    // Each pair, with the one from which it was first reached and the letter between them.
    let mut steps: FxHashMap<Pair, Option<(Pair, &[u8])>> = FxHashMap::from_iter([(start, None)]);
    let mut pending = std::collections::VecDeque::from([start]);
    while let Some(pair) = pending.pop_front() {
        let accepts = [0, 1].map(|side| pair[side].and_then(|state| automata[side].winner(state)).is_some());
        if accepts[0] != accepts[1] {
            let backwards: Vec<_> = std::iter::successors(steps[&pair], |(before, _)| steps[before]).collect();
            let word = backwards.iter().rev().flat_map(|&(_, text)| text).copied().collect();
            return Ok(Some(Witness { word, is_in_first: accepts[0] }));
        }
        for (text, letter) in &letters {
            let next = [0, 1].map(|side| automata[side].step(pair[side]?, *letter));
            steps.entry(next).or_insert_with(|| {
                pending.push_back(next);
                Some((pair, text))
            });
        }
        // Equal languages need one pair for each state, and one more where both have ended.
        if steps.len() > limit + 1 {
            return Err(Overflow::Dfa(None));
        }
    }
    Ok(None)
}
