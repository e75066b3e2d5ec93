//! The `ryacc` command.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use super::Options;
use super::options::Define;
use crate::common::cli::{self, Console, Stop};
use crate::common::files::Destination;

/// Generates an LR parser in Rust from a Bison grammar
#[derive(Debug, Parser)]
struct Args {
    /// The grammar; `-` is standard input
    file: PathBuf,

    /// Write the parser to FILE; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Drop all user code and types, and generate a recogniser
    #[arg(long)]
    no_actions: bool,

    /// Do not end lines of user code in a `// parser.y:23` comment
    #[arg(short = 'l', long)]
    no_lines: bool,

    /// The kind of table, whatever the file says
    #[arg(long, value_name = "TYPE", value_parser = ["lalr", "ielr", "canonical-lr", "slr", "lr0"])]
    lr: Option<String>,

    /// As `%define NAME VALUE`
    #[arg(short = 'D', long, value_name = "NAME[=VALUE]")]
    define: Vec<String>,
}

pub fn main() -> ExitCode {
    cli::main("ryacc", std::env::args_os(), run)
}

fn run(args: Args, console: &mut Console) -> Result<(), Stop> {
    let mut defines: Vec<Define> = args.define.iter().map(|text| Define::new(text, false)).collect();
    defines.extend(args.lr.iter().map(|lr| Define::new(&format!("lr.type={lr}"), true)));
    let (no_actions, no_line_marks, limits) = (args.no_actions, args.no_lines, console.limits);
    let options = Options { defines, no_actions, no_line_marks, limits, ..Options::default() };
    let source = console.read(&args.file)?;
    let code = console.stages(&source, |diagnostics| super::generate(&source, &options, diagnostics))?;
    console.write(&Destination::for_code(&args.file, args.output.as_deref()), code)
}
