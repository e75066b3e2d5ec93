//! JSON text to a tree that borrows from it: one large document, and many small ones.

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use super::{Job, Row, repeated};
use crate::{
    folder::{Folder, source},
    race::Timing,
    texts, tools,
};

const ASCENT: (&str, &str) = ("logos with LALRPOP's recursive ascent", "logos-ascent");
const BORROW: (&str, &str) = ("serde_json_borrow, written by hand", "serde_json_borrow");
const UNCHECKED: (&str, &str) = ("ours with neither `yyerror` nor `?`", "ours-unchecked");

/// The one action of the example that reports an error, and one that runs for most values.
const REPORT: &str = r#"yyerror(format!("nested more than {MAX_DEPTH} deep"));"#;
const STRING: &str = "Value::String(unescape($1))";
const STRING_THAT_MAY_FAIL: &str = r#"Value::String(unescape($1.get(..).ok_or("never")?))"#;

pub const TREE: Job = Job {
    name: "json-tree",
    input: one_document,
    timing: Timing::Harness,
    contestants: &[
        ("ours", |folder| ours(folder, &[], false)),
        ("ours-unchecked", |folder| ours(folder, &[(REPORT, "")], false)),
        ("ours-question", |folder| ours(folder, &[(REPORT, ""), (STRING, STRING_THAT_MAY_FAIL)], false)),
        ("logos-ascent", |folder| lalrpop(folder, false)),
        ("serde_json_borrow", |folder| serde(folder, false)),
    ],
    rows: &[
        Row { ours: ("JSON, text to tree", "ours"), peer: ASCENT, target: Some(1.4) },
        Row { ours: ("JSON, text to tree", "ours"), peer: BORROW, target: Some(0.7) },
        Row { ours: ("JSON, with a `yyerror` that is never reached", "ours"), peer: UNCHECKED, target: Some(0.95) },
        Row { ours: ("JSON, with a `?` for each string", "ours-question"), peer: UNCHECKED, target: Some(0.95) },
    ],
};

const EACH: (&str, &str) = ("A new scanner and parser for each small JSON document", "ours");

pub const SMALL: Job = Job {
    name: "json-small",
    input: small_documents,
    timing: Timing::Harness,
    contestants: &[
        ("ours", |folder| ours(folder, &[], true)),
        ("logos-ascent", |folder| lalrpop(folder, true)),
        ("serde_json_borrow", |folder| serde(folder, true)),
    ],
    rows: &[Row { ours: EACH, peer: ASCENT, target: Some(1.2) }, Row { ours: EACH, peer: BORROW, target: None }],
};

/// The files as they are, in one array.
fn one_document(bytes: usize) -> Result<Vec<u8>> {
    let files: Vec<String> = texts::JSON.texts()?.collect();
    Ok(format!("[{}]", repeated(&files, bytes).join(",")).into())
}

/// Each record of the files, on a line.
fn small_documents(bytes: usize) -> Result<Vec<u8>> {
    let mut records = Vec::new();
    for text in texts::JSON.texts()? {
        let file: serde_json::Map<String, Value> = serde_json::from_str(&text)?;
        records.extend(file.values().filter_map(Value::as_array).flatten().map(Value::to_string));
    }
    Ok(repeated(&records, bytes).join("\n").into())
}

fn ours(folder: &Folder, changes: &[(&str, &str)], by_line: bool) -> Result<()> {
    let mut grammar = source("jobs/json/parser.y")?;
    for (old, new) in changes {
        ensure!(grammar.contains(old), "the grammar no longer has `{old}`");
        grammar = grammar.replace(old, new);
    }
    folder.write("parser.y", grammar)?;
    folder.copy("jobs/json/scanner.l", "scanner.l")?;
    tools::ryacc(folder, "")?;
    tools::rlex(folder, "")?;
    compile(folder, "ours", by_line, &["parser.rs", "scanner.rs"], &[])
}

fn lalrpop(folder: &Folder, by_line: bool) -> Result<()> {
    folder.copy("jobs/json/parser.lalrpop", "parser.lalrpop")?;
    folder.copy("jobs/json/lexer.rs", "lexer.rs")?;
    folder.make("parser.rs", &["parser.lalrpop"], folder.command(tools::lalrpop()?, "parser.lalrpop"))?;
    compile(folder, "lalrpop", by_line, &["parser.rs", "lexer.rs"], &["logos", "lalrpop_util"])
}

fn serde(folder: &Folder, by_line: bool) -> Result<()> {
    compile(folder, "serde", by_line, &[], &["serde_json", "serde_json_borrow"])
}

fn compile(folder: &Folder, maker: &str, by_line: bool, modules: &[&str], libraries: &[&str]) -> Result<()> {
    folder.copy("../examples/json/value.rs", "value.rs")?;
    folder.render("jobs/json/main.rs.tera", "main.rs", &json!({ "maker": maker, "by_line": by_line }))?;
    tools::compile_rust(folder, &[modules, &["value.rs"]].concat(), libraries)
}
