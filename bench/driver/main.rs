//! Builds rlex's and ryacc's output and their peers' for the same jobs, races them, and prints ratios.

mod compile;
mod cost;
mod editor;
mod folder;
mod generate;
mod glr;
mod grammar;
mod jobs;
mod lexicon;
mod parse;
mod race;
mod repair;
mod report;
mod samples;
mod scan;
mod sentences;
mod stream;
mod synthetic;
mod texts;
mod tools;

use anyhow::{Context, Result, ensure};

use report::Report;

const USAGE: &str = "\
Usage: bench [SECTION [CASE]] [OPTIONS]

  --build        Only build the contestants and their inputs
  --bytes N      The size of the inputs in `jobs` [default: 4000000]
  --rounds N     Run every contestant N times in turn [default: 11]
  --passes N     Passes over the input in each run of `jobs`, `scan` and `parse` [default: 3]
  --only A,B     Build and run only these contestants in `jobs`, `scan` and `parse`

RLEX and RYACC name the tools to measure; without them, they are built from the checkout.

Sections and their cases:";

struct Section {
    name: &'static str,
    title: &'static str,
    cases: fn() -> Vec<&'static str>,
    run: fn(&Options, &mut Report) -> Result<()>,
}

const SECTIONS: &[Section] = &[
    Section { name: "jobs", title: "Whole programs", cases: jobs::cases, run: jobs::run },
    Section { name: "scan", title: "Scanning alone", cases: || scan::CASES.into(), run: scan::run },
    Section { name: "parse", title: "Parsing alone", cases: || parse::CASES.into(), run: parse::run },
    Section { name: "glr", title: "GLR", cases: || glr::CASES.into(), run: glr::run },
    Section { name: "repair", title: "Repair", cases: || repair::CASES.into(), run: repair::run },
    Section { name: "memory", title: "Memory", cases: || stream::MEMORY_CASES.into(), run: stream::memory },
    Section { name: "linear", title: "Linear time", cases: || stream::LINEAR_CASES.into(), run: stream::linear },
    Section { name: "generate", title: "Generating", cases: || generate::CASES.into(), run: generate::run },
    Section { name: "compile", title: "Compiling", cases: || compile::CASES.into(), run: compile::run },
    Section { name: "editor", title: "In the editor", cases: || editor::CASES.into(), run: editor::run },
];

pub struct Options {
    pub builds_only: bool,
    pub bytes: usize,
    pub rounds: u32,
    pub passes: u32,
    only: Option<String>,
    section: Option<String>,
    case: Option<String>,
}

impl Options {
    fn parse(mut arguments: pico_args::Arguments) -> Result<Self> {
        let options = Self {
            builds_only: arguments.contains("--build"),
            bytes: arguments.opt_value_from_str("--bytes")?.unwrap_or(4_000_000),
            rounds: arguments.opt_value_from_str("--rounds")?.unwrap_or(11),
            passes: arguments.opt_value_from_str("--passes")?.unwrap_or(3),
            only: arguments.opt_value_from_str("--only")?,
            section: arguments.opt_free_from_str()?,
            case: arguments.opt_free_from_str()?,
        };
        let unknown = arguments.finish();
        ensure!(unknown.is_empty(), "unexpected {unknown:?}");
        ensure!(options.rounds > 0 && options.passes > 0, "at least one round and one pass are needed");
        ensure!(options.sections().next().is_some(), "there is no such section or case");
        Ok(options)
    }

    fn sections(&self) -> impl Iterator<Item = &Section> {
        let named = SECTIONS.iter().filter(|section| self.section.as_ref().is_none_or(|name| name == section.name));
        named.filter(|section| (section.cases)().iter().any(|case| self.wants_case(case)))
    }

    pub fn wants_case(&self, name: &str) -> bool {
        self.case.as_ref().is_none_or(|case| case == name)
    }

    pub fn wants_contestant(&self, name: &str) -> bool {
        self.only.as_ref().is_none_or(|only| only.split(',').any(|wanted| wanted == name))
    }
}

fn main() -> Result<()> {
    let mut arguments = pico_args::Arguments::from_env();
    if arguments.contains(["-h", "--help"]) {
        println!("{USAGE}");
        SECTIONS.iter().for_each(|section| println!("  {:<15}{}", section.name, (section.cases)().join(" ")));
        return Ok(());
    }
    let options = Options::parse(arguments).context("wrong usage; try --help")?;
    let mut report = Report::default();
    for section in options.sections() {
        report.title(section.title);
        (section.run)(&options, &mut report)?;
    }
    if !options.builds_only {
        report.print();
    }
    Ok(())
}
