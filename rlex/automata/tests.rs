//! The automata against the NFA simulation, on random specs.

use fastrand::Rng;

use super::minimize::minimize;
use super::oracle::Oracle;
use super::*;
use crate::rlex::Analysis;
use crate::rlex::spec::ConditionId;

fn random_pattern(rng: &mut Rng, depth: usize) -> String {
    const ATOMS: [&str; 10] = ["a", "b", "c", "\"ab\"", "[ab]", "[^a]", ".", "é", "[é€]", r"\n"];
    let choice = if depth == 0 { 0 } else { rng.usize(..8) };
    let mut part = || random_pattern(rng, depth - 1);
    match choice {
        0 => ATOMS[rng.usize(..ATOMS.len())].into(),
        1..=3 => format!("{}{}", part(), part()),
        4 | 5 => format!("({}|{})", part(), part()),
        _ => format!("({}){}", part(), ["*", "+", "?", "{2}", "{1,3}", "{2,}"][rng.usize(..6)]),
    }
}

pub fn random_spec(rng: &mut Rng) -> String {
    let mut text = String::from("%s S\n%x X\n%%\n");
    for _ in 0..rng.usize(1..6) {
        text += ["", "", "", "<S>", "<X>", "<*>"][rng.usize(..6)];
        text += ["", "", "", "^"][rng.usize(..4)];
        text += &random_pattern(rng, 3);
        match rng.usize(..6) {
            0 => text += "$",
            1 | 2 => text += &format!("/{}", random_pattern(rng, 2)),
            _ => {}
        }
        text += " ;\n";
    }
    text
}

pub fn random_text(rng: &mut Rng, length: usize) -> String {
    (0..length).map(|_| ['a', 'a', 'b', 'b', 'c', 'é', '€', '😀', '\n'][rng.usize(..9)]).collect()
}

#[test]
fn every_state_accepts_what_the_simulation_does() {
    let mut rng = Rng::with_seed(1);
    for round in 0..200 {
        let options = if round % 2 == 0 { "%option reject\n" } else { "%option reject bytes\n" };
        let text = options.to_owned() + &random_spec(&mut rng);
        let (_, Analysis { spec, automata, .. }) = Analysis::from_text(&text);
        let oracle = Oracle::new(&spec);
        for _ in 0..20 {
            let (input, condition, at_line_start) = (random_text(&mut rng, 6), rng.usize(..3), rng.bool());
            let mut state = Some(automata.dfa.starts[condition].state(at_line_start));
            let expected = oracle.all(ConditionId::new(condition), at_line_start, input.as_bytes());
            for (index, byte) in input.bytes().enumerate() {
                state = state.and_then(|state| automata.dfa.step(state, byte));
                let rules: Vec<_> =
                    expected.iter().filter(|found| found.total == index + 1).map(|found| found.rule).collect();
                let accepted = state.map_or(&[][..], |state| &automata.dfa.accepts[state.index()]);
                assert_eq!(accepted, rules, "{text}{input:?}");
            }
        }
    }
}

/// Moore's refinement, the slow twin of Hopcroft's.
fn distinguishable_states(dfa: &Dfa) -> usize {
    let mut block = vec![0; dfa.state_count()];
    loop {
        let key = |state| {
            let row: Vec<_> = dfa.moves(state).map(|(class, target)| (class, block[target.index()])).collect();
            (&dfa.accepts[state.index()], row)
        };
        let keys: Vec<_> = dfa.states().map(key).collect();
        let refined: Vec<usize> = keys.iter().map(|key| keys.iter().position(|other| other == key).unwrap()).collect();
        if refined == block {
            return block.iter().enumerate().filter(|(state, first)| state == *first).count();
        }
        block = refined;
    }
}

#[test]
fn no_two_states_of_the_minimal_dfa_are_alike() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let text = random_spec(&mut rng);
        let dfa = Analysis::from_text(&text).1.automata.dfa;
        assert_eq!(distinguishable_states(&dfa), dfa.state_count(), "{text}");
        assert_eq!(minimize(&dfa).transitions, dfa.transitions, "{text}");
    }
}

#[test]
fn states_that_lead_to_no_match_are_dropped() {
    let (_, analysis) = Analysis::from_text("%%\nabc[a]{-}[a] ;\n");
    assert_eq!(analysis.automata.dfa.state_count(), Analysis::from_text("%%\n").1.automata.dfa.state_count());
}
