//! Tests of the constructions, the table and the interpreter together.

mod bison;
pub mod random;
mod twin;

use super::automaton::Automaton;
use super::interpret::{Interpreter, Outcome};
use super::table::{Table, TableOptions};
use super::{LrType, build};
use crate::common::diagnostic::Diagnostics;
use crate::common::limits::Limits;
use crate::ryacc::grammar::{Grammar, SymbolId};
use crate::ryacc::spec::Spec;

pub fn automaton(grammar: &Grammar, lr_type: LrType) -> Automaton {
    build(grammar, lr_type, Limits::default().lr_states, &mut Diagnostics::default()).unwrap()
}

pub fn table(grammar: &Grammar, lr_type: LrType) -> Table {
    let options = TableOptions { default_reductions: lr_type.default_reductions(), ..TableOptions::default() };
    Table::new(grammar, &automaton(grammar, lr_type), options)
}

/// The character tokens that spell `input`.
fn tokens(grammar: &Grammar, input: &str) -> Vec<SymbolId> {
    input.chars().map(|it| grammar.named(&format!("'{it}'"))).collect()
}

fn run(text: &str, input: &str) -> (Outcome, Vec<usize>) {
    let grammar = Grammar::from_text(text);
    let (outcome, rules) =
        Interpreter::new(&grammar, &table(&grammar, LrType::Lalr), &tokens(&grammar, input)).finish();
    (outcome, rules.iter().map(|rule| rule.index()).collect())
}

/// States and conflicts under LR(0), SLR(1), LALR(1), IELR(1) and canonical LR(1).
fn sizes(text: &str) -> [(usize, usize); 5] {
    let grammar = Grammar::from_text(text);
    [LrType::Lr0, LrType::Slr, LrType::Lalr, LrType::Ielr, LrType::Canonical].map(|lr_type| {
        let table = table(&grammar, lr_type);
        (table.rows.len(), table.shift_reduce() + table.reduce_reduce())
    })
}

#[test]
fn each_construction_is_stronger_than_the_last() {
    let expressions = "%% e: e '+' t | t; t: t '*' f | f; f: '(' e ')' | 'n';";
    assert_eq!(sizes(expressions), [(13, 2), (13, 0), (13, 0), (13, 0), (23, 0)]);
    let assignments = "%% s: l '=' r | r; l: '*' r | 'n'; r: l;";
    assert_eq!(sizes(assignments), [(11, 1), (11, 1), (11, 0), (11, 0), (15, 0)]);
    let merging = "%% s: 'p' a 'x' | 'p' b 'y' | 'q' a 'y' | 'q' b 'x'; a: 'n'; b: 'n';";
    assert_eq!(sizes(merging), [(14, 6), (14, 2), (14, 2), (15, 0), (15, 0)]);
}

#[test]
fn else_binds_to_the_inner_if() {
    assert_eq!(run("%% s: 'i' s | 'i' s 'e' s | 'x';", "iixex"), (Outcome::Accepted, vec![3, 3, 2, 1]));
}

#[test]
fn precedence_groups_operators() {
    let text = "%nonassoc '<' %left '-' %right '^' %% e: 'n' | e '<' e | e '-' e | e '^' e;";
    assert_eq!(run(text, "n-n-n").1, [1, 1, 3, 1, 3]);
    assert_eq!(run(text, "n^n^n").1, [1, 1, 1, 4, 4]);
    assert_eq!(run(text, "n<n-n").1, [1, 1, 1, 3, 2]);
    assert_eq!(run(text, "n<n<n").0, Outcome::Rejected);
}

#[test]
fn expected_tokens_are_exact_despite_default_reductions() {
    let grammar = Grammar::from_text("%% s: v ';' | '(' v ')'; v: 'n' | 'n' '!';");
    let (table, input) = (table(&grammar, LrType::Lalr), tokens(&grammar, "nn"));
    let mut interpreter = Interpreter::new(&grammar, &table, &input);
    assert_eq!(interpreter.finish().0, Outcome::Rejected);
    assert_eq!((interpreter.position(), interpreter.expected()), (1, tokens(&grammar, ";!")));
}

#[test]
fn endless_parses_are_detected() {
    assert_eq!(run("%start s %% b: a; s: a; a: b | 'x';", "x").0, Outcome::Endless);
    assert_eq!(run("%left 'x' %% s: e s | 'x'; e: %empty %prec 'x';", "x").0, Outcome::Endless);
    assert_eq!(run("%token END 0 %% s: END s | 'x';", "").0, Outcome::Endless);
    assert_eq!(run("%% s: 'x' s | %empty;", &"x".repeat(1000)).0, Outcome::Accepted);
}

#[test]
fn each_start_symbol_is_chosen_by_its_selector() {
    let grammar = Grammar::from_text("%start a b %% a: 'x' b; b: 'y';");
    for lr_type in LrType::ALL {
        let table = table(&grammar, lr_type);
        let accepts = |start: usize, input| {
            let input = [vec![grammar.starts[start].selector.unwrap()], tokens(&grammar, input)].concat();
            Interpreter::new(&grammar, &table, &input).finish().0 == Outcome::Accepted
        };
        assert_eq!([accepts(0, "xy"), accepts(0, "y"), accepts(1, "xy"), accepts(1, "y")], [true, false, false, true]);
    }
}

#[test]
fn a_canonical_table_with_too_many_entries_is_refused() {
    let names: Vec<String> = (0..400).map(|n| format!("K{n}")).collect();
    let grammar = Grammar::from_text(&format!("%token {} %% s: s k | k; k: {};", names.join(" "), names.join(" | ")));
    let fits = |lr_type| build(&grammar, lr_type, 500, &mut Diagnostics::default()).is_ok();
    assert_eq!([fits(LrType::Ielr), fits(LrType::Canonical)], [true, false]);
}

#[test]
fn too_many_states_are_refused() {
    let (source, spec) = Spec::from_text("%%\ne: e '+' t | t;\nt: '(' e ')' | 'n';\n");
    let mut diagnostics = Diagnostics::default();
    assert!(build(&spec.grammar, LrType::Lalr, 10, &mut diagnostics).is_ok());
    assert!(build(&spec.grammar, LrType::Lalr, 9, &mut diagnostics).is_err());
    assert!(build(&spec.grammar, LrType::Canonical, 12, &mut diagnostics).is_err());
    insta::assert_snapshot!(diagnostics.render(&source, 25));
}
