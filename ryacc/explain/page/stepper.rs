//! The parse of `--run`, to be stepped through.

use super::section;
use crate::common::view::page::{Page, Step, Stepper};
use crate::ryacc::explain::run::lr::Parse;
use crate::ryacc::explain::textbook::{WINDOW, state_anchor};
use crate::ryacc::lr::interpret::Move;

const MOST_STEPS: usize = 20_000;

pub fn add(page: &mut Page, parse: &Parse) {
    let (states, notation, input) = (parse.states, parse.states.notation, parse.input);
    let (tree, sizes) = parse.tree();
    let mut steps = Vec::new();
    let mut now = Step { focus: 0..1, push: vec!["0".to_string()], state: Some(state_anchor(0)), ..Step::default() };
    for (&step, nodes) in parse.moves.iter().zip(sizes).take(MOST_STEPS) {
        let (position, mut text) = (now.focus.start, parse.describe(step));
        if let (Move::Stop(_), Some(rejection)) = (step, &parse.rejection) {
            text.clone_from(&rejection.message);
        }
        steps.push(Step { text, nodes, ..now });
        let (pop, symbol, to, position) = match step {
            Move::Shift { token, to } => (0, token, to, input.tokens.len().min(position + 1)),
            Move::Reduce { rule, to } => (notation.rhs(rule).len(), notation.lhs(rule), to, position),
            Move::Stop(_) => break,
        };
        let number = states.number(to);
        let push = vec![format!("{} {number}", notation.name(symbol))];
        now = Step { focus: position..position + 1, pop, push, state: Some(state_anchor(number)), ..Step::default() };
    }

    let verdict = if parse.rejection.is_none() { "accepted" } else { "rejected" };
    let mut intro = format!("The input is {verdict}. Step with the buttons or the arrow keys.");
    if parse.moves.len() > MOST_STEPS {
        intro += &format!(" These are the first {MOST_STEPS} of {} moves.", parse.moves.len());
    }
    let shown = (0..input.tokens.len()).take(MOST_STEPS + WINDOW).map(|position| input.label(notation, position));
    let input = shown.chain(["$".to_string()]).collect();
    let stepper = Stepper { input, stack_title: "Stack".to_string(), steps, tree: Some(tree) };
    page.section(&section("Run").paragraph(intro)).stepper(stepper);
}
