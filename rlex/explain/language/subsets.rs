//! The subset construction as it is done by hand, with names for the sets and, if wanted, the empty one.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::rlex::automata::Overflow;
use crate::rlex::automata::dfa::{Dfa, Start, StateId};
use crate::rlex::automata::nfa::{Closure, Nfa, NfaStateId};
use crate::rlex::automata::subset::{Keep, Subsets, determinize};

pub const SINK: &str = "∅";

/// The subsets of an NFA that is not Thompson's. There, two kernels may have one closure, so such states are joined.
pub fn of_any(nfa: &Nfa, limit: usize) -> Result<Subsets, Overflow> {
    const MEMBERS_PER_STATE: usize = 20;
    let Subsets { dfa, kernels } = determinize(nfa, Keep::Winner, limit)?;
    let (mut closure, mut ids, mut size) = (Closure::new(nfa), FxHashMap::default(), 0);
    let (mut kept, mut sets, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
    for (state, kernel) in dfa.states().zip(&kernels) {
        let members = closure.sorted(kernel);
        size += members.len();
        if size / MEMBERS_PER_STATE > limit {
            return Err(Overflow::Dfa(None));
        }
        numbers.push(*ids.entry(Rc::<[NfaStateId]>::from(members)).or_insert_with_key(|set| {
            kept.push(state);
            sets.push(Rc::clone(set));
            StateId::new(kept.len() - 1)
        }));
    }
    let renumber = |state: StateId| numbers[state.index()];
    let start = |it: &Start| Start { mid_line: renumber(it.mid_line), line_start: renumber(it.line_start) };
    let dfa = Dfa {
        transitions: kept.iter().flat_map(|&state| dfa.row(state)).map(|target| target.map(renumber)).collect(),
        accepts: kept.iter().map(|state| dfa.accepts[state.index()].clone()).collect(),
        starts: dfa.starts.iter().map(start).collect(),
        ..dfa
    };
    Ok(Subsets { dfa, kernels: sets })
}

/// If the NFA's states have `names`, a set goes by its members. Otherwise sets are A to Z, then AA and so on.
pub fn name(subsets: &Subsets, names: &[String], subset: StateId) -> String {
    match &*subsets.kernels[subset.index()] {
        [] => SINK.into(),
        _ if names.is_empty() => {
            let places = std::iter::successors(Some(subset.index()), |rest| (rest / 26).checked_sub(1));
            let letters: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
            letters.iter().rev().collect()
        }
        [only] => names[only.index()].clone(),
        members => format!("{{{}}}", members.iter().map(|it| &*names[it.index()]).collect::<Vec<_>>().join(",")),
    }
}

/// `dfa` with a move on each of `letters` in every state. The missing ones lead to a new last state, if there are any.
pub fn with_sink(dfa: &Dfa, letters: &[u8]) -> Dfa {
    // Letters that act alike share a class, and so do all other symbols.
    let (mut classes, mut columns) = ([0; 256], Vec::new());
    for symbol in 0..=u8::MAX {
        let column = letters.contains(&symbol).then_some(usize::from(dfa.classes[usize::from(symbol)]));
        columns.extend((!columns.contains(&column)).then_some(column));
        classes[usize::from(symbol)] = columns.iter().take_while(|&&other| other != column).count() as u8;
    }
    let sink = StateId::new(dfa.state_count());
    let row = |state: Option<StateId>| {
        columns.iter().map(move |&column| column.map(|class| state.and_then(|it| dfa.row(it)[class]).unwrap_or(sink)))
    };
    let (mut transitions, mut accepts): (Vec<_>, _) =
        (dfa.states().map(Some).flat_map(row).collect(), dfa.accepts.clone());
    if transitions.contains(&Some(sink)) {
        transitions.extend(row(None));
        accepts.push(Vec::new());
    }
    Dfa { classes, class_count: columns.len(), transitions, accepts, starts: dfa.starts.clone() }
}

/// The same for a minimal DFA, which stays minimal: that of the empty language is its own sink.
pub fn minimal_with_sink(minimal: &Dfa, letters: &[u8]) -> Dfa {
    if minimal.accepts.iter().any(|rules| !rules.is_empty()) {
        return with_sink(minimal, letters);
    }
    with_sink(&Dfa { transitions: vec![Some(StateId::new(0)); minimal.class_count], ..minimal.clone() }, letters)
}
