//! Changes that remove conflicts. Each is tried on a copy of the grammar, and only one that works is suggested.

mod operators;
pub mod precedence;
pub mod rewrite;

use self::precedence::Declarations;
use self::rewrite::Rewrite;
use super::group::Group;
use super::trial::Trials;
use crate::ryacc::lr::LrType;

#[derive(Clone, Debug)]
pub enum Cure {
    Construction(LrType),
    /// Precedence that orders the operators of an expression.
    Operators(Declarations),
    /// Precedence that confirms the shift which the parser makes anyway.
    KeepShift(Declarations),
    Rewrite(Rewrite),
}

/// Precedence suits only an ambiguity. Anywhere else it would hide that the parser rejects valid input.
pub fn for_ambiguity(trials: &mut Trials, group: &Group) -> Option<Cure> {
    let grammar = trials.graph.grammar;
    if group.of_operators {
        let declarations = operators::declarations(trials.graph, &group.forks);
        if declarations.settle(trials, &group.forks, true) {
            return Some(Cure::Operators(declarations));
        }
    }
    let exposed = rewrite::expose_operators(grammar, group.forks[0].loser);
    let exposed = exposed.filter(|rewrite| rewrite.removes(trials, &group.forks));
    exposed.map(Cure::Rewrite).or_else(|| precedence::keep_shift(trials, &group.forks).map(Cure::KeepShift))
}

/// A change that keeps the language, and lets the parser decide later.
pub fn for_lookahead(trials: &mut Trials, group: &Group) -> Option<Cure> {
    let grammar = trials.graph.grammar;
    let reduced: Vec<_> = group.forks[0].rules().map(|rule| grammar.rule(rule).lhs).collect();
    let turned = reduced.iter().filter_map(|&list| rewrite::recurse_left(grammar, list));
    let inlined = reduced.iter().filter_map(|&symbol| rewrite::inline(grammar, &[symbol]));
    let both = std::iter::once(&reduced).filter(|it| it.len() > 1).filter_map(|both| rewrite::inline(grammar, both));
    turned.chain(inlined).chain(both).find(|rewrite| rewrite.removes(trials, &group.forks)).map(Cure::Rewrite)
}
