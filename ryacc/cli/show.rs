//! Carries out the flags in [`ViewArgs`]: makes the view, and prints it.

use std::borrow::Cow;

use super::args::Args;
use super::input;
use super::outputs::Outputs;
use super::view_args::{View, ViewArgs};
use crate::common::cli::{Console, Stop};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::files::Destination;
use crate::common::source::Source;
use crate::common::view::{Document, Format};
use crate::ryacc::explain::run::input::Input;
use crate::ryacc::explain::run::lr::Parse;
use crate::ryacc::explain::run::reading::{self, Reading};
use crate::ryacc::explain::run::{self, Outcome};
use crate::ryacc::explain::textbook::actions::Actions;
use crate::ryacc::explain::textbook::states::States;
use crate::ryacc::explain::textbook::{Notation, words};
use crate::ryacc::explain::{page, views};
use crate::ryacc::grammar::transform::{self, Step, Transform};
use crate::ryacc::grammar::{Grammar, Style, sets};
use crate::ryacc::lr::automaton::StateId;
use crate::ryacc::lr::table::Table;
use crate::ryacc::lr::{self, LrType};
use crate::ryacc::spec::{Listing, RuleCode, Spec, Sugar};

/// Prints `view`, and writes the page of `--html`.
pub fn print(view: View, all_args: &Args, source: &Source, mut spec: Spec, console: &mut Console) -> Result<(), Stop> {
    let (args, html) = (&all_args.views, Outputs::new(all_args, &spec.settings.files).html);
    let mut steps = Vec::new();
    if args.transforms() {
        let (list, limit) = (&args.transform, console.limits.transform_size);
        let grammar;
        (grammar, steps) =
            console.stages(source, |all| transform::apply_with_steps(&spec.grammar, list, args.steps, limit, all))?;
        spec = with_grammar(spec, grammar);
    }
    let input = input::read(args, all_args.file.as_deref(), &spec, console)?;
    let notation = &Notation::new(&spec.grammar);
    let job = Job { args, source, spec: &spec, notation, steps: &steps, input: input.as_ref(), console };
    let (text, rejection) = job.render(view)?;
    if let Some(destination) = &html {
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

/// The settings of `spec` with a grammar that has no code.
pub fn with_grammar(spec: Spec, grammar: Grammar) -> Spec {
    let (symbols, terminals) = (grammar.symbols.len(), grammar.terminal_count);
    let mut listing = Listing { useless_nonterminals: Vec::new(), useless_rules: Vec::new(), ..spec.listing };
    listing.token_codes.extend(listing.token_codes.len()..terminals);
    listing.aliases.resize(terminals, None);
    listing.precedences.resize(terminals, None);
    let (tags, sugar) = (vec![None; symbols], vec![Sugar::default(); symbols]);
    let rule_code = vec![RuleCode::default(); grammar.rules.len()];
    Spec { grammar, tags, sugar, rule_code, listing, inlining: None, ..spec }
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

struct Job<'a> {
    args: &'a ViewArgs,
    source: &'a Source,
    spec: &'a Spec,
    notation: &'a Notation<'a>,
    /// The working of the transforms, if it is asked for.
    steps: &'a [Step],
    input: Option<&'a Input>,
    console: &'a Console,
}

impl Job<'_> {
    /// The text of `view`, and why the input is rejected if it is.
    fn render(&self, view: View) -> Result<(String, Option<Diagnostic>), Stop> {
        if view == View::Report {
            return self.page();
        }
        let Outcome { mut document, rejection } = self.outcome(view)?;
        if !self.steps.is_empty() {
            document = views::rounds::of_transforms(self.steps, document);
        }
        let text = document.render(self.args.format.unwrap_or_default()).map_err(|error| self.console.usage(error))?;
        Ok((text, rejection))
    }

    /// The page explains conflicts with examples, for which every symbol must take part in a sentence.
    fn page(&self) -> Result<(String, Option<Diagnostic>), Stop> {
        let (grammar, useful) = (&self.spec.grammar, sets::useful(&self.spec.grammar));
        if !useful[grammar.starts[0].symbol.index()] {
            return Err(self.console.fail(Diagnostic::error("a grammar with no sentence has no report")));
        }
        let mut spec = Cow::Borrowed(self.spec);
        if grammar.nonterminals().skip(1).any(|symbol| !useful[symbol.index()]) {
            let clean = transformed(grammar, &[Transform::Clean], self.source, self.console)?;
            spec = Cow::Owned(with_grammar(self.spec.clone(), clean));
        }
        self.console.stages(self.source, |all| page::render(self.source, &spec, self.input, &self.console.limits, all))
    }

    fn outcome(&self, view: View) -> Result<Outcome, Stop> {
        let (notation, limit, lr_type) = (self.notation, self.console.limits.lr_states, self.spec.settings.lr_type);
        let is_json = self.args.format == Some(Format::Json);
        let document = match (view, self.input) {
            (View::Summary, _) => self.summary()?,
            (View::Grammar, _) if self.args.transforms() => views::grammar::as_file(notation, &self.args.transform),
            (View::Grammar, _) => views::grammar::numbered(notation),
            (View::Ast, _) if self.args.transforms() => {
                return Err(self.console.usage(Diagnostic::error("a transformed grammar has no types to show")));
            }
            (View::Ast, _) => {
                self.console.stages(self.source, |all| views::ast::document(self.source, self.spec, all))?
            }
            (View::Sets, _) => self.sets()?,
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
            (View::Derivation, Some(input)) => return Ok(run::derivation::document(notation, self.reading(input)?)),
            (View::Tree, Some(input)) => {
                return Ok(reading::tree(self.reading(input)?, is_json && self.args.show.is_some()));
            }
            (View::Trees, Some(input)) => {
                let is_picture = matches!(self.args.format, Some(Format::Dot | Format::Svg));
                let trees = reading::trees(notation, input, self.console.limits.forest_size, is_picture);
                return trees.map_err(|error| self.console.fail(error));
            }
            _ => unreachable!("`ViewArgs::view` checks for an input, and the report is no document"),
        };
        Ok(Outcome { document, rejection: None })
    }

    fn sets(&self) -> Result<Document, Stop> {
        let notation = self.notation;
        let string = self.args.first.as_deref().map(|text| words::symbols(notation.grammar, text)).transpose();
        let result = match string.map_err(|error| self.console.usage(error))? {
            Some(symbols) => views::sets::first_of(notation, &symbols),
            None => views::sets::document(notation),
        };
        if !self.args.steps {
            return Ok(result);
        }
        let (with_follow, limit) = (self.args.first.is_none(), self.console.limits.transform_size);
        views::rounds::of_sets(notation, result, with_follow, limit).map_err(|error| self.console.fail(error))
    }

    /// A `.y` file answers as its parser would, and a grammar with arrows answers for its language.
    fn reading(&self, input: &Input) -> Result<Reading, Stop> {
        let limits = &self.console.limits;
        if self.spec.grammar.style == Style::Yacc {
            return Ok(self.parse(&Actions::new(&self.states(self.spec.settings.lr_type)?), input).reading());
        }
        // A table with no conflict gives the same answer, and in linear time.
        if let Ok(states) = States::new(self.notation, LrType::Lalr, limits.lr_states, &mut Diagnostics::default()) {
            let actions = Actions::new(&states);
            if !states.order.iter().any(|&state| actions.is_unsettled(state)) {
                return Ok(Parse::new(&actions, input, limits.forest_size).reading());
            }
        }
        Reading::of_grammar(self.notation, input, limits.forest_size).map_err(|error| self.console.fail(error))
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

    fn parse<'a>(&self, actions: &'a Actions, input: &'a Input) -> Parse<'a> {
        run::glr::predicate_warning(self.spec).iter().for_each(|warning| self.console.say(warning, Some(self.source)));
        Parse::of_spec(self.spec, actions, input, self.console.limits.forest_size)
    }

    fn of_parse(&self, input: &Input, view: impl Fn(&Parse) -> Document) -> Result<Outcome, Stop> {
        let states = self.states(self.spec.settings.lr_type)?;
        let actions = Actions::new(&states);
        let parse = self.parse(&actions, input);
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
