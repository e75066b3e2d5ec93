//! The DFA seen a character at a time.
//!
//! A text scanner meets only valid UTF-8. So where all characters beyond ASCII go the same way, as in `[^"]`, their
//! bytes need no check, and the states between those bytes need no code.

use std::cell::RefCell;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::distinct;
use crate::rlex::automata::dfa::{Dfa, StateId};
use crate::rlex::emit::wide::class_representatives;

/// The bytes that begin a sequence, those that may come second, and how many more follow (RFC 3629, section 4).
const SEQUENCES: [(RangeInclusive<u8>, RangeInclusive<u8>, usize); 8] = [
    (0xC2..=0xDF, CONTINUATION, 0),
    (0xE0..=0xE0, 0xA0..=0xBF, 1),
    (0xE1..=0xEC, CONTINUATION, 1),
    (0xED..=0xED, 0x80..=0x9F, 1),
    (0xEE..=0xEF, CONTINUATION, 1),
    (0xF0..=0xF0, 0x90..=0xBF, 2),
    (0xF1..=0xF3, CONTINUATION, 2),
    (0xF4..=0xF4, 0x80..=0x8F, 2),
];
const CONTINUATION: RangeInclusive<u8> = 0x80..=0xBF;

/// Sorted and distinct; `None` stands for the characters that have no move.
pub type Targets = Vec<Option<StateId>>;

pub struct Characters<'a> {
    pub dfa: &'a Dfa,
    /// The last byte that is a character by itself.
    pub last_narrow: u8,
    /// One byte of each class that begins a longer character.
    leads: Vec<u8>,
    wide: RefCell<FxHashMap<Targets, Targets>>,
}

impl<'a> Characters<'a> {
    pub fn new(dfa: &'a Dfa, bytes: bool) -> Self {
        let leads = if bytes { Vec::new() } else { class_representatives(dfa, 0xC2..=0xF4) };
        Self { dfa, last_narrow: if bytes { 0xFF } else { 0x7F }, leads, wide: RefCell::default() }
    }

    /// One byte of each class that holds whole characters.
    pub fn narrow_representatives(&self) -> Vec<u8> {
        class_representatives(self.dfa, 0..=self.last_narrow)
    }

    /// States with equal signatures treat every wide character alike.
    pub fn wide_signature(&self, state: StateId) -> impl Iterator<Item = Option<StateId>> {
        self.leads.iter().map(move |&byte| self.dfa.step(state, byte))
    }

    /// Where the characters of several bytes lead from `state`. Empty for a byte scanner.
    pub fn wide_targets(&self, state: StateId) -> Targets {
        if self.leads.is_empty() {
            return Vec::new();
        }
        let mut known = self.wide.borrow_mut();
        known.entry(self.wide_signature(state).collect()).or_insert_with(|| self.follow_sequences(state)).clone()
    }

    fn follow_sequences(&self, state: StateId) -> Targets {
        let mut all = Vec::new();
        for (first, second, more) in SEQUENCES {
            let bytes = [first, second].into_iter().chain(std::iter::repeat_n(CONTINUATION, more));
            all.extend(bytes.fold(vec![Some(state)], |states, bytes| self.step_all(&states, bytes)));
        }
        distinct(all)
    }

    fn step_all(&self, states: &[Option<StateId>], bytes: RangeInclusive<u8>) -> Targets {
        let step = |&state: &Option<StateId>| bytes.clone().map(move |byte| self.dfa.step(state?, byte));
        distinct(states.iter().flat_map(step))
    }
}
