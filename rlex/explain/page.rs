//! `--html` and `--show report`: every view on one page.

use serde_json::Value;

use super::run::{Event, Match, Run};
use super::spelling::Spellings;
use super::theory::Theory;
use super::views::dfa::{self, MINIMAL_TITLE, View};
use super::views::trace::Tracer;
use super::views::{nfa, partitions, summary};
use super::{label, railroad};
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::Limits;
use crate::common::view::page::{Card, Page, Step, Stepper};
use crate::common::view::{Document, Graph};
use crate::rlex::automata::dfa::Dfa;

/// The steps to the minimal DFA are left out when they have more states; nobody reads them then.
const MOST_STATES: usize = 400;
/// The stepper stops at the first match that ends past this many bytes.
const LONGEST_RUN: usize = 2000;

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

/// Also says whether it covers the whole input.
fn stepper(theory: &Theory, graph: &Graph, run: &mut Run) -> (Stepper, bool) {
    let input = run.input;
    let mut tracer = Tracer::new(theory, input);
    let bounds = piece_bounds(&input[..input.len().min(2 * LONGEST_RUN)], theory.patterns.alphabet.is_bytes);
    let piece_at = |offset: usize| bounds.partition_point(|&bound| bound < offset).min(bounds.len() - 1);
    let mut steps = Vec::new();
    let mut is_whole = true;
    for event in run {
        let (text, range) = match event {
            Event::Match(found) if found.context_end > LONGEST_RUN => {
                is_whole = false;
                break;
            }
            Event::Match(found) => {
                steps.extend(match_steps(theory, graph, &mut tracer, input, &found, piece_at));
                continue;
            }
            Event::Invalid(range) if range.end > LONGEST_RUN => continue,
            Event::Invalid(range) => ("This is not UTF-8: an error.", range),
            Event::Stuck(at, _) => ("The scanner makes no progress: an error.", at..at),
        };
        steps.push(Step {
            text: text.into(),
            is_error: true,
            focus: piece_at(range.start)..piece_at(range.end),
            ..Step::default()
        });
    }
    let input = bounds.windows(2).map(|piece| label::text(&input[piece[0]..piece[1]]).replace(' ', "␣")).collect();
    (Stepper { input, stack_title: "Matches".into(), steps, tree: None }, is_whole)
}

/// The offset of each character, or of each byte, and of the end.
fn piece_bounds(input: &[u8], is_bytes: bool) -> Vec<usize> {
    (0..input.len()).filter(|&at| is_bytes || at == 0 || input[at] & 0xC0 != 0x80).chain([input.len()]).collect()
}

fn match_steps(
    theory: &Theory,
    graph: &Graph,
    tracer: &mut Tracer,
    input: &[u8],
    found: &Match,
    piece_at: impl Fn(usize) -> usize,
) -> Vec<Step> {
    let (patterns, walk, first) = (&theory.patterns, tracer.walk(found), piece_at(found.range.start));
    let mut steps = Vec::new();
    let mut previous = None;
    for (index, &(state, end)) in walk.states.iter().enumerate() {
        let name = theory.state_name(state);
        let text = match (previous.replace(end), theory.minimal.winner(state)) {
            (None, _) => format!("Start in state {name}."),
            (Some(from), winner) => {
                let accepts = winner.map_or("nothing".into(), |rule| patterns.rule_title(rule));
                format!("Read {}: go to state {name}, which accepts {accepts}", label::quoted(&input[from..end]))
            }
        };
        // A move is shown in the state that it leaves.
        let from = walk.states[index.saturating_sub(1)].0.index();
        let edge = graph.edges.iter().find(|edge| index > 0 && (edge.from, edge.to) == (from, state.index()));
        let column = edge.map(|edge| edge.label.clone());
        steps.push(Step { text, focus: first..piece_at(end), state: Some(from), column, ..Step::default() });
    }
    let text = label::quoted(&input[found.range.clone()]);
    let is_unmatched = found.rule == patterns.spec.default_rule() && patterns.spec.lacks_default_rule();
    let rule = if is_unmatched { "no rule".into() } else { patterns.rule_title(found.rule) };
    let notes: String = tracer.notes(found, &walk).iter().map(|note| format!("; it {note}")).collect();
    steps.push(Step {
        text: format!("No move is left. {text} is matched by {rule}{notes}"),
        focus: first..piece_at(found.range.end),
        push: vec![[text, String::new()]],
        is_error: is_unmatched,
        state: walk.states.iter().find(|&&(_, end)| end == found.context_end).map(|&(state, _)| state.index()),
        ..Step::default()
    });
    steps
}
