//! C11 text to a tree, each of whose nodes has a line and a column.

use anyhow::Result;

use super::{Job, Row, c_text};
use crate::{folder::Folder, grammar::Grammar, race::Timing, tools};

const PEER: &str = "Flex `-Cf` with Bison and `%locations`";

pub const JOB: Job = Job {
    name: "c-tree",
    input: c_text::input,
    timing: Timing::Harness,
    contestants: &[
        ("ours", |folder| ours(folder, Variant::Plain)),
        ("ours-reader", |folder| ours(folder, Variant::Reader)),
        ("bison", |folder| bison(folder, Variant::Plain)),
        ("bison-reader", |folder| bison(folder, Variant::Reader)),
        ("ours-boxed", |folder| ours(folder, Variant::Boxed)),
        ("bison-boxed", |folder| bison(folder, Variant::Boxed)),
    ],
    rows: &[
        Row { ours: ("C11, text to located tree", "ours"), peer: (PEER, "bison"), target: Some(2.0) },
        Row { ours: ("The same from a reader", "ours-reader"), peer: (PEER, "bison-reader"), target: Some(2.0) },
        Row {
            ours: ("The same with an allocation for each node", "ours-boxed"),
            peer: (PEER, "bison-boxed"),
            target: Some(2.0),
        },
    ],
};

/// In the plain one the text is in memory, and the nodes are in one growing array.
#[derive(Clone, Copy, PartialEq)]
enum Variant {
    Plain,
    Reader,
    Boxed,
}

fn write_specs(folder: &Folder, is_rust: bool, variant: Variant) -> Result<()> {
    let mut values = serde_json::to_value(Grammar::of("c11")?)?;
    values["is_rust"] = is_rust.into();
    values["reads"] = (variant == Variant::Reader).into();
    values["boxed"] = (variant == Variant::Boxed).into();
    let main = if is_rust { "main.rs" } else { "main.c" };
    for name in ["scanner.l", "parser.y", main] {
        folder.render(&format!("jobs/c-tree/{name}.tera"), name, &values)?;
    }
    Ok(())
}

fn ours(folder: &Folder, variant: Variant) -> Result<()> {
    write_specs(folder, true, variant)?;
    tools::ryacc(folder, "")?;
    tools::rlex(folder, "")?;
    tools::compile_rust(folder, &["parser.rs", "scanner.rs"], &[])
}

fn bison(folder: &Folder, variant: Variant) -> Result<()> {
    write_specs(folder, false, variant)?;
    folder.make("parser.c", &["parser.y"], folder.command("bison", "-o parser.c parser.y"))?;
    folder.make("scanner.c", &["scanner.l"], folder.command("flex", "-Cf -8 -o scanner.c scanner.l"))?;
    tools::compile_c(folder, &["parser.c", "scanner.c"])
}
