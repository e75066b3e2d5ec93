//! Random grammars with forms against a slow twin, and random grammars under `api.ast`.

mod grammar;
mod trees;
mod twin;

use fastrand::Rng;
use grammar::{Grammar, LETTERS};
use twin::Twin;

use crate::support::{Sandbox, project_path};

fn count(usual: usize) -> usize {
    std::env::var("PROPERTY_COUNT").map_or(usual, |count| count.parse().unwrap())
}

/// Every word of up to five letters.
fn words() -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| LETTERS.chars().map(move |letter| format!("{word}{letter}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(6).flatten().collect()
}

/// `{:?}` of each `Location`, cut down to `@` and its span.
fn with_short_locations(text: &str) -> String {
    let mut pieces = text.split("Location { ");
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |text, piece| text + "@" + &piece.split_once("span: ").unwrap().1.replacen(" }", "", 1))
}

const EPILOGUE: &str = r#"%%
include!("text.rs");

pub fn run(word: &'static str) -> Option<String> {
    yyparse(text(word, |c| match c { 'a' => Token::A(c), 'b' => Token::B(c), _ => c.into() })).ok()
}
"#;

#[test]
fn forms_accept_what_their_definitions_do_with_the_same_values() {
    let (mut rng, words) = (Rng::with_seed(13), words());
    let sandbox = Sandbox::with("text.rs", std::fs::read(project_path("tests/ryacc/parsers/text.rs")).unwrap());
    let mut cases: Vec<(String, Vec<Option<String>>)> = Vec::new();
    while cases.len() < count(24) {
        let (grammar, number) = (Grammar::random(&mut rng), cases.len());
        let flags = [["code", "table"].map(|it| format!("-Dparse.backend={it}"))[number % 2].clone(), {
            format!("-Dlr.type={}", ["lalr", "ielr", "canonical-lr"][number % 3])
        }];
        sandbox.write("g.y", grammar.text() + EPILOGUE);
        let summary = sandbox.ryacc(&[&flags[1], "--show", "summary", "--format", "json", "g.y"]);
        if summary.status != Some(0) {
            assert!(summary.stderr.contains("which may be empty"), "{}\n{}", grammar.text(), summary.stderr);
            continue;
        }
        let summary: serde_json::Value = serde_json::from_str(&summary.stdout).unwrap();
        if summary["shift_reduce"] != 0 || summary["reduce_reduce"] != 0 {
            continue;
        }
        let parses = words.iter().map(|word| Twin { grammar: &grammar, input: word.as_bytes() }.parses());
        let expected: Vec<Option<String>> =
            parses.inspect(|all| assert!(all.len() < 2, "{}", grammar.text())).map(|mut all| all.pop()).collect();
        if expected.iter().flatten().count() > 1 {
            sandbox.ryacc(&[&flags[0], &flags[1], "-o", &format!("g{number}.rs"), "g.y"]).success();
            cases.push((grammar.text(), expected));
        }
    }
    let modules: String = (0..cases.len()).map(|number| format!("mod g{number};\n")).collect();
    let runs: String = (0..cases.len()).map(|number| format!("g{number}::run, ")).collect();
    let main = format!(
        "#![allow(clippy::all)]\n{modules}fn main() {{ for run in [{runs}] {{ for word in {words:?} {{\n\
         println!(\"{{}}\", run(word).map_or(\"-\".to_owned(), |value| format!(\"{{value:?}}\"))); }} }} }}"
    );
    sandbox.write("main.rs", main);
    sandbox.rustc("main.rs", &["--edition", "2021"]).success();
    let output = sandbox.run("./program", &[], "").success();
    let mut lines = output.lines();
    for (text, expected) in cases {
        for (word, expected) in words.iter().zip(expected) {
            assert_eq!(
                with_short_locations(lines.next().unwrap()),
                expected.as_deref().unwrap_or("-"),
                "{word}\n{text}"
            );
        }
    }
}
