//! How texts are cut into symbols, and that what is written reads back.

use super::{input, read, write};
use crate::common::diagnostic::Diagnostics;
use crate::common::source::Source;
use crate::ryacc::grammar::transform::{Transform, apply};
use crate::ryacc::grammar::{Grammar, SymbolId};

#[track_caller]
pub fn grammar(text: &str) -> Grammar {
    with_terminals(text, &[])
}

#[track_caller]
fn with_terminals(text: &str, terminals: &[&str]) -> Grammar {
    let (source, mut diagnostics) = (Source::new("g", text), Diagnostics::default());
    let terminals: Vec<String> = terminals.iter().map(|&name| name.into()).collect();
    read(&source, &terminals, &mut diagnostics).unwrap_or_else(|_| panic!("{}", diagnostics.render(&source, 25)))
}

/// Such as `S: [a] S [b] / S:`, with terminals in brackets.
fn outline(grammar: &Grammar) -> String {
    let spell = |&symbol: &SymbolId| match &grammar.symbol(symbol).alias {
        Some(text) => format!(" [{text}]"),
        None => format!(" {}", grammar.name(symbol)),
    };
    let rules = grammar.rules[1..].iter();
    let rules =
        rules.map(|rule| format!("{}:{}", grammar.name(rule.lhs), rule.rhs.iter().map(spell).collect::<String>()));
    rules.collect::<Vec<_>>().join(" / ")
}

const READINGS: [(&str, &str); 27] = [
    ("S -> aSb | ε", "S: [a] S [b] / S:"),
    ("S→aSb|ϵ|λ|%empty||''", "S: [a] S [b] / S: / S: / S: / S: / S:"),
    ("S ::= AB; A -> a\nB -> b", "S: A B / A: [a] / B: [b]"),
    ("S -> a\n  | b\n  -> c\n\n# a comment\nS -> d", "S: [a] / S: [b] / S: [c] / S: [d]"),
    ("E -> TE'\nE' -> +TE' | ε\nT -> i", "E: T E' / E': [+] T E' / E': / T: [i]"),
    ("S -> A' B'; A' -> a; B' -> b", "S: A' B' / A': [a] / B': [b]"),
    ("S -> A'B'; A' -> a; B' -> b", "S: A' B' / A': [a] / B': [b]"),
    ("S -> A' B'", "S: [A'] [B']"),
    ("E -> E'+'E | 'a'E'b'", "E: E [+] E / E: [a] E [b]"),
    ("S -> S1S2 | S; S1 -> a; S2 -> S12", "S: S1 S2 / S: S / S1: [a] / S2: S1 [2]"),
    ("E -> E + E | (E) | id", "E: E [+] E / E: [(] E [)] / E: [id]"),
    ("E -> E<=E | f(()) | E ++", "E: E [<=] E / E: [f] [(] [(] [)] [)] / E: E [++]"),
    ("S -> id := E ;\nE -> num", "S: [id] [:=] E [;] / E: [num]"),
    ("S -> S ; S | x;; T -> y", "S: S [;] S / S: [x] [;] / T: [y]"),
    ("S -> ';' | '|' | \"->\" | 'S' | 'ε'", "S: [;] / S: [|] / S: [->] / S: [S] / S: [ε]"),
    ("S -> '; A -> b' | ''' | '\\' | '\\'' | '\\n'", "S: [; A -> b] / S: ['] / S: [\\] / S: ['] / S: [\n]"),
    (
        "<if stmt> ::= if<e>then<if stmt>|x\n<e> ::= y",
        "<if stmt>: [i] [f] <e> [t] [h] [e] [n] <if stmt> / <if stmt>: [x] / <e>: [y]",
    ),
    ("<e> ::= <e> < <e> | <e>+<n> | <e> > x", "<e>: <e> [<] <e> / <e>: <e> [+] [<n>] / <e>: <e> [>] [x]"),
    ("stmt-list -> stmt-list stmt | stmt\nstmt->s", "stmt-list: stmt-list stmt / stmt-list: stmt / stmt: [s]"),
    ("E -> λ x . E | E E", "E: [λ] [x] [.] E / E: E E"),
    ("T -> T -> T | int", "T: T [->] T / T: [int]"),
    ("B -> B || B | b", "B: B [||] B / B: [b]"),
    ("1. S -> aA\n(2) A -> b\n3)   | c\n• A -> d", "S: [a] A / A: [b] / A: [c] / A: [d]"),
    ("\u{FEFF}𝐸\u{A0}⟶ 𝐸 − 𝑇’ ∣ 𝜀\r\n\r\nT′ –> ‘a’\r\n", "E: E [-] T' / E: / T': [a]"),
    ("S -> id | num", "S: [i] [d] / S: [n] [u] [m]"),
    ("S -> a S\n     b", "S: [a] S [b]"),
    ("S -> if S | Sif", "S: [if] S / S: [Sif]"),
];

#[test]
fn texts_are_cut_as_documented() {
    for (text, expected) in READINGS {
        assert_eq!(outline(&grammar(text)), expected, "{text}");
    }
    assert_eq!(outline(&with_terminals("E -> E<=id|i|idd", &["id", "<="])), "E: E [<=] [id] / E: [i] / E: [id] [d]");
}

#[test]
fn what_is_written_reads_back() {
    let lone_words = ["S -> A x | id\nA -> A", "S -> A λ; A -> ε", "S -> A || A; A -> ε"];
    for text in READINGS.iter().map(|reading| reading.0).chain(lone_words) {
        for transform in [Transform::Clean, Transform::NoEpsilon, Transform::Cnf, Transform::Gnf] {
            let result = apply(&grammar(text), &[transform], 10_000, &mut Diagnostics::default()).unwrap();
            let (written, start) = (write::text(&result), result.name(result.starts[0].symbol));
            let expected = if result.rules.len() == 1 { format!("{start}: {start}") } else { outline(&result) };
            assert_eq!(outline(&grammar(&written)), expected, "{transform:?} of {text} gave\n{written}");
        }
    }
}

#[test]
fn an_input_needs_no_blanks() {
    let grammar = grammar("S -> a ab bc '+' = ==");
    let cut = |text: &str| {
        let split = input::split(&grammar.symbols[..grammar.terminal_count], text);
        let names: Vec<&str> = split.words.iter().map(|word| word.1.map_or("?", |it| grammar.name(it))).collect();
        (names.join(" "), split.doubt.is_some())
    };
    assert_eq!(cut("abc+ab'+'$"), ("a bc '+' ab '+'".into(), false));
    assert_eq!(cut("a == = a"), ("a == = a".into(), false));
    assert_eq!(cut("a==a"), ("a == a".into(), true));
    assert_eq!(cut("a$ xyz a"), ("a ? ? a".into(), false));
    assert_eq!(cut(" ϵ\n"), (String::new(), false));
}

#[test]
fn a_name_in_angles_may_hold_a_semicolon() {
    let found = grammar("<a;|b> -> x <a;|b> | y");
    assert_eq!(found.rules[1..].iter().map(|rule| rule.rhs.len()).collect::<Vec<_>>(), [2, 1]);
    assert_eq!(found.rules[1].rhs[1], found.rules[1].lhs);
}

#[test]
fn any_text_gives_a_grammar_or_a_located_error() {
    const PIECES: [&str; 24] = [
        "S", "A", "a", "->", "→", "|", "||", ";", "\n", " ", " ", "'", "\"", "<", ">", "ε", "\\", "″", "\u{200B}",
        "1.", "#", "(", "$", "é",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let text: String = (0..random.usize(..12)).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
        let (source, mut diagnostics) = (Source::new("g", format!("S ->{text}")), Diagnostics::default());
        match read(&source, &[], &mut diagnostics) {
            Ok(found) => {
                let mut found_in_order = found.clone();
                found_in_order.rules[1..].sort_by_key(|rule| rule.lhs);
                assert_eq!(outline(&grammar(&write::text(&found))), outline(&found_in_order), "{text:?}");
                input::split(&found.symbols, &text).words.iter().for_each(|word| _ = &text[word.0.range()]);
            }
            Err(_) => assert!(diagnostics.items.iter().all(|error| !error.labels.is_empty()), "{text:?}"),
        }
        diagnostics.items.iter().flat_map(|item| &item.labels).for_each(|label| _ = source.slice(label.span));
    }
}
