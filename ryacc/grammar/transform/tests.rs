//! Each transform against the words, up to some length, that random grammars derive.

use std::collections::BTreeSet;

use super::*;
use crate::ryacc::grammar::{Rule, SymbolId, sets};

pub const LONGEST_WORD: usize = 5;

/// Small grammars over `'a'` and `'b'`, rich in empty rules, unit rules and recursion.
pub fn random_grammars(seed: u64, count: usize) -> impl Iterator<Item = (String, Grammar)> {
    const SYMBOLS: [&str; 7] = ["'a'", "'b'", "'a'", "s", "x", "y", "z"];
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(move |_| {
        let mut text = "%token 'a' 'b'\n%%\n".to_string();
        for lhs in 3..SYMBOLS.len() {
            // The first rule uses only later nonterminals, so that each derives some word.
            let grounded = [&SYMBOLS[..3], &SYMBOLS[lhs + 1..]].concat();
            for alternative in 0..random.usize(1..=3) {
                let choices = if alternative == 0 { &grounded[..] } else { &SYMBOLS[..] };
                let body: Vec<&str> = (0..random.usize(..=3)).map(|_| choices[random.usize(..choices.len())]).collect();
                text += &format!("{}: {};\n", SYMBOLS[lhs], body.join(" "));
            }
        }
        let grammar = Grammar::from_text(&text);
        (text, grammar)
    })
}

fn own_rules(grammar: &Grammar) -> &[Rule] {
    &grammar.rules[1..]
}

fn is_left_recursive(grammar: &Grammar) -> bool {
    let nullable = sets::nullable(grammar);
    grammar.nonterminals().any(|origin| {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![origin]);
        while let Some(lhs) = pending.pop() {
            for rhs in grammar.right_sides(lhs) {
                let skipped = rhs.iter().take_while(|symbol| nullable[symbol.index()]).count();
                pending.extend(rhs.iter().take(skipped + 1).filter(|&&symbol| reached.insert(symbol)));
            }
        }
        reached.contains(&origin)
    })
}

fn has_form(grammar: &Grammar, transform: Transform) -> bool {
    let (rules, start) = (own_rules(grammar), grammar.starts[0].symbol);
    let is_used = |symbol| rules.iter().any(|rule| rule.rhs.contains(&symbol));
    match transform {
        Transform::Clean => {
            sets::productive(grammar).is_full() && grammar.nonterminals().skip(1).all(|it| it == start || is_used(it))
        }
        Transform::NoEpsilon => rules.iter().all(|rule| !rule.rhs.is_empty() || rule.lhs == start && !is_used(start)),
        Transform::NoUnit => rules.iter().all(|rule| rule.rhs.len() != 1 || grammar.is_terminal(rule.rhs[0])),
        Transform::NoLeftRecursion => !is_left_recursive(grammar),
        Transform::LeftFactor => {
            rules.iter().map(|rule| (rule.lhs, rule.rhs.first())).collect::<BTreeSet<_>>().len() == rules.len()
        }
        Transform::Cnf => is_in_normal_form(grammar) && !is_used(start),
        Transform::Gnf => {
            let is_in_place = |(index, &symbol): (usize, &SymbolId)| grammar.is_terminal(symbol) == (index == 0);
            has_form(grammar, Transform::NoEpsilon) && rules.iter().all(|it| it.rhs.iter().enumerate().all(is_in_place))
        }
    }
}

#[test]
fn each_transform_keeps_the_language_and_reaches_its_form() {
    for (text, grammar) in random_grammars(1, 120) {
        let words = grammar.words(LONGEST_WORD);
        for &transform in Transform::value_variants() {
            let result = apply(&grammar, &[transform], 1_000_000, &mut Diagnostics::default()).unwrap();
            assert!(has_form(&result, transform) && has_form(&result, Transform::Clean), "{transform:?} of\n{text}");
            assert_eq!(result.words(LONGEST_WORD), words, "{transform:?} of\n{text}");
        }
    }
}

#[test]
fn greibach_form_stays_small_where_substitution_would_not() {
    let level = |n: usize| format!("e{n}: e{n} 'a' e{0} | e{0};", n + 1);
    let grammar = Grammar::from_text(&((0..20).map(level).collect::<String>() + "e20: 'b' | 'a' e0 'a';"));
    let result = apply(&grammar, &[Transform::Gnf], 1_000_000, &mut Diagnostics::default()).unwrap();
    assert!(has_form(&result, Transform::Gnf) && result.rules.len() < 50_000, "{}", result.rules.len());
}

#[test]
fn transforms_compose() {
    let mut random = fastrand::Rng::with_seed(2);
    for (text, grammar) in random_grammars(2, 60) {
        let transforms = [(); 2].map(|()| *random.choice(Transform::value_variants()).unwrap());
        let result = apply(&grammar, &transforms, 1_000_000, &mut Diagnostics::default()).unwrap();
        assert!(has_form(&result, transforms[1]), "{transforms:?} of\n{text}");
        assert_eq!(result.words(LONGEST_WORD), grammar.words(LONGEST_WORD), "{transforms:?} of\n{text}");
    }
}
