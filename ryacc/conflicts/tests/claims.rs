//! What explanations claim of random grammars is true.

use super::{Built, seeds};
use crate::ryacc::conflicts::derivation::{Derivation, Expansion, Visit};
use crate::ryacc::conflicts::effort::{Allowance, Effort, Work};
use crate::ryacc::conflicts::explanation::{Cause, Explanation, diagnose};
use crate::ryacc::conflicts::fork::Choice;
use crate::ryacc::conflicts::graph::Graph;
use crate::ryacc::conflicts::unify;
use crate::ryacc::grammar::{Grammar, SymbolId, sets};
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::automaton::Item;
use crate::ryacc::lr::tests::random;

/// Checks each node against the grammar, and gives the nodes in the order in which they end.
fn checked(grammar: &Grammar, derivation: &Derivation) -> Vec<(SymbolId, Expansion)> {
    let nullable = sets::nullable(grammar);
    let (mut nodes, mut children) = (Vec::new(), vec![Vec::new()]);
    for visit in derivation.walk() {
        match visit {
            Visit::Enter(_) => children.push(Vec::new()),
            Visit::Dot => {}
            Visit::Exit(node) => {
                let below = children.pop().unwrap();
                assert!(match node.expansion {
                    Expansion::Leaf => below.is_empty(),
                    Expansion::Empty => below.is_empty() && nullable[node.symbol.index()],
                    Expansion::Rule(rule) => (node.symbol, &below) == (grammar.rule(rule).lhs, &grammar.rule(rule).rhs),
                });
                children.last_mut().unwrap().push(node.symbol);
                nodes.push((node.symbol, node.expansion));
            }
        }
    }
    nodes
}

fn check_examples(grammar: &Grammar, explanation: &Explanation) {
    let token = explanation.forks[0].token;
    for example in &explanation.examples {
        checked(grammar, &example.derivation);
        let (form, item) = (example.derivation.form(), example.derivation.item());
        assert!(form.symbols.get(form.dot).map_or(explanation.cause == Cause::Ambiguity, |&next| next == token));
        match example.choice {
            Choice::Shift => assert_eq!(item.next_symbol(grammar), Some(token)),
            Choice::Reduce(rule) => assert_eq!(item, Item::end(rule, grammar)),
        }
    }
    if explanation.cause == Cause::Ambiguity {
        let [first, second] = [0, 1].map(|side| &explanation.examples[side].derivation);
        assert_eq!(first.form(), second.form());
        let (first, second) = (checked(grammar, first), checked(grammar, second));
        assert_eq!(first.last().unwrap().0, second.last().unwrap().0);
        assert_ne!(first, second);
    }
}

/// A random grammar, at times with the features that make an automaton unusual.
fn varied_grammar(random: &mut fastrand::Rng) -> String {
    let decorated = random.bool();
    let text = random::grammar_text(random, decorated);
    match random.u8(..8) {
        0 => format!("%start s t\n{text}"),
        1 => format!("%define lr.keep-unreachable-state\n{text}"),
        2 => format!("%token END 0\n{}", text.replace("'b'", "END")),
        3 => text.replace(": 'a' '", ": 'a' {} '").replace(": t ", ": {} t "),
        _ => text,
    }
}

#[test]
fn examples_are_valid_and_each_ambiguity_has_two_derivations_of_one_string() {
    let (mut ambiguities, mut others) = (0, 0);
    for seed in seeds() {
        let mut random = fastrand::Rng::with_seed(seed);
        let lr_type =
            [LrType::Lalr, LrType::Lalr, LrType::Lr0, LrType::Slr, LrType::Ielr, LrType::Canonical][seed as usize % 6];

        let text = format!("%define lr.type {}\n{}", lr_type.keyword(), varied_grammar(&mut random));
        println!("{text}");
        let case = Built::new(&text);
        let allowance = Allowance { groups: 4, steps_each: 10_000, ..Effort::Brief.allowance() };
        let graph = Graph::new(&case.spec.grammar, &case.automaton, &case.table);
        for explanation in &diagnose(&case.subject(), &allowance, |_| true) {
            check_examples(&case.spec.grammar, explanation);
            assert!(!explanation.diagnostic(&case.spec, &case.table).labels.is_empty());
            match explanation.cause {
                Cause::Ambiguity => ambiguities += 1,
                // A choice that the next two tokens decide is no ambiguity.
                Cause::SecondToken(_) => {
                    assert!(unify::find(&graph, explanation.forks[0], &mut Work(10_000)).is_none());
                    others += 1;
                }
                _ => {}
            }
        }
    }
    assert!(ambiguities > 100 && others > 10, "{ambiguities} {others}");
}
