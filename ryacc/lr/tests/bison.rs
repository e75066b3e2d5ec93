//! Whole tables against those in Bison's XML report.

use std::collections::BTreeSet;
use std::process::Command;

use super::{automaton, random};
use crate::ryacc::grammar::Grammar;
use crate::ryacc::lr::resolve::Verdict;
use crate::ryacc::lr::table::{Action, Table, TableOptions};
use crate::ryacc::lr::{DefaultReductions, LrType};

/// Everything in a table, as lines such as `7: 'a' shift 3`.
type Facts = BTreeSet<String>;

fn our_facts(grammar: &Grammar, table: &Table) -> Facts {
    let mut facts = Facts::from([format!("{} states", table.rows.len())]);
    for (state, row) in table.rows.iter().enumerate() {
        let actions = row.actions.iter().map(|&(token, action)| (grammar.name(token), action));
        let gotos = row.gotos.iter().map(|&(symbol, target)| (grammar.name(symbol), Action::Shift(target)));
        for (name, action) in actions.chain(gotos).chain([("$default", row.default)]) {
            facts.extend(match action {
                Action::Shift(target) => Some(format!("{state}: {name} shift {target}")),
                Action::Reduce(rule) => Some(format!("{state}: {name} reduce {rule}")),
                Action::Accept => Some(format!("{state}: {name} reduce accept")),
                Action::Error => None,
            });
        }
        for resolution in &row.resolutions {
            let (name, verdict) = (grammar.name(resolution.token), format!("{:?}", resolution.verdict).to_lowercase());
            facts.insert(format!("{state}: {name} against {} is {verdict}", resolution.rule));
            assert!(resolution.verdict != Verdict::Error || row.action(resolution.token) == Action::Error);
        }
    }
    facts.extend(table.useless_rules(grammar).iter().map(|rule| format!("rule {rule} is useless")));
    let counts = [(table.shift_reduce(), "shift/reduce"), (table.reduce_reduce(), "reduce/reduce")];
    facts.extend(counts.iter().filter(|(count, _)| *count > 0).map(|(count, kind)| format!("{count} {kind}")));
    facts
}

fn bisons_facts(text: &str) -> Facts {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), text).unwrap();
    // With `true` in place of m4, Bison stops after its report.
    let mut command = Command::new("bison");
    command.args(["--xml=g.xml", "g.y"]).current_dir(&folder).env("LC_ALL", "C").env("M4", "true");
    let messages = String::from_utf8(command.output().expect("bison is installed").stderr).unwrap();
    let counts = messages.lines().filter_map(|line| line.strip_prefix("g.y: warning: ")?.split_once(" conflict"));
    let mut facts: Facts = counts.map(|(count, _)| count.to_owned()).collect();

    let (mut state, mut states) = ("", 0);
    let report = std::fs::read_to_string(folder.path().join("g.xml")).expect(&messages);
    for line in report.lines() {
        let tag = line.split_whitespace().next().unwrap_or_default();
        let attributes: Vec<&str> = line.split('"').skip(1).step_by(2).collect();
        match (tag, &attributes[..]) {
            ("<state", [number]) => (state, states) = (number, states + 1),
            ("<transition", [_, name, target]) => _ = facts.insert(format!("{state}: {name} shift {target}")),
            ("<reduction", ["$default", rule, "true"]) => {
                // The report also lists the tokens on which the default wins a conflict.
                facts.retain(|fact| {
                    !(fact.starts_with(&format!("{state}:")) && fact.ends_with(&format!("reduce {rule}")))
                });
                facts.insert(format!("{state}: $default reduce {rule}"));
            }
            ("<reduction", [name, rule, "true"]) => _ = facts.insert(format!("{state}: {name} reduce {rule}")),
            ("<resolution", [rule, name, kind]) => {
                _ = facts.insert(format!("{state}: {name} against {rule} is {kind}"))
            }
            ("<rule", [rule, "useless-in-parser", ..]) => _ = facts.insert(format!("rule {rule} is useless")),
            _ => {}
        }
    }
    facts.insert(format!("{states} states"));
    facts
}

/// `CASES=5000` runs more.
#[test]
#[ignore = "needs bison"]
fn tables_equal_bisons() {
    for seed in 0..std::env::var("CASES").map_or(100, |cases| cases.parse().unwrap()) {
        let mut random = fastrand::Rng::with_seed(seed);
        let rules = random::grammar_text(&mut random, true);
        let grammar = Grammar::from_text(&rules);
        for (lr_type, name) in [(LrType::Lalr, "lalr"), (LrType::Ielr, "ielr"), (LrType::Canonical, "canonical-lr")] {
            // When it splits states, Bison 3.8.2 loses lookaheads in some grammars that have useless rules.
            if lr_type != LrType::Lalr && grammar.rules.len() <= rules.matches(';').count() {
                continue;
            }
            let (default_reductions, defaults) = match random.u8(..5) {
                0 => (DefaultReductions::Most, "%define lr.default-reduction most"),
                1 => (DefaultReductions::Consistent, "%define lr.default-reduction consistent"),
                2 => (DefaultReductions::Accepting, "%define lr.default-reduction accepting"),
                3 => (lr_type.default_reductions(), "%define parse.lac full"),
                _ => (lr_type.default_reductions(), ""),
            };
            let keep = random.u8(..4) == 0;
            let text = format!("%define lr.type {name}\n%define lr.keep-unreachable-state {keep}\n{defaults}\n{rules}");
            let options = TableOptions { default_reductions, keep_unreachable_states: keep };
            let ours = our_facts(&grammar, &Table::new(&grammar, &automaton(&grammar, lr_type), options));
            let bisons = bisons_facts(&text);
            assert!(
                ours == bisons,
                "seed {seed}\n{text}\nonly ours: {:?}\nonly Bison's: {:?}",
                &ours - &bisons,
                &bisons - &ours
            );
        }
    }
}
