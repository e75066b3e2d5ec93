//! `--html` and `--show report`: every view on one page.

use serde_json::Value;

use super::railroad;
use super::run::Run;
use super::spelling::Spellings;
use super::stepper::stepper;
use super::theory::Theory;
use super::views::dfa::{self, MINIMAL_TITLE, View};
use super::views::{nfa, partitions, summary};
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::Limits;
use crate::common::view::Document;
use crate::common::view::page::{Card, Page};
use crate::rlex::automata::dfa::Dfa;

/// The steps to the minimal DFA are left out when they have more states; nobody reads them then.
const MOST_STATES: usize = 400;

/// `scanner` is the DFA from which code is generated.
pub fn render(theory: &Theory, scanner: &Dfa, run: Option<&mut Run>, limits: &Limits) -> Result<String, Diagnostic> {
    let patterns = &theory.patterns;
    let heading = |title: &str| Document::new(title, Value::Null);
    let mut page = Page::new("rlex", patterns.source.name())?;
    let spellings = Spellings::new(patterns, limits);
    let mut graph = View::minimal(theory).linked_graph();
    spellings.in_graph(&mut graph);
    page.section(&summary::document(theory, scanner));
    if let Some(run) = run {
        let (stepper, is_whole) = stepper(theory, &graph, run);
        let section = heading("The run");
        page.section(&if is_whole { section } else { section.paragraph("Only the start of the input is shown.") })
            .stepper(stepper);
    }
    let mut diagrams = railroad::diagrams(patterns);
    diagrams.iter_mut().for_each(|diagram| spellings.in_track(&mut diagram.track));
    page.section(&heading("The patterns")).railroads(diagrams);
    if patterns.nfa.states.len().max(theory.subsets.dfa.state_count()) <= MOST_STATES {
        page.section(&spellings.in_document(nfa::document(patterns, None)));
        page.section(&spellings.in_document(dfa::subsets(theory, None)));
        page.section(&spellings.in_document(partitions::document(theory, None, limits)?));
    } else {
        let note =
            "They are too long for this page; `--show nfa`, `--show subsets` and `--show partitions` print them.";
        page.section(&heading("The steps to the DFA").paragraph(note));
    }
    let mut cards = Card::all_of(&graph);
    for (card, accepts) in cards.iter_mut().zip(&theory.minimal.accepts) {
        card.kernel = accepts.iter().map(|&rule| format!("accepts {}", patterns.rule_title(rule))).collect();
    }
    for (card, node) in cards.iter_mut().zip(&graph.nodes) {
        card.closure.extend(node.start.iter().filter(|name| !name.is_empty()).map(|name| format!("start of {name}")));
    }
    page.section(&heading(MINIMAL_TITLE)).automaton(Some(&graph), &[], cards);
    page.render()
}
