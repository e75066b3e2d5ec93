//! The `ryacc` command.
//!
//! [`args`], [`view_args`] and [`words`] read the flags, and [`outputs`] names the files. [`show`] prints a view, for which
//! [`input`] reads the tokens.

mod args;
mod input;
mod outputs;
mod show;
mod view_args;
mod words;

use std::borrow::Cow;
use std::process::ExitCode;

use self::args::Args;
use self::outputs::Outputs;
use self::view_args::View;
use super::conflicts::Subject;
use super::report::{Details, Report};
use super::{Options, arrows};
use crate::common::cli::{self, Console, Stop};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed, Severity};
use crate::common::source::Source;

pub fn main(serve: cli::Serve) -> ExitCode {
    cli::main("ryacc", run, serve)
}

fn run(args: Args, console: &mut Console) -> Result<(), Stop> {
    if !args.bison.features().caret {
        console.leave_out_excerpts();
    }
    let options = args.bison.refuse_unsupported().and_then(|()| args.options(console.limits));
    let options = options.map_err(|error| console.usage(error))?;
    if options.warnings.shows("counterexamples") {
        console.limits.messages = usize::MAX;
    }
    let view = args.views.view().map_err(|error| console.usage(error))?;
    // The reports take their names from `-o`.
    let has_reports = args.outputs.describes_parser() || args.views.html.is_some();
    if view.is_some() && !has_reports {
        cli::refuse_output(args.outputs.output.as_deref()).map_err(|error| console.usage(error))?;
    }
    let source = match &args.views.grammar {
        Some(rules) => Source::new("<grammar>", rules),
        None => console.read(args.path())?,
    };
    if args.views.grammar.is_some() || arrows::is_notation_of(&source) {
        return show_arrows(view, &args, &options, &source, console);
    } else if !args.views.terminals.is_empty() {
        let error = Diagnostic::error("`--terminals` is for a grammar with arrows, and this is a `.y` file");
        return Err(console.usage(error.help("declare its terminals with `%token`")));
    }
    match view {
        Some(view) => show_view(view, &args, &options, &source, console),
        None => generate(&args, &options, &source, console),
    }
}

/// Runs `stages` under the `-W` flags, and prints their messages.
fn with_warnings<T>(
    options: &Options,
    source: &Source,
    console: &Console,
    stages: impl FnOnce(&mut Diagnostics) -> Result<T, Failed>,
) -> Result<T, Stop> {
    console.stages(source, |diagnostics| options.warnings.applied(diagnostics, stages))
}

fn show_view(view: View, args: &Args, options: &Options, source: &Source, console: &mut Console) -> Result<(), Stop> {
    let spec = with_warnings(options, source, console, |all| super::read(source, options, all))?;
    if args.outputs.describes_parser() {
        let (automaton, table) = with_warnings(options, source, console, |all| super::tabulate(&spec, options, all))?;
        write_reports(args, Subject { source, spec: &spec, automaton: &automaton, table: &table }, console)?;
    }
    show::print(view, args, source, spec, console)
}

/// A grammar with arrows has only views.
fn show_arrows(
    view: Option<View>,
    args: &Args,
    options: &Options,
    source: &Source,
    console: &mut Console,
) -> Result<(), Stop> {
    let Some(view) = view else {
        let error = Diagnostic::error("this grammar is written with arrows, and no parser is generated from those");
        let help = "look at it with `--show VIEW`, `--word TEXT` or `--transform LIST`; a parser needs a `.y` file, \
                    with a line `%%` and then rules such as `s : 'a' s 'b' | %empty ;`";
        return Err(console.fail(error.help(help)));
    };
    if args.outputs.describes_parser() {
        let error = Diagnostic::error("`-v` and `-g` describe a parser, and a grammar with arrows has none");
        return Err(console.usage(error.help("use `--show items` or `--show table`")));
    }
    // The flags are checked, and take effect, as they would on a file that says nothing.
    let blank = Source::new(source.name(), "%%\nS: %empty;");
    let spec = console.stages(&blank, |diagnostics| super::read(&blank, options, diagnostics))?;
    let grammar = with_warnings(options, source, console, |all| arrows::read(source, &args.views.terminals, all))?;
    show::print(view, args, source, show::with_grammar(spec, grammar), console)
}

fn generate(args: &Args, options: &Options, source: &Source, console: &mut Console) -> Result<(), Stop> {
    let mut built = None;
    let code = with_warnings(options, source, console, |diagnostics| {
        let spec = super::read(source, options, diagnostics)?;
        let typed = super::actions::check(source, &spec, diagnostics);
        let (automaton, table) = super::tabulate(&spec, options, diagnostics)?;
        let code =
            super::finish(&with_mapped_name(source, args), &spec, typed, &automaton, &table, options, diagnostics);
        built = Some((spec, automaton, table));
        code
    });
    let Some((spec, automaton, table)) = &built.filter(|_| !args.bison.features().syntax_only) else {
        return code.map(drop);
    };
    let outputs = Outputs::new(args, &spec.settings.files);
    let written = code.and_then(|code| console.write(&outputs.code, code));
    if written.is_ok() && options.warnings.shows("other") {
        notes_on_flags(args, &outputs).for_each(|note| console.say(&note, None));
    }
    // The reports are needed most when conflicts have made the run fail.
    let reported = write_reports(args, Subject { source, spec, automaton, table }, console);
    let reported =
        reported.and_then(|()| outputs.html.map_or(Ok(()), |html| show::write_html(&html, source, spec, console)));
    written.and(reported)
}

/// The source under the name that `-M` gives it in the generated file. The last prefix that fits counts.
fn with_mapped_name<'a>(source: &'a Source, args: &Args) -> Cow<'a, Source> {
    let map = |(old, new): &(String, String)| Some(format!("{new}{}", source.name().strip_prefix(old)?));
    let name = args.bison.file_prefix_map.iter().rev().find_map(map);
    name.map_or(Cow::Borrowed(source), |name| Cow::Owned(source.clone().renamed(&name)))
}

/// A flag that names a C file or another language may not do what its Makefile expects.
fn notes_on_flags(args: &Args, outputs: &Outputs) -> impl Iterator<Item = Diagnostic> {
    let note = |message: String| Diagnostic::new(Severity::Note, message);
    let header = args.bison.header.as_ref().and_then(Option::as_ref).map(|header| {
        note(format!("`{}` is not written, as Rust needs no header", header.display()))
            .help("the scanner finds the tokens with `%option parser=\"crate::parser\"`")
    });
    let language = args.bison.language.as_ref().filter(|language| !language.eq_ignore_ascii_case("rust"));
    let language = language.map(|language| note(format!("`-L {language}` is ignored: the parser is in Rust")));
    [outputs.note_on_c_name(), header, language].into_iter().flatten()
}

fn write_reports(args: &Args, subject: Subject, console: &mut Console) -> Result<(), Stop> {
    let files = &subject.spec.settings.files;
    let (outputs, details) =
        (Outputs::new(args, files), args.outputs.details().or(files.verbose.then(Details::default)));
    let report = Report::new(subject, details.unwrap_or_default(), console.limits.report_size);
    if details.is_some() {
        let text = report.text().map_err(|error| console.fail(error))?;
        console.write(&outputs.report(args.outputs.report_file.as_deref(), "output", "--report-file="), text)?;
    }
    if let Some(named) = &args.outputs.graph {
        let graph = report.graph().map_err(|error| console.fail(error))?;
        console.write(&outputs.report(named.as_deref(), "gv", "--graph="), graph)?;
    }
    Ok(())
}
