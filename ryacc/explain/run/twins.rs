//! The forest and LL(2) against slow twins, on random grammars that may be cyclic or have useless symbols.

use std::collections::{BTreeMap, BTreeSet};

use super::forest::{self, Count, Verdict};
use super::input::Input;
use super::lr::Parse;
use super::reading::{Reading, preorder};
use crate::common::diagnostic::Diagnostics;
use crate::common::source::{Source, Span};
use crate::ryacc::arrows::tests::grammar;
use crate::ryacc::explain::textbook::actions::Actions;
use crate::ryacc::explain::textbook::states::States;
use crate::ryacc::explain::textbook::{Notation, predict_two};
use crate::ryacc::explain::views;
use crate::ryacc::grammar::transform::tests::LONGEST_WORD;
use crate::ryacc::grammar::transform::{Transform, apply, apply_with_steps};
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::tests::random::all_inputs;

const LIMIT: usize = 1_000_000;

/// `symbols` are those of right sides, and repeats make one likelier.
fn random_grammars(seed: u64, count: usize, symbols: &'static [u8]) -> impl Iterator<Item = (String, Grammar)> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(move |_| {
        let mut text = String::new();
        for lhs in ['S', 'A', 'B'] {
            for _ in 0..random.usize(1..=3) {
                let rhs: String =
                    (0..random.usize(..=3)).map(|_| char::from(*random.choice(symbols).unwrap())).collect();
                text += &format!("{lhs} -> {rhs}\n");
            }
        }
        let grammar = grammar(&text);
        (text, grammar)
    })
}

/// How many trees have at most `height` levels, for each `height` from 1. Counts stop at `u64::MAX`.
fn slow_counts(grammar: &Grammar, tokens: &[SymbolId]) -> impl Iterator<Item = u64> {
    let ends = tokens.len() + 1;
    let place = move |symbol: SymbolId, from: usize, to: usize| (symbol.index() * ends + from) * ends + to;
    let mut leaves = vec![0_u64; grammar.symbols.len() * ends * ends];
    tokens.iter().enumerate().for_each(|(at, &token)| leaves[place(token, at, at + 1)] = 1);
    let mut counts = leaves.clone();
    std::iter::repeat_with(move || {
        let mut taller = leaves.clone();
        for (rule, from) in grammar.rules[1..].iter().flat_map(|rule| (0..ends).map(move |from| (rule, from))) {
            let mut ways: Vec<u64> = (0..ends).map(|to| u64::from(to == from)).collect();
            for &symbol in &rule.rhs {
                let through = |middle: usize, to| ways[middle].saturating_mul(counts[place(symbol, middle, to)]);
                ways = (0..ends).map(|to| (0..=to).map(|at| through(at, to)).fold(0, u64::saturating_add)).collect();
            }
            for (to, ways) in ways.into_iter().enumerate() {
                taller[place(rule.lhs, from, to)] = taller[place(rule.lhs, from, to)].saturating_add(ways);
            }
        }
        counts = taller;
        counts[place(grammar.starts[0].symbol, 0, tokens.len())]
    })
}

/// What the leftmost derivation by these `reductions` ends in.
fn derived(notation: &Notation, reductions: &[RuleId]) -> Vec<SymbolId> {
    let mut form = vec![notation.grammar.starts[0].symbol];
    for rule in preorder(notation, reductions) {
        let at = form.iter().position(|&symbol| !notation.grammar.is_terminal(symbol)).unwrap();
        assert_eq!(form[at], notation.lhs(rule));
        form.splice(at..=at, notation.rhs(rule).iter().copied());
    }
    form
}

#[test]
fn the_forest_has_the_trees_that_a_slow_count_finds() {
    const LONGEST: usize = 3;
    // A taller tree has one nonterminal twice on a path, over one stretch, and that part can be repeated.
    const TALLEST: usize = 3 * (LONGEST + 1);
    let mut kinds = BTreeMap::new();
    for (text, grammar) in random_grammars(1, 70, b"abSAB") {
        for tokens in all_inputs(&grammar, LONGEST) {
            let counts: Vec<u64> = slow_counts(&grammar, &tokens).take(2 * TALLEST + 1).collect();
            let slow = Some(counts[TALLEST]).filter(|&count| count == counts[2 * TALLEST] && count < u64::MAX);
            *kinds.entry(slow.map(|count| count.min(2))).or_insert(0) += 1;
            let Verdict::Sentence(forest) = forest::parse(&grammar, &tokens, LIMIT).unwrap() else {
                assert_eq!(slow, Some(0), "{tokens:?}\n{text}");
                continue;
            };
            let count = if let Count::Finite(count) = forest.count(LIMIT).unwrap() { Some(count) } else { None };
            assert_eq!(count, slow.map(Into::into), "{tokens:?}\n{text}");
            let trees: Vec<Vec<RuleId>> = forest.trees(LIMIT).take(12).map(Result::unwrap).collect();
            assert!(trees.iter().all(|tree| derived(&Notation::new(&grammar), tree) == tokens), "{tokens:?}\n{text}");
            let distinct = trees.iter().collect::<BTreeSet<_>>().len();
            assert_eq!([trees.len(), distinct], [slow.unwrap_or(12).min(12) as usize; 2], "{tokens:?}\n{text}");
        }
    }
    assert!(kinds.len() == 4 && kinds.values().all(|&count| count > 20), "{kinds:?} prove little");
}

#[test]
fn useless_symbols_and_empty_languages_harm_no_view() {
    let mut empty = 0;
    for (text, grammar) in random_grammars(2, 50, b"abSSAABB") {
        let (notation, words) = (&Notation::new(&grammar), grammar.words(LONGEST_WORD));
        views::classes::document(notation, LIMIT, LIMIT, &mut Diagnostics::default()).unwrap();
        for transform in [Transform::Clean, Transform::NoUnit, Transform::NoLeftRecursion, Transform::Cnf] {
            let (result, steps) =
                apply_with_steps(&grammar, &[transform], true, LIMIT, &mut Default::default()).unwrap();
            assert!(result.words(LONGEST_WORD) == words && !steps.is_empty(), "{transform:?} of\n{text}");
        }
        for lr_type in [LrType::Ielr, LrType::Canonical] {
            let states = States::new(notation, lr_type, LIMIT, &mut Diagnostics::default()).unwrap();
            let actions = Actions::new(&states);
            views::items::document(&states, &states.order, true);
            for tokens in all_inputs(&grammar, 3) {
                let found = tokens.iter().map(|&token| (token, Span::default())).collect();
                let input = Input::new(&grammar, Source::new("", ""), found, false);
                for reading in [
                    Parse::new(&actions, &input, LIMIT).reading(),
                    Reading::of_grammar(notation, &input, LIMIT).unwrap(),
                ] {
                    assert_eq!(reading.reductions.is_some(), words.contains(&tokens), "{tokens:?}\n{text}");
                }
            }
        }
        empty += usize::from(words.is_empty());
    }
    assert!(empty > 5);
}

#[test]
fn the_rounds_end_in_the_sets() {
    for (text, grammar) in random_grammars(3, 100, b"abcSAB") {
        let notation = &Notation::new(&grammar);
        let json = views::rounds::of_sets(notation, views::sets::document(notation), true, LIMIT).unwrap().json;
        for key in ["first", "follow"] {
            for (name, set) in json[key].as_object().unwrap() {
                let last = json["steps"][key].as_array().unwrap().iter().rfind(|step| step["nonterminal"] == **name);
                let mut expected = set.as_array().unwrap().clone();
                let is_nullable = json["nullable"].as_array().unwrap().iter().any(|it| it == name);
                expected.extend((key == "first" && is_nullable).then(|| "ε".into()));
                assert_eq!(last.map_or(&Vec::new(), |it| it["set"].as_array().unwrap()), &expected, "{key}\n{text}");
            }
        }
    }
}

type Pairs = BTreeSet<Vec<SymbolId>>;

/// By the definition: FIRST₂ of two rules is disjoint in each context that a nonterminal has, or else in all at once.
fn is_ll2(grammar: &Grammar, is_strong: bool) -> bool {
    let first_of = |first: &[Pairs], symbols: &[SymbolId], context: &Pairs| -> Pairs {
        symbols.iter().rev().fold(context.clone(), |tails, symbol| {
            let pairs = first[symbol.index()].iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
            pairs.map(|(head, tail)| head.iter().chain(tail).take(2).copied().collect()).collect()
        })
    };
    let mut first = vec![Pairs::new(); grammar.symbols.len()];
    grammar.terminals().for_each(|terminal| first[terminal.index()] = [vec![terminal]].into());
    for rule in std::iter::repeat_n(&grammar.rules, 12).flatten() {
        let found = first_of(&first, &rule.rhs, &[Vec::new()].into());
        first[rule.lhs.index()].extend(found);
    }
    let (mut contexts, mut pending) = (BTreeSet::new(), vec![(grammar.accept_symbol(), Pairs::from([Vec::new()]))]);
    while let Some((lhs, context)) = pending.pop() {
        if contexts.insert((lhs, context.clone())) {
            for rhs in grammar.right_sides(lhs) {
                pending.extend((0..rhs.len()).map(|at| (rhs[at], first_of(&first, &rhs[at + 1..], &context))));
            }
        }
    }
    contexts.iter().all(|(lhs, own)| {
        let all = contexts.iter().filter(|other| other.0 == *lhs).flat_map(|other| other.1.clone()).collect();
        let context = if is_strong { &all } else { own };
        let predicted = grammar.rules_of(*lhs).iter().flat_map(|&it| first_of(&first, &grammar.rule(it).rhs, context));
        let predicted: Vec<_> = predicted.collect();
        predicted.len() == predicted.iter().collect::<BTreeSet<_>>().len()
    })
}

#[test]
fn ll2_is_as_defined() {
    let not_strong = ["S -> aAaa | bAba; A -> b | ε", "S -> aBaa | bBba; B -> A; A -> b | ε"];
    let one_context = ["S -> AB; B -> aa | ba; A -> b | ε", "S -> CB; C -> AD; D -> ε | b; B -> a; A -> b | ε"];
    let chosen = not_strong.into_iter().chain(one_context).map(|text| (text.to_owned(), grammar(text)));
    let mut kinds = BTreeMap::new();
    for (text, grammar) in chosen.chain(random_grammars(4, 1000, b"aabbcAAB")) {
        let grammar = apply(&grammar, &[Transform::Clean], LIMIT, &mut Diagnostics::default()).unwrap();
        let (notation, expected) = (&Notation::new(&grammar), is_ll2(&grammar, false));
        assert_eq!(predict_two::first_clash(notation).unwrap().is_none(), expected, "{text}");
        let is_ll1 = views::ll1::document(notation).json["ll1"] == true;
        *kinds.entry((is_ll1, expected && is_ll2(&grammar, true), expected)).or_insert(0) += 1;
    }
    assert!(kinds.len() == 4 && kinds[&(false, true, true)] > 30, "{kinds:?} prove little");
}
