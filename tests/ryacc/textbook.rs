//! Exercises on grammars, with their answers.

use std::collections::BTreeSet;

use crate::support::{Sandbox, project_path};
use serde_json::Value;

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap())
}

/// The `.y` file of an exercise. A name that has no rule is a token.
fn grammar_file(exercise: &Value) -> String {
    let rules = exercise["rules"].as_array().unwrap();
    let symbols: BTreeSet<&str> = rules.iter().flat_map(|rule| strings(&rule[1])).collect();
    let tokens = symbols.into_iter().filter(|&symbol| rules.iter().all(|rule| rule[0] != symbol));
    let rule =
        |rule: &Value| format!("{}: {};\n", rule[0].as_str().unwrap(), strings(&rule[1]).collect::<Vec<_>>().join(" "));
    tokens.map(|token| format!("%token {token}\n")).chain(["%%\n".into()]).chain(rules.iter().map(rule)).collect()
}

/// The exercise as notes write it, with no quotes, and with `gap` between the symbols.
fn with_arrows(exercise: &Value, gap: &str) -> Vec<String> {
    let rules = exercise["rules"].as_array().unwrap();
    let is_word = |symbol: &&str| symbol.len() > 1 && rules.iter().all(|rule| rule[0] != *symbol);
    let words: Vec<&str> = rules.iter().flat_map(|rule| strings(&rule[1])).map(unquoted).filter(is_word).collect();
    let alternative = |rule: &Value| match strings(&rule[1]).map(unquoted).collect::<Vec<_>>().join(gap) {
        empty if empty.is_empty() => "ε".to_owned(),
        symbols => symbols,
    };
    let line = |same: &[Value]| {
        format!("{} → {}\n", same[0][0].as_str().unwrap(), same.iter().map(alternative).collect::<Vec<_>>().join(" | "))
    };
    let text = rules.chunk_by(|a, b| a[0] == b[0]).map(line).collect();
    vec!["--grammar".into(), text, "--terminals".into(), words.join(",")]
}

fn unquoted(symbol: &str) -> &str {
    if symbol == "'|'" { symbol } else { symbol.trim_matches('\'') }
}

/// Calls `check` with each exercise and its `view` in JSON, for each way of typing it.
fn for_each_exercise(view: &str, check: impl Fn(&Value, &Value)) {
    let exercises = std::fs::read_to_string(project_path("tests/ryacc/textbook.json")).unwrap();
    let exercises: Vec<Value> = serde_json::from_str(&exercises).unwrap();
    assert!(!exercises.is_empty());
    for exercise in &exercises {
        let sandbox = Sandbox::with("g.y", grammar_file(exercise));
        for grammar in [vec!["g.y".into()], with_arrows(exercise, " "), with_arrows(exercise, "")] {
            let flags = ["--show", view, "--format", "json"].into_iter().chain(grammar.iter().map(String::as_str));
            check(exercise, &serde_json::from_str(&sandbox.ryacc(&flags.collect::<Vec<_>>()).success()).unwrap());
        }
    }
}

#[test]
fn sets() {
    let set = |list: &Value| strings(list).map(unquoted).map(String::from).collect::<BTreeSet<_>>();
    for_each_exercise("sets", |exercise, shown| {
        assert_eq!(set(&shown["nullable"]), set(&exercise["nullable"]), "{}", exercise["name"]);
        for key in ["first", "follow"] {
            let by_name = |all: &Value| -> BTreeSet<_> {
                all[key].as_object().unwrap().iter().map(|(name, list)| (name.clone(), set(list))).collect()
            };
            assert_eq!(by_name(shown), by_name(exercise), "{key} of {}", exercise["name"]);
        }
    });
}

#[test]
fn classes() {
    for_each_exercise("classes", |exercise, shown| {
        for key in ["ll1", "lr0", "slr1", "lalr1", "lr1", "lr0_states", "lr1_states"] {
            assert_eq!(shown[key], exercise[key], "{key} of {}: {shown}", exercise["name"]);
        }
    });
}
