//! A card for each state: its items, then its moves.

use super::faults::Faults;
use crate::common::view::page::{self, Card};
use crate::ryacc::explain::textbook::actions::{Actions, Entry, Move};
use crate::ryacc::explain::textbook::{Notation, first_few};
use crate::ryacc::explain::views::items::ItemSets;
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::automaton::StateId;

/// A list of thousands of keywords has as many states, and each reduces on them all. Listing those would be quadratic.
const MOST_TOKENS_LISTED: usize = 1000;
/// With more states, the cards leave out what the closure adds.
const MOST_STATES_CLOSED: usize = 1000;

pub fn of(actions: &Actions, sets: &ItemSets, faults: &Faults, state: StateId) -> Card {
    let (states, notation) = (actions.states, actions.states.notation);
    let row = |(symbols, entry): (Vec<SymbolId>, Entry)| {
        let losers = entry.moves.iter().filter(|&&other| other != entry.chosen).map(|&other| words(notation, other));
        let remark = || format!("not {}: {}", losers.collect::<Vec<_>>().join(", nor "), actions.reason(state, &entry));
        page::Move {
            on: notation.names(&symbols).into_iter().map(str::to_owned).collect(),
            cell: entry.text(),
            text: words(notation, entry.chosen),
            remark: entry.is_conflict().then(remark).unwrap_or_default(),
            to: if let Move::Shift(to) | Move::Goto(to) = entry.moves[0] { Some(to) } else { None },
            is_goto: matches!(entry.chosen, Move::Goto(_)),
            is_faulty: faults.has(state, entry.symbol),
        }
    };
    let own = states.automaton.state(state);
    let moves: Vec<page::Move> = match &own.reductions[..] {
        [only] if own.transitions.is_empty() && only.lookahead.count_ones(..) > MOST_TOKENS_LISTED => {
            let (on, reduce) = (vec![first_few(notation.set(&only.lookahead).iter())], Move::Reduce(only.rule));
            vec![page::Move { on, cell: reduce.to_string(), text: words(notation, reduce), ..page::Move::default() }]
        }
        _ => actions.groups(state).into_iter().map(row).collect(),
    };
    let mut kernel =
        if states.order.len() <= MOST_STATES_CLOSED { sets.lines(state) } else { sets.kernel_lines(state) };
    Card {
        name: states.number(state).to_string(),
        closure: kernel.split_off(own.kernel.len()),
        kernel,
        is_start: state == StateId::START,
        is_accepting: is_accepting(actions, state),
        is_faulty: moves.iter().any(|it| it.is_faulty),
        moves,
    }
}

pub fn is_accepting(actions: &Actions, state: StateId) -> bool {
    let after_end = actions.states.automaton.state(state).successor(SymbolId::END);
    after_end.is_some_and(|it| actions.states.try_number(it).is_none())
}

fn words(notation: &Notation, step: Move) -> String {
    match step {
        Move::Shift(to) => format!("shift {to}"),
        Move::Goto(to) => format!("go to {to}"),
        Move::Reduce(rule) => format!("reduce {}", notation.rule(rule)),
        Move::Accept => "accept".into(),
        Move::Error => "error".into(),
    }
}
