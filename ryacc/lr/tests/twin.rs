//! The fast constructions against slow, obvious ones.

use std::collections::{BTreeMap, BTreeSet};

use super::{automaton, random, table};
use crate::ryacc::grammar::sets::Sets;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::automaton::{Automaton, Item, StateId};
use crate::ryacc::lr::interpret::{Interpreter, Outcome};

type Items = BTreeSet<(Item, SymbolId)>;
type Reductions = BTreeSet<(RuleId, usize)>;

/// The textbook's closure of LR(1) items.
fn close(grammar: &Grammar, sets: &Sets, mut pending: Vec<(Item, SymbolId)>) -> Items {
    let mut items = Items::new();
    while let Some((item, lookahead)) = pending.pop() {
        if let (true, [next, rest @ ..]) = (items.insert((item, lookahead)), item.after_dot(grammar)) {
            let mut first = grammar.no_terminals();
            sets.add_first_of(&[rest, &[lookahead]].concat(), &mut first);
            for &rule in grammar.rules_of(*next) {
                pending.extend(first.ones().map(|token| (Item::start(rule), SymbolId::new(token))));
            }
        }
    }
    items
}

/// Each of the textbook's LR(1) states, with the state of `ours` that the same symbols lead to.
fn textbook_states(grammar: &Grammar, ours: &Automaton) -> BTreeMap<Items, StateId> {
    let sets = Sets::new(grammar);
    let mut states = BTreeMap::new();
    let mut pending = vec![(vec![(Item::start(RuleId::new(0)), SymbolId::END)], StateId::START)];
    while let Some((kernel, state)) = pending.pop() {
        let items = close(grammar, &sets, kernel);
        if let Some(known) = states.insert(items.clone(), state) {
            assert_eq!(known, state);
            continue;
        }
        let symbols: BTreeSet<_> = items.iter().filter_map(|(item, _)| item.next_symbol(grammar)).collect();
        assert!(symbols.iter().eq(ours.state(state).transitions.iter().map(|(symbol, _)| symbol)));
        for &(symbol, target) in &ours.state(state).transitions {
            let moved = items.iter().filter(|(item, _)| item.next_symbol(grammar) == Some(symbol));
            pending.push((moved.map(|&(item, lookahead)| (item.advanced(), lookahead)).collect(), target));
        }
    }
    states
}

#[test]
fn lookaheads_are_those_of_the_textbook_lr1_states_that_each_state_stands_for() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let text = random::grammar_text(&mut random, false);
        let grammar = Grammar::from_text(&text);
        for lr_type in [LrType::Lalr, LrType::Canonical] {
            let ours = automaton(&grammar, lr_type);
            let textbook = textbook_states(&grammar, &ours);
            let mut merged = vec![Reductions::new(); ours.states.len()];
            for (items, state) in &textbook {
                let ends =
                    items.iter().filter(|(item, _)| item.next_symbol(&grammar).is_none() && item.rule.index() > 0);
                merged[state.index()].extend(ends.map(|(item, token)| (item.rule, token.index())));
            }
            for (state, expected) in ours.states.iter().zip(merged) {
                let found = state.reductions.iter().flat_map(|it| it.lookahead.ones().map(|token| (it.rule, token)));
                assert_eq!(found.collect::<Reductions>(), expected, "{lr_type:?}\n{text}");
            }
            assert!(lr_type == LrType::Lalr || textbook.len() == ours.states.len(), "{text}");
        }
    }
}

#[test]
fn ielr_parses_as_canonical_lr_does_even_with_conflicts() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut lalr_differs = 0;
    for _ in 0..300 {
        let text = random::grammar_text(&mut random, true);
        let grammar = Grammar::from_text(&text);
        let tables = [LrType::Lalr, LrType::Ielr, LrType::Canonical].map(|lr_type| table(&grammar, lr_type));
        for input in random::all_inputs(&grammar, 4) {
            let [lalr, ielr, canonical] = tables.each_ref().map(|table| {
                let (outcome, reductions) = Interpreter::new(&grammar, table, &input).finish();
                (outcome == Outcome::Accepted).then_some(reductions)
            });
            assert_eq!(ielr, canonical, "{input:?}\n{text}");
            lalr_differs += usize::from(lalr != canonical);
        }
    }
    assert!(lalr_differs > 0, "no grammar needed its states split");
}
