//! Scanning speed: every generator gets the same rules and the same text, in memory.

use anyhow::Result;
use serde_json::json;

use crate::{
    Options,
    folder::Folder,
    lexicon::Lexicon,
    race::{Times, Timing, race},
    report::{Figure, Report},
    texts::{C, JSON, Language, SQL},
    tools,
};

pub const CASES: &[&str] = &[C.name, JSON.name, SQL.name];

enum Generator {
    Rlex { flags: &'static str, constructor: &'static str },
    Flex(&'static str),
    Re2c(&'static str),
    Logos,
}

const CONTESTANTS: [(&str, Generator); 11] = [
    ("rlex", Generator::Rlex { flags: "", constructor: "new(text)" }),
    ("rlex-simd", Generator::Rlex { flags: "--simd", constructor: "new(text)" }),
    ("rlex-reader", Generator::Rlex { flags: "", constructor: "from_reader(text.as_bytes())" }),
    ("rlex-table", Generator::Rlex { flags: "--backend table", constructor: "new(text)" }),
    ("flex", Generator::Flex("")),
    ("flex-Cf", Generator::Flex("-Cf")),
    ("flex-Cfa", Generator::Flex("-Cfa")),
    ("re2c", Generator::Re2c("")),
    ("re2c-b", Generator::Re2c("-b")),
    ("re2c-g", Generator::Re2c("-g")),
    ("logos", Generator::Logos),
];

/// re2c is judged by its best setting for each language.
const RE2C: &[&str] = &["re2c", "re2c-b", "re2c-g"];
const PEERS: &[&str] = &["flex", "flex-Cf", "flex-Cfa", "re2c", "re2c-b", "re2c-g", "logos"];

/// What the table calls our contestant, its name, the same for the peers of which the fastest counts, and the target.
const COMPARISONS: [(&str, &str, &str, &[&str], f64); 7] = [
    ("Scanning", "rlex", "Flex `-Cf`", &["flex-Cf"], 1.8),
    ("Scanning", "rlex", "Flex `-Cfa`", &["flex-Cfa"], 2.2),
    ("Scanning", "rlex", "logos", &["logos"], 1.2),
    ("Scanning", "rlex", "re2c, at its best setting", RE2C, 1.0),
    ("With `simd`", "rlex-simd", "the fastest peer", PEERS, 1.3),
    ("From a reader", "rlex-reader", "ours in memory", &["rlex"], 0.85),
    ("The table back end", "rlex-table", "Flex's default tables", &["flex"], 1.5),
];

pub fn run(options: &Options, report: &mut Report) -> Result<()> {
    let (mut heading, mut results) = (vec![String::new()], Vec::new());
    for language in [C, JSON, SQL].iter().filter(|language| options.wants_case(language.name)) {
        heading.push(format!("{}:", language.name.to_uppercase()));
        results.push((race_in(language, options)?, language.input()?.metadata()?.len()));
    }
    let speeds = |names: &[&str]| -> Option<Vec<Figure>> {
        results.iter().map(|(times, bytes)| Some(Figure::throughput(*bytes, times.best(names)?))).collect()
    };
    for (name, _) in &CONTESTANTS {
        if let Some(speeds) = speeds(&[name]) {
            let cells = [format!("`{name}`")].into_iter().chain(speeds.iter().map(Figure::to_string));
            report.row(&heading.iter().map(String::as_str).collect::<Vec<_>>(), cells.collect());
        }
    }
    let mean = |names: &[&str]| Figure::mean(&speeds(names)?);
    for (job, ours, peer, peers, target) in COMPARISONS {
        if let (Some(ours), Some(theirs)) = (mean(&[ours]), mean(peers)) {
            report.compare(&format!("{job}, geometric mean"), ours, peer, theirs, Some(target));
        }
    }
    Ok(())
}

fn race_in(language: &Language, options: &Options) -> Result<Times> {
    let lexicon = Lexicon::of(language.name)?;
    let mut contestants = Vec::new();
    for (name, generator) in CONTESTANTS.iter().filter(|(name, _)| options.wants_contestant(name)) {
        let folder = Folder::new(&format!("scan/{}/{name}", language.name))?;
        build(&folder, generator, &lexicon)?;
        contestants.push((*name, folder));
    }
    race(&contestants, &language.input()?, Timing::Harness, options)
}

fn build(folder: &Folder, generator: &Generator, lexicon: &Lexicon) -> Result<()> {
    match generator {
        Generator::Rlex { flags, constructor } => {
            write_spec(folder, lexicon)?;
            tools::rlex(folder, flags)?;
            folder.render("scan/rlex.rs.tera", "main.rs", &json!({ "constructor": constructor }))?;
            tools::compile_rust(folder, &["scanner.rs"], &[])
        }
        Generator::Flex(flags) => {
            write_spec(folder, lexicon)?;
            folder.make(
                "scanner.c",
                &["scanner.l"],
                folder.command("flex", &format!("{flags} -o scanner.c scanner.l")),
            )?;
            folder.copy("scan/flex.c", "main.c")?;
            tools::compile_c(folder, &["scanner.c"])
        }
        Generator::Re2c(flags) => {
            folder.render("scan/re2c.re.tera", "main.re", lexicon)?;
            folder.make("main.c", &["main.re"], folder.command("re2c", &format!("{flags} -o main.c main.re")))?;
            tools::compile_c(folder, &[])
        }
        Generator::Logos => {
            folder.render("scan/token.rs.tera", "token.rs", lexicon)?;
            folder.copy("scan/logos.rs", "main.rs")?;
            tools::compile_rust(folder, &["token.rs"], &["logos"])
        }
    }
}

/// Writes `scanner.l`, which both Flex and rlex read.
pub fn write_spec(folder: &Folder, lexicon: &Lexicon) -> Result<()> {
    folder.render("scan/scanner.l.tera", "scanner.l", lexicon)
}
