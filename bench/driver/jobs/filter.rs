//! Classic filters, from one file to another. Their input is JSON, for its short lines.

use anyhow::Result;
use serde_json::json;

use super::{Job, Row, repeated};
use crate::{folder::Folder, race::Timing, texts, tools};

pub const ECHO: Job = Job {
    name: "filter-echo",
    input: short_lines,
    timing: Timing::Filter,
    contestants: &[("ours", |folder| ours(folder, "echo")), ("flex", |folder| flex(folder, "echo"))],
    rows: &[Row { ours: ("A filter that echoes short lines", "ours"), peer: ("Flex", "flex"), target: Some(1.5) }],
};

pub const PRINT: Job = Job {
    name: "filter-print",
    input: short_lines,
    timing: Timing::Filter,
    contestants: &[("ours", |folder| ours(folder, "print")), ("flex", |folder| flex(folder, "print"))],
    rows: &[Row { ours: ("A filter that also prints on each line", "ours"), peer: ("Flex", "flex"), target: None }],
};

fn short_lines(bytes: usize) -> Result<Vec<u8>> {
    Ok(repeated(&texts::JSON.texts()?.collect::<Vec<_>>(), bytes).concat().into())
}

fn write_spec(folder: &Folder, spec: &str, is_rust: bool) -> Result<()> {
    folder.render(&format!("jobs/filter/{spec}.l.tera"), "scanner.l", &json!({ "is_rust": is_rust }))
}

fn ours(folder: &Folder, spec: &str) -> Result<()> {
    write_spec(folder, spec, true)?;
    tools::rlex(folder, "")?;
    folder.make("run", &["scanner.rs"], folder.command("rustc", "-O --edition 2021 -o run scanner.rs"))
}

fn flex(folder: &Folder, spec: &str) -> Result<()> {
    write_spec(folder, spec, false)?;
    folder.make("main.c", &["scanner.l"], folder.command("flex", "-o main.c scanner.l"))?;
    tools::compile_c(folder, &[])
}
