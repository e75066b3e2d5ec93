//! `rlex --run` on the cases in `tests/rlex/runs.txt`, and on input that it rejects.

mod support;

use serde_json::{Deserializer, Value};
use support::{RLEX, Sandbox};

/// Each JSON string in `line`, with the word joined to its front, and repeated if that word ends in `N*`.
fn strings(mut line: &str) -> Vec<(&str, String)> {
    let mut found = Vec::new();
    while let Some(quote) = line.find('"') {
        let mut stream = Deserializer::from_str(&line[quote..]).into_iter::<String>();
        let text = stream.next().unwrap().unwrap();
        let word = line[..quote].rsplit(' ').next().unwrap();
        let copies = word.strip_suffix('*').map_or(1, |count| count.parse().unwrap());
        found.push((word, text.repeat(copies)));
        line = &line[quote + stream.byte_offset()..];
    }
    found
}

fn matches(stdout: &str) -> Vec<Value> {
    stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_case_gives_its_matches() {
    for case in include_str!("rlex/runs.txt").split("\n=== ").skip(1) {
        let (title, case) = case.split_once('\n').unwrap();
        let (spec, runs) = case.split_once("\n--run ").unwrap();
        let sandbox = Sandbox::with("s.l", spec);
        for run in runs.split("\n--run ") {
            let (command, result) = run.split_once("\n=> ").unwrap();
            let flags = command.split(' ').take_while(|word| !word.contains('"'));
            let input: String = strings(command).into_iter().map(|(_, text)| text).collect();
            let mut expected: Vec<(u64, String)> = Vec::new();
            for (word, text) in strings(result) {
                match expected.last_mut().filter(|_| word.starts_with('+')) {
                    Some((_, last)) => last.push_str(&text),
                    None => expected.push((word.parse().unwrap(), text)),
                }
            }
            let args: Vec<&str> = ["--run", "-", "--format", "json", "s.l"].into_iter().chain(flags).collect();
            let number = |found: &Value, key| found[key].as_u64().unwrap();
            let text =
                |found: &Value| input[number(found, "start") as usize..][..number(found, "length") as usize].to_owned();
            let found = matches(&sandbox.run(RLEX, &args, &input).success());
            assert_eq!(
                found.iter().map(|found| (number(found, "rule"), text(found))).collect::<Vec<_>>(),
                expected,
                "{title}"
            );
        }
    }
}

#[test]
fn matches_have_lines_and_columns_in_characters() {
    let sandbox = Sandbox::with("s.l", "%%\ngo/\\n ;\n");
    let found = matches(&sandbox.run(RLEX, &["--run", "-", "--format", "json", "s.l"], "go\négo\n").success());
    let places =
        found.iter().filter(|found| found["rule"] == 1).map(|found| format!("{}:{}", found["line"], found["column"]));
    assert_eq!(places.collect::<Vec<_>>(), ["1:1", "2:2"]);
}

#[test]
fn a_byte_order_mark_or_utf16_changes_nothing() {
    let sandbox = Sandbox::with("s.l", "%%\n[a-zé]+ ;\n");
    let run = |input: &[u8]| sandbox.run(RLEX, &["--run", "-", "s.l"], input).success();
    let utf16: Vec<u8> = "\u{FEFF}café x".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run(&utf16), run("café x".as_bytes()));
    assert_eq!(run("\u{FEFF}café x".as_bytes()), run("café x".as_bytes()));
}

#[test]
fn faults_in_the_input_are_located() {
    let cases: [(&str, &[u8], i32); 5] = [
        ("%option nodefault nowarn\n%%\n[a-z]+|\\r?\\n ;", b"ab\r\ncd?e!", 1),
        ("%%\n.+ ;", b"caf\xE9 au\nlait\xE2\x82", 1),
        ("%%\nb ;\na*/c ;", b"bac", 1),
        ("%%\nok|\\n ;", b"ok\r\n", 0),
        ("%x X\n%%\na if yyleng > 1 { BEGIN(X) }", b"aa", 0),
    ];
    let outputs = cases.map(|(spec, input, status)| {
        let outcome = Sandbox::with("s.l", spec).run(RLEX, &["--run", "-", "s.l"], input);
        assert_eq!(outcome.status, Some(status), "{spec}");
        outcome.stdout + &outcome.stderr
    });
    insta::assert_snapshot!("faults", outputs.concat());
}
