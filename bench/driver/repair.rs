//! Repair, with the parser of `examples/lua` on real files with one slip each and on sound ones, and on random tokens.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::{
    Options,
    folder::{Folder, output_of},
    race::numbers,
    report::{Figure, Report},
    texts, tools,
};

pub const CASES: &[&str] = &["slips", "sound", "noise"];

struct Outcome {
    inputs: u64,
    trees: u64,
    /// Those that took one repair.
    mended: u64,
    errors: u64,
    seconds: f64,
}

pub fn run(options: &Options, report: &mut Report) -> Result<()> {
    let ours = build("ryacc", "ryacc.rs", "", &[])?;
    let input = Folder::new("repair")?.cached("input", "", || {
        let texts: Result<Vec<_>> = texts::LUA_FILES.iter().map(|language| language.texts()).collect();
        Ok(texts?.into_iter().flatten().collect::<Vec<_>>().join("\0").into_bytes())
    })?;
    if options.wants_case("slips") {
        let peer = build("lrpar", "lrpar.rs", "", &["lrpar", "lrtable", "cfgrammar"])?;
        if !options.builds_only {
            slips([outcome(&ours, &input, "mutants")?, outcome(&peer, &input, "mutants")?], report)?;
        }
    }
    if options.wants_case("sound") {
        let plain = build("plain", "ryacc.rs", "-Wnone -F parse.repair=false", &[])?;
        let mut best = [f64::INFINITY; 2];
        for _ in (0..options.rounds).filter(|_| !options.builds_only) {
            for (folder, best) in [&ours, &plain].into_iter().zip(&mut best) {
                *best = best.min(outcome(folder, &input, "sound")?.seconds);
            }
        }
        let bytes = input.metadata()?.len();
        if let [Some(with), Some(without)] = best.map(|it| it.is_finite().then(|| Figure::throughput(bytes, it))) {
            report.compare("Sound Lua, text to tree", with, "Without `parse.repair`", without, Some(0.95));
        }
    }
    if options.wants_case("noise") { noise(options, report) } else { Ok(()) }
}

fn noise(options: &Options, report: &mut Report) -> Result<()> {
    let folder = Folder::new("repair/noise")?;
    folder.copy("repair/noise.y", "parser.y")?;
    tools::ryacc(&folder, "")?;
    folder.write("main.rs", std::fs::read(folder.path("parser.rs"))?)?;
    tools::compile_rust(&folder, &[], &[])?;
    if !options.builds_only {
        let [short, long] = ["100000", "1000000"].map(|count| outcome(&folder, Path::new(count), ""));
        let (short, long) = (short?.seconds, long?.seconds);
        report.bound("A million random tokens", Figure::new(long, "s"), 5.0);
        report.bound("That time over the time for a tenth of them", Figure::new(long / short, "×"), 12.0);
    }
    Ok(())
}

/// lrpar gives up by the clock, so its counts depend on the machine.
fn slips([ours, theirs]: [Outcome; 2], report: &mut Report) -> Result<()> {
    ensure!(ours.inputs == theirs.inputs, "the contestants had different inputs");
    let [own, other] = [&ours, &theirs].map(|it| Figure::new(it.seconds * 1e3 / it.inputs as f64, "ms"));
    report.compare("A Lua file with one slip", own, "lrpar", other, Some(5.0));
    for (name, it) in [("ryacc", ours), ("lrpar", theirs)] {
        let counts = [it.inputs, it.trees, it.mended, it.errors].map(|count| count.to_string());
        let heads = &["Repair by", "Files with a slip:", "Trees:", "After one repair:", "Errors reported:"];
        report.row(heads, [name.to_owned()].into_iter().chain(counts).collect());
    }
    Ok(())
}

fn build(name: &str, main: &str, flags: &str, libraries: &[&str]) -> Result<Folder> {
    let folder = Folder::new(&format!("repair/{name}"))?;
    for file in ["scanner.l", "parser.y"] {
        folder.copy(&format!("../examples/lua/{file}"), file)?;
    }
    for (from, to) in [(main, "main.rs"), ("mutants.rs", "mutants.rs"), ("lua.y", "lua.y")] {
        folder.copy(&format!("repair/{from}"), to)?;
    }
    tools::ryacc(&folder, flags)?;
    tools::rlex(&folder, "")?;
    tools::compile_rust(&folder, &["parser.rs", "scanner.rs", "mutants.rs", "lua.y"], libraries)?;
    Ok(folder)
}

fn outcome(folder: &Folder, input: &Path, what: &str) -> Result<Outcome> {
    let [inputs, trees, mended, errors, nanoseconds] =
        numbers(&output_of(Command::new(folder.path("run")).arg(input).arg(what))?)?;
    Ok(Outcome { inputs, trees, mended, errors, seconds: nanoseconds as f64 / 1e9 })
}
