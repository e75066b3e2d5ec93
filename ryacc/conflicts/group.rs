//! Puts together the conflicts that one explanation covers.

use rustc_hash::FxHashMap;

use super::fork::{Choice, Fork};
use super::graph::Graph;
use super::trial::Trials;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};
use crate::ryacc::lr::LrType;

/// How far to follow rules like `a: b` in search of the kinds of an expression.
const MOST_KINDS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Likeness {
    /// Between the operators of one nonterminal.
    Operators(SymbolId),
    /// Between a rule and the same other choice. In fine groups, the shifts of different rules differ too.
    Rules(Choice, RuleId, Option<RuleId>),
}

/// The results of [`kinds_of`] so far.
type Kinds = FxHashMap<SymbolId, Vec<SymbolId>>;

pub struct Group {
    /// The one to explain comes first.
    pub forks: Vec<Fork>,
    /// The construction that has none of them.
    pub absent_from: Option<LrType>,
}

/// The groups with most conflicts come first.
pub fn groups(graph: &Graph, mut forks: Vec<Fork>, trials: &mut Trials, fine: bool) -> Vec<Group> {
    forks.sort_by_key(|fork| graph.distance(fork.state).unwrap_or(usize::MAX));
    let mut groups: Vec<Group> = Vec::new();
    let (mut numbers, mut kinds) = (FxHashMap::default(), Kinds::default());
    for (&fork, absent_from) in forks.iter().zip(trials.constructions_without(&forks)) {
        let likeness = likeness(graph, fork, fine, &mut kinds);
        let number = *numbers.entry((likeness, absent_from)).or_insert(groups.len());
        if number == groups.len() {
            groups.push(Group { forks: Vec::new(), absent_from });
        }
        groups[number].forks.push(fork);
    }
    for (_, &number) in numbers.iter().filter(|((likeness, _), _)| matches!(likeness, Likeness::Operators(_))) {
        // Two binary operators make the plainest example.
        let is_binary = |rhs: &[SymbolId]| rhs.first() == rhs.last();
        groups[number].forks.sort_by_key(|fork| !is_binary(&graph.grammar.rule(fork.loser).rhs));
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.forks.len()));
    groups
}

/// Those of `forks` that are between the operators of an expression.
pub fn between_operators(graph: &Graph, forks: &[Fork]) -> Vec<Fork> {
    let mut kinds = Kinds::default();
    let is_between = |fork: &Fork| fork.winner == Choice::Shift && operand(graph, *fork, &mut kinds).is_some();
    forks.iter().copied().filter(is_between).collect()
}

fn likeness(graph: &Graph, fork: Fork, fine: bool, kinds: &mut Kinds) -> Likeness {
    if fork.winner != Choice::Shift {
        return Likeness::Rules(fork.winner, fork.loser, None);
    }
    let first_shift = graph.items_before(fork.state, fork.token).next().map(|item| item.rule);
    let by_rules = Likeness::Rules(fork.winner, fork.loser, first_shift.filter(|_| fine));
    operand(graph, fork, kinds).map_or(by_rules, Likeness::Operators)
}

/// The `e` of `a: … e •` against `b: e • token …`, where `a` and `b` are `e` or kinds of it. That is always ambiguous.
fn operand(graph: &Graph, fork: Fork, kinds: &mut Kinds) -> Option<SymbolId> {
    let grammar = graph.grammar;
    let &[_, .., operand] = &grammar.rule(fork.loser).rhs[..] else { return None };
    let kinds = kinds.entry(operand).or_insert_with(|| kinds_of(grammar, operand));
    let is_kind = |rule: RuleId| kinds.contains(&grammar.rule(rule).lhs);
    let mut shifts = graph.items_before(fork.state, fork.token);
    (is_kind(fork.loser) && shifts.any(|it| is_kind(it.rule) && it.before_dot(grammar) == [operand])).then_some(operand)
}

/// `symbol`, and the nearest nonterminals that it derives alone, as by `expr: lvalue`.
fn kinds_of(grammar: &Grammar, symbol: SymbolId) -> Vec<SymbolId> {
    let mut kinds = vec![symbol];
    for done in 0..MOST_KINDS {
        let Some(&kind) = kinds.get(done) else { break };
        let units = grammar.rules_of(kind).iter().filter_map(|&rule| match grammar.rule(rule).rhs[..] {
            [only] if !grammar.is_terminal(only) => Some(only),
            _ => None,
        });
        let new: Vec<SymbolId> = units.filter(|unit| !kinds.contains(unit)).take(MOST_KINDS).collect();
        kinds.extend(new);
    }
    kinds
}
