//! The constructions against each other, on random grammars.

use super::run::input::Input;
use super::run::lr::Parse;
use super::run::{cyk, derivation, ll1};
use super::textbook::Notation;
use super::textbook::actions::Actions;
use super::textbook::lookaheads::Lookaheads;
use super::textbook::states::States;
use super::views::classes;
use crate::common::diagnostic::Diagnostics;
use crate::common::source::{Source, Span};
use crate::ryacc::grammar::transform::tests::{LONGEST_WORD, random_grammars};
use crate::ryacc::grammar::transform::{Transform, apply};
use crate::ryacc::grammar::{Grammar, SymbolId};
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::automaton::Item;
use crate::ryacc::lr::tests::random::all_inputs;

const LIMIT: usize = 100_000;
const CLASSES: [(&str, LrType); 5] = [
    ("lr0", LrType::Lr0),
    ("slr1", LrType::Slr),
    ("lalr1", LrType::Lalr),
    ("lr1", LrType::Ielr),
    ("lr1", LrType::Canonical),
];

fn states<'g>(notation: &'g Notation, lr_type: LrType) -> States<'g> {
    States::new(notation, lr_type, LIMIT, &mut Diagnostics::default()).unwrap()
}

fn verdicts(notation: &Notation, canonical_limit: usize) -> serde_json::Value {
    classes::document(notation, LIMIT, canonical_limit, &mut Diagnostics::default()).unwrap().json
}

fn input(grammar: &Grammar, tokens: &[SymbolId]) -> Input {
    Input::new(grammar, Source::new("", ""), tokens.iter().map(|&token| (token, Span::default())).collect(), false)
}

#[test]
fn cyk_ll1_and_lr_accept_the_language_wherever_they_apply() {
    let (mut ll1_runs, mut lr_runs) = (0, 0);
    // Most random grammars are ambiguous, and those test only CYK.
    let is_lr1 = |(_, grammar): &(String, Grammar)| verdicts(&Notation::new(grammar), LIMIT)["lr1"] == true;
    for (text, grammar) in random_grammars(3, 30).chain(random_grammars(6, 250).filter(is_lr1)) {
        let (notation, words) = (&Notation::new(&grammar), grammar.words(LONGEST_WORD));
        let classes = verdicts(notation, LIMIT);
        let normal = apply(&grammar, &[Transform::Cnf], LIMIT, &mut Diagnostics::default()).unwrap();
        let automata: Vec<States> =
            CLASSES.iter().filter(|class| classes[class.0] == true).map(|class| states(notation, class.1)).collect();
        let tables: Vec<Actions> = automata.iter().map(Actions::new).collect();
        for tokens in all_inputs(&grammar, LONGEST_WORD) {
            let (input, is_word) = (&input(&grammar, &tokens), words.contains(&tokens));
            let by_cyk = cyk::table(&Notation::new(&normal), false, input).unwrap();
            assert_eq!(by_cyk.rejection.is_none(), is_word, "CYK on {tokens:?}\n{text}");
            if classes["ll1"] == true {
                assert_eq!(ll1::trace(notation, input, false).rejection.is_none(), is_word, "{tokens:?}\n{text}");
                ll1_runs += usize::from(is_word);
            }
            for parse in tables.iter().map(|actions| Parse::new(actions, input, usize::MAX)) {
                assert_eq!(parse.rejection.is_none(), is_word, "{:?} on {tokens:?}\n{text}", parse.states.lr_type);
                if is_word {
                    check_derivations(&parse);
                    lr_runs += 1;
                }
            }
        }
    }
    assert!(ll1_runs > 20 && lr_runs > 200, "{ll1_runs} and {lr_runs} runs prove little");
}

fn check_derivations(parse: &Parse) {
    let (json, tokens) =
        (derivation::document(parse.states.notation, parse.reading()).document.json, &parse.input.tokens);
    let word = if tokens.is_empty() { "ε".to_string() } else { parse.states.notation.names(tokens).join(" ") };
    for side in ["leftmost", "rightmost"] {
        assert_eq!(json[side].as_array().unwrap().last().unwrap(), &word);
    }
}

#[test]
fn the_equations_give_the_lookaheads_of_the_automaton() {
    for (text, grammar) in random_grammars(4, 150) {
        let notation = &Notation::new(&grammar);
        for states in [LrType::Lalr, LrType::Ielr, LrType::Canonical].map(|lr_type| states(notation, lr_type)) {
            let lookaheads = Lookaheads::new(&states);
            for &state in &states.order {
                let complete = |(item, _): &(Item, _)| item.next_symbol(&grammar).is_none();
                let items = lookaheads.of_items(state).into_iter().filter(complete);
                let mut solved: Vec<_> = items.map(|(item, set)| (item.rule, set)).collect();
                solved.sort();
                let built = states.automaton.state(state).reductions.iter().map(|it| (it.rule, it.lookahead.clone()));
                assert_eq!(solved, built.collect::<Vec<_>>(), "{:?}\n{text}", states.lr_type);
            }
        }
    }
}

#[test]
fn lr1_is_decided_without_the_canonical_automaton() {
    let crossed = "s: 'p' a 'x' | 'p' b 'y' | 'q' a 'y' | 'q' b 'x'; a: 'n'; b: 'n';".to_string();
    for (text, grammar) in random_grammars(5, 150).chain([(crossed.clone(), Grammar::from_text(&crossed))]) {
        let [with, without] = [LIMIT, 1].map(|limit| verdicts(&Notation::new(&grammar), limit));
        assert!(with["lr1"] == without["lr1"] && without["lr1_states"].is_null(), "{text}");
    }
}
