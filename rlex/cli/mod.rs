//! The command line of rlex. `args` and `view_args` are the flags. This file writes a scanner, `show` prints a view,
//! and `language` carries out the flags that are about whole words.

mod args;
mod language;
mod show;
mod view_args;

use std::io::IsTerminal;
use std::path::Path;
use std::process::ExitCode;

use super::spec::Options;
use super::{Analysis, analyze};
use crate::common::cli::{self, Console, Stop};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::files::{Destination, is_standard_stream};
use crate::common::source::Source;
use args::Args;
use show::Job;

pub fn main(serve: cli::Serve) -> ExitCode {
    cli::main("rlex", run, serve)
}

fn run(args: Args, console: &mut Console) -> Result<(), Stop> {
    let view = args.views.view().map_err(|error| console.usage(error))?;
    if view.is_some() {
        cli::refuse_output(args.outfile.as_deref()).map_err(|error| console.usage(error))?;
    }
    let flags = Options { patterns_only: view.is_some(), ..args.options().map_err(|error| console.usage(error))? };
    let source = match (&args.views.regex, &args.views.automaton) {
        (Some(pattern), _) => Source::new("<regex>", pattern),
        (_, Some(automaton)) => console.read(automaton)?,
        _ => read_spec(&args, console)?,
    };
    let analysis = match view {
        Some(view) => show::print(view, &args.views, &source, &flags, console)?,
        None => Some(generate(&args, &source, &flags, console)?),
    };
    let Some(analysis) = analysis else { return Ok(()) };
    Job::new(&args.views, &source, &analysis.spec, console).write_reports(&analysis, args.backup_file.as_deref())
}

fn read_spec(args: &Args, console: &mut Console) -> Result<Source, Stop> {
    if args.file.is_empty() && std::io::stdin().is_terminal() {
        let error = Diagnostic::error("no spec is named");
        return Err(console.usage(error.help("write `rlex scanner.l`, or see `rlex --help`")));
    }
    if args.files().into_iter().any(is_standard_stream) && args.views.run.as_deref().is_some_and(is_standard_stream) {
        let error = Diagnostic::error("the spec and the input cannot both be standard input");
        return Err(console.usage(error.help("name the spec, as in `rlex --run - scanner.l`")));
    }
    Ok(Source::joined(args.files().into_iter().map(|path| console.read(path)).collect::<Result<_, _>>()?))
}

fn generate(args: &Args, source: &Source, flags: &Options, console: &mut Console) -> Result<Analysis, Stop> {
    let (analysis, code, destination) = console.stages(source, |diagnostics| {
        let analysis = analyze(source, flags, &console.limits, diagnostics)?;
        let destination = destination(args, source, &analysis.spec.options, diagnostics);
        let code = analysis.render(source, diagnostics)?;
        Ok((analysis, code, destination))
    })?;
    console.write(&destination, code)?;
    Job::new(&args.views, source, &analysis.spec, console).html(&analysis, None, destination.path())?;
    Ok(analysis)
}

/// Flags override `%option stdout` and `%option outfile`.
fn destination(args: &Args, source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Destination {
    const C_ENDINGS: [&str; 7] = ["c", "cc", "cpp", "cxx", "c++", "h", "m"];
    if args.stdout || options.to_stdout && args.outfile.is_none() {
        return Destination::Stdout;
    }
    let usual = Destination::for_code(args.files()[0], args.outfile.as_deref());
    let Some(span) = options.outfile.filter(|_| args.outfile.is_none()) else { return usual };
    let named = Path::new(source.slice(span));
    if !named.extension().is_some_and(|ending| C_ENDINGS.iter().any(|c| ending.eq_ignore_ascii_case(c))) {
        return Destination::Default { path: named.into(), flag: "-o " };
    }
    let instead = usual.path().map_or("standard output".into(), |path| format!("`{}`", path.display()));
    let warning = Diagnostic::warning(format!("`outfile` names a C file, so the Rust goes to {instead}")).at(span);
    if !options.no_warnings {
        diagnostics.push(warning.help("name a `.rs` file, or remove the option"));
    }
    usual
}
