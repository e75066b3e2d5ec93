//! `--show summary` and `-v`: the size of each automaton.

use crate::common::view::{Document, Table};
use crate::rlex::automata::dfa::Dfa;
use crate::rlex::explain::theory::Theory;

/// `scanner` is the DFA from which code is generated.
pub fn document(theory: &Theory, scanner: &Dfa) -> Document {
    let spec = theory.patterns.spec;
    let counts = [
        ("rules", "rules", spec.rules.len()),
        ("conditions", "start conditions", spec.conditions.len()),
        ("nfa_states", "NFA states", theory.patterns.nfa.states.len()),
        ("dfa_states", "DFA states", theory.subsets.dfa.state_count()),
        ("min_states", "minimal DFA states", theory.minimal.state_count()),
        ("backing_up_states", "of which back up", super::backup::states(&theory.minimal).count()),
        ("byte_states", "minimal DFA states over bytes", scanner.state_count()),
        ("byte_classes", "byte classes", scanner.class_count),
    ];
    let mut table = Table::new(["", "count"]);
    counts.iter().for_each(|(_, title, count)| table.row([title.to_string(), count.to_string()]));
    Document::new("Summary", counts.into_iter().map(|(key, _, count)| (key, count)).collect()).table(table)
}
