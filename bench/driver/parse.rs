//! Parsing speed: every generator gets the same rules, the same actions and the same tokens, in memory.

use anyhow::Result;

use crate::{
    Options,
    folder::Folder,
    grammar::Grammar,
    race::{Times, race},
    report::Report,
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
        let times = race_in(case, options)?;
        let targets: &[_] = match case {
            "c11" => &[("Bison", "bison", 1.1)],
            _ => &[("Bison", "bison", 1.8), ("LALRPOP's recursive ascent", "lalrpop-ascent", 1.0)],
        };
        for &(title, peer, target) in targets {
            report.speedup(format!("Parsing {case}, against {title}"), times.speedup("ryacc", &[peer]), target);
        }
    }
    Ok(())
}

fn race_in(case: &str, options: &Options) -> Result<Times> {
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
    let times = race(&contestants, &input, options)?;
    let tokens = input.metadata()?.len() as usize / sentences::BYTES_PER_TOKEN;
    println!("parse {case}: {tokens} tokens, checksums agree");
    times.print(|seconds| format!("{:7.1} ns a token", seconds * 1e9 / tokens as f64));
    Ok(times)
}

/// Writes `parser.rs` with ryacc.
pub fn generate_ryacc(folder: &Folder, grammar: &Grammar) -> Result<()> {
    folder.render("parse/ryacc.y.tera", "parser.y", grammar)?;
    tools::ryacc(folder, "")
}

fn build_ryacc(folder: &Folder, grammar: &Grammar) -> Result<()> {
    generate_ryacc(folder, grammar)?;
    folder.render("parse/ryacc.rs.tera", "main.rs", grammar)?;
    tools::compile_rust(folder, &["parser.rs"], None)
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
    tools::compile_rust(folder, &["parser.rs"], Some("lalrpop_util"))
}
