//! The parse of `--run`, to be stepped through. Each step uses one cell of the table, so a reduction takes two.

use crate::common::view::page::{Step, Stepper};
use crate::ryacc::explain::run::lr::Parse;
use crate::ryacc::explain::textbook::WINDOW;
use crate::ryacc::lr::interpret::Move;

pub const MOST_MOVES: usize = 20_000;

pub fn of(parse: &Parse) -> Stepper {
    let (states, notation, input) = (parse.states, parse.states.notation, parse.input);
    let (tree, sizes) = parse.tree();
    let entry = |symbol: &str, state: &dyn ToString| vec![[symbol.to_owned(), state.to_string()]];
    let (mut steps, mut stack, mut position) = (Vec::new(), vec![0], 0);
    // How the stack has changed since the last step.
    let (mut pop, mut push) = (0, entry("", &0));
    for (index, &step) in parse.moves.iter().enumerate().take(MOST_MOVES) {
        let rejection = parse.rejection.as_ref().filter(|_| matches!(step, Move::Stop(_)));
        let focus = position..position + 1;
        steps.push(Step {
            text: rejection.map_or_else(|| parse.describe(step), |it| it.message.clone()),
            is_error: rejection.is_some(),
            focus: focus.clone(),
            pop,
            push,
            handle: if let Move::Reduce { rule, .. } = step { notation.rhs(rule).len() } else { 0 },
            state: stack.last().copied(),
            column: Some(notation.name(input.token(position)).to_owned()),
            nodes: sizes[index],
        });
        let (symbol, to) = match step {
            Move::Shift { token, to } => {
                (pop, position) = (0, input.tokens.len().min(position + 1));
                (token, to)
            }
            Move::Reduce { rule, to } => {
                let (length, name) = (notation.rhs(rule).len(), notation.name(notation.lhs(rule)));
                stack.truncate(stack.len() - length);
                steps.push(Step {
                    text: format!("go to {}, with the new {name}", states.number(to)),
                    focus,
                    pop: length,
                    push: entry(name, &""),
                    state: stack.last().copied(),
                    column: Some(name.to_owned()),
                    nodes: sizes[index + 1],
                    ..Step::default()
                });
                pop = 1;
                (notation.lhs(rule), to)
            }
            Move::Stop(_) => break,
        };
        stack.push(states.number(to));
        push = entry(notation.name(symbol), &states.number(to));
    }
    let shown = (0..input.tokens.len()).take(MOST_MOVES + WINDOW).map(|position| input.label(notation, position));
    Stepper {
        input: shown.chain(["$".to_string()]).collect(),
        stack_title: "Stack".to_string(),
        steps,
        tree: Some(tree),
    }
}
