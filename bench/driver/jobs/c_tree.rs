//! C11 text to a tree on the heap, each of whose nodes has a line and a column.

use anyhow::Result;

use super::{Job, Row, c_text};
use crate::{folder::Folder, grammar::Grammar, race::Timing, tools};

const PEER: &str = "Flex `-Cf` with Bison and `%locations`";

pub const JOB: Job = Job {
    name: "c-tree",
    input: c_text::input,
    timing: Timing::Harness,
    contestants: &[
        ("ours", |folder| ours(folder, false)),
        ("ours-reader", |folder| ours(folder, true)),
        ("bison", |folder| bison(folder, false)),
        ("bison-reader", |folder| bison(folder, true)),
    ],
    rows: &[
        Row { ours: ("C11, text to located tree", "ours"), peer: (PEER, "bison"), target: Some(2.0) },
        Row { ours: ("The same from a reader", "ours-reader"), peer: (PEER, "bison-reader"), target: Some(2.0) },
    ],
};

fn write_specs(folder: &Folder, is_rust: bool, reads: bool) -> Result<()> {
    let mut values = serde_json::to_value(Grammar::of("c11")?)?;
    (values["is_rust"], values["reads"]) = (is_rust.into(), reads.into());
    let main = if is_rust { "main.rs" } else { "main.c" };
    for name in ["scanner.l", "parser.y", main] {
        folder.render(&format!("jobs/c-tree/{name}.tera"), name, &values)?;
    }
    Ok(())
}

fn ours(folder: &Folder, reads: bool) -> Result<()> {
    write_specs(folder, true, reads)?;
    tools::ryacc(folder, "")?;
    tools::rlex(folder, "")?;
    tools::compile_rust(folder, &["parser.rs", "scanner.rs"], &[])
}

fn bison(folder: &Folder, reads: bool) -> Result<()> {
    write_specs(folder, false, reads)?;
    folder.make("parser.c", &["parser.y"], folder.command("bison", "-o parser.c parser.y"))?;
    folder.make("scanner.c", &["scanner.l"], folder.command("flex", "-Cf -8 -o scanner.c scanner.l"))?;
    tools::compile_c(folder, &["parser.c", "scanner.c"])
}
