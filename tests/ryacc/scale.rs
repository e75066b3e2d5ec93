//! Grammars ten times the size of any real one go through every stage, in steps that grow with their size.

use crate::support::{RYACC, Sandbox};

fn generate(grammar: String) -> String {
    Sandbox::with("g.y", grammar).ryacc(&["-Werror", "-o", "-", "g.y"]).success()
}

/// Generates the parser, and gives it with the numbers of rules and states.
fn generate_and_count(grammar: String) -> (String, u64, u64) {
    let sandbox = Sandbox::with("g.y", &grammar);
    let summary = sandbox.ryacc(&["--show", "summary", "--format", "json", "g.y"]).success();
    let summary: serde_json::Value = serde_json::from_str(&summary).unwrap();
    (generate(grammar), summary["rules"].as_u64().unwrap(), summary["states"].as_u64().unwrap())
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

/// The instructions that it takes to generate a parser.
fn steps(grammar: String) -> f64 {
    let sandbox = Sandbox::with("g.y", grammar);
    let counter = ["--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=counts"];
    sandbox.run("valgrind", &[&counter[..], &[RYACC, "-Dparse.backend=table", "g.y"]].concat(), "").success();
    sandbox.read("counts").rsplit_once("summary: ").unwrap().1.trim().parse().unwrap()
}

/// Fits `a + b·n + c·n²` to three small sizes, and gives `c·n² / b·n` for 30,000 rules.
fn quadratic_share(steps: impl Fn(usize) -> f64) -> f64 {
    const SMALL: usize = 300;
    let [one, two, four] = [1, 2, 4].map(|times| steps(times * SMALL));
    let quadratic = (four - two - 2.0 * (two - one)) / 6.0;
    let linear = two - one - 3.0 * quadratic;
    quadratic / linear.max(1.0) * (30_000 / SMALL) as f64
}

#[test]
#[ignore = "needs valgrind"]
fn quadratic_work_would_not_double_the_steps() {
    assert_eq!(quadratic_share(|n| (7 + 10_000 * n + n * n) as f64).round(), 3.0);
    let chain = |size| format!("%%\n{}n{size}: 'x' ;", lines(size, |index| format!("n{index}: n{} ;", index + 1)));
    let alternatives = |size| {
        let tokens = lines(50, |index| format!("%token <u8> T{index}"));
        let rules = lines(size, |index| format!("| T{} T{} {{ f($1, @2); }}", index / 50, index % 50));
        format!("{tokens}%%\ns: %empty {rules};")
    };
    let shares = [quadratic_share(|size| steps(chain(size))), quadratic_share(|size| steps(alternatives(size)))];
    assert!(shares.iter().all(|&share| share < 1.0), "{shares:?}");
}

#[test]
#[ignore = "needs valgrind"]
fn a_long_line_of_code_takes_linear_work() {
    let share = quadratic_share(|size| steps(format!("%%\ns: 'x' ;\n%%\nfn f() {{ {} }}", "g(a, b); ".repeat(size))));
    assert!(share < 1.0, "{share}");
}

#[test]
#[ignore = "needs valgrind"]
fn expected_conflicts_cost_no_search() {
    let rules = lines(8, |index| format!("e{index}: e{index} '+' e{index} | '(' e{} ')' ;", index + 1));
    let [settled, expected, unexpected] =
        ["%left '+'", "%expect 8", ""].map(|line| steps(format!("{line}\n%%\n{rules}e8: 'x' ;")));
    assert!(expected < 1.02 * settled && unexpected > 1.1 * settled, "{settled} {expected} {unexpected}");
}

#[test]
fn no_search_for_cures_starts_that_could_not_reach_every_conflict() {
    let messages = |groups: usize, flags: &[&str]| {
        let rules = lines(groups, |index| format!("e{index}: e{index} '+' e{index} | '(' e{} ')' ;", index + 1));
        let grammar = format!("/* {} */\n%%\n{rules}e{groups}: 'x' ;", "long ".repeat(4_000));
        Sandbox::with("g.y", grammar).ryacc(&[flags, &["g.y"]].concat()).stderr
    };
    assert_eq!(messages(10, &[]).matches("the search for a cure ended early").count(), 10);
    for cured in [messages(2, &[]), messages(10, &["-Wcounterexamples"])] {
        assert!(cured.contains("+ %left '+'") && !cured.contains("ended early"), "{cured}");
    }
}

#[test]
fn a_chain_of_30_000_rules() {
    let chain = lines(29_999, |index| format!("n{index}: n{} ;", index + 1));
    let (code, rules, states) = generate_and_count(format!("%%\n{chain}n29999: 'x' {{ the_last_action(); }} ;"));
    assert_eq!((rules, states), (30_000, 30_003));
    assert!(code.contains("the_last_action(); // g.y:30001"));
}

#[test]
fn one_rule_with_10_000_alternatives() {
    let tokens = lines(100, |index| format!("%token T{index}"));
    let alternatives = lines(9_999, |index| format!("T{} T{} |", index / 100, index % 100));
    let (code, rules, states) =
        generate_and_count(format!("{tokens}%%\ns: {alternatives} T99 T99 {{ the_last_action(); }} ;"));
    assert_eq!((rules, states), (10_000, 10_103));
    assert!(code.contains("the_last_action();"));
}

#[test]
fn the_report_shortens_a_lookahead_of_thousands() {
    let tokens = lines(1_200, |index| format!("%token T{index}"));
    let alternatives = lines(1_199, |index| format!("T{index} |"));
    let sandbox = Sandbox::with("g.y", format!("{tokens}%%\nl: %empty | l s ;\ns: {alternatives} T1199 ;"));
    assert!(sandbox.ryacc(&["--show", "report", "g.y"]).success().contains("T22 T23 …\""));
}

#[test]
fn an_epilogue_of_10_megabytes() {
    let epilogue = lines(10_000, |index| format!("const TEXT_{index}: &str = \"{}\";", "%% {".repeat(250)));
    let code = generate(format!("%%\ns: 'x' ;\n%%\n{epilogue}"));
    assert_eq!(code.matches("const TEXT_").count(), 10_000);
    assert!(code.contains("{\"; // g.y:10003"));
}

#[test]
fn an_action_and_a_type_that_nest_200_000_deep() {
    let nest = |open: &str, close: &str| open.repeat(200_000) + "u8" + &close.repeat(200_000);
    let code = generate(format!("%token <{}> T\n%%\ns: T {{ {}; }} ;", nest("A<", ">"), nest("{", "}")));
    assert!(code.contains(&nest("A<", ">")) && code.contains(&nest("{", "}")));
}

#[test]
fn a_huge_reference_is_an_error() {
    let sandbox = Sandbox::with("g.y", "%%\ns: 'x' { $99999999999999999999; } 'y' { $-99999999999999999999; } ;");
    assert_eq!(sandbox.ryacc(&["--error-format", "short", "g.y"]).failure(1).matches("g.y:2:").count(), 2);
}
