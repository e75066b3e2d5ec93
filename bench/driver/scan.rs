//! Scanning speed: every generator gets the same rules and the same text, in memory.

use anyhow::Result;
use serde_json::json;

use crate::{
    Options,
    folder::Folder,
    lexicon::Lexicon,
    race::{Times, race},
    report::Report,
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

pub fn run(options: &Options, report: &mut Report) -> Result<()> {
    let mut results = Vec::new();
    for language in [C, JSON, SQL].iter().filter(|language| options.wants_case(language.name)) {
        let times = race_in(language, options)?;
        if language.name == C.name {
            report.speedup("Scanning c, against Flex `-Cf`", times.speedup("rlex", &["flex-Cf"]), 1.8);
        }
        report.speedup(
            format!("Scanning {}, against the fastest peer", language.name),
            times.speedup("rlex", PEERS),
            0.9,
        );
        results.push(times);
    }
    for (work, ours, peers, target) in [
        ("Scanning, against Flex `-Cfa`", "rlex", &["flex-Cfa"][..], 2.2),
        ("Scanning, against logos", "rlex", &["logos"], 1.2),
        ("Scanning, against re2c", "rlex", RE2C, 1.0),
        ("Scanning with `simd`, against the fastest peer", "rlex-simd", PEERS, 1.15),
        ("Scanning from a reader, against in memory", "rlex-reader", &["rlex"], 0.85),
        ("The table back end, against Flex's default tables", "rlex-table", &["flex"], 1.5),
    ] {
        let product: Option<f64> = results.iter().map(|times| times.speedup(ours, peers)).product();
        let mean = product.map(|product| product.powf(1.0 / results.len() as f64));
        report.speedup(format!("{work} (geometric mean of {})", results.len()), mean, target);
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
    let input = language.input()?;
    let times = race(&contestants, &input, options)?;
    let megabytes = input.metadata()?.len() as f64 / 1e6;
    println!("scan {}: {} rules, {megabytes:.1} MB, checksums agree", language.name, lexicon.rule_count());
    times.print(|seconds| format!("{:7.0} MB/s", megabytes / seconds));
    Ok(times)
}

fn build(folder: &Folder, generator: &Generator, lexicon: &Lexicon) -> Result<()> {
    match generator {
        Generator::Rlex { flags, constructor } => {
            write_spec(folder, lexicon)?;
            tools::rlex(folder, flags)?;
            folder.render("scan/rlex.rs.tera", "main.rs", &json!({ "constructor": constructor }))?;
            tools::compile_rust(folder, &["scanner.rs"], None)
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
            folder.render("scan/logos.rs.tera", "main.rs", lexicon)?;
            tools::compile_rust(folder, &[], Some("logos"))
        }
    }
}

/// Writes `scanner.l`, which both Flex and rlex read.
pub fn write_spec(folder: &Folder, lexicon: &Lexicon) -> Result<()> {
    folder.render("scan/scanner.l.tera", "scanner.l", lexicon)
}
