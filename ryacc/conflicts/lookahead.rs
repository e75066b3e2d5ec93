//! Proves, where it can, that a second token of lookahead would settle a conflict.

use rustc_hash::FxHashSet;

use super::effort::Work;
use super::fork::{Choice, Fork};
use super::graph::Graph;
use crate::ryacc::grammar::{RuleId, TerminalSet};
use crate::ryacc::lr::table::RowId;

/// For each choice, the tokens that may come after the conflict's own, if no token is among both.
///
/// The sets take in every stack that could lie under the conflict, so they may be too large but never too small.
pub fn second_tokens(graph: &Graph, fork: Fork, work: &mut Work) -> Option<[TerminalSet; 2]> {
    let [first, second] = fork.choices().map(|choice| after(graph, fork, choice, work));
    let (first, second) = (first?, second?);
    (first.is_disjoint(&second) && !first.is_clear() && !second.is_clear()).then_some([first, second])
}

fn after(graph: &Graph, fork: Fork, choice: Choice, work: &mut Work) -> Option<TerminalSet> {
    let shifting = match choice {
        Choice::Shift => vec![fork.state],
        Choice::Reduce(rule) => after_reductions(graph, fork, rule, work)?,
    };
    let mut tokens = graph.grammar.no_terminals();
    for next in shifting.into_iter().filter_map(|state| graph.state(state).successor(fork.token)) {
        let next = graph.automaton.state(next);
        work.spend(1 + next.transitions.len())?;
        tokens.extend(next.shifts(graph.grammar).iter().map(|(token, _)| token.index()));
        next.reductions.iter().for_each(|reduction| tokens.union_with(&reduction.lookahead));
    }
    Some(tokens)
}

/// The states that reducing by `rule`, and then by any rules that the token allows, can lead to.
fn after_reductions(graph: &Graph, fork: Fork, rule: RuleId, work: &mut Work) -> Option<Vec<RowId>> {
    let mut reached = FxHashSet::default();
    let mut pending = vec![(fork.state, rule)];
    while let Some((state, rule)) = pending.pop() {
        let rule = graph.grammar.rule(rule);
        for below in graph.before(&[state], rule.rhs.len(), work)? {
            work.spend(1)?;
            if let Some(next) = graph.successor(below, rule.lhs).filter(|&next| reached.insert(next)) {
                let allowed = graph.state(next).reductions.iter().filter(|it| it.lookahead[fork.token.index()]);
                pending.extend(allowed.map(|reduction| (next, reduction.rule)));
            }
        }
    }
    Some(reached.into_iter().collect())
}
