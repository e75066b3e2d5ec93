//! Carries out the flags in [`ViewArgs`]: reads what they name, makes the view, and prints it.

use std::path::Path;

use super::view_args::{View, ViewArgs};
use crate::common::cli::{Console, Stop};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::files::{Destination, is_standard_stream};
use crate::common::source::{Source, name_of};
use crate::common::view::{Document, Format};
use crate::ryacc::explain::run::input::Input;
use crate::ryacc::explain::run::lr::Parse;
use crate::ryacc::explain::run::{self, Outcome};
use crate::ryacc::explain::textbook::Notation;
use crate::ryacc::explain::textbook::actions::Actions;
use crate::ryacc::explain::textbook::states::States;
use crate::ryacc::explain::{page, views};
use crate::ryacc::grammar::Grammar;
use crate::ryacc::grammar::transform::{self, Transform};
use crate::ryacc::lr::automaton::StateId;
use crate::ryacc::lr::table::Table;
use crate::ryacc::lr::{self, LrType};
use crate::ryacc::spec::{Listing, RuleCode, Spec};

/// Prints `view`, and writes the page of `--html`. `file` is where `source` came from.
pub fn print(
    view: View,
    args: &ViewArgs,
    file: &Path,
    html: Option<&Destination>,
    source: &Source,
    mut spec: Spec,
    console: &mut Console,
) -> Result<(), Stop> {
    if args.transforms() {
        let grammar = transformed(&spec.grammar, &args.transform, source, console)?;
        let (tags, rule_code) = (vec![None; grammar.symbols.len()], vec![RuleCode::default(); grammar.rules.len()]);
        let listing = Listing { useless_nonterminals: Vec::new(), useless_rules: Vec::new(), ..spec.listing };
        spec = Spec { grammar, tags, rule_code, listing, ..spec };
    }
    let input = read_input(args, file, &spec, console)?;
    let job =
        Job { args, source, spec: &spec, notation: &Notation::new(&spec.grammar), input: input.as_ref(), console };
    let (text, rejection) = job.render(view)?;
    if let Some(destination) = html {
        let (page, _) = job.render(View::Report)?;
        console.write(destination, page)?;
    }
    console.print(text)?;
    let (Some(rejection), Some(input)) = (rejection, input) else { return Ok(()) };
    if !input.has_reported(&rejection) {
        console.say(&rejection, Some(&input.source));
    }
    Err(Stop::Fault)
}

/// Writes the page of `--html` for a parser that is being generated.
pub fn write_html(destination: &Destination, source: &Source, spec: &Spec, console: &mut Console) -> Result<(), Stop> {
    let (page, _) =
        console.stages(source, |diagnostics| page::render(source, spec, None, &console.limits, diagnostics))?;
    console.write(destination, page)
}

fn transformed(grammar: &Grammar, list: &[Transform], source: &Source, console: &Console) -> Result<Grammar, Stop> {
    console.stages(source, |diagnostics| transform::apply(grammar, list, console.limits.transform_size, diagnostics))
}

fn read_input(args: &ViewArgs, file: &Path, spec: &Spec, console: &mut Console) -> Result<Option<Input>, Stop> {
    let Some(path) = &args.run else { return Ok(None) };
    let paths = [Some(file), Some(path), args.scanner.as_deref()];
    if paths.into_iter().flatten().filter(|path| is_standard_stream(path)).count() > 1 {
        return Err(console.usage(Diagnostic::error("only one file can be read from standard input")));
    }
    if !is_standard_stream(path) && !path.exists() {
        let error = Diagnostic::error(format!("there is no file `{}`", path.display()));
        return Err(
            console.fail(error.help("`--run` names a file; to give the input itself, write `echo … | ryacc --run -`"))
        );
    }
    let mut diagnostics = Diagnostics::default();
    let input = match &args.scanner {
        None => Input::from_words(&spec.grammar, console.read(path)?, &mut diagnostics),
        Some(scanner) => {
            let (scanner, text) = (console.read(scanner)?, Source::new(name_of(path), console.read_bytes(path)?));
            let scanned =
                console.stages(&scanner, |all| run::scanner::scan(&scanner, spec, &text, &console.limits, all))?;
            run::scanner::input(spec, text, scanned, &mut diagnostics)
        }
    };
    console.report(&input.source, &diagnostics);
    Ok(Some(input))
}

struct Job<'a> {
    args: &'a ViewArgs,
    source: &'a Source,
    spec: &'a Spec,
    notation: &'a Notation<'a>,
    input: Option<&'a Input>,
    console: &'a Console,
}

impl Job<'_> {
    /// The text of `view`, and why the input is rejected if it is.
    fn render(&self, view: View) -> Result<(String, Option<Diagnostic>), Stop> {
        if view == View::Report {
            let limits = &self.console.limits;
            return self
                .console
                .stages(self.source, |all| page::render(self.source, self.spec, self.input, limits, all));
        }
        let Outcome { document, rejection } = self.outcome(view)?;
        let text = document.render(self.args.format.unwrap_or_default()).map_err(|error| self.console.usage(error))?;
        Ok((text, rejection))
    }

    fn outcome(&self, view: View) -> Result<Outcome, Stop> {
        let (notation, limit, lr_type) = (self.notation, self.console.limits.lr_states, self.spec.settings.lr_type);
        let is_json = self.args.format == Some(Format::Json);
        let document = match (view, self.input) {
            (View::Summary, _) => self.summary()?,
            (View::Grammar, _) if self.args.transforms() => views::grammar::as_file(notation, &self.args.transform),
            (View::Grammar, _) => views::grammar::numbered(notation),
            (View::Sets, _) => views::sets::document(notation),
            (View::Ll1, _) => views::ll1::document(notation),
            (View::Items, _) => self.of_states(lr_type, |all, shown| views::items::document(all, shown, is_json))?,
            (View::Table, _) => {
                self.of_states(lr_type, |all, shown| views::table::document(&Actions::new(all), shown, is_json))?
            }
            (View::Equations, _) => {
                self.of_states(LrType::Lalr, |all, shown| views::equations::document(all, shown, is_json))?
            }
            (View::Merges, _) => {
                let lalr = self.states(LrType::Lalr)?;
                let only = self.path(&lalr)?;
                views::merges::document(&lalr, &self.states(LrType::Canonical)?, only)
            }
            (View::Classes, _) => {
                self.console.stages(self.source, |all| views::classes::document(notation, limit, limit, all))?
            }
            (View::Ll1Trace, Some(input)) => return Ok(run::ll1::trace(notation, input, is_json)),
            (View::Cyk, Some(input)) => return self.cyk(input),
            (View::Trace, Some(input)) => return self.of_parse(input, |parse| run::lr::trace(parse, is_json)),
            (View::Derivation, Some(input)) => return self.of_parse(input, run::derivation::document),
            (View::Tree, Some(input)) if is_json && self.args.show.is_none() => {
                return self.of_parse(input, |parse| parse.document("Run"));
            }
            (View::Tree, Some(input)) => return self.of_parse(input, |parse| run::lr::tree(parse, is_json)),
            _ => unreachable!("`ViewArgs::view` checks for an input, and the report is no document"),
        };
        Ok(Outcome { document, rejection: None })
    }

    fn summary(&self) -> Result<Document, Stop> {
        let (Spec { grammar, settings, .. }, limit) = (self.spec, self.console.limits.lr_states);
        let automaton = self.console.stages(self.source, |all| lr::build(grammar, settings.lr_type, limit, all))?;
        Ok(crate::ryacc::report::summary(self.spec, &Table::new(grammar, &automaton, settings.table_options())))
    }

    fn states(&self, lr_type: LrType) -> Result<States<'_>, Stop> {
        self.console.stages(self.source, |all| States::new(self.notation, lr_type, self.console.limits.lr_states, all))
    }

    fn path(&self, states: &States) -> Result<Option<StateId>, Stop> {
        self.args.path.as_deref().map(|path| states.follow(path)).transpose().map_err(|error| self.console.usage(error))
    }

    /// A view of all the states, or of the one that `--path` leads to.
    fn of_states(&self, lr_type: LrType, view: impl Fn(&States, &[StateId]) -> Document) -> Result<Document, Stop> {
        let states = self.states(lr_type)?;
        Ok(view(&states, self.path(&states)?.as_ref().map_or(&states.order, std::slice::from_ref)))
    }

    fn of_parse(&self, input: &Input, view: impl Fn(&Parse) -> Document) -> Result<Outcome, Stop> {
        let states = self.states(self.spec.settings.lr_type)?;
        let actions = Actions::new(&states);
        let parse = Parse::new(&actions, input);
        Ok(Outcome { document: view(&parse), rejection: parse.rejection })
    }

    fn cyk(&self, input: &Input) -> Result<Outcome, Stop> {
        let outcome = match transform::is_in_normal_form(&self.spec.grammar) {
            true => run::cyk::table(self.notation, false, input),
            false => {
                let converted = transformed(&self.spec.grammar, &[Transform::Cnf], self.source, self.console)?;
                run::cyk::table(&Notation::new(&converted), true, input)
            }
        };
        self.console.stages(&input.source, |diagnostics| outcome.map_err(|error| diagnostics.fail(error)))
    }
}
