//! `--html` and `--show report`: the views on one page, with links between them.

mod cards;
mod conflicts;
mod railroad;
mod stepper;

use serde_json::Value;

use super::run::input::Input;
use super::run::lr::Parse;
use super::textbook::Notation;
use super::textbook::actions::Actions;
use super::textbook::states::States;
use super::views;
use super::views::items::ItemSets;
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::limits::Limits;
use crate::common::source::Source;
use crate::common::view::Document;
use crate::common::view::page::Page;
use crate::ryacc::lr::table::Table;
use crate::ryacc::spec::Spec;

/// Beyond these, a picture or a table with a cell for every pair helps nobody. The cards hold the same facts.
const MOST_STATES_DRAWN: usize = 80;
const MOST_STATES_TABULATED: usize = 400;
/// The page only counts the canonical states, which is not worth a long wait.
const MOST_CANONICAL_STATES: usize = 10_000;

/// The page, and why `input` is rejected if it is.
pub fn render(
    source: &Source,
    spec: &Spec,
    input: Option<&Input>,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<(String, Option<Diagnostic>), Failed> {
    let notation = &Notation::new(&spec.grammar);
    let states = &States::new(notation, spec.settings.lr_type, limits.lr_states, diagnostics)?;
    let actions = &Actions::new(states);
    let table = &Table::new(&spec.grammar, &states.automaton, spec.settings.table_options());
    let mut page = Page::new("ryacc", source.name());

    let canonical_limit = limits.lr_states.min(MOST_CANONICAL_STATES);
    let mut overview = section("Overview").paragraph(counts(states, table));
    // IELR(1) can pass the limit although the table that is asked for does not. The rest of the page still holds.
    if let Ok(classes) =
        views::classes::document(notation, limits.lr_states, canonical_limit, &mut Diagnostics::default())
    {
        overview.blocks.extend(classes.blocks);
    }
    page.section(&overview);
    let parse = input.map(|input| Parse::of_spec(spec, actions, input));
    if let Some(parse) = &parse {
        stepper::add(&mut page, parse);
    }
    conflicts::add(&mut page, source, spec, states, table);
    page.section(&views::grammar::numbered(notation));
    page.section(&section("Syntax diagrams")).railroads(notation.nonterminals().map(|it| railroad::of(notation, it)));
    page.section(&views::sets::document(notation));
    add_automaton(&mut page, actions);
    let html = page.render().map_err(|error| diagnostics.fail(error))?;
    Ok((html, parse.and_then(|parse| parse.rejection)))
}

fn section(title: &str) -> Document {
    Document::new(title, Value::Null)
}

fn counts(states: &States, table: &Table) -> String {
    let notation = states.notation;
    format!(
        "Terminals: {}. Nonterminals: {}. Rules: {}. {} states: {}. Conflicts: {} shift/reduce, {} reduce/reduce.",
        notation.terminals.len() - 1,
        notation.nonterminals().count(),
        notation.rules().count(),
        states.lr_type.title(),
        states.order.len(),
        table.shift_reduce(),
        table.reduce_reduce(),
    )
}

fn add_automaton(page: &mut Page, actions: &Actions) {
    let (states, all) = (actions.states, &actions.states.order);
    let sets = ItemSets::new(states, all.len());
    let note = "States are numbered breadth-first, as in textbooks. The numbers in the .output file are Bison's.";
    page.section(&section("States").paragraph(note)).cards(all.iter().map(|&state| cards::of(actions, &sets, state)));
    if all.len() <= MOST_STATES_DRAWN {
        let legend = "Solid arrows shift a token, and dashed ones are gotos. A red state has a conflict.";
        page.section(&section("Automaton").paragraph(legend).graph(sets.into_compact().graph(all)));
    }
    if views::table::columns(states.notation).is_some() && all.len() <= MOST_STATES_TABULATED {
        page.section(&views::table::document(actions, all, false));
        page.section(&views::ll1::document(states.notation));
    }
}
