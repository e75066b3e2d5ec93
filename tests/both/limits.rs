//! What is too large is refused, and what is only deep or repetitive is not. Most limits are lowered, to be quick.

use crate::support::{RLEX, RYACC, Sandbox};

const DEPTH: usize = 100_000;

fn joined(count: usize, between: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(between)
}

/// The one error for a grammar that is fine under the default limit.
#[track_caller]
fn refusal_of_expansion(grammar: &str, limit: usize) -> String {
    let sandbox = Sandbox::with("g.y", grammar);
    sandbox.ryacc(&["g.y"]).success();
    let message = sandbox.ryacc(&["--limit", &format!("expansion={limit}"), "g.y"]).failure(1);
    assert!(message.matches("error: ").count() == 1 && message.contains("--limit expansion="), "{message}");
    message
}

#[test]
fn each_use_of_a_rule_with_parameters_counts_with_its_actions() {
    let uses = joined(20, " ", |index| format!("f(\"t{index}\")"));
    let grammar = format!("%rule f(X) : X {{ {} }} ;\n%%\ns : {uses} ;", "g(); ".repeat(100));
    assert!(refusal_of_expansion(&grammar, 200).contains("the rules that the forms stand for are too many"));
}

#[test]
fn a_type_counts_wherever_it_is_used_and_by_its_length() {
    let pairs = |tag: &str, uses: usize| {
        let uses = "p(p(p(p(N)))) ".repeat(uses);
        format!("%token <{tag}> N\n%rule p(X) <(X, X)> : X X {{ ($1, $2) }} ;\n%%\ns : {uses} {{ f(); }} ;")
    };
    for grammar in [pairs("u8", 40), pairs(&"Long".repeat(200), 1)] {
        assert!(refusal_of_expansion(&grammar, 500).contains("the types that ryacc makes"));
    }
}

#[test]
fn the_types_of_a_tree_count() {
    let chain = joined(50, "\n", |index| format!("n{index} : n{} ;", index + 1));
    let message = refusal_of_expansion(&format!("%define api.ast\n%%\n{chain}\nn50 : 'x' ;"), 500);
    assert!(message.contains("they pass the limit at this rule"), "{message}");
}

#[test]
fn a_huge_grammar_with_arrows_or_automaton_is_refused() {
    let sandbox = Sandbox::with("g.txt", format!("S -> a\n{}", "|".repeat(1_000_000)));
    sandbox.write("a.txt", format!("start A\n{}", "A a A\n".repeat(200_000)));
    let outcomes =
        [sandbox.ryacc(&["--show", "sets", "g.txt"]), sandbox.rlex(&["--automaton", "a.txt", "--word", "a"])];
    assert!(outcomes.into_iter().all(|outcome| outcome.failure(1).contains("has at most 1000000 bytes")));
}

#[test]
fn a_run_stops_at_the_limit_of_the_forest() {
    let grammar = "%glr-parser\n%define parse.max-forest 100000\n%%\ns : s s %merge <f> | 'a' ;";
    let run = |tokens| Sandbox::with("g.y", grammar).run(RYACC, &["--run", "-", "g.y"], "a ".repeat(tokens));
    run(20).success();
    assert!(run(100_000).failure(1).contains("the split parse needs more than 100000 bytes"));
}

#[test]
fn a_page_of_too_many_rules_is_refused() {
    let page = |limit| Sandbox::new().ryacc(&["--grammar", "S -> a | b | c", "--show", "report", "--limit", limit]);
    page("report-size=4000").success();
    assert!(page("report-size=3000").failure(1).contains("the page would be too large"));
}

#[test]
fn repairs_stop_once_their_work_for_the_input_is_spent() {
    let grammar = r#"%define parse.repair
%left '+'
%%
lines : %empty | lines e ';' | lines error ';' ;
e     : 'n' | e '+' e | '(' e ')' | '[' e ']' | '{' e '}' ;
%%
fn main() {
    for hopeless in [1, 12] {
        let text = ("(".repeat(40) + &"n;".repeat(30)).repeat(hopeless) + "((((((((n;";
        println!("{}", yyrecover(text.chars().map(Token::from)).1.last().unwrap().message.contains("inserted"));
    }
}
"#;
    let sandbox = Sandbox::with("g.y", grammar);
    sandbox.ryacc(&["g.y"]).success();
    sandbox.rustc("g.rs", &["--edition", "2024"]).success();
    assert_eq!(sandbox.run("./program", &[], "").success(), "true\nfalse\n");
}

#[test]
fn a_repeat_of_a_unicode_class_adds_little_code() {
    let size =
        |count| Sandbox::with("s.l", format!("%%\n\\p{{L}}{{{count}}} ;\n")).rlex(&["-t", "s.l"]).success().len();
    assert!(size(12) - size(2) < 10 * 2_000);
}

#[test]
fn few_states_are_refused_if_each_is_huge() {
    for pattern in ["(a?){1000}", "(a?b?){500}"] {
        let sandbox = Sandbox::with("s.l", format!("%%\n{pattern} ;\n"));
        assert!(sandbox.rlex(&["--limit", "dfa-states=2000", "s.l"]).failure(1).contains("the DFA is too large"));
    }
}

/// Each kind of depth is an action of its own, and must be in the output as it was written.
fn deep_actions_are_copied(tool: &str, spec: impl Fn(&[String]) -> String) {
    let kinds = [("(", ")"), ("{", "}"), ("-", ""), ("", ".a"), ("|a|", ""), ("m![", "]"), ("if a{}else ", "")];
    let actions = kinds.map(|(open, close)| format!("{}{{a}}{};", open.repeat(DEPTH), close.repeat(DEPTH)));
    let code = Sandbox::with("spec", spec(&actions)).run(tool, &["-o", "-", "spec"], "").success();
    assert!(actions.iter().all(|action| code.contains(action)));
}

#[test]
fn the_actions_of_a_scanner_may_nest_100_000_deep() {
    deep_actions_are_copied(RLEX, |actions| {
        format!("%%\n{}\n", joined(actions.len(), "\n", |index| format!("{index} {{ {} }}", actions[index])))
    });
}

#[test]
fn the_actions_of_a_parser_may_nest_100_000_deep() {
    deep_actions_are_copied(RYACC, |actions| {
        format!("%%\ns : {} ;", joined(actions.len(), "\n|", |index| format!("'{index}' {{ {} }}", actions[index])))
    });
}
