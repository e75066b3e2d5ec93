//! Grows a derivation out to the start symbol by a short way, in which the conflict's token comes right after the dot.
//!
//! This is the "shortest lookahead-sensitive path" of Isradisaikul and Myers, searched from the conflict backwards.

use std::cmp::Ordering;

use super::derivation::{Builder, Step};
use super::effort::Work;
use super::fork::{Choice, Fork};
use super::frontier::{Frontier, Reached};
use super::graph::Graph;
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::automaton::Item;
use crate::ryacc::lr::table::RowId;

/// The cost of a symbol in the example, where a rule costs one.
const SYMBOL: usize = 16;

/// The root of a tree that is still growing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Root {
    symbol: SymbolId,
    /// The state in which it begins.
    state: RowId,
    /// Where that state is in the stack, if the stack is given.
    height: usize,
    /// Whether the token has yet to be found, further out.
    needs_token: bool,
}

/// A whole derivation for each choice, on the same stack if possible, with the level from which it is worth showing.
pub fn examples<'g>(graph: &Graph<'g>, fork: Fork, work: &mut Work) -> Vec<(Choice, Builder<'g>, usize)> {
    let [winner, loser] = fork.choices();
    let second = work.share(work.0 / 2, |work| derive(graph, fork, loser, None, work));
    let stack = second.as_ref().map(|tree| stack_of(graph, tree));
    let alongside = stack.and_then(|stack| derive(graph, fork, winner, Some(&stack), work));
    let share_stack = alongside.is_some();
    let first = alongside.or_else(|| derive(graph, fork, winner, None, work));

    let mut examples = Vec::new();
    for (choice, mut tree) in [(winner, first), (loser, second)].into_iter().filter_map(|(it, tree)| Some((it, tree?)))
    {
        let level = tree.lead_with(fork.token, &graph.sets);
        examples.push((choice, tree, level));
    }
    // They are easier to compare if they begin at the same symbol.
    while share_stack && let [(_, first, first_level), (_, second, second_level)] = &mut examples[..] {
        match first.reach(*first_level).cmp(&second.reach(*second_level)) {
            Ordering::Less => *first_level += 1,
            Ordering::Greater => *second_level += 1,
            Ordering::Equal => break,
        }
    }
    examples
}

/// The states on the parser's stack at the dot of a whole derivation.
fn stack_of(graph: &Graph, tree: &Builder) -> Vec<RowId> {
    let form = tree.tree(tree.top()).form();
    let mut symbols = form.symbols[..form.dot].iter();
    std::iter::successors(Some(RowId::START), |&state| graph.successor(state, *symbols.next()?)).collect()
}

/// A whole derivation in which `choice` is right at `fork`, with the states of `stack` below it if they are given.
fn derive<'g>(
    graph: &Graph<'g>,
    fork: Fork,
    choice: Choice,
    stack: Option<&[RowId]>,
    work: &mut Work,
) -> Option<Builder<'g>> {
    let mut search = Search { graph, token: fork.token, stack, frontier: Frontier::new() };
    let height = stack.map_or(0, |stack| stack.len() - 1);
    for item in graph.items_of(fork, choice) {
        let start = Root { symbol: fork.token, state: fork.state, height, needs_token: true };
        search.enter(None, start, item, item.after_dot(graph.grammar), work)?;
    }
    let items = search.run(work)?;
    let mut builder = Builder::new(graph.grammar, items[0]);
    items[1..].iter().for_each(|&item| builder.apply(Step::Climb(item)));
    Some(builder)
}

/// The items that lead out from `symbol` in one of `states`, such that `token` can follow it if it `needs_token`.
pub fn complete(
    graph: &Graph,
    (symbol, states): (SymbolId, &[RowId]),
    (token, needs_token): (SymbolId, bool),
    work: &mut Work,
) -> Option<Vec<Item>> {
    let mut search = Search { graph, token, stack: None, frontier: Frontier::new() };
    states.iter().for_each(|&state| search.offer(None, None, Root { symbol, state, height: 0, needs_token }, 0));
    search.run(work)
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    token: SymbolId,
    stack: Option<&'a [RowId]>,
    frontier: Frontier<Root, Option<Item>>,
}

impl Search<'_> {
    fn run(&mut self, work: &mut Work) -> Option<Vec<Item>> {
        let grammar = self.graph.grammar;
        loop {
            let reached = self.frontier.take()?;
            let root = reached.node;
            if root.symbol == grammar.accept_symbol() && !root.needs_token {
                return Some(self.frontier.path(reached).into_iter().flatten().collect());
            }
            for item in self.graph.items_before(root.state, root.symbol) {
                self.enter(Some(reached), root, item, item.advanced().after_dot(grammar), work)?;
            }
        }
    }

    /// Goes on to the rule of `item`, which is in the state of `inner` and adds `rest` to the right of the tree.
    fn enter(
        &mut self,
        from: Option<Reached<Root>>,
        inner: Root,
        item: Item,
        rest: &[SymbolId],
        work: &mut Work,
    ) -> Option<()> {
        work.spend(1 + rest.len())?;
        let sets = &self.graph.sets;
        let has_token = |symbol: SymbolId| sets.first(symbol)[self.token.index()];
        let needs_token = match rest.iter().find(|&&symbol| has_token(symbol) || !sets.is_nullable(symbol)) {
            Some(&symbol) if inner.needs_token && !has_token(symbol) => return Some(()),
            decisive => inner.needs_token && decisive.is_none(),
        };
        let (symbol, dot) = (self.graph.grammar.rule(item.rule).lhs, item.dot as usize);
        let (states, height) = match self.stack {
            Some(stack) => (vec![stack[inner.height - dot]], inner.height - dot),
            None => (self.graph.before(&[inner.state], dot, work)?, 0),
        };
        for state in states {
            work.spend(2)?;
            self.offer(from, Some(item), Root { symbol, state, height, needs_token }, 1 + SYMBOL * (dot + rest.len()));
        }
        Some(())
    }

    fn offer(&mut self, from: Option<Reached<Root>>, item: Option<Item>, root: Root, cost: usize) {
        if let Some(distance) = self.graph.distance(root.state) {
            // Most symbols on the left bring one on the right. To assume so makes the search head for the start state.
            self.frontier.offer(from, item, root, cost, 2 * SYMBOL * distance.max(root.height));
        }
    }
}
