//! The search for an ambiguity behind a conflict, after Isradisaikul and Myers, "Finding counterexamples from parsing
//! conflicts" (2015).
//!
//! A tree grows from each side of the conflict. Left of the dot they share the parser's stack. Right of it, their
//! leaves are expanded until they match. A tree with nothing left to match climbs to a rule that can hold it. When the
//! two have the same root and the same leaves, they are two derivations of one string. Ambiguity is undecidable, so
//! finding nothing proves nothing.
//!
//! [`left`] keeps what the trees share left of the dot, and [`intern`] makes a state of the search small.

mod intern;
mod left;

use self::intern::{List, Lists};
use self::left::{Left, Lefts};
use super::derivation::{Builder, Step};
use super::effort::Work;
use super::fork::Fork;
use super::frontier::{Frontier, Reached};
use super::graph::Graph;
use super::outward;
use crate::ryacc::grammar::{SymbolId, TerminalSet};
use crate::ryacc::lr::automaton::Item;

// What things cost. Symbols cost most, so that examples are short even under a long chain of precedence levels.
const SYMBOL: usize = 16;
const CLIMB: usize = 1;
const EXPAND: usize = 3;
const ERASE: usize = 4;
/// The work of storing a configuration, where that of rejecting one is 1.
const STORE: usize = 8;

/// Two derivations of one string.
pub struct Ambiguity<'g> {
    /// Grown out to the start symbol.
    pub trees: [Builder<'g>; 2],
    /// The level in each at which they meet.
    pub levels: [usize; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Configuration {
    left: Left,
    roots: [SymbolId; 2],
    /// The leaves that have not been matched yet.
    pending: [List; 2],
    /// Nothing has been matched, so the conflict's token must come next.
    needs_token: bool,
}

#[derive(Clone, Copy)]
enum Edge {
    Start([Item; 2]),
    One(usize, Step),
    Match,
}

pub fn find<'g>(graph: &Graph<'g>, fork: Fork, work: &mut Work) -> Option<Ambiguity<'g>> {
    let (lefts, lists, frontier) = (Lefts::new(graph), Lists::default(), Frontier::new());
    let mut search = Search { graph, token: fork.token, lefts, lists, frontier, work };
    let [first, second] = fork.choices().map(|choice| graph.items_of(fork, choice));
    first.iter().try_for_each(|&item| search.start(fork, [item, second[0]]))?;
    loop {
        let reached = search.frontier.take()?;
        let Configuration { left, roots, pending, needs_token } = reached.node;
        if pending != [None, None] || left.inner.is_some() || roots[0] != roots[1] {
            search.advance(reached)?;
            continue;
        }
        let states = search.lefts.states(left);
        if let Some(context) = outward::complete(graph, (roots[0], &states), (fork.token, needs_token), search.work) {
            let mut ambiguity = replay(graph, &search.frontier.path(reached));
            for tree in &mut ambiguity.trees {
                context.iter().for_each(|&item| tree.apply(Step::Climb(item)));
                if needs_token {
                    tree.lead_with(fork.token, &graph.sets);
                }
            }
            return Some(ambiguity);
        }
    }
}

fn replay<'g>(graph: &Graph<'g>, path: &[Edge]) -> Ambiguity<'g> {
    let Edge::Start(items) = path[0] else { unreachable!("every path begins at the conflict") };
    let mut trees = items.map(|item| Builder::new(graph.grammar, item));
    for &edge in path {
        match edge {
            Edge::Start(_) => {}
            Edge::One(side, step) => trees[side].apply(step),
            Edge::Match => trees.iter_mut().for_each(|tree| tree.apply(Step::Pass)),
        }
    }
    Ambiguity { levels: trees.each_ref().map(Builder::top), trees }
}

/// Its methods give `None` when the work is used up.
struct Search<'a> {
    graph: &'a Graph<'a>,
    token: SymbolId,
    lefts: Lefts<'a>,
    lists: Lists,
    frontier: Frontier<Configuration, Edge>,
    work: &'a mut Work,
}

impl Search<'_> {
    fn start(&mut self, fork: Fork, items: [Item; 2]) -> Option<()> {
        let grammar = self.graph.grammar;
        let left = self.lefts.at(fork.state);
        let (left, first) = self.lefts.extend(left, 0, items[0].before_dot(grammar), self.work)?;
        let (left, second) = self.lefts.extend(left, 1, items[1].before_dot(grammar), self.work)?;
        let roots = items.map(|item| grammar.rule(item.rule).lhs);
        let pending = [self.prepend(items[0].after_dot(grammar), None)?, None];
        let start = Configuration { left, roots, pending, needs_token: true };
        self.offer(None, Edge::Start(items), start, SYMBOL * (first + second))
    }

    fn advance(&mut self, from: Reached<Configuration>) -> Option<()> {
        let now = from.node;
        let splits = now.pending.map(|list| self.lists.split(list));
        let wanted = self.next_tokens(now)?;
        if wanted.is_clear() {
            return Some(());
        }
        let mut detour = 0;
        if let [Some((first, first_rest)), Some((second, second_rest))] = splits
            && first == second
            && (first == self.token || !now.needs_token)
        {
            let matched = Configuration { pending: [first_rest, second_rest], needs_token: false, ..now };
            self.offer(Some(from), Edge::Match, matched, SYMBOL)?;
            detour = SYMBOL;
        }
        for side in 0..2 {
            match (splits[side], splits[1 - side]) {
                (Some((first, rest)), other) => {
                    if self.graph.sets.is_nullable(first) {
                        self.offer_pending(from, side, Step::Erase, rest, ERASE + detour)?;
                    }
                    if other.is_some() {
                        self.expand(from, side, (first, rest), &wanted, EXPAND + detour)?;
                    }
                }
                // If both could climb, the inner one has to anyway.
                (None, None) if now.left.inner == Some(1 - side as u8) => {}
                (None, _) => self.climb(from, side, &wanted)?,
            }
        }
        Some(())
    }

    fn expand(
        &mut self,
        from: Reached<Configuration>,
        side: usize,
        (first, rest): (SymbolId, List),
        wanted: &TerminalSet,
        cost: usize,
    ) -> Option<()> {
        let grammar = self.graph.grammar;
        for &rule in grammar.rules_of(first) {
            let rhs = &grammar.rule(rule).rhs;
            if self.can_start(rhs, wanted, false)? {
                let pending = self.prepend(rhs, rest)?;
                self.offer_pending(from, side, Step::Expand(rule), pending, cost)?;
            }
        }
        Some(())
    }

    fn climb(&mut self, from: Reached<Configuration>, side: usize, wanted: &TerminalSet) -> Option<()> {
        let grammar = self.graph.grammar;
        for (item, left) in self.lefts.parents(from.node.left, side as u8, from.node.roots[side], self.work)? {
            let rest = item.advanced().after_dot(grammar);
            if self.can_start(rest, wanted, true)? {
                let (left, added) = self.lefts.extend(left, side as u8, item.before_dot(grammar), self.work)?;
                let mut next = Configuration { left, ..from.node };
                (next.roots[side], next.pending[side]) = (grammar.rule(item.rule).lhs, self.prepend(rest, None)?);
                self.offer(Some(from), Edge::One(side, Step::Climb(item)), next, CLIMB + SYMBOL * added)?;
            }
        }
        Some(())
    }

    /// The tokens that could come next in both trees.
    fn next_tokens(&mut self, now: Configuration) -> Option<TerminalSet> {
        let sets = &self.graph.sets;
        let mut both = [self.graph.grammar.no_terminals(), self.graph.grammar.no_terminals()];
        for (side, tokens) in both.iter_mut().enumerate() {
            let mut list = now.pending[side];
            loop {
                self.work.spend(1 + tokens.as_slice().len() / STORE)?;
                match self.lists.split(list) {
                    Some((first, rest)) if sets.add_first_of(&[first], tokens) => list = rest,
                    Some(_) => break,
                    None => break tokens.union_with(sets.follow(now.roots[side])),
                }
            }
        }
        let [mut tokens, other] = both;
        tokens.intersect_with(&other);
        if now.needs_token {
            tokens.remove_range(..self.token.index());
            tokens.remove_range(self.token.index() + 1..);
        }
        Some(tokens)
    }

    /// Whether `symbols` can start with a `wanted` token; `if_nullable` if they cannot, but can derive nothing.
    fn can_start(&mut self, symbols: &[SymbolId], wanted: &TerminalSet, if_nullable: bool) -> Option<bool> {
        for &symbol in symbols {
            self.work.spend(1 + wanted.as_slice().len() / (2 * STORE))?;
            let starts = !self.graph.sets.first(symbol).is_disjoint(wanted);
            if starts || !self.graph.sets.is_nullable(symbol) {
                return Some(starts);
            }
        }
        Some(if_nullable)
    }

    fn prepend(&mut self, symbols: &[SymbolId], rest: List) -> Option<List> {
        self.work.spend(symbols.len())?;
        Some(self.lists.prepend(symbols, rest, |it| if self.graph.sets.is_nullable(it) { ERASE } else { SYMBOL }))
    }

    fn offer_pending(
        &mut self,
        from: Reached<Configuration>,
        side: usize,
        step: Step,
        list: List,
        cost: usize,
    ) -> Option<()> {
        let mut next = from.node;
        next.pending[side] = list;
        self.offer(Some(from), Edge::One(side, step), next, cost)
    }

    fn offer(
        &mut self,
        from: Option<Reached<Configuration>>,
        edge: Edge,
        next: Configuration,
        cost: usize,
    ) -> Option<()> {
        self.work.spend(STORE)?;
        let estimate = self.lists.weight(next.pending[0]).max(self.lists.weight(next.pending[1]));
        self.frontier.offer(from, edge, next, cost, estimate);
        Some(())
    }
}
