//! Real Lua files, each to a tree whose nodes have locations. Ours is `examples/lua`, whose tree `api.ast` derives.

use anyhow::Result;

use super::{Job, Row, repeated};
use crate::{folder::Folder, race::Timing, texts, tools};

const OURS: (&str, &str) = ("Lua, text to located tree", "ours");

pub const JOB: Job = Job {
    name: "lua",
    input,
    timing: Timing::Harness,
    contestants: &[("ours", ours), ("bison", bison), ("full-moon", full_moon)],
    rows: &[
        Row { ours: OURS, peer: ("Flex `-Cf` with Bison and `%locations`", "bison"), target: Some(2.0) },
        Row { ours: OURS, peer: ("full_moon, which also keeps blanks and comments", "full-moon"), target: None },
    ],
};

/// The files with no `#!` line, each followed by two NULs.
fn input(bytes: usize) -> Result<Vec<u8>> {
    let mut files = Vec::new();
    for language in texts::LUA_FILES {
        files.extend(language.texts()?.filter(|text| !text.starts_with('#')).map(|text| text + "\0\0"));
    }
    Ok(repeated(&files, bytes).concat().into_bytes())
}

fn ours(folder: &Folder) -> Result<()> {
    folder.copy("../examples/lua/parser.y", "parser.y")?;
    folder.copy("../examples/lua/scanner.l", "scanner.l")?;
    folder.copy("jobs/lua/ours.rs", "main.rs")?;
    // The peers repair nothing. The section `repair` has what that costs.
    tools::ryacc(folder, "-Wnone -F parse.repair=false")?;
    tools::rlex(folder, "")?;
    tools::compile_rust(folder, &["parser.rs", "scanner.rs"], &[])
}

fn bison(folder: &Folder) -> Result<()> {
    for name in ["main.c", "parser.y", "scanner.l"] {
        folder.copy(&format!("jobs/lua/{name}"), name)?;
    }
    folder.make("parser.c", &["parser.y"], folder.command("bison", "-o parser.c parser.y"))?;
    folder.make("scanner.c", &["scanner.l"], folder.command("flex", "-Cf -8 -o scanner.c scanner.l"))?;
    tools::compile_c(folder, &["parser.c", "scanner.c"])
}

fn full_moon(folder: &Folder) -> Result<()> {
    folder.copy("jobs/lua/full_moon.rs", "main.rs")?;
    tools::compile_rust(folder, &[], &["full_moon"])
}
