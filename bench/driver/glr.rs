//! GLR parsing, on tokens in memory: with no conflict, with one that is never met, and with one in most statements.

use std::fs;

use anyhow::Result;

use crate::{
    Options,
    folder::Folder,
    grammar::Grammar,
    race::{Timing, race},
    report::{Figure, Report},
    sentences, tools,
};

pub const CASES: &[&str] = &["arithmetic", "c11", "rare-conflict", "declarations", "pairs"];

pub fn run(options: &Options, report: &mut Report) -> Result<()> {
    for &case in CASES.iter().filter(|case| options.wants_case(case)) {
        match case {
            "arithmetic" => compare(case, "Arithmetic, a token", options, report)?,
            "c11" => compare(case, "C11, a token", options, report)?,
            "rare-conflict" => compare(case, "Arithmetic with a conflict that is not met", options, report)?,
            "declarations" => compare(case, "Statements that split, a token", options, report)?,
            _ => pairs(options, report)?,
        }
    }
    Ok(())
}

fn compare(case: &str, job: &str, options: &Options, report: &mut Report) -> Result<()> {
    let (grammar, mut contestants) = (Grammar::of(case)?, Vec::new());
    let names = ["ryacc-glr", "bison-glr", "ryacc"].into_iter().take(if case == "declarations" { 2 } else { 3 });
    for name in names.filter(|name| options.wants_contestant(name)) {
        let folder = Folder::new(&format!("glr/{case}/{name}"))?;
        build(&folder, &grammar, name)?;
        contestants.push((name, folder));
    }
    let origin = serde_json::to_string(&grammar)?;
    let input = Folder::new(&format!("glr/{case}"))?.cached("input", &origin, || sentences::random(&grammar))?;
    let tokens = input.metadata()?.len() as usize / sentences::BYTES_PER_TOKEN;
    let times = race(&contestants, &input, Timing::Harness, options)?;
    let each = |name| Some(Figure::new(times.seconds(name)? * 1e9 / tokens as f64, "ns"));
    for (title, peer, target) in [("Our LR parser", "ryacc", 0.7), ("Bison's GLR", "bison-glr", 2.0)] {
        if let (Some(ours), Some(theirs)) = (each("ryacc-glr"), each(peer)) {
            report.compare(job, ours, title, theirs, Some(target));
        }
    }
    Ok(())
}

fn build(folder: &Folder, grammar: &Grammar, name: &str) -> Result<()> {
    let is_bison = name.starts_with("bison");
    folder.render(if is_bison { "parse/bison.y.tera" } else { "parse/ryacc.y.tera" }, "plain.y", grammar)?;
    let directive = if name.ends_with("glr") { "%glr-parser" } else { "" };
    folder.write("parser.y", fs::read_to_string(folder.path("plain.y"))?.replace("%expect 0", directive))?;
    if is_bison {
        folder.make("main.c", &["parser.y"], folder.command("bison", "-Wnone -o main.c parser.y"))?;
        return tools::compile_c(folder, &[]);
    }
    tools::ryacc(folder, "-Wnone")?;
    folder.render("parse/ryacc.rs.tera", "main.rs", grammar)?;
    tools::compile_rust(folder, &["parser.rs"], &[])
}

/// `s: s s | 'a'`, whose merges count the trees. Bison takes exponential time, so it does not run.
fn pairs(options: &Options, report: &mut Report) -> Result<()> {
    let folder = Folder::new("glr/pairs")?;
    folder.copy("glr/pairs.y", "parser.y")?;
    tools::ryacc(&folder, "")?;
    folder.write("main.rs", fs::read(folder.path("parser.rs"))?)?;
    tools::compile_rust(&folder, &[], &[])?;
    let (contestants, mut seconds) = ([("ryacc-glr", folder)], Vec::new());
    for length in [100, 200] {
        let (folder, name) = (&contestants[0].1, format!("input{length}"));
        folder.write(&name, "a".repeat(length))?;
        seconds.extend(race(&contestants, &folder.path(&name), Timing::Harness, options)?.seconds("ryacc-glr"));
    }
    if let [short, long] = seconds[..] {
        report.bound("Every tree of `s: s s \\| 'a'`, 200 tokens", Figure::new(long, "s"), 3.0);
        report.bound("That time over the time for 100", Figure::new(long / short, "×"), 10.0);
    }
    Ok(())
}
