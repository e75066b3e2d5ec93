//! A run, as the steps that the HTML page goes through.

use super::label;
use super::run::{Event, Match, Run};
use super::theory::Theory;
use super::utf8::starts_character;
use super::views::trace::Tracer;
use crate::common::view::Graph;
use crate::common::view::page::{Step, Stepper};

/// The stepper stops at the first match that ends past this many bytes.
const LONGEST_RUN: usize = 2000;

/// Also says whether it covers the whole input.
pub fn stepper(theory: &Theory, graph: &Graph, run: &mut Run) -> (Stepper, bool) {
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
        let focus = piece_at(range.start)..piece_at(range.end);
        steps.push(Step { text: text.into(), is_error: true, focus, ..Step::default() });
    }
    let input = bounds.windows(2).map(|piece| label::text(&input[piece[0]..piece[1]]).replace(' ', "␣")).collect();
    (Stepper { input, stack_title: "Matches".into(), steps, tree: None }, is_whole)
}

/// The offset of each character, or of each byte, and of the end.
fn piece_bounds(input: &[u8], is_bytes: bool) -> Vec<usize> {
    (0..input.len()).filter(|&at| is_bytes || at == 0 || starts_character(input[at])).chain([input.len()]).collect()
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
