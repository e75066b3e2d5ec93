//! Parsing speed: every generator gets the same rules, the same actions and the same tokens, in memory.

use anyhow::Result;

use crate::{
    Options,
    folder::Folder,
    grammar::Grammar,
    race::{Times, Timing, race},
    report::{Figure, Report},
    sentences, tools,
};

pub const CASES: &[&str] = &["arithmetic", "json", "c11"];

type Build = fn(&Folder, &Grammar) -> Result<()>;

const CONTESTANTS: [(&str, Build); 4] = [
    ("ryacc", build_ryacc),
    ("bison", build_bison),
    ("lalrpop", |folder, grammar| build_lalrpop(folder, grammar, "table_driven")),
    ("lalrpop-ascent", |folder, grammar| build_lalrpop(folder, grammar, "recursive_ascent")),
];

pub fn run(options: &Options, report: &mut Report) -> Result<()> {
    for &case in CASES.iter().filter(|case| options.wants_case(case)) {
        let (times, tokens) = race_in(case, options)?;
        let (job, bison, ascent) = match case {
            "c11" => ("C11, a token", 1.1, None),
            "json" => ("JSON, a token", 1.8, Some(1.0)),
            _ => ("Arithmetic, a token", 1.8, Some(1.0)),
        };
        let each = |name| Some(Figure::new(times.seconds(name)? * 1e9 / tokens as f64, "ns"));
        for (title, peer, target) in [
            ("Bison", "bison", Some(bison)),
            ("LALRPOP's recursive ascent", "lalrpop-ascent", ascent),
            ("LALRPOP's tables", "lalrpop", None),
        ] {
            if let (Some(ours), Some(theirs)) = (each("ryacc"), each(peer)) {
                report.compare(job, ours, title, theirs, target);
            }
        }
    }
    Ok(())
}

/// Gives the number of tokens too.
fn race_in(case: &str, options: &Options) -> Result<(Times, usize)> {
    let grammar = Grammar::of(case)?;
    let mut contestants = Vec::new();
    for (name, build) in CONTESTANTS.iter().filter(|(name, _)| options.wants_contestant(name)) {
        let folder = Folder::new(&format!("parse/{case}/{name}"))?;
        build(&folder, &grammar)?;
        contestants.push((*name, folder));
    }
    let sentence = if case == "json" { sentences::json } else { sentences::random };
    let input = Folder::new(&format!("parse/{case}"))?
        .cached("input", &serde_json::to_string(&grammar)?, || sentence(&grammar))?;
    let tokens = input.metadata()?.len() as usize / sentences::BYTES_PER_TOKEN;
    Ok((race(&contestants, &input, Timing::Harness, options)?, tokens))
}

/// Writes `parser.rs` with ryacc.
pub fn generate_ryacc(folder: &Folder, grammar: &Grammar) -> Result<()> {
    folder.render("parse/ryacc.y.tera", "parser.y", grammar)?;
    tools::ryacc(folder, "")
}

fn build_ryacc(folder: &Folder, grammar: &Grammar) -> Result<()> {
    generate_ryacc(folder, grammar)?;
    folder.render("parse/ryacc.rs.tera", "main.rs", grammar)?;
    tools::compile_rust(folder, &["parser.rs"], &[])
}

fn build_bison(folder: &Folder, grammar: &Grammar) -> Result<()> {
    folder.render("parse/bison.y.tera", "parser.y", grammar)?;
    folder.make("main.c", &["parser.y"], folder.command("bison", "-o main.c parser.y"))?;
    tools::compile_c(folder, &[])
}

pub fn build_lalrpop(folder: &Folder, grammar: &Grammar, style: &str) -> Result<()> {
    let mut values = serde_json::to_value(grammar)?;
    values["style"] = style.into();
    folder.render("parse/parser.lalrpop.tera", "parser.lalrpop", &values)?;
    folder.make("parser.rs", &["parser.lalrpop"], folder.command(tools::lalrpop()?, "parser.lalrpop"))?;
    folder.render("parse/lalrpop.rs.tera", "main.rs", grammar)?;
    tools::compile_rust(folder, &["parser.rs"], &["lalrpop_util"])
}
