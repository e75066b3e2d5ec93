//! The operations against words enumerated one by one, on random automata and patterns.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::build::{Given, chosen_letters, languages};
use super::model::Language;
use super::{expression, file, grammar, operations};
use crate::common::diagnostic::Diagnostics;
use crate::common::limits::Limits;
use crate::common::source::Source;
use crate::rlex::automata::dfa::Dfa;
use crate::rlex::explain::theory::{Patterns, Theory};
use crate::rlex::read_pattern;
use crate::rlex::spec::{ConditionId, Options, Spec};

const LIMIT: usize = 10_000;
const LONGEST: usize = 5;

type Words = BTreeSet<String>;

/// Shorter words come first, and those of one length are in order.
fn all_words() -> Vec<String> {
    let longer =
        |words: &Vec<String>| Some(words.iter().flat_map(|it| ['a', 'b'].map(|last| format!("{it}{last}"))).collect());
    std::iter::successors(Some(vec![String::new()]), longer).take(LONGEST + 1).flatten().collect()
}

fn joined(heads: &Words, tails: &Words) -> Words {
    let all = heads.iter().flat_map(|head| tails.iter().map(move |tail| format!("{head}{tail}")));
    all.filter(|word| word.len() <= LONGEST).collect()
}

/// A pattern as notes write it, and its short words.
fn random_pattern(random: &mut Rng, depth: usize) -> (String, Words) {
    if depth == 0 {
        let leaf = *random.choice(&["a", "b", "a", "b", "a", "b", "ε", "∅"]).unwrap();
        return (leaf.into(), (leaf != "∅").then(|| leaf.replace('ε', "")).into_iter().collect());
    }
    let [(left, heads), (right, tails)] = [depth - 1, random.usize(..depth)].map(|it| random_pattern(random, it));
    match random.usize(..3) {
        0 => (format!("({left} | {right})"), &heads | &tails),
        1 => (format!("{left} {right}"), joined(&heads, &tails)),
        _ => (format!("({left})*"), (0..LONGEST).fold([String::new()].into(), |all, _| &all | &joined(&all, &heads))),
    }
}

/// The text of an automaton, and its short words.
fn random_automaton(random: &mut Rng) -> (String, Words) {
    const STATES: usize = 4;
    let letters = ["a", "b", "a", "b", "ε"];
    let moves: Vec<_> = (0..random.usize(2..10))
        .map(|_| (random.usize(..STATES), letters[random.usize(..5)], random.usize(..STATES)))
        .collect();
    let [start, other_start, end, other_end] = [0, random.usize(..2), random.usize(..STATES), random.usize(..STATES)];
    let mut text = format!("start q{start} q{other_start}\nfinal q{end} q{other_end}\n");
    moves.iter().for_each(|(from, on, to)| text += &format!("q{from} {on} q{to}\n"));
    let (mut reached, mut pending) = (BTreeSet::new(), vec![(start, String::new()), (other_start, String::new())]);
    while let Some((state, word)) = pending.pop() {
        if word.len() <= LONGEST && reached.insert((state, word.clone())) {
            pending.extend(
                moves.iter().filter(|it| it.0 == state).map(|it| (it.2, word.clone() + &it.1.replace('ε', ""))),
            );
        }
    }
    (text, reached.into_iter().filter(|it| it.0 == end || it.0 == other_end).map(|it| it.1).collect())
}

fn random_language(random: &mut Rng) -> (String, Words) {
    if random.bool() { random_automaton(random) } else { random_pattern(random, 3) }
}

#[track_caller]
fn read(texts: &[&str], alphabet: Option<&str>) -> Vec<Language> {
    let (limits, diagnostics) = (&Limits::default(), &mut Diagnostics::default());
    let flags = &Options { patterns_only: true, ..Options::default() };
    let mut given = |text: &&str| match Source::new("", text) {
        source if text.starts_with("start ") => Given::Automaton(file::read(&source, limits, diagnostics).expect(text)),
        source => {
            Given::Rules(read_pattern(&source, flags, limits, diagnostics).expect(text).into(), ConditionId::INITIAL)
        }
    };
    let given: Vec<Given> = texts.iter().map(&mut given).collect();
    languages(&given, alphabet.map(|letters| chosen_letters(letters).0).as_ref(), limits, diagnostics).unwrap()
}

fn accepted(dfa: &Dfa, symbol: impl Fn(u8) -> u8) -> Words {
    let end = |word: &str| word.bytes().try_fold(dfa.starts[0].line_start, |state, byte| dfa.step(state, symbol(byte)));
    all_words().into_iter().filter(|word| end(word).is_some_and(|end| dfa.winner(end).is_some())).collect()
}

fn words(language: &Language) -> Words {
    accepted(&language.minimal(LIMIT).unwrap(), |byte| language.alphabet.symbol(byte.into()))
}

fn regex(language: &Language) -> String {
    expression::document(language, &Limits::default()).unwrap().json["regex"].as_str().unwrap().into()
}

#[test]
fn operations_have_the_words_that_enumeration_gives() {
    let (mut random, all, mut equal) = (Rng::with_seed(1), Words::from_iter(all_words()), 0);
    for _ in 0..250 {
        let [(text, own), (other_text, others)] = [(); 2].map(|()| random_language(&mut random));
        let [one, other] = &read(&[&text, &other_text], Some("ab"))[..] else { panic!() };
        let about = format!("{text}\nand\n{other_text}");
        assert_eq!(words(one), own, "{about}");
        assert_eq!(accepted(&one.over_bytes(&Limits::default()).unwrap(), |byte| byte), own, "{about}");
        let complement = operations::complement(other, LIMIT).unwrap();
        assert_eq!(words(&complement), &all - &others, "{about}");
        assert_eq!(words(&operations::product(one, other, LIMIT).unwrap()), &own & &others, "{about}");
        assert_eq!(words(&operations::product(one, &complement, LIMIT).unwrap()), &own - &others, "{about}");

        let witness = operations::witness(one, other, LIMIT).unwrap();
        equal += usize::from(witness.is_none());
        let found = witness.map(|it| (String::from_utf8(it.word).unwrap(), it.is_in_first));
        let first = all_words().into_iter().find(|word| own.contains(word) != others.contains(word));
        let expected = first.map(|word| (word.clone(), own.contains(&word)));
        assert_eq!(found.filter(|found| found.0.len() <= LONGEST), expected, "{about}");
    }
    assert!(equal > 2);
}

#[test]
fn the_total_automata_have_every_move_and_no_state_twice() {
    let (mut random, source, spec) = (Rng::with_seed(2), Source::new("", ""), Spec::default());
    for (text, expected) in (0..200).map(|_| random_language(&mut random)) {
        let language = read(&[&text], Some("abc")).remove(0);
        let patterns = Patterns::of_language(&source, &spec, language.clone());
        let theory = Theory::of(patterns, Some(&language.letters), &Limits::default()).unwrap();
        for dfa in [&theory.subsets.dfa, &theory.minimal] {
            assert!(dfa.states().all(|it| language.letters.iter().all(|&on| dfa.step(it, on).is_some())), "{text}");
            assert_eq!(accepted(dfa, |byte| language.alphabet.symbol(byte.into())), expected, "{text}");
        }
        let mut closure = crate::rlex::automata::nfa::Closure::new(&language.nfa);
        let sets: BTreeSet<_> = theory.subsets.dfa.states().map(|it| theory.members(&mut closure, it)).collect();
        assert_eq!(sets.len(), theory.subsets.dfa.state_count(), "{text}");
        // No pattern has `c`, so a sink is always needed.
        let partial = language.minimal(LIMIT).unwrap();
        let is_empty = partial.accepts.iter().all(Vec::is_empty);
        assert_eq!(theory.minimal.state_count(), partial.state_count() + usize::from(!is_empty), "{text}");
    }
}

#[test]
fn the_expression_and_the_grammar_have_the_same_words() {
    let mut random = Rng::with_seed(3);
    for (text, expected) in (0..200).map(|_| random_language(&mut random)) {
        let language = read(&[&text], Some("ab")).remove(0);
        let regex = regex(&language);
        let [one, other] = &read(&[&text, &regex], Some("ab"))[..] else { panic!() };
        assert!(
            words(other) == expected && operations::witness(one, other, LIMIT).unwrap().is_none(),
            "{regex}\n{text}"
        );

        let named = if language.names.is_empty() { operations::total(&language, LIMIT).unwrap() } else { language };
        let json = grammar::document(&named, &Limits::default()).unwrap().json;
        let (mut forms, mut pending) = (BTreeSet::new(), vec![(String::new(), json["start"].as_str())]);
        while let Some((word, last)) = pending.pop() {
            if word.len() <= LONGEST && forms.insert((word.clone(), last)) {
                for rule in json["rules"].as_array().unwrap().iter().filter(|rule| rule["lhs"].as_str() == last) {
                    let mut rhs = rule["rhs"].as_array().unwrap().iter().map(|symbol| symbol.as_str().unwrap());
                    let last = rhs.next_back();
                    pending.push((word.clone() + &rhs.collect::<String>(), last));
                }
            }
        }
        assert_eq!(forms.into_iter().filter(|it| it.1.is_none()).map(|it| it.0).collect::<Words>(), expected, "{text}");
    }
}

#[test]
fn every_character_of_an_expression_reads_back() {
    let signs = ('\0'..='\u{7F}').chain("εϵ∅λé“”\u{A0}\u{200B}\u{301}\u{D7FF}\u{E000}\u{10FFFF}".chars());
    let alone = signs
        .map(u32::from)
        .flat_map(|it| [format!("\\u{{{it:X}}}+1"), format!("[\\u{{{it:X}}}b-e]"), format!("[^\\u{{{it:X}}}]")]);
    for pattern in alone.chain([r"\p{L}+", ".", "(?s:.)", r"[^\x80]\xFF", "[+-/]", r"[\[:a:\]]"].map(String::from)) {
        let regex = regex(&read(&[&pattern], None)[0]);
        let [one, other] = &read(&[&pattern, &regex], None)[..] else { panic!() };
        assert!(operations::witness(one, other, LIMIT).unwrap().is_none(), "{pattern} gave {regex}");
    }
}

#[test]
fn any_text_gives_an_automaton_or_a_located_error() {
    const PIECES: [&str; 20] = [
        "start", "final", "A", "b", " ", " ", " ", "\n", ",", "ε", "\"", "\" \"", "-", "#", "{", "→", "\\", "″", "é",
        "∅",
    ];
    let mut random = Rng::with_seed(4);
    for _ in 0..5000 {
        let text: String = (0..random.usize(..10)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        let (source, mut diagnostics) = (Source::new("", format!("start A\nA {text} A")), Diagnostics::default());
        if file::read(&source, &Limits::default(), &mut diagnostics).is_err() {
            assert!(
                diagnostics.check().is_err() && diagnostics.items.iter().all(|it| !it.labels.is_empty()),
                "{text:?}"
            );
        }
        diagnostics.items.iter().flat_map(|item| &item.labels).for_each(|label| _ = source.slice(label.span));
    }
}
