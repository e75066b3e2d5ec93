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
    println!("compile c11:");
    let ours = ("rlex and ryacc", &ours, tools::rustc(&ours, None)?);
    let theirs = |name, folder| anyhow::Ok((name, folder, tools::rustc(folder, Some("lalrpop_util"))?));
    let [ours, tables] = cost::compare([ours, theirs("lalrpop", &tables)?], options.rounds)?;
    // This takes so long that it runs once, so it has no rounds to pair with ours.
    let [ascent] = cost::compare([theirs("lalrpop-ascent", &ascent)?], 1)?;
    let ratios = [tables.seconds.over(&ours.seconds), ascent.seconds.median() / ours.seconds.median()];
    for (style, ratio) in ["tables", "recursive ascent"].into_iter().zip(ratios) {
        let work = format!("Compiling C11's scanner and parser, against LALRPOP's {style}");
        report.speedup(work, Some(ratio), 3.0);
    }
    Ok(())
}

fn large(options: &Options, report: &mut Report) -> Result<()> {
    let folder = Folder::new("compile/large")?;
    synthetic::write(&folder)?;
    tools::ryacc(&folder, "--no-actions")?;
    folder.copy("compile/recogniser.rs", "main.rs")?;
    println!("compile large:");
    let [cost] = cost::compare([("ryacc", &folder, tools::rustc(&folder, None)?)], options.rounds)?;
    report.add("Compiling a large grammar's recogniser", cost.seconds.median(), "s", Target::AtMost(10.0));
    Ok(())
}
