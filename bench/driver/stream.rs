//! Scanners that read a pipe: their memory on a long input, and their time on inputs that make others quadratic.

use std::{
    fs,
    io::Write,
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};

use crate::{
    Options, cost,
    folder::Folder,
    lexicon::Lexicon,
    race::numbers,
    report::{Figure, Report},
    samples::Samples,
    scan, texts, tools,
};

pub const MEMORY_CASES: &[&str] = &[texts::C.name];
pub const LINEAR_CASES: &[&str] = &[TRAPS[0].name, TRAPS[1].name, TRAPS[2].name, TRAPS[3].name, TRAPS[4].name];

/// A spec in `linear/`, and an input for it that is one piece of text over and over.
struct Trap {
    name: &'static str,
    piece: &'static str,
    /// The right number of tokens, given the number of pieces.
    tokens: fn(usize) -> usize,
}

const TRAPS: [Trap; 5] = [
    Trap { name: "backing-up", piece: "q", tokens: |pieces| pieces },
    Trap { name: "open-comments", piece: "/* ", tokens: |pieces| 3 * pieces },
    Trap { name: "huge-token", piece: "q", tokens: |_| 1 },
    Trap { name: "nul-runs", piece: "\0", tokens: |_| 1 },
    Trap { name: "columns", piece: "é ", tokens: |pieces| pieces },
];

/// The size of the shorter input of a trap, in bytes.
const SHORT: usize = 3_000_000;
/// A round of the traps takes half a minute.
const MOST_ROUNDS: u32 = 3;

pub fn memory(options: &Options, report: &mut Report) -> Result<()> {
    let folder = Folder::new("memory/c")?;
    scan::write_spec(&folder, &Lexicon::of(texts::C.name)?)?;
    build(&folder, "")?;
    if options.builds_only {
        return Ok(());
    }
    let text = fs::read(texts::C.input()?)?;
    let copies = 1_000_000_000_usize.div_ceil(text.len());
    feed(cost::watched(&folder, &Command::new(folder.path("run"))), &text, copies)?;
    report.bound("Scanning 1 GB of C from a pipe", Figure::new(cost::peak_megabytes(&folder)?, "MB"), 8.0);
    Ok(())
}

pub fn linear(options: &Options, report: &mut Report) -> Result<()> {
    for trap in TRAPS.iter().filter(|trap| options.wants_case(trap.name)) {
        let mut results = Vec::new();
        for backend in ["code", "table"] {
            let folder = Folder::new(&format!("linear/{}/{backend}", trap.name))?;
            folder.copy(&format!("linear/{}.l", trap.name), "scanner.l")?;
            build(&folder, &format!("--backend {backend}"))?;
            for mode in ["pipe", "whole"].into_iter().filter(|_| !options.builds_only) {
                let [short, long] = times(trap, &folder, mode, options.rounds.min(MOST_ROUNDS))?;
                results.push([short.median(), long.beside(&short)]);
            }
        }
        if let Some(worst) = results.into_iter().max_by(|a, b| (a[1] / a[0]).total_cmp(&(b[1] / b[0]))) {
            report.growth(&format!("`{}`", trap.name), worst.map(|seconds| Figure::new(seconds * 1e3, "ms")), 12.0);
        }
    }
    Ok(())
}

fn times(trap: &Trap, folder: &Folder, mode: &str, rounds: u32) -> Result<[Samples; 2]> {
    let pieces = SHORT / trap.piece.len();
    let text = trap.piece.repeat(pieces);
    let mut times = <[Samples; 2]>::default();
    for _ in 0..rounds {
        for (copies, samples) in [1, 10].into_iter().zip(&mut times) {
            let (tokens, seconds) = feed(folder.command(folder.path("run"), mode), text.as_bytes(), copies)?;
            let expected = (trap.tokens)(copies * pieces);
            ensure!(tokens == expected, "{} gave {tokens} tokens, not {expected}", trap.name);
            samples.add(seconds);
        }
    }
    Ok(times)
}

fn build(folder: &Folder, flags: &str) -> Result<()> {
    tools::rlex(folder, flags)?;
    folder.copy("harness/stream.rs", "main.rs")?;
    folder.make("run", &["main.rs", "scanner.rs"], tools::rustc(folder, &[])?)
}

/// Pipes copies of `text` into a scanner, and gives its number of tokens and its seconds.
fn feed(mut command: Command, text: &[u8], copies: usize) -> Result<(usize, f64)> {
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = spawned.with_context(|| format!("cannot run {command:?}"))?;
    let written = child.stdin.take().map(|mut pipe| (0..copies).try_for_each(|_| pipe.write_all(text)));
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "{command:?}: {}", output.status);
    written.transpose()?;
    let [tokens, nanoseconds] = numbers(&String::from_utf8(output.stdout)?)?;
    Ok((tokens as usize, nanoseconds as f64 / 1e9))
}
