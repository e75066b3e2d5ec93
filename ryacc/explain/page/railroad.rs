//! The syntax diagram of a nonterminal. Rules that only make a list are drawn as a loop, and a form such as `X?` in place.

use crate::common::view::page::{Railroad, Track};
use crate::ryacc::explain::textbook::{Notation, symbol_anchor};
use crate::ryacc::grammar::{Origin, SymbolId};
use crate::ryacc::spec::Spec;

/// A form that lies deeper than this is only named.
const DEEPEST: usize = 8;

/// For the nonterminals of the table, and for the user's `%inline` rules.
pub fn all<'a>(spec: &'a Spec, notation: &'a Notation) -> impl Iterator<Item = Railroad> {
    let (written, grammar) = (spec.written(), &spec.written().grammar);
    let mut symbols: Vec<SymbolId> = grammar.nonterminals().skip(1).filter(|&it| has_diagram(spec, it)).collect();
    symbols.sort_by_key(|&symbol| written.is_made(symbol) || grammar.symbol(symbol).origin == Origin::MidRule);
    symbols.into_iter().map(move |lhs| Railroad {
        title: grammar.name(lhs).to_string(),
        anchor: symbol_anchor(lhs),
        track: track(spec, notation, lhs, 0),
    })
}

fn has_diagram(spec: &Spec, symbol: SymbolId) -> bool {
    symbol.index() < spec.grammar.symbols.len() || !spec.written().is_made(symbol)
}

fn track(spec: &Spec, notation: &Notation, lhs: SymbolId, depth: usize) -> Track {
    let grammar = &spec.written().grammar;
    let stop = |&symbol: &SymbolId| match symbol {
        _ if grammar.is_terminal(symbol) => Track::Terminal(notation.name(symbol).to_string()),
        _ if spec.written().is_made(symbol) && symbol != lhs && depth < DEEPEST => {
            track(spec, notation, symbol, depth + 1)
        }
        _ if has_diagram(spec, symbol) => {
            Track::Reference { name: grammar.name(symbol).to_string(), anchor: symbol_anchor(symbol) }
        }
        _ => Track::Terminal(grammar.name(symbol).to_string()),
    };
    let choice = |bodies: &[&[SymbolId]]| {
        Track::Choice(bodies.iter().map(|it| Track::Sequence(it.iter().map(stop).collect())).collect())
    };
    let bodies: Vec<&[SymbolId]> = grammar.right_sides(lhs).collect();
    // `A → A α | β` is β, then any number of α.
    let is_loop = |body: &&[SymbolId]| body.len() > 1 && body[0] == lhs && body[body.len() - 1] != lhs;
    let (loops, bases): (Vec<_>, Vec<_>) = bodies.iter().copied().partition(is_loop);
    let repeats: Vec<&[SymbolId]> = loops.iter().map(|body| &body[1..]).collect();
    let repeat = |body, between| Track::Repeat { body: Box::new(body), between: Box::new(between) };
    let any_number = || Track::Choice(vec![Track::EMPTY, repeat(choice(&repeats), Track::EMPTY)]);
    match bases[..] {
        _ if loops.is_empty() || bases.iter().any(|base| base.last() == Some(&lhs)) => choice(&bodies),
        [[]] => any_number(),
        // The way back is read from right to left, so it holds one symbol at most.
        [base] => {
            match repeats.iter().map(|it| it.strip_suffix(base).filter(|it| it.len() < 2)).collect::<Option<Vec<_>>>() {
                Some(separators) => repeat(choice(&bases), choice(&separators)),
                None => Track::Sequence(vec![choice(&bases), any_number()]),
            }
        }
        _ => Track::Sequence(vec![choice(&bases), any_number()]),
    }
}
