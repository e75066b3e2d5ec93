//! How long the generators themselves take on large specs. Both sides read the very same file.

use anyhow::{Result, ensure};

use crate::{
    Options, cost,
    folder::{Folder, output_of, source},
    lexicon::Lexicon,
    report::Report,
    scan, synthetic, tools,
};

pub const CASES: &[&str] = &["lalr", "ielr", "scanner"];

const SCANNER_RULES: usize = 600;

pub fn run(options: &Options, report: &mut Report) -> Result<()> {
    if options.builds_only {
        return Ok(());
    }
    for (construction, target) in [("lalr", 5.0), ("ielr", 2.0)] {
        if options.wants_case(construction) {
            grammar(construction, target, options, report)?;
        }
    }
    if options.wants_case("scanner") {
        scanner(options, report)?;
    }
    Ok(())
}

fn grammar(construction: &str, target: f64, options: &Options, report: &mut Report) -> Result<()> {
    let folder = Folder::new(&format!("generate/{construction}"))?;
    synthetic::write(&folder)?;
    let arguments = |rest| format!("-Dlr.type={construction} {rest} parser.y");
    let ryacc = tools::ours("ryacc")?;
    let summary = output_of(&mut folder.command(&ryacc, &arguments("--show summary --format json")))?;
    let summary: serde_json::Value = serde_json::from_str(&summary)?;
    let ryacc = (&folder, folder.command(ryacc, &arguments("-o parser.rs")));
    let bison = (&folder, folder.command("bison", &arguments("-o parser.c")));
    let [ours, theirs] = cost::compare([ryacc, bison], options.rounds.min(cost::MOST_SLOW_ROUNDS))?;
    let same_states = format!("#define YYNSTATES  {}\n", summary["states"]);
    ensure!(std::fs::read_to_string(folder.path("parser.c"))?.contains(&same_states), "Bison has other states");
    let job =
        format!("{} tables for {} rules, {} states", construction.to_uppercase(), summary["rules"], summary["states"]);
    report.compare(&job, ours.time, "Bison", theirs.time, Some(target));
    report.bound(&format!("{job}: memory, where Bison takes {}", theirs.memory), ours.memory, 100.0);
    Ok(())
}

fn scanner(options: &Options, report: &mut Report) -> Result<()> {
    let folder = Folder::new("generate/scanner")?;
    let lexicon = large_lexicon()?;
    scan::write_spec(&folder, &lexicon)?;
    let rlex = (&folder, folder.command(tools::ours("rlex")?, "-o scanner.rs scanner.l"));
    let flex = (&folder, folder.command("flex", "-o scanner.c scanner.l"));
    let [ours, theirs] = cost::compare([rlex, flex], options.rounds)?;
    report.compare(&format!("A scanner of {SCANNER_RULES} rules"), ours.time, "Flex", theirs.time, Some(1.0));
    Ok(())
}

/// SQL's tokens, with more keywords made by joining pairs of its own.
fn large_lexicon() -> Result<Lexicon> {
    let sql = source("scan/sql.tokens")?;
    let missing = SCANNER_RULES - Lexicon::parse(&sql)?.rule_count();
    let words: Vec<_> =
        sql.lines().filter_map(|line| line.strip_prefix("literals ")).flat_map(str::split_whitespace).collect();
    let joined: Vec<_> = words.chunks(3).take(missing).map(|near| format!("{}_{}", near[0], near[2])).collect();
    Lexicon::parse(&sql.replacen("literals ", &format!("literals {} ", joined.join(" ")), 1))
}
