use super::grammar::{Grammar, Symbol};
use super::{Program, seeds};

/// The program holds each grammar's repairing parser against a brute-force search over its plain one.
#[test]
fn repairs_are_the_best_and_give_the_tree_of_the_mended_input() {
    let (mut program, mut cases) = (Program::new(), Vec::new());
    for seed in seeds(6) {
        let mut grammar = Grammar::random(seed, 4, false);
        let precedences = if seed % 3 == 0 { grammar.precedences() } else { String::new() };
        // Some rules only rename, and some grammars have locations for errors alone.
        let fails = if seed % 4 < 2 { "" } else { "\"\".parse::<String>()?;" };
        let rules = grammar.text(|number, _, rhs| {
            let values = (1..).zip(rhs).filter(|(_, symbol)| symbol.has_value());
            let sum = values.fold(number.to_string(), |sum, (at, _)| format!("mix({sum}, of(&${at}))"));
            if matches!(rhs, [Symbol::Nonterminal(_)]) { String::new() } else { format!("{{ {fails} make({sum}) }}") }
        });
        let text = format!("{}{precedences}%%\n{rules}", grammar.declarations());
        program.add_parser(&format!("plain{seed}"), seed, &text);
        program.add_parser(
            &format!("mending{seed}"),
            seed,
            &format!("%define parse.repair\n%repair {{ make(1) }} A B\n{text}"),
        );
        program.add_call(seed, &format!("compare(plain{seed}::parse, mending{seed}::parse)"));
        cases.push((seed, grammar, text));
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
