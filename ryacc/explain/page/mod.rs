//! `--html` and `--show report`: the views on one page, with links between them.
//!
//! [`railroad`] draws the rules, [`cards`] the states and [`stepper`] a run. [`conflicts`] explains the conflicts, of which
//! [`faults`] picks those to show in red.

mod cards;
mod conflicts;
mod faults;
mod railroad;
mod stepper;

use serde_json::Value;

use self::faults::Faults;
use super::run::input::Input;
use super::run::lr::Parse;
use super::textbook::Notation;
use super::textbook::actions::Actions;
use super::textbook::states::States;
use super::views;
use super::views::items::ItemSets;
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::limits::{Limit, Limits};
use crate::common::source::Source;
use crate::common::view::page::Page;
use crate::common::view::{Block, Document};
use crate::ryacc::conflicts::Subject;
use crate::ryacc::lr::table::Table;
use crate::ryacc::spec::Spec;

/// Beyond these, a picture or a table with a cell for every pair helps nobody. The cards hold the same facts.
const MOST_STATES_DRAWN: usize = 80;
const MOST_STATES_TABULATED: usize = 400;
/// The page only counts the canonical states, which is not worth a long wait.
const MOST_CANONICAL_STATES: usize = 10_000;
/// About what a rule adds to the page.
const BYTES_PER_RULE: usize = 1000;

/// The page, and why `input` is rejected if it is.
pub fn render(
    source: &Source,
    spec: &Spec,
    input: Option<&Input>,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<(String, Option<Diagnostic>), Failed> {
    if let Some(rule) = spec.grammar.rules.get(limits.report_size / BYTES_PER_RULE) {
        let error = Limit::ReportSize.refusal(limits.report_size, "the page would be too large");
        return Err(diagnostics.fail(error.label(rule.span.unwrap_or_default(), "it passes the limit at this rule")));
    }
    let notation = &Notation::new(&spec.grammar);
    let states = &States::new(notation, spec.settings.lr_type, limits.lr_states, diagnostics)?;
    let actions = &Actions::new(states);
    let table = &Table::new(&spec.grammar, &states.automaton, spec.settings.table_options());
    let faults = &Faults::new(&spec.settings, table);
    let mut page = Page::new("ryacc", source.name()).map_err(|error| diagnostics.fail(error))?;

    page.section(&section("Overview")).remark(if faults.is_empty() { "good" } else { "bad" }, &verdict(table, faults));
    page.remark("", &counts(states));
    let parse = input.map(|input| Parse::of_spec(spec, actions, input, limits.forest_size));
    if let Some(parse) = &parse {
        page.section(&section("Run").paragraph(introduction(parse))).stepper(stepper::of(parse));
    }
    if table.shift_reduce() + table.reduce_reduce() > 0 {
        let subject = Subject { source, spec, automaton: &states.automaton, table };
        conflicts::add(page.section(&section("Conflicts")), &subject, states);
    }
    page.section(&section("Syntax diagrams")).railroads(railroad::all(spec, notation));
    page.section(&views::grammar::numbered(notation));
    page.section(&views::sets::document(notation));
    add_automaton(&mut page, actions, faults);
    add_classes(&mut page, states, limits);
    let html = page.render().map_err(|error| diagnostics.fail(error))?;
    Ok((html, parse.and_then(|parse| parse.rejection)))
}

fn section(title: &str) -> Document {
    Document::new(title, Value::Null)
}

fn verdict(table: &Table, faults: &Faults) -> String {
    let counts = [(table.shift_reduce(), "shift/reduce"), (table.reduce_reduce(), "reduce/reduce")];
    let counts: Vec<String> =
        counts.iter().filter(|it| it.0 > 0).map(|(count, kind)| format!("{count} {kind}")).collect();
    let settled = match table.rows.iter().map(|row| row.resolutions.len()).sum() {
        0_usize => String::new(),
        count => format!(" Precedence settles {count}{}.", if counts.is_empty() { "" } else { " more" }),
    };
    match (counts.join(" and "), faults.is_empty()) {
        (counts, _) if counts.is_empty() => format!("No conflict is left.{settled}"),
        (counts, true) => format!("Conflicts, as `%expect` says: {counts}.{settled}"),
        (counts, false) => format!("Conflicts to mend: {counts}.{settled}"),
    }
}

fn counts(states: &States) -> String {
    let notation = states.notation;
    format!(
        "Terminals: {}. Nonterminals: {}. Rules: {}. {} states: {}.",
        notation.terminals.len() - 1,
        notation.nonterminals().count(),
        notation.rules().count(),
        states.lr_type.title(),
        states.order.len(),
    )
}

fn introduction(parse: &Parse) -> String {
    let verdict = if parse.rejection.is_none() { "accepted" } else { "rejected" };
    let cut = format!(" These are the first {} of {} moves.", stepper::MOST_MOVES, parse.moves.len());
    let cut = if parse.moves.len() > stepper::MOST_MOVES { &cut } else { "" };
    format!("The input is {verdict}. Step with the buttons or the arrow keys.{cut}")
}

fn add_automaton(page: &mut Page, actions: &Actions, faults: &Faults) {
    let (states, all) = (actions.states, &actions.states.order);
    let picture = (all.len() <= MOST_STATES_DRAWN).then(|| {
        let mut graph = ItemSets::new(states, all.len()).into_compact().graph(all);
        for (node, &state) in graph.nodes.iter_mut().zip(all) {
            (node.kernel, node.marked) = (states.kernel(state).len(), faults.has_any_in(state));
            node.is_accepting_box = cards::is_accepting(actions, state);
        }
        graph
    });
    let legend = "Solid arrows shift a token, and dashed ones are gotos. Kernel items are bold, and the accepting state has \
                  a double border. States are numbered as in textbooks; the numbers of `-v` are Bison's.";
    let (sets, columns) = (ItemSets::new(states, all.len()), views::table::columns(states.notation));
    let names: Vec<String> = columns.iter().flatten().map(|&it| states.notation.name(it).to_owned()).collect();
    let cards = all.iter().map(|&state| cards::of(actions, &sets, faults, state));
    page.section(&section("Automaton").paragraph(legend)).automaton(picture.as_ref(), &names, cards);

    let Some(columns) = columns.filter(|_| all.len() <= MOST_STATES_TABULATED) else { return };
    let mut document = views::table::document(actions, all, false);
    if let Some(Block::Table(grid)) = document.blocks.first_mut() {
        for (row, &state) in grid.rows.iter_mut().zip(all) {
            row[1..].iter_mut().zip(&columns).for_each(|(cell, &symbol)| cell.is_faulty = faults.has(state, symbol));
        }
    }
    page.section(&document);
    page.section(&views::ll1::document(states.notation));
}

/// The classes come last, since a parser can work although its grammar is in none of them.
fn add_classes(page: &mut Page, states: &States, limits: &Limits) {
    if states.order.len() > MOST_CANONICAL_STATES {
        page.section(&section("Classes").paragraph("The grammar is large, so this is left to `--show classes`."));
        return;
    }
    let canonical_limit = limits.lr_states.min(MOST_CANONICAL_STATES);
    // IELR(1) can pass the limit although the table that is asked for does not. The rest of the page still holds.
    if let Ok(classes) =
        views::classes::document(states.notation, limits.lr_states, canonical_limit, &mut Diagnostics::default())
    {
        page.section(&classes);
    }
}
