//! The command line of rlex.

mod args;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use super::analyze;
use crate::common::cli::{self, Console, Stop};
use crate::common::files::Destination;
use args::Args;

pub fn main() -> ExitCode {
    cli::main("rlex", with_getopt_letters(std::env::args_os()), run)
}

/// Flex's `-C` takes the letters joined to it, and never the next word. clap spells that `-C=letters`.
fn with_getopt_letters(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    const TAKES_VALUE: [char; 5] = ['-', 'o', 'P', 'S', 'D'];
    let mut is_flag = true;
    arguments.map(move |argument| {
        is_flag &= argument != "--";
        match argument.to_str().and_then(|word| word.strip_prefix('-')?.split_once('C')) {
            Some((before, letters))
                if is_flag && before.chars().all(|c| c.is_alphanumeric() && !TAKES_VALUE.contains(&c)) =>
            {
                format!("-{before}C={}", letters.trim_start_matches('=')).into()
            }
            _ => argument,
        }
    })
}

fn run(args: Args, console: &mut Console) -> Result<(), Stop> {
    let flags = args.options().map_err(|error| console.usage(error))?;
    let path = args.file.as_deref().unwrap_or(Path::new("-"));
    let source = console.read(path)?;
    let (analysis, code) = console.stages(&source, |diagnostics| {
        let analysis = analyze(&source, &flags, &console.limits, diagnostics)?;
        analysis.render(&source, diagnostics).map(|code| (analysis, code))
    })?;
    let to_stdout = analysis.spec.options.to_stdout;
    let destination =
        if to_stdout { Destination::Stdout } else { Destination::for_code(path, args.outfile.as_deref()) };
    console.write(&destination, code)
}
