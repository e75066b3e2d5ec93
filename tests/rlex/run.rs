//! How `rlex --run` reads and counts its input. What it matches is in `run/`.

use crate::support::{RLEX, Sandbox};
use serde_json::Value;

fn matches(stdout: &str) -> Vec<Value> {
    stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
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
