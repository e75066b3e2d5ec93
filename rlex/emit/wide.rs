//! Takes large Unicode classes out of the tables.
//!
//! Over bytes, `\p{L}` needs some 300 states inside UTF-8 sequences, each with a row, for each place where it is used.
//! So the tables of such a scanner step over whole characters: those beyond ASCII get classes too, which are found in
//! one sorted list of ranges.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::common::rust::Numbers;
use crate::rlex::automata::dfa::{Dfa, Start, StateId};

/// With no more states inside characters than this, stepping over bytes is quicker and as small.
const MOST_INNER_STATES: usize = 40;
/// The characters whose encodings differ only in the last byte.
const BLOCK: u32 = 64;
/// The list is indexed by pages of this many characters, up to U+FFFF.
const PAGE: u32 = 256;
const PAGES: u32 = 256;

/// A DFA with no states inside characters. Its classes of bytes hold only for ASCII.
pub struct Wide {
    pub dfa: Dfa,
    /// By state: the same state in the automaton over bytes.
    pub origins: Vec<StateId>,
    pub ranges: Classes,
}

#[derive(Serialize)]
pub struct Ranges {
    ranges: Numbers,
    pages: Numbers,
}

type Targets = Vec<Option<StateId>>;
/// The first character of each range, and its class.
type Classes = Vec<(u32, u8)>;

impl Wide {
    /// `None` if it would gain little, or need too many classes.
    pub fn new(dfa: &Dfa) -> Option<Self> {
        let continuations = class_representatives(dfa, 0x80..=0xBF);
        let is_inner = |&state: &StateId| continuations.iter().any(|&byte| dfa.step(state, byte).is_some());
        let origins: Vec<StateId> = dfa.states().filter(|state| !is_inner(state)).collect();
        if dfa.state_count() - origins.len() <= MOST_INNER_STATES {
            return None;
        }

        // States that agree on the first byte of every character agree on the whole of it.
        let (leads, mut kinds, mut examples) =
            (class_representatives(dfa, 0xC2..=0xF4), FxHashMap::default(), Vec::new());
        let mut kind_of = |&state: &StateId| {
            *kinds.entry(leads.iter().map(|&byte| dfa.step(state, byte)).collect::<Targets>()).or_insert_with(|| {
                examples.push(Some(state));
                examples.len() - 1
            })
        };
        let kinds: Vec<usize> = origins.iter().map(&mut kind_of).collect();
        let narrow = class_representatives(dfa, 0..=0x7F);
        let (ranges, columns) = character_classes(dfa, &examples, narrow.len())?;

        let renumber = |state: StateId| StateId::new(origins.partition_point(|&origin| origin < state));
        let row = |(&state, &kind): (&StateId, &usize)| {
            narrow.iter().map(move |&byte| dfa.step(state, byte)).chain(columns.iter().map(move |column| column[kind]))
        };
        let class_of = |byte: usize| narrow.iter().position(|&it| dfa.classes[usize::from(it)] == dfa.classes[byte]);
        let start = |it: &Start| Start { mid_line: renumber(it.mid_line), line_start: renumber(it.line_start) };
        let dfa = Dfa {
            classes: std::array::from_fn(|byte| class_of(byte).unwrap_or(0) as u8),
            class_count: narrow.len() + columns.len(),
            transitions: origins.iter().zip(&kinds).flat_map(row).map(|target| target.map(renumber)).collect(),
            accepts: origins.iter().map(|state| dfa.accepts[state.index()].clone()).collect(),
            starts: dfa.starts.iter().map(start).collect(),
        };
        Some(Self { dfa, origins, ranges })
    }

    pub fn tables(&self) -> Ranges {
        let last_up_to = |character: u32| self.ranges.partition_point(|range| range.0 <= character).saturating_sub(1);
        Ranges {
            ranges: Numbers::new(self.ranges.iter().map(|&(first, class)| first << 8 | u32::from(class))),
            pages: Numbers::new((0..=PAGES).map(|page| last_up_to(page * PAGE)).chain([self.ranges.len() - 1])),
        }
    }
}

/// The ranges, with classes from `first_class` on; and for each class, where it leads from each of `states`.
fn character_classes(dfa: &Dfa, states: &Targets, first_class: usize) -> Option<(Classes, Vec<Targets>)> {
    let step = |states: &Targets, byte| states.iter().map(|&state| dfa.step(state?, byte)).collect::<Targets>();
    let (mut ranges, mut columns) = (Classes::new(), Vec::new());
    let mut classes_by_block: FxHashMap<Targets, Classes> = FxHashMap::default();
    for block in ('\u{80}'..=char::MAX).step_by(BLOCK as usize) {
        let mut space = [0; 4];
        let bytes = block.encode_utf8(&mut space).as_bytes();
        let before_last = bytes[1..bytes.len() - 1].iter().fold(step(states, bytes[0]), |at, &byte| step(&at, byte));
        if !classes_by_block.contains_key(&before_last) {
            let mut classes = Vec::new();
            for offset in 0..BLOCK {
                let column = step(&before_last, 0x80 + offset as u8);
                let known = columns.iter().position(|other| *other == column);
                classes.push((offset, u8::try_from(first_class + known.unwrap_or(columns.len())).ok()?));
                columns.extend(known.is_none().then_some(column));
            }
            classes.dedup_by_key(|range| range.1);
            classes_by_block.insert(before_last.clone(), classes);
        }
        ranges.extend(classes_by_block[&before_last].iter().map(|&(offset, class)| (u32::from(block) + offset, class)));
    }
    ranges.dedup_by_key(|range| range.1);
    Some((ranges, columns))
}

/// One byte of each class.
pub fn class_representatives(dfa: &Dfa, bytes: std::ops::RangeInclusive<u8>) -> Vec<u8> {
    let mut seen = [false; 256];
    bytes.filter(|&byte| !std::mem::replace(&mut seen[usize::from(dfa.classes[usize::from(byte)])], true)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rlex::Analysis;

    #[test]
    fn each_character_leads_where_its_bytes_do() {
        let (_, analysis) = Analysis::from_text("%%\n\\p{Lu}\\p{L}* ;\n\\p{Greek}\\p{Nd} ;\né|😀 ;\n");
        let bytewise = &analysis.automata.dfa;
        let wide = Wide::new(bytewise).unwrap();
        assert!(wide.dfa.state_count() < 12 && wide.ranges.len() < 4000);
        let near_an_end = wide.ranges.iter().flat_map(|range| [range.0 - 1, range.0, range.0 + 1]);
        for character in near_an_end.chain((0..0x11_0000).step_by(251)).filter_map(char::from_u32) {
            let range = wide.ranges.partition_point(|range| range.0 <= u32::from(character)).checked_sub(1);
            let class = range.map_or_else(|| wide.dfa.classes[character as usize], |range| wide.ranges[range].1);
            for state in wide.dfa.states() {
                let from = wide.origins[state.index()];
                let expected = character.to_string().bytes().try_fold(from, |at, byte| bytewise.step(at, byte));
                assert_eq!(wide.dfa.row(state)[usize::from(class)].map(|to| wide.origins[to.index()]), expected);
            }
        }
    }
}
