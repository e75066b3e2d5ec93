//! Carries out the flags that look at a scanner or try it.

use std::path::Path as FilePath;

use serde_json::Value;

use super::language::{Subject, start_condition, within_limits};
use super::view_args::{View, ViewArgs};
use crate::common::cli::{Console, Stop};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::files::{Destination, default_name};
use crate::common::input::name_of;
use crate::common::source::{Source, transcode};
use crate::common::view::{Document, Format, Table};
use crate::rlex::automata::Overflow;
use crate::rlex::explain::page;
use crate::rlex::explain::run::{BYTE_ORDER_MARK, Event, Match, Run, skipped_mark, warn_of_encoding};
use crate::rlex::explain::theory::{Patterns, Theory};
use crate::rlex::explain::views::matches::Matches;
use crate::rlex::explain::views::path::Path;
use crate::rlex::explain::views::trace::{self, Tracer};
use crate::rlex::explain::views::{backup, dfa, nfa, partitions, summary};
use crate::rlex::spec::{ConditionId, Options, Spec};
use crate::rlex::{Analysis, complete, read, read_pattern};

/// Prints `view`, and gives the analysis if it made one.
pub fn print(
    view: View,
    args: &ViewArgs,
    source: &Source,
    flags: &Options,
    console: &mut Console,
) -> Result<Option<Analysis>, Stop> {
    if args.is_about_language() {
        return print_language(view, args, source, flags, console).map(|()| None);
    }
    let limits = console.limits;
    let parse = if args.regex.is_some() { read_pattern } else { read };
    // The NFA alone needs no DFA, so it can be shown even if that is too large.
    if view == View::Nfa && args.html.is_none() && !flags.verbose && !flags.backup {
        let spec = console.stages(source, |diagnostics| parse(source, flags, &limits, diagnostics))?;
        let mut job = Job::new(args, source, &spec, console);
        let patterns = job.within_limits(Patterns::new(source, &spec, &limits))?;
        return job.nfa(&patterns).map(|()| None);
    }
    let analysis = console.stages(source, |diagnostics| {
        complete(source, parse(source, flags, &limits, diagnostics)?, flags, &limits, diagnostics)
    })?;
    Job::new(args, source, &analysis.spec, console).show(view, &analysis)?;
    Ok(Some(analysis))
}

/// Prints a view of a language of whole words. An answer of no is exit status 1.
fn print_language(
    view: View,
    args: &ViewArgs,
    source: &Source,
    flags: &Options,
    console: &mut Console,
) -> Result<(), Stop> {
    if flags.verbose || flags.backup {
        let error = Diagnostic::error("`-v` and `-b` describe a scanner, and these flags are about a language");
        return Err(console.usage(error.help("`--show summary` counts the states")));
    }
    let (subject, limits) = (&Subject::read(args, source, flags, console)?, console.limits);
    let mut job = Job { args, source, spec: &subject.spec, subject: Some(subject), console };
    // What `--run` and the page need beside the automaton.
    let analysis = |console: &Console| -> Result<Analysis, Stop> {
        let mut analysis = console.stages(source, |all| complete(source, subject.blank_spec(), flags, &limits, all))?;
        analysis.automata.dfa = within_limits(console, subject.language.over_bytes(&limits))?;
        Ok(analysis)
    };
    let answer = subject.answer(view, job.console)?;
    if answer.is_none() && view != View::Nfa {
        return job.show(view, &analysis(job.console)?);
    } else if args.html.is_some() {
        job.html(&analysis(job.console)?, None, None)?;
    }
    match answer {
        Some((document, is_yes)) => job.print(&document).and(if is_yes { Ok(()) } else { Err(Stop::Fault) }),
        None => job.nfa(&subject.patterns(job.console)?),
    }
}

/// What every view and report needs.
pub struct Job<'a, 'c> {
    args: &'a ViewArgs,
    source: &'a Source,
    spec: &'a Spec,
    /// The language, if the flags are about one. `spec` is then only a stand-in.
    subject: Option<&'a Subject<'a>>,
    console: &'c mut Console,
}

impl<'a, 'c> Job<'a, 'c> {
    pub fn new(args: &'a ViewArgs, source: &'a Source, spec: &'a Spec, console: &'c mut Console) -> Self {
        Self { args, source, spec, subject: None, console }
    }

    /// Does `-v` and `-b`.
    pub fn write_reports(&mut self, analysis: &Analysis, backup_file: Option<&FilePath>) -> Result<(), Stop> {
        let Options { verbose, backup, .. } = self.spec.options;
        if !verbose && !backup {
            return Ok(());
        }
        let theory = self.theory()?;
        let text = |document: Document| document.render(Format::Text).map_err(|error| self.console.fail(error));
        if verbose {
            self.console.print_error(text(summary::document(&theory, &analysis.automata.dfa))?);
        }
        if backup {
            let default = Destination::Default { path: "lex.backup".into(), flag: "--backup-file=" };
            let report = text(backup::document(&theory))?;
            self.console.write(&backup_file.map_or(default, Destination::named), report)?;
        }
        Ok(())
    }

    fn show(&mut self, view: View, analysis: &Analysis) -> Result<(), Stop> {
        let input = self.args.run.as_deref().map(|path| self.read_input(path, analysis)).transpose()?;
        let input = input.as_deref();
        self.html(analysis, input, None)?;
        if view == View::Matches {
            return self.run(analysis, input.unwrap_or_default(), None);
        }
        let theory = self.theory()?;
        let narrowed = |dfa| self.path()?.map(|path| self.usage(path.in_dfa(&theory.patterns, dfa))).transpose();
        let document = match view {
            View::Matches | View::Trace => return self.run(analysis, input.unwrap_or_default(), Some(&theory)),
            View::Report => return self.console.print(self.page(analysis, &theory, input)?),
            View::Nfa => return self.nfa(&theory.patterns),
            View::Regex | View::Grammar => unreachable!("these are answers about a language"),
            View::Summary => summary::document(&theory, &analysis.automata.dfa),
            View::Subsets => dfa::subsets(&theory, narrowed(&theory.subsets.dfa)?),
            View::Dfa => dfa::minimal(&theory, narrowed(&theory.minimal)?),
            View::Partitions => partitions::document(&theory, narrowed(&theory.subsets.dfa)?, &self.console.limits)
                .map_err(|error| self.console.fail(error))?,
        };
        self.print(&document)
    }

    fn nfa(&mut self, patterns: &Patterns) -> Result<(), Stop> {
        let only = self.path()?.map(|path| self.usage(path.in_nfa(patterns))).transpose()?;
        self.print(&nfa::document(patterns, only))
    }

    fn theory(&self) -> Result<Theory<'a>, Stop> {
        match self.subject {
            Some(subject) => subject.theory(self.console),
            None => self.within_limits(Theory::new(self.source, self.spec, &self.console.limits)),
        }
    }

    fn within_limits<T>(&self, built: Result<T, Overflow>) -> Result<T, Stop> {
        let refuse = |overflow: Overflow| overflow.refusal(self.spec, &self.console.limits);
        self.console.stages(self.source, |diagnostics| built.map_err(|overflow| diagnostics.fail(refuse(overflow))))
    }

    fn usage<T>(&self, result: Result<T, Diagnostic>) -> Result<T, Stop> {
        result.map_err(|error| self.console.usage(error))
    }

    fn print(&self, document: &Document) -> Result<(), Stop> {
        self.console.print(self.usage(document.render(self.args.format.unwrap_or_default()))?)
    }

    fn start(&self) -> Result<ConditionId, Stop> {
        // A language has been cut down to its start condition.
        self.subject.map_or_else(|| start_condition(self.args, self.spec, self.console), |_| Ok(ConditionId::INITIAL))
    }

    fn path(&self) -> Result<Option<Path>, Stop> {
        self.args.path.as_deref().map(|words| Ok(Path::new(words, self.start()?))).transpose()
    }

    /// Decodes the input, with a warning. It stays as it is for a scanner that matches bytes, and for one that skips or
    /// fails on its byte-order mark.
    fn read_input(&mut self, path: &FilePath, analysis: &Analysis) -> Result<Vec<u8>, Stop> {
        let bytes = self.console.read_bytes(path)?;
        let mut trial = Run::new(analysis, &bytes, self.start()?);
        if self.spec.options.bytes
            || skipped_mark(&self.spec.options, &bytes) > 0
            || bytes.starts_with(BYTE_ORDER_MARK) && trial.next().and(trial.faults.recent).is_some()
        {
            return Ok(bytes);
        }
        self.report_warnings(&Diagnostics { items: Vec::from_iter(warn_of_encoding(&bytes)) });
        Ok(transcode(&bytes).into_owned())
    }

    /// With `theory`, each match is traced.
    fn run(&self, analysis: &Analysis, input: &[u8], theory: Option<&Theory>) -> Result<(), Stop> {
        let mut run = Run::new(analysis, input, self.start()?);
        let mut found = run.by_ref().filter_map(Event::into_match);
        let mut matches = Matches::new(self.source, self.spec, input);
        let mut tracer = theory.map(|theory| Tracer::new(theory, input));
        if self.args.format == Some(Format::Json) {
            self.console.stream(|out| {
                found.try_for_each(|found| {
                    let mut json = matches.json(&found);
                    tracer.iter_mut().for_each(|tracer| tracer.extend(&mut json, &found));
                    writeln!(out, "{json}")
                })
            })?;
        } else {
            self.print_tables(found, matches, tracer)?;
        }
        let said = run.finish(&self.args.run.as_deref().map(name_of).unwrap_or_default());
        self.report_warnings(&run.warnings);
        let Some((text, diagnostics)) = said else { return Ok(()) };
        self.console.report(&text, &diagnostics);
        Ok(diagnostics.check()?)
    }

    fn report_warnings(&self, warnings: &Diagnostics) {
        if !self.spec.options.no_warnings {
            self.console.report(self.source, warnings);
        }
    }

    /// A long run is printed as several tables, so that memory does not grow with it.
    fn print_tables(
        &self,
        found: impl Iterator<Item = Match>,
        mut matches: Matches,
        mut tracer: Option<Tracer>,
    ) -> Result<(), Stop> {
        const MOST_ROWS: usize = 10_000;
        let mut found = found.peekable();
        loop {
            let mut table = Table::new(matches.header().into_iter().chain(tracer.iter().flat_map(|_| trace::HEADER)));
            for one in found.by_ref().take(MOST_ROWS) {
                table.row(matches.row(&one).into_iter().chain(tracer.iter_mut().flat_map(|tracer| tracer.cells(&one))));
            }
            let document = Document::new("Matches", Value::Null).table(table);
            if found.peek().is_none() {
                return self.print(&document);
            } else if self.args.format == Some(Format::Latex) {
                return self.print(&document.paragraph(format!("{} more matches are left out.", found.count())));
            }
            self.print(&document)?;
        }
    }

    fn page(&self, analysis: &Analysis, theory: &Theory, input: Option<&[u8]>) -> Result<String, Stop> {
        let start = self.start()?;
        let mut run = input.map(|input| Run::new(analysis, input, start));
        let page = page::render(theory, &analysis.automata.dfa, run.as_mut(), &self.console.limits);
        page.map_err(|error| self.console.fail(error))
    }

    /// Does `--html`. The page goes beside the `code`, or else has the name of the spec.
    pub fn html(&mut self, analysis: &Analysis, input: Option<&[u8]>, code: Option<&FilePath>) -> Result<(), Stop> {
        let Some(named) = &self.args.html else { return Ok(()) };
        let spec_name = Some(self.source.name()).filter(|name| !name.starts_with('<')).unwrap_or("scanner");
        let path = code.map_or_else(|| default_name(spec_name.as_ref(), "html"), |code| code.with_extension("html"));
        let destination = named.as_deref().map_or(Destination::Default { path, flag: "--html=" }, Destination::named);
        let page = self.page(analysis, &self.theory()?, input)?;
        self.console.write(&destination, page)
    }
}
