//! Puts together the conflicts that one explanation covers.

use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::trial::Trials;
use super::{Choice, Fork};
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::lr::LrType;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Likeness {
    /// Between the operators of one nonterminal.
    Operators(SymbolId),
    /// Between a rule and the same other choice. In fine groups, the shifts of different rules differ too.
    Rules(Choice, RuleId, Option<RuleId>),
}

pub struct Group {
    /// The one to explain comes first.
    pub forks: Vec<Fork>,
    /// The construction that has none of them.
    pub absent_from: Option<LrType>,
    pub of_operators: bool,
}

/// The groups with most conflicts come first.
pub fn groups(graph: &Graph, mut forks: Vec<Fork>, trials: &mut Trials, fine: bool) -> Vec<Group> {
    forks.sort_by_key(|fork| graph.distance(fork.state).unwrap_or(usize::MAX));
    let mut groups: Vec<Group> = Vec::new();
    let mut numbers = FxHashMap::default();
    for (&fork, absent_from) in forks.iter().zip(trials.constructions_without(&forks)) {
        let likeness = likeness(graph, fork, fine);
        let number = *numbers.entry((likeness, absent_from)).or_insert(groups.len());
        if number == groups.len() {
            groups.push(Group {
                forks: Vec::new(),
                absent_from,
                of_operators: matches!(likeness, Likeness::Operators(_)),
            });
        }
        groups[number].forks.push(fork);
    }
    for group in groups.iter_mut().filter(|group| group.of_operators) {
        // Two binary operators make the plainest example.
        let is_binary = |fork: &Fork| matches!(graph.grammar.rule(fork.loser), rule if rule.rhs[0] == rule.lhs);
        group.forks.sort_by_key(|fork| !is_binary(fork));
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.forks.len()));
    groups
}

fn likeness(graph: &Graph, fork: Fork, fine: bool) -> Likeness {
    if fork.winner != Choice::Shift {
        return Likeness::Rules(fork.winner, fork.loser, None);
    }
    // `e: … e •` against `e: e • token …`
    let rule = graph.grammar.rule(fork.loser);
    let mut shifts = graph.items_before(fork.state, fork.token).peekable();
    let first = shifts.peek().map(|item| item.rule).filter(|_| fine);
    let extends_operand = shifts
        .any(|item| graph.grammar.rule(item.rule).lhs == rule.lhs && item.before_dot(graph.grammar) == [rule.lhs]);
    if extends_operand && rule.rhs.len() > 1 && rule.rhs.last() == Some(&rule.lhs) {
        return Likeness::Operators(rule.lhs);
    }
    Likeness::Rules(fork.winner, fork.loser, first)
}
