//! The command line of rlex.

use std::path::PathBuf;
use std::process::ExitCode;

use crate::common::cli::{self, Console, Stop};

#[derive(clap::Parser)]
struct Args {
    /// The spec, or `-` for standard input
    file: PathBuf,
}

pub fn main() -> ExitCode {
    cli::main("rlex", std::env::args_os(), run)
}

fn run(args: Args, console: &mut Console) -> Result<(), Stop> {
    console.read(&args.file).map(drop)
}
