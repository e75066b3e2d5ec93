//! Cures work when they are copied from the message into the file.

use std::collections::{BTreeSet, HashSet};

use super::{Case, seeds};
use crate::common::diagnostic::Footer;
use crate::ryacc::conflicts::cure::Cure;
use crate::ryacc::grammar::Grammar;
use crate::ryacc::lr::interpret::{Interpreter, Outcome};
use crate::ryacc::lr::tests::random;

const LONGEST: usize = 3;

/// A line of the file without its `%prec` and `;`, as messages spell it.
fn bare(line: &str) -> String {
    let rule = line.split(" %prec ").next().unwrap().trim_end_matches(';');
    if rule.ends_with(':') { format!("{rule} %empty") } else { rule.to_owned() }
}

/// Does to `text`, which has a rule on each line, what `help` says.
fn follow(text: &str, help: &str) -> String {
    if let Some(lr_type) = help.strip_prefix("add `%define lr.type ") {
        let rest: Vec<&str> = text.lines().filter(|line| !line.starts_with("%define")).collect();
        return format!("%define lr.type {}\n{}", lr_type.split('`').next().unwrap(), rest.join("\n"));
    }
    let (declarations, rules) = text.split_once("%%\n").unwrap();
    let mut rules: Vec<String> = rules.lines().map(str::to_owned).collect();
    let find = |rules: &[String], rule: &str| rules.iter().position(|line| bare(line) == bare(rule)).unwrap();
    let (mut above, mut below, mut is_below, mut at) = (String::new(), String::new(), false, 0);
    for line in help.lines().filter_map(|line| line.strip_prefix("  ")) {
        match line.split_at(1) {
            ("/", _) => is_below = true,
            ("%", _) => *(if is_below { &mut below } else { &mut above }) += &format!("{line}\n"),
            ("-", old) => {
                at = find(&rules, old.trim());
                rules[at].clear();
            }
            ("+", new) => rules[at] += &format!("{new};"),
            _ => {
                at = find(&rules, line);
                rules[at] = format!("{line};");
            }
        }
    }
    format!("{above}{declarations}{below}%%\n{}", rules.join("\n"))
}

/// The short sentences of a grammar.
fn language(grammar: &Grammar) -> BTreeSet<Vec<&str>> {
    let mut derived: Vec<BTreeSet<Vec<&str>>> = vec![BTreeSet::new(); grammar.symbols.len()];
    grammar.terminals().for_each(|token| derived[token.index()].extend([vec![grammar.name(token)]]));
    loop {
        let before = derived.clone();
        for rule in &grammar.rules {
            let mut strings = BTreeSet::from([Vec::new()]);
            for symbol in &rule.rhs {
                let pairs =
                    strings.iter().flat_map(|head| derived[symbol.index()].iter().map(move |tail| (head, tail)));
                let short = pairs.filter(|(head, tail)| head.len() + tail.len() <= LONGEST);
                strings = short.map(|(head, tail)| [&head[..], tail].concat()).collect();
            }
            derived[rule.lhs.index()].extend(strings);
        }
        if derived == before {
            return derived.swap_remove(grammar.starts[0].symbol.index());
        }
    }
}

/// The short inputs that the parser accepts, with its reductions.
fn behaviour(case: &Case) -> BTreeSet<(Vec<&str>, String)> {
    let grammar = &case.spec.grammar;
    let accepted = random::all_inputs(grammar, LONGEST).into_iter().filter_map(|input| {
        let (outcome, reductions) = Interpreter::new(grammar, &case.table, &input).finish();
        (outcome == Outcome::Accepted)
            .then(|| (input.iter().map(|&it| grammar.name(it)).collect(), format!("{reductions:?}")))
    });
    accepted.collect()
}

/// Gives the cures that it checked.
fn check_cures(text: &str) -> Vec<Cure> {
    let case = Case::new(text, 10_000);
    let mut cures = Vec::new();
    for explanation in &case.explanations {
        let Some(cure) = &explanation.cure else { continue };
        let footers = explanation.outline(&case.spec).footers;
        let help = footers.iter().find_map(|it| if let Footer::Help(help) = it { Some(help) } else { None }).unwrap();
        let cured = Case::new(&follow(text, help), 0);
        match cure {
            // Splitting states may multiply the conflicts that remain.
            Cure::Construction(_) if case.conflicts() > explanation.forks.len() => continue,
            Cure::KeepShift(_) => assert_eq!(behaviour(&cured), behaviour(&case), "{text}\n{help}"),
            Cure::Rewrite(_) => {
                assert_eq!(language(&cured.spec.grammar), language(&case.spec.grammar), "{text}\n{help}")
            }
            Cure::Construction(_) | Cure::Operators(_) => {}
        }
        assert!(cured.conflicts() + explanation.forks.len() <= case.conflicts(), "{text}\n{help}");
        cures.push(cure.clone());
    }
    cures
}

#[test]
fn cures_for_random_grammars_work() {
    let mut kinds = HashSet::new();
    for seed in seeds() {
        let mut random = fastrand::Rng::with_seed(seed);
        let lr_type = ["lalr", "slr", "lalr", "lr0", "lalr", "ielr"][seed as usize % 6];
        let text = format!("%define lr.type {lr_type}\n{}", random::grammar_text(&mut random, seed % 5 < 2));
        // A message does not tell two equal rules apart.
        if text.lines().map(bare).collect::<HashSet<_>>().len() == text.lines().count() {
            kinds.extend(check_cures(&text).iter().map(std::mem::discriminant));
        }
    }
    assert_eq!(kinds.len(), 4);
}

#[test]
fn confirming_a_shift_does_not_hand_another_token_to_a_later_rule() {
    let text = "%left 'b'\n%%\ns: t 'a';\ns: t 'b';\ns: u 'b' 'c';\ns: 'a';\ns: 'b';\nt:;\nu: %prec 'b';";
    assert!(!check_cures(text).iter().any(|cure| matches!(cure, Cure::KeepShift(_))));
}

#[test]
fn cures_for_the_usual_mistakes_work() {
    for text in [
        "%%\ns: 'i' s;\ns: 'i' s 'e' s;\ns: 'x';",
        "%%\ns: 'p' a 'x';\ns: 'p' b 'y';\ns: 'q' a 'y';\ns: 'q' b 'x';\na: 'n';\nb: 'n';",
        "%%\ns: l ',' '.';\nl: 'n';\nl: 'n' ',' l;",
        "%%\ne: e '+' e;\ne: e '-' e;\ne: '-' e;\ne: e '!';\ne: 'i' e 't' e;\ne: 'n';",
        "%left '+'\n%%\ne: e '+' e;\ne: e '*' e;\ne: e '=' e;\ne: 'n';",
        "%left '+'\n%left '*'\n%%\ne: e op e;\ne: 'n';\nop: '+';\nop: '*';",
        "%left '+' '-'\n%%\ne: e '+' e;\ne: '-' e;\ne: v;\nv: e '.' 'n';\nv: 'n';",
        "%%\ns: o 'a' 'b';\ns: 'a' 'c';\no:;\no: 'o';",
        "%%\ns:;\ns: s o;\no:;\no: 'w';",
    ] {
        assert_eq!(check_cures(text).len(), 1, "{text}");
    }
}
