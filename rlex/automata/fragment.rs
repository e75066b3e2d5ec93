//! A class of characters as a small automaton over the bytes of its UTF-8.
//!
//! Equal suffixes are shared, so `\p{L}` takes some 300 states, not thousands. The input is known to be valid UTF-8,
//! so overlong forms and surrogates need not be told from their valid neighbours, and `.` needs only five states.

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use rustc_hash::FxHashMap;

/// After these lead bytes, only the second bytes from the one to the other are valid.
const NARROW_LEADS: [(u8, u8, u8); 4] =
    [(0xE0, 0xA0, 0xBF), (0xED, 0x80, 0x9F), (0xF0, 0x90, 0xBF), (0xF4, 0x80, 0x8F)];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub low: u8,
    pub high: u8,
    pub target: usize,
}

/// An automaton with no cycle. State 0 is its end, and the last state is its start.
#[derive(Clone, Debug)]
pub struct Fragment {
    pub states: Vec<Vec<Move>>,
}

impl Fragment {
    /// One step, on a byte in any of the ranges.
    pub fn step(ranges: impl IntoIterator<Item = (u8, u8)>) -> Self {
        Self { states: vec![Vec::new(), ranges.into_iter().map(|(low, high)| Move { low, high, target: 0 }).collect()] }
    }

    pub fn utf8(class: &ClassUnicode) -> Self {
        let sequences = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
        let sequences: Vec<Vec<Utf8Range>> = sequences.map(|sequence| widen(sequence.as_slice().to_vec())).collect();
        let mut fragment = Self { states: vec![Vec::new()] };
        let start = fragment.moves(&sequences, 0, &mut FxHashMap::default());
        fragment.states.push(start);
        fragment
    }

    /// The moves on byte `depth` of sorted `sequences` that agree before it. A sequence has at most four bytes.
    fn moves(
        &mut self,
        sequences: &[Vec<Utf8Range>],
        depth: usize,
        known: &mut FxHashMap<Vec<Move>, usize>,
    ) -> Vec<Move> {
        let mut moves: Vec<Move> = Vec::new();
        for group in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
            let target = if group[0].len() == depth + 1 {
                0
            } else {
                let rest = self.moves(group, depth + 1, known);
                *known.entry(rest).or_insert_with_key(|rest| {
                    self.states.push(rest.clone());
                    self.states.len() - 1
                })
            };
            let Utf8Range { start: low, end: high } = group[0][depth];
            match moves.last_mut() {
                Some(last) if last.target == target && last.high + 1 == low => last.high = high,
                _ => moves.push(Move { low, high, target }),
            }
        }
        moves
    }
}

/// Lets each invalid second byte go with the nearest valid one.
fn widen(mut sequence: Vec<Utf8Range>) -> Vec<Utf8Range> {
    if let Some(&(_, lowest, highest)) = NARROW_LEADS.iter().find(|(lead, ..)| *lead == sequence[0].start) {
        if sequence[1].start == lowest {
            sequence[1].start = 0x80;
        }
        if sequence[1].end == highest {
            sequence[1].end = 0xBF;
        }
    }
    sequence
}

/// The text that a path through a UTF-8 automaton stands for: undoes [`widen`].
pub fn text_of_path(path: &[u8]) -> String {
    let mut bytes = path.to_vec();
    for at in 1..bytes.len() {
        if let Some(&(_, lowest, highest)) = NARROW_LEADS.iter().find(|(lead, ..)| *lead == bytes[at - 1]) {
            bytes[at] = bytes[at].clamp(lowest, highest);
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

#[cfg(test)]
mod tests {
    use regex_syntax::hir::{Class, HirKind};

    use super::*;

    fn class(pattern: &str) -> ClassUnicode {
        match regex_syntax::parse(pattern).unwrap().into_kind() {
            HirKind::Class(Class::Unicode(class)) => class,
            other => panic!("not a class: {other:?}"),
        }
    }

    fn accepts(fragment: &Fragment, character: char) -> bool {
        let step = |state: usize, byte: u8| {
            fragment.states[state].iter().find(|step| (step.low..=step.high).contains(&byte)).map(|step| step.target)
        };
        character.encode_utf8(&mut [0; 4]).bytes().try_fold(fragment.states.len() - 1, step) == Some(0)
    }

    #[test]
    fn a_fragment_accepts_exactly_its_class() {
        for pattern in [r"\p{L}", r"[^\p{Lu}]", r"[\u{7FF}-\u{801}\u{D7FE}-\u{E001}\u{10000}\u{10FFFF}]"] {
            let class = class(pattern);
            let fragment = Fragment::utf8(&class);
            let ends = class.iter().flat_map(|range| [range.start() as u32, range.end() as u32]);
            let near_ends = ends.flat_map(|end| end.saturating_sub(1)..=end + 1);
            for character in near_ends.chain((0..0x11_0000).step_by(997)).filter_map(char::from_u32) {
                let inside = class.iter().any(|range| (range.start()..=range.end()).contains(&character));
                assert_eq!(accepts(&fragment, character), inside, "{pattern} on {character:?}");
            }
        }
    }

    #[test]
    fn suffixes_are_shared() {
        assert_eq!(Fragment::utf8(&class(".")).states.len(), 5);
        assert!(Fragment::utf8(&class(r"\p{L}")).states.len() < 400);
    }
}
