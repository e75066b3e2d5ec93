use super::Program;
use super::specs::{Repairing, seeds};

/// The program holds each grammar's repairing parser against a brute-force search over its plain one.
#[test]
fn repairs_are_the_best_and_give_the_tree_of_the_mended_input() {
    let (mut program, mut cases) = (Program::new(), Vec::new());
    for seed in seeds(6) {
        let Repairing { grammar, plain, mending } = Repairing::new(seed);
        program.add_parser(&format!("plain{seed}"), seed, &plain);
        program.add_parser(&format!("mending{seed}"), seed, &mending);
        program.add_call(seed, &format!("compare(plain{seed}::parse, mending{seed}::parse)"));
        cases.push((seed, grammar, mending));
    }
    program.compile(include_str!("brute_force.rs.in"));
    let mut counts = std::collections::BTreeMap::new();
    for (seed, mut grammar, text) in cases {
        let inputs = grammar.inputs(20, (0..80).map(|number| 1 + number % 4));
        for (input, answer) in inputs.iter().zip(program.run("./program", seed, &text, &inputs)) {
            assert!(!answer.starts_with("wrong"), "seed {seed}, {input:?}: {answer}\n{text}");
            *counts.entry(answer).or_insert(0) += 1;
        }
    }
    println!("{counts:?}");
    assert!(counts["1 repaired"] > 100 && counts["2 repaired"] > 5, "{counts:?}");
}
