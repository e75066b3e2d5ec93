//! Byte classes: bytes that an automaton never tells apart share one column of its table.

use rustc_hash::FxHashMap;

use super::dfa::{Dfa, StateId};
use super::nfa::Nfa;

/// The class of each byte. A class is a run of bytes within which no edge of `nfa` begins or ends.
pub fn of_nfa(nfa: &Nfa) -> [u8; 256] {
    let mut starts_class = [false; 257];
    for edge in nfa.states.iter().flat_map(|state| &state.edges) {
        starts_class[usize::from(edge.low)] = true;
        starts_class[usize::from(edge.high) + 1] = true;
    }
    let mut classes = [0; 256];
    for byte in 1..256 {
        classes[byte] = classes[byte - 1] + u8::from(starts_class[byte]);
    }
    classes
}

/// Joins the classes whose columns are equal.
pub fn merge(dfa: Dfa) -> Dfa {
    let mut columns: Vec<Vec<(StateId, StateId)>> = vec![Vec::new(); dfa.class_count];
    for state in dfa.states() {
        dfa.moves(state).for_each(|(class, target)| columns[class].push((state, target)));
    }
    let mut numbers = FxHashMap::default();
    let mut kept: Vec<usize> = Vec::new();
    let mut merged = Vec::new();
    for (class, column) in columns.iter().enumerate() {
        merged.push(*numbers.entry(column).or_insert_with(|| {
            kept.push(class);
            (kept.len() - 1) as u8
        }));
    }
    let rows = dfa.transitions.chunks(dfa.class_count);
    Dfa {
        classes: dfa.classes.map(|class| merged[usize::from(class)]),
        class_count: kept.len(),
        transitions: rows.flat_map(|row| kept.iter().map(|&class| row[class])).collect(),
        ..dfa
    }
}
