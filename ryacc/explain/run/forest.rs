//! Every parse tree of an input, for any grammar: Earley's parser ("An efficient context-free parsing algorithm",
//! 1970), keeping a shared forest as in Scott, "SPPF-style parsing from Earley recognisers" (2008).
//!
//! A node stands for a nonterminal, or the start of a rule, over one stretch of the input. Each *way* of making it
//! joins at most two other nodes. Its first way joins only older nodes, so following first ways always ends, even in a
//! cyclic grammar.

use std::collections::VecDeque;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::common::id::define_id;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};

define_id! {
    /// A node of a [`Forest`].
    NodeId
}
define_id! {
    /// A way of making a node.
    WayId
}

struct Node {
    first_way: WayId,
    /// The rule that it is the whole of.
    rule: Option<RuleId>,
}

#[derive(Clone, Copy)]
struct Way {
    /// From left to right. A terminal has no node.
    parts: [Option<NodeId>; 2],
    next: Option<WayId>,
}

pub struct Forest {
    nodes: Vec<Node>,
    ways: Vec<Way>,
    root: NodeId,
}

pub enum Verdict {
    Sentence(Forest),
    /// No sentence has the token at `position` after those before it.
    Stuck {
        position: usize,
        expected: Vec<SymbolId>,
    },
}

pub enum Count {
    Finite(BigUint),
    Infinite,
}

/// The limit was passed.
#[derive(Debug)]
pub struct TooLarge;

/// A rule that began at `origin`, and of which `dot` symbols have been read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    rule: RuleId,
    dot: u32,
    origin: u32,
}

#[derive(Default)]
struct Chart {
    nodes: Vec<Node>,
    ways: Vec<Way>,
    /// By position and nonterminal: the items that need it there.
    waiting: FxHashMap<(u32, SymbolId), Vec<(Item, NodeId)>>,
    /// What ends at the current position: items, those of them still to visit, and nonterminals by their origin.
    items: FxHashMap<Item, NodeId>,
    pending: VecDeque<(Item, NodeId)>,
    complete: FxHashMap<(u32, SymbolId), NodeId>,
}

/// Parses `tokens` from the first start symbol, with at most `limit` ways.
pub fn parse(grammar: &Grammar, tokens: &[SymbolId], limit: usize) -> Result<Verdict, TooLarge> {
    let (mut chart, start) = (Chart::default(), grammar.starts[0].symbol);
    chart.predict(grammar, start, 0);
    let mut position = 0;
    loop {
        let token = tokens.get(position).copied().unwrap_or(SymbolId::END);
        let mut scans = Vec::new();
        while let Some((item, node)) = chart.pending.pop_front() {
            match grammar.rule(item.rule).rhs.get(item.dot as usize) {
                None => chart.finish(grammar, item, node),
                // A rule may name the end, which is never used up.
                Some(&SymbolId::END) if token == SymbolId::END => chart.advance(item, node, None),
                Some(&next) if grammar.is_terminal(next) => scans.push((next, item, node)),
                Some(&next) => chart.wait(grammar, (item, node), next, position as u32),
            }
            if chart.ways.len() > limit {
                return Err(TooLarge);
            }
        }
        let root = chart.complete.get(&(0, start)).copied();
        if let Some(root) = root.filter(|_| token == SymbolId::END) {
            return Ok(Verdict::Sentence(Forest { nodes: chart.nodes, ways: chart.ways, root }));
        }
        if scans.iter().all(|scan| scan.0 != token) {
            let mut expected: Vec<_> = scans.iter().map(|scan| scan.0).chain(root.map(|_| SymbolId::END)).collect();
            expected.sort_unstable();
            expected.dedup();
            return Ok(Verdict::Stuck { position, expected });
        }
        // Clearing would cost the size of the largest set at every position.
        (chart.items, chart.complete) = Default::default();
        scans.into_iter().filter(|scan| scan.0 == token).for_each(|(_, item, node)| chart.advance(item, node, None));
        position += 1;
    }
}

impl Chart {
    fn predict(&mut self, grammar: &Grammar, symbol: SymbolId, origin: u32) {
        self.waiting.insert((origin, symbol), Vec::new());
        grammar.rules_of(symbol).iter().for_each(|&rule| self.add(Item { rule, dot: 0, origin }, [None; 2]));
    }

    fn wait(&mut self, grammar: &Grammar, (item, node): (Item, NodeId), symbol: SymbolId, position: u32) {
        if !self.waiting.contains_key(&(position, symbol)) {
            self.predict(grammar, symbol, position);
        }
        self.waiting.entry((position, symbol)).or_default().push((item, node));
        if let Some(&empty) = self.complete.get(&(position, symbol)) {
            self.advance(item, node, Some(empty));
        }
    }

    fn finish(&mut self, grammar: &Grammar, item: Item, node: NodeId) {
        self.nodes[node.index()].rule = Some(item.rule);
        let key = (item.origin, grammar.rule(item.rule).lhs);
        let Some(whole) = self.add_way(self.complete.get(&key).copied(), [Some(node), None]) else { return };
        self.complete.insert(key, whole);
        let waiting = self.waiting.remove(&key).unwrap_or_default();
        waiting.iter().for_each(|&(item, node)| self.advance(item, node, Some(whole)));
        self.waiting.insert(key, waiting);
    }

    fn advance(&mut self, item: Item, node: NodeId, over: Option<NodeId>) {
        self.add(Item { dot: item.dot + 1, ..item }, [Some(node), over]);
    }

    fn add(&mut self, item: Item, parts: [Option<NodeId>; 2]) {
        if let Some(node) = self.add_way(self.items.get(&item).copied(), parts) {
            self.items.insert(item, node);
            self.pending.push_back((item, node));
        }
    }

    /// Adds a way to the `known` node, or else gives a new node that has it.
    fn add_way(&mut self, known: Option<NodeId>, parts: [Option<NodeId>; 2]) -> Option<NodeId> {
        let way = WayId::new(self.ways.len());
        let next = known.and_then(|node| self.ways[self.nodes[node.index()].first_way.index()].next.replace(way));
        self.ways.push(Way { parts, next });
        known.is_none().then(|| {
            self.nodes.push(Node { first_way: way, rule: None });
            NodeId::new(self.nodes.len() - 1)
        })
    }
}

impl Forest {
    fn ways_of(&self, node: NodeId) -> impl Iterator<Item = &Way> {
        let first = &self.ways[self.nodes[node.index()].first_way.index()];
        std::iter::successors(Some(first), |way| Some(&self.ways[way.next?.index()]))
    }

    /// The nodes that are in some tree, each after its parts; `None` if one is a part of itself.
    fn bottom_up(&self) -> Option<Vec<NodeId>> {
        let parts = |node| self.ways_of(node).flat_map(|way| way.parts).flatten();
        let (mut is_seen, mut is_done) = (vec![false; self.nodes.len()], vec![false; self.nodes.len()]);
        let (mut order, mut pending) = (Vec::new(), vec![(self.root, false)]);
        while let Some((node, has_parts)) = pending.pop() {
            if has_parts {
                is_done[node.index()] = true;
                order.push(node);
            } else if !std::mem::replace(&mut is_seen[node.index()], true) {
                pending.push((node, true));
                pending.extend(parts(node).filter(|part| !is_done[part.index()]).map(|part| (part, false)));
            } else if !is_done[node.index()] {
                return None;
            }
        }
        Some(order)
    }

    /// A few empty rules can square the count again and again, so the arithmetic is bounded too.
    pub fn count(&self, limit: usize) -> Result<Count, TooLarge> {
        const PRODUCTS_PER_WAY: u64 = 40;
        const PRODUCTS_PER_KEPT_WORD: u64 = 8;
        let Some(order) = self.bottom_up() else { return Ok(Count::Infinite) };
        let (mut counts, one) = (vec![BigUint::ZERO; self.nodes.len()], BigUint::from(1_u8));
        let (words, mut work) = (|number: &BigUint| number.bits().div_ceil(64), 0);
        for node in order {
            let mut sum = BigUint::ZERO;
            for way in self.ways_of(node) {
                let [left, right] = way.parts.map(|part| part.map_or(&one, |part| &counts[part.index()]));
                work += words(left) * words(right);
                if work / PRODUCTS_PER_WAY > limit as u64 {
                    return Err(TooLarge);
                }
                sum += left * right;
            }
            work += PRODUCTS_PER_KEPT_WORD * words(&sum);
            counts[node.index()] = sum;
        }
        Ok(Count::Finite(counts.swap_remove(self.root.index())))
    }

    /// Each tree once, as its rules in the order in which an LR parser reduces. None has over `most_rules` of them.
    pub fn trees(&self, most_rules: usize) -> impl Iterator<Item = Result<Vec<RuleId>, TooLarge>> {
        // A tree is the ways that a walk takes. The next takes the next way at the last node that has one.
        let (mut taken, mut is_first) = (Vec::<WayId>::new(), true);
        std::iter::from_fn(move || {
            if !std::mem::take(&mut is_first) {
                let next = std::iter::from_fn(|| taken.pop()).find_map(|way| self.ways[way.index()].next)?;
                taken.push(next);
            }
            Some(self.walk(&mut taken, most_rules))
        })
    }

    /// Goes down from the root and from the right, by the ways `taken` and then by first ways.
    fn walk(&self, taken: &mut Vec<WayId>, most_rules: usize) -> Result<Vec<RuleId>, TooLarge> {
        const NODES_PER_RULE: usize = 8;
        let (mut rules, mut pending, mut step) = (Vec::new(), vec![self.root], 0);
        while let Some(node) = pending.pop().map(|node| &self.nodes[node.index()]) {
            if step == taken.len() {
                taken.push(node.first_way);
            }
            pending.extend(self.ways[taken[step].index()].parts.into_iter().flatten());
            rules.extend(node.rule);
            step += 1;
            if rules.len().max(step / NODES_PER_RULE) > most_rules {
                return Err(TooLarge);
            }
        }
        rules.reverse();
        Ok(rules)
    }
}
