//! How long `rustc -O` takes on the generated code.

use anyhow::Result;

use crate::{
    Options, cost, folder::Folder, grammar::Grammar, lexicon::Lexicon, parse, report::Report, scan, synthetic, texts,
    tools,
};

pub const CASES: &[&str] = &["c11", "large"];

pub fn run(options: &Options, report: &mut Report) -> Result<()> {
    if options.wants_case("c11") {
        c11(options, report)?;
    }
    if options.wants_case("large") {
        large(options, report)?;
    }
    Ok(())
}

/// Our scanner and parser together, against LALRPOP's parser alone, in both of its styles.
fn c11(options: &Options, report: &mut Report) -> Result<()> {
    let grammar = Grammar::of("c11")?;
    let ours = Folder::new("compile/c11/ours")?;
    scan::write_spec(&ours, &Lexicon::of(texts::C.name)?)?;
    tools::rlex(&ours, "")?;
    parse::generate_ryacc(&ours, &grammar)?;
    ours.copy("harness/harness.rs", "harness.rs")?;
    ours.copy("compile/front_end.rs", "main.rs")?;
    let [tables, ascent] = [Folder::new("parse/c11/lalrpop")?, Folder::new("parse/c11/lalrpop-ascent")?];
    parse::build_lalrpop(&tables, &grammar, "table_driven")?;
    parse::build_lalrpop(&ascent, &grammar, "recursive_ascent")?;
    if options.builds_only {
        return Ok(());
    }
    let theirs = |folder| anyhow::Ok((folder, tools::rustc(folder, &["lalrpop_util"])?));
    let rounds = options.rounds.min(cost::MOST_SLOW_ROUNDS);
    let [ours, tables] = cost::compare([(&ours, tools::rustc(&ours, &[])?), theirs(&tables)?], rounds)?;
    // This takes so long that it runs once, so it has no rounds to pair with ours.
    let [ascent] = cost::compare([theirs(&ascent)?], 1)?;
    let job = "`rustc -O` on C11's scanner and parser";
    report.compare(job, ours.time, "LALRPOP's parser alone, as tables", tables.time, Some(1.0));
    report.compare(job, ours.time, "the same as recursive ascent", ascent.time, Some(3.0));
    Ok(())
}

fn large(options: &Options, report: &mut Report) -> Result<()> {
    let folder = Folder::new("compile/large")?;
    synthetic::write(&folder)?;
    tools::ryacc(&folder, "--no-actions")?;
    folder.copy("compile/recogniser.rs", "main.rs")?;
    if !options.builds_only {
        let [cost] =
            cost::compare([(&folder, tools::rustc(&folder, &[])?)], options.rounds.min(cost::MOST_SLOW_ROUNDS))?;
        report.bound("`rustc -O` on a recogniser for the large grammar", cost.time, 10.0);
    }
    Ok(())
}
