//! Shortest texts that lead to a state, for messages to show.

use std::collections::VecDeque;

use super::dfa::{Dfa, StateId};
use super::nfa::{Nfa, NfaStateId};

/// Lower is easier to read in a message.
fn awkwardness(byte: u8) -> u8 {
    match byte {
        b'a'..=b'z' => 0,
        b'0'..=b'9' | b'A'..=b'Z' => 1,
        b'!'..=b'~' => 2,
        b' ' | b'\n' => 3,
        b'\t' | b'\r' => 4,
        0xA1..=0xBF | 0xC3 => 5,
        _ => 6,
    }
}

/// How a breadth-first search reached each place: from where, and on which byte.
type Trail = rustc_hash::FxHashMap<usize, Option<(usize, Option<u8>)>>;

fn text_to(trail: &Trail, place: usize) -> Vec<u8> {
    let steps = std::iter::successors(trail[&place], |(from, _)| trail[from]);
    let mut text: Vec<u8> = steps.filter_map(|(_, byte)| byte).collect();
    text.reverse();
    text
}

/// A shortest text, of one to `longest` bytes, that takes `dfa` from `start` to a `wanted` state.
pub fn reaching(dfa: &Dfa, start: StateId, longest: usize, wanted: impl Fn(StateId) -> bool) -> Option<Vec<u8>> {
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    bytes.sort_by_key(|&byte| awkwardness(byte));
    let mut trail = Trail::from_iter([(start.index(), None)]);
    let mut pending = VecDeque::from([(start, 0)]);
    while let Some((state, length)) = pending.pop_front().filter(|&(_, length)| length < longest) {
        for (byte, target) in bytes.iter().filter_map(|&byte| Some((byte, dfa.step(state, byte)?))) {
            if wanted(target) {
                return Some([text_to(&trail, state.index()), vec![byte]].concat());
            }
            trail.entry(target.index()).or_insert_with(|| {
                pending.push_back((target, length + 1));
                Some((state.index(), Some(byte)))
            });
        }
    }
    None
}

/// A short text of at least one byte that `nfa` accepts.
pub fn accepted_by(nfa: &Nfa) -> Option<Vec<u8>> {
    // A place is a state, and whether a byte has been read.
    let place = |state: NfaStateId, has_read: bool| 2 * state.index() + usize::from(has_read);
    let start = place(nfa.starts[0][0], false);
    let mut trail = Trail::from_iter([(start, None)]);
    let mut pending = VecDeque::from([start]);
    while let Some(here) = pending.pop_front() {
        let (state, has_read) = (&nfa.states[here / 2], here % 2 == 1);
        if has_read && state.accepts.is_some() {
            return Some(text_to(&trail, here));
        }
        let mut moves: Vec<(usize, Option<u8>)> = state.epsilon.iter().map(|&to| (place(to, has_read), None)).collect();
        for edge in &state.edges {
            moves.push((place(edge.target, true), (edge.low..=edge.high).min_by_key(|&byte| awkwardness(byte))));
        }
        moves.sort_by_key(|(_, byte)| byte.map(awkwardness));
        for (target, byte) in moves {
            trail.entry(target).or_insert_with(|| {
                if byte.is_some() {
                    pending.push_back(target)
                } else {
                    pending.push_front(target)
                }
                Some((here, byte))
            });
        }
    }
    None
}
