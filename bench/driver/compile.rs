//! How long `rustc -O` takes on the generated code.

use anyhow::Result;

use crate::{
    Options, cost,
    folder::Folder,
    grammar::Grammar,
    lexicon::Lexicon,
    parse,
    report::{Report, Target},
    scan, synthetic, texts, tools,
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

/// Our scanner and parser together, against LALRPOP's table-driven parser alone.
fn c11(options: &Options, report: &mut Report) -> Result<()> {
    let grammar = Grammar::of("c11")?;
    let ours = Folder::new("compile/c11/ours")?;
    scan::write_spec(&ours, &Lexicon::of(texts::C.name)?)?;
    tools::rlex(&ours, "")?;
    parse::generate_ryacc(&ours, &grammar)?;
    ours.copy("harness/harness.rs", "harness.rs")?;
    ours.copy("compile/front_end.rs", "main.rs")?;
    let theirs = Folder::new("parse/c11/lalrpop")?;
    parse::build_lalrpop(&theirs, &grammar, "table_driven")?;
    println!("compile c11:");
    let ours = ("rlex and ryacc", &ours, tools::rustc(&ours, None)?);
    let theirs = ("lalrpop", &theirs, tools::rustc(&theirs, Some("lalrpop_util"))?);
    let [ours, theirs] = cost::compare([ours, theirs], options.rounds)?;
    report.speedup(
        "Compiling C11's scanner and parser, against LALRPOP's parser",
        Some(theirs.seconds / ours.seconds),
        3.0,
    );
    Ok(())
}

fn large(options: &Options, report: &mut Report) -> Result<()> {
    let folder = Folder::new("compile/large")?;
    synthetic::write(&folder)?;
    tools::ryacc(&folder, "--no-actions")?;
    folder.copy("compile/recogniser.rs", "main.rs")?;
    println!("compile large:");
    let [cost] = cost::compare([("ryacc", &folder, tools::rustc(&folder, None)?)], options.rounds)?;
    report.add("Compiling a large grammar's recogniser", cost.seconds, "s", Target::AtMost(10.0));
    Ok(())
}
