//! Byte classes: bytes that an automaton never tells apart share one column of its table.

use rustc_hash::FxHashMap;

use super::dfa::Dfa;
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
pub fn merge(mut dfa: Dfa) -> Dfa {
    // All classes start out joined, and each row parts those that it tells apart.
    let (mut merged, mut kept) = (vec![0_u8; dfa.class_count], vec![0]);
    for row in dfa.transitions.chunks(dfa.class_count) {
        if row.iter().zip(&merged).all(|(&target, &joined)| target == row[kept[usize::from(joined)]]) {
            continue;
        }
        let mut numbers = FxHashMap::default();
        kept.clear();
        for (class, joined) in merged.iter_mut().enumerate() {
            *joined = *numbers.entry((*joined, row[class])).or_insert_with(|| {
                kept.push(class);
                (kept.len() - 1) as u8
            });
        }
    }
    // The table may be most of the memory in use, so it is narrowed in place.
    for state in 0..dfa.state_count() {
        for (column, class) in kept.iter().enumerate() {
            dfa.transitions[state * kept.len() + column] = dfa.transitions[state * dfa.class_count + class];
        }
    }
    dfa.transitions.truncate(dfa.state_count() * kept.len());
    dfa.transitions.shrink_to_fit();
    let classes = dfa.classes.map(|class| merged[usize::from(class)]);
    Dfa { classes, class_count: kept.len(), ..dfa }
}
