//! `--run` agrees with the compiled scanner or warns, on random specs.

use std::process::Command;

use fastrand::Rng;

use super::tokens::{Kind, scan};
use super::*;

const PATTERNS: [&str; 11] = ["a", "a+", "b", "ab", "b+a?", "c", "[a-c]é", "é+", "^c", "c/a", "\\n"];
const PREFIXES: [&str; 6] = ["", "", "<X>", "<S>", "<X,S>", "<*>"];
const CHANGES: [&str; 7] = [
    "BEGIN(X);",
    "BEGIN S;",
    "BEGIN(INITIAL);",
    "BEGIN(0);",
    "yy_push_state(X);",
    "yy_push_state(S);",
    "yy_pop_state();",
];
const CUTS: [&str; 4] = ["yyless(1);", "yyless(2);", "yyless(yyleng - 1);", "yyerror(\"bad\");"];
const EXITS: [&str; 9] =
    ["", "", "", "return T1;", "return T2;", "return '+';", "return yytext[0];", "continue;", "yyterminate();"];
const TESTS: [&str; 4] = ["yyleng < 2", "yytext.contains('a')", "YY_START == INITIAL", "yyextra.len() % 2 == 0"];
/// `#T` stands for a test, and `#A` and `#B` for statements.
const CHOICES: [&str; 9] = [
    "if #T { #A }",
    "if #T { #A } else { #B }",
    "match #T { true => { #A } _ => {} }",
    "let true = #T else { #A continue };",
    "for _ in 0..usize::from(#T) { #A }",
    "let _ = #T && { #A true };",
    "'done: { if #T { break 'done; } BEGIN(S); }",
    "(#T).then(|| BEGIN(X));",
    "if #T { Err(\"bad\")?; } BEGIN(S);",
];
const MAIN: &str = r#"
pub fn report(text: &str) {
    let mut scanner = Scanner::new(text, Vec::new());
    scanner.set_output(std::io::sink());
    let mut words = Vec::new();
    while let Some(item) = scanner.next().filter(|_| words.len() < 100) {
        words.push(item.map_or("!".to_string(), |token| format!("{token}@{:?}", scanner.span())));
    }
    words.dedup_by(|a, b| a == "!" && b == "!");
    scanner.extra.truncate(100);
    println!("{:?}\t{}", scanner.extra, words.join(" "));
}"#;

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn statements(rng: &mut Rng, has_choices: bool) -> String {
    let mut code = String::new();
    for _ in 0..rng.usize(..3) {
        code += &match rng.usize(..6) {
            0 => pick(rng, &CUTS).into(),
            1 | 2 if has_choices => {
                let choice = pick(rng, &CHOICES).replace("#T", pick(rng, &TESTS));
                choice.replace("#A", &statements(rng, false)).replace("#B", &statements(rng, false))
            }
            _ => pick(rng, &CHANGES).to_string(),
        };
    }
    code + pick(rng, &EXITS)
}

fn random_spec(rng: &mut Rng, has_choices: bool) -> String {
    let hook = |rng: &mut Rng, before: &str, after: &str| match rng.usize(..8) {
        0 if has_choices => format!("{before}if yyextra.len() > 2 {{ BEGIN(S); }}{after}"),
        1 | 2 => format!("{before}{}{after}", pick(rng, &CHANGES[..6])),
        _ => String::new(),
    };
    let mut spec = "%option nomain backend=\"table\" extra-type=\"Vec<usize>\"\n%x X\n%s S\n".to_string();
    spec += &(hook(rng, "%option user-init=\"", "\"\n") + &hook(rng, "%option pre-action=\"", "\"\n"));
    spec += pick(rng, &["", "", "%option nodefault\n"]);
    spec += &format!("%{{\nconst T1: i32 = 1001;\nconst T2: i32 = 1002;\n%}}\n%%\n{}", hook(rng, "  ", "\n"));
    for rule in 0..12 {
        let (prefix, pattern) = (pick(rng, &PREFIXES), pick(rng, &PATTERNS));
        spec += &format!("{prefix}{pattern} {{ yyextra.push({rule}); {} }}\n", statements(rng, has_choices));
    }
    spec + pick(rng, &["", "<X><<EOF>> yyerror(\"open\");\n", "<X,S><<EOF>> { BEGIN(INITIAL); return T1; }\n"])
        + "%%"
        + MAIN
}

/// What the compiled scanners print: a line for each spec and input.
fn compiled(cases: &[(String, Vec<String>)]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let (mut modules, mut calls) = (String::new(), String::new());
    for (index, (spec, inputs)) in cases.iter().enumerate() {
        let (source, analysis) = Analysis::from_text(spec);
        modules +=
            &format!("mod m{index} {{\n{}\n}}\n", analysis.render(&source, &mut Diagnostics::default()).unwrap());
        calls += &format!("{inputs:?}.into_iter().for_each(m{index}::report);\n");
    }
    std::fs::write(folder.path().join("main.rs"), format!("{modules}fn main() {{\n{calls}}}\n")).unwrap();
    let flags = ["--edition", "2024", "-A", "warnings", "-C", "overflow-checks=off", "main.rs"];
    let built = Command::new("rustc").args(flags).current_dir(&folder).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    String::from_utf8(Command::new(folder.path().join("main")).output().unwrap().stdout).unwrap()
}

/// Whether `--run` has the `rules` and the verdict of the compiled scanner, and whether it warns.
fn compare_matches(analysis: &Analysis, input: &[u8], rules: &str, tokens: &str) -> (bool, bool) {
    let mut run = Run { calls_again: false, ..Run::new(analysis, input, ConditionId::INITIAL) };
    let events: Vec<Event> = run.by_ref().collect();
    let is_stuck = matches!(events.last(), Some(Event::Stuck(..)));
    let found = events.into_iter().filter_map(Event::into_match).map(|found| found.rule.index());
    let found = format!("{:?}", found.filter(|&rule| rule < analysis.spec.rules.len()).collect::<Vec<_>>());
    let fails = run.finish("input").is_some_and(|(_, said)| said.check().is_err());
    let agrees = match is_stuck {
        true => rules.starts_with(&found[..found.len() - 1]) && rules.matches(',').count() > 30,
        false => rules == found && fails == tokens.contains('!'),
    };
    (agrees, !run.warnings.items.is_empty())
}

/// The same for the `tokens` that a parser gets.
fn compare_tokens(source: &Source, analysis: &Analysis, input: &[u8], tokens: &str) -> (bool, bool) {
    let mut warnings = Diagnostics::default();
    let mut words = Vec::new();
    for token in scan(source, analysis, input, &|name| ["T1", "T2"].contains(&name), &mut warnings) {
        match token.kind {
            Kind::Named(name) => words.push(format!("100{}@{:?}", &name[1..], token.range)),
            Kind::Character(character) => words.push(format!("{}@{:?}", u32::from(character), token.range)),
            Kind::Fault(Fault::Stuck { .. }) | Kind::End { is_endless: true } => {
                return (tokens.starts_with(&words.join(" ")), !warnings.items.is_empty());
            }
            Kind::Fault(_) | Kind::Unknown => words.push("!".into()),
            Kind::Echoed | Kind::End { .. } => {}
        }
        words.dedup_by(|a, b| a == "!" && b == "!");
    }
    (words.join(" ") == tokens, !warnings.items.is_empty())
}

#[test]
fn run_agrees_with_the_compiled_scanner_or_warns() {
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let mut rng = Rng::with_seed(setting("DIFFERENTIAL_SEED", 1));
    let has_choices = |index: usize| !index.is_multiple_of(3);
    let input = |rng: &mut Rng| (0..rng.usize(..8)).map(|_| pick(rng, &["a", "a", "b", "c", "é", "\n"])).collect();
    let case = |index| (random_spec(&mut rng, has_choices(index as usize)), (0..60).map(|_| input(&mut rng)).collect());
    let cases: Vec<(String, Vec<String>)> = (0..setting("DIFFERENTIAL_COUNT", 15)).map(case).collect();
    let printed = compiled(&cases);
    let mut lines = printed.lines();
    let (mut unwarned, mut differing, mut all) = (0, 0, 0);
    for (index, (spec, inputs)) in cases.iter().enumerate() {
        let (source, analysis) = Analysis::from_text(spec);
        for input in inputs {
            let (rules, tokens) = lines.next().unwrap().split_once('\t').unwrap();
            let bytes = input.as_bytes();
            for (agrees, warns) in
                [compare_matches(&analysis, bytes, rules, tokens), compare_tokens(&source, &analysis, bytes, tokens)]
            {
                assert!(agrees || warns, "on {input:?} the scanner gives {rules} {tokens}, unlike `--run`:\n{spec}");
                assert!(has_choices(index) || !warns, "on {input:?} there is a needless warning:\n{spec}");
                unwarned += usize::from(has_choices(index) && !warns);
                differing += usize::from(!agrees);
                all += usize::from(has_choices(index));
            }
        }
    }
    // Only an action that is needed gets a warning, and many of the warnings are needed.
    assert!(
        unwarned > all / 4 && differing > all / 50,
        "of {all} runs, {unwarned} have no warning and {differing} differ"
    );
    println!("of {all} runs with choices, {unwarned} have no warning and {differing} differ");
}
