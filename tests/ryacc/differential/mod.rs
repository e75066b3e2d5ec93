//! Random grammars, each built by Bison and by both back ends of ryacc, must do the same on every input.
//!
//! `DIFFERENTIAL_COUNT` and `DIFFERENTIAL_SEED` choose the grammars.

mod grammar;

use std::ops::Range;

use crate::support::Sandbox;
use grammar::Grammar;

const BACKENDS: [&str; 2] = ["code", "table"];
/// How many grammars go into one run of each compiler.
const BATCH: u64 = 50;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect(name))
}

#[test]
#[ignore = "needs bison and gcc"]
fn parsers_behave_as_bisons() {
    let first = setting("DIFFERENTIAL_SEED", 0);
    let end = first + setting("DIFFERENTIAL_COUNT", 36);
    let logs: Vec<String> =
        (first..end).step_by(BATCH as usize).flat_map(|from| compare(from..end.min(from + BATCH))).collect();
    let count = |text: &str| logs.iter().filter(|log| log.contains(text)).count();
    let recovered = logs.iter().filter(|log| log.contains("syntax error") && log.contains("=> value")).count();
    println!("{} parses agree: {} gave a value, {recovered} of them after recovery", logs.len(), count("=> value"));
    assert!(recovered > 0 && count("=> value") > recovered && count("=> none") > 0, "the inputs are too alike");
}

/// Gives the log of each parse that was compared.
fn compare(seeds: Range<u64>) -> Vec<String> {
    let grammars: Vec<Grammar> = seeds.map(Grammar::random).collect();
    let sandbox = Sandbox::new();
    build_with_bison(&sandbox, &grammars);
    build_with_ryacc(&sandbox, &grammars);
    let mut compared = Vec::new();
    for grammar in &grammars {
        let inputs = grammar.inputs();
        let run = |program: &str, parser: String| sandbox.run(program, &[&parser], inputs.join("\n") + "\n").success();
        let expected = run("./bison-parsers", grammar.name.clone());
        // The stacks of the two run out at different points, when conflicts make empty rules pile up.
        let is_comparable = |log: &str| !log.contains("memory exhausted");
        for backend in BACKENDS {
            let actual = run("./program", format!("{}_{backend}", grammar.name));
            assert_eq!([expected.lines().count(), actual.lines().count()], [inputs.len(); 2]);
            for ((input, expected), actual) in inputs.iter().zip(expected.lines()).zip(actual.lines()) {
                let shown = if grammar.is_push { expected.split("=> ").next().unwrap() } else { expected };
                let agree = shown == actual || !is_comparable(expected);
                let (name, text) = (&grammar.name, &grammar.text);
                assert!(agree, "{name}, {backend}, on {input:?}:\n{text}\nbison: {expected}\nryacc: {actual}");
            }
        }
        compared.extend(expected.lines().filter(|log| is_comparable(log)).map(str::to_owned));
    }
    compared
}

fn build_with_bison(sandbox: &Sandbox, grammars: &[Grammar]) {
    sandbox.write("harness.h", include_str!("harness.h"));
    sandbox.write("harness.c", include_str!("harness.c"));
    let mut files = vec!["harness.c".to_owned()];
    for Grammar { name, text, .. } in grammars {
        sandbox.write("c.y", format!("{}{text}", include_str!("head.c.y").replace("NAME", name)));
        files.push(format!("{name}.c"));
        sandbox.run("bison", &["-Wnone", "-o", &format!("{name}.c"), "c.y"], "").success();
    }
    sandbox.write("parsers.h", grammars.iter().map(|it| format!("PARSER({})\n", it.name)).collect::<String>());
    let files: Vec<&str> = files.iter().map(String::as_str).collect();
    sandbox.run("gcc", &[&["-w", "-o", "bison-parsers"], &files[..]].concat(), "").success();
}

fn build_with_ryacc(sandbox: &Sandbox, grammars: &[Grammar]) {
    let mut parsers = String::new();
    for Grammar { name, text, is_push, .. } in grammars {
        sandbox.write("rust.y", format!("{}{text}", include_str!("head.rust.y")));
        for backend in BACKENDS {
            let (define, output) = (format!("-Dparse.backend={backend}"), format!("{name}_{backend}.rs"));
            sandbox.ryacc(&["-Wnone", &define, "-o", &output, "rust.y"]).success();
            parsers += &format!("{name}_{backend}: {},", if *is_push { "push" } else { "pull" });
        }
    }
    sandbox.write("main.rs", format!("{}\nparsers!({parsers});", include_str!("harness.rs.in")));
    sandbox.rustc("main.rs", &["--edition", "2021"]).success();
}
