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

/// Calls `check` with each exercise, and with its `view` in JSON.
fn for_each_exercise(view: &str, check: impl Fn(&Value, &Value)) {
    let exercises = std::fs::read_to_string(project_path("tests/ryacc/textbook.json")).unwrap();
    let exercises: Vec<Value> = serde_json::from_str(&exercises).unwrap();
    assert!(!exercises.is_empty());
    for exercise in &exercises {
        let sandbox = Sandbox::with("g.y", grammar_file(exercise));
        check(
            exercise,
            &serde_json::from_str(&sandbox.ryacc(&["--show", view, "--format", "json", "g.y"]).success()).unwrap(),
        );
    }
}

#[test]
fn sets() {
    let set = |list: &Value| strings(list).map(String::from).collect::<BTreeSet<_>>();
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
