//! The syntax diagram of a nonterminal. Rules that only make a list are drawn as a loop.

use crate::common::view::page::{Railroad, Track};
use crate::ryacc::explain::textbook::{Notation, symbol_anchor};
use crate::ryacc::grammar::SymbolId;

pub fn of(notation: &Notation, lhs: SymbolId) -> Railroad {
    let bodies: Vec<&[SymbolId]> = notation.grammar.rules_of(lhs).iter().map(|&rule| notation.rhs(rule)).collect();
    // `A → A α | β` is β, then any number of α.
    let is_loop = |body: &&[SymbolId]| body.len() > 1 && body[0] == lhs && body[body.len() - 1] != lhs;
    let (loops, bases): (Vec<&[SymbolId]>, Vec<&[SymbolId]>) = bodies.iter().copied().partition(is_loop);
    let repeats: Vec<&[SymbolId]> = loops.iter().map(|body| &body[1..]).collect();
    let repeat = |body, between| Track::Repeat { body: Box::new(body), between: Box::new(between) };
    let any_number = || Track::Choice(vec![Track::EMPTY, repeat(choice(notation, &repeats), Track::EMPTY)]);
    let track = match bases[..] {
        _ if loops.is_empty() || bases.iter().any(|base| base.last() == Some(&lhs)) => choice(notation, &bodies),
        [[]] => any_number(),
        // The way back is read from right to left, so it holds one symbol at most.
        [base] => {
            match repeats.iter().map(|it| it.strip_suffix(base).filter(|it| it.len() < 2)).collect::<Option<Vec<_>>>() {
                Some(separators) => repeat(choice(notation, &bases), choice(notation, &separators)),
                None => Track::Sequence(vec![choice(notation, &bases), any_number()]),
            }
        }
        _ => Track::Sequence(vec![choice(notation, &bases), any_number()]),
    };
    Railroad { title: notation.name(lhs).to_string(), anchor: symbol_anchor(lhs), track }
}

fn choice(notation: &Notation, bodies: &[&[SymbolId]]) -> Track {
    let stop = |&symbol: &SymbolId| match notation.grammar.is_terminal(symbol) {
        true => Track::Terminal(notation.name(symbol).to_string()),
        false => Track::Reference { name: notation.name(symbol).to_string(), anchor: symbol_anchor(symbol) },
    };
    Track::Choice(bodies.iter().map(|body| Track::Sequence(body.iter().map(stop).collect())).collect())
}
