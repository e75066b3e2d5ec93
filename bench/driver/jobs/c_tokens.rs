//! The tokens of C's system headers: each with its line and column, and with a new scanner for each line.

use anyhow::Result;
use serde_json::json;

use super::{Job, Row, repeated};
use crate::{folder::Folder, lexicon::Lexicon, race::Timing, scan, texts, tools};

pub const PLACES: Job = Job {
    name: "c-places",
    input: headers,
    timing: Timing::Harness,
    contestants: &[("ours", |folder| ours(folder, "places")), ("logos", |folder| logos(folder, "places"))],
    rows: &[Row {
        ours: ("C tokens, each with its line and column", "ours"),
        peer: ("logos, with a loop that counts newlines", "logos"),
        target: Some(1.5),
    }],
};

pub const LINES: Job = Job {
    name: "c-lines",
    input: headers,
    timing: Timing::Harness,
    contestants: &[("ours", |folder| ours(folder, "lines")), ("logos", |folder| logos(folder, "lines"))],
    rows: &[Row { ours: ("A new scanner for each line of C", "ours"), peer: ("logos", "logos"), target: Some(1.2) }],
};

fn headers(bytes: usize) -> Result<Vec<u8>> {
    Ok(repeated(&texts::C.texts()?.collect::<Vec<_>>(), bytes).concat().into())
}

fn ours(folder: &Folder, job: &str) -> Result<()> {
    scan::write_spec(folder, &Lexicon::of(texts::C.name)?)?;
    tools::rlex(folder, "")?;
    folder.render("jobs/c-tokens/main.rs.tera", "main.rs", &json!({ "job": job, "is_ours": true }))?;
    tools::compile_rust(folder, &["scanner.rs"], &[])
}

fn logos(folder: &Folder, job: &str) -> Result<()> {
    folder.render("scan/token.rs.tera", "token.rs", &Lexicon::of(texts::C.name)?)?;
    folder.render("jobs/c-tokens/main.rs.tera", "main.rs", &json!({ "job": job, "is_ours": false }))?;
    tools::compile_rust(folder, &["token.rs"], &["logos"])
}
