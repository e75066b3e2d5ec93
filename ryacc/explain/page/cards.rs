//! A card for each state: its kernel, then its moves.

use crate::common::view::Cell;
use crate::common::view::page::Card;
use crate::ryacc::explain::textbook::actions::{Actions, Entry, Move};
use crate::ryacc::explain::textbook::{Notation, first_few, state_anchor, symbol_anchor};
use crate::ryacc::explain::views::items::ItemSets;
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::automaton::StateId;

/// A list of thousands of alternatives has as many states, and each reduces on every token.
const MOST_TOKENS_LISTED: usize = 1000;

pub fn of(actions: &Actions, sets: &ItemSets, state: StateId) -> Card {
    let (states, notation) = (actions.states, actions.states.notation);
    let row = |(symbols, entry): (Vec<SymbolId>, Entry)| {
        let mut chosen = cell(notation, entry.chosen).marked(entry.is_conflict());
        if entry.is_conflict() {
            let losers = entry.moves.iter().filter(|&&other| other != entry.chosen);
            chosen.text.extend(losers.map(|&other| format!("\nnot {}", cell(notation, other).text)));
            chosen.text += &format!("\n({})", actions.reason(state, &entry));
        }
        vec![notation.names(&symbols).join(" ").into(), chosen]
    };
    let own = states.automaton.state(state);
    let rows = match &own.reductions[..] {
        [only] if own.transitions.is_empty() && only.lookahead.count_ones(..) > MOST_TOKENS_LISTED => {
            vec![vec![first_few(notation.set(&only.lookahead).iter()).into(), cell(notation, Move::Reduce(only.rule))]]
        }
        _ => actions.groups(state).into_iter().map(row).collect(),
    };
    let number = states.number(state);
    Card {
        anchor: state_anchor(number),
        title: format!("State {number}"),
        lines: sets.kernel_lines(state),
        rows,
        marked: actions.is_unsettled(state),
    }
}

fn cell(notation: &Notation, step: Move) -> Cell {
    match step {
        Move::Shift(to) => Cell::from(format!("shift {to}")).link(state_anchor(to)),
        Move::Goto(to) => Cell::from(format!("go to {to}")).link(state_anchor(to)),
        Move::Reduce(rule) => {
            Cell::from(format!("reduce {}", notation.rule(rule))).link(symbol_anchor(notation.lhs(rule)))
        }
        Move::Accept => "accept".into(),
        Move::Error => "error".into(),
    }
}
