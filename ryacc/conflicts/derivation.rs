//! Derivation trees that pass through a conflict, and how they are grown from it.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::ryacc::grammar::sets::Sets;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};
use crate::ryacc::lr::automaton::Item;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expansion {
    /// A token, or a nonterminal whose text does not matter.
    Leaf,
    Rule(RuleId),
    /// A nonterminal that derives nothing here, by rules that do not matter.
    Empty,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub symbol: SymbolId,
    pub expansion: Expansion,
    /// Indices in [`Derivation::nodes`].
    pub children: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Derivation {
    /// Only those under `root` belong to the tree.
    nodes: Vec<Node>,
    root: usize,
    /// The conflict comes after this many children of the first node.
    dot: usize,
}

/// A point on a walk round a tree, from left to right.
#[derive(Clone, Copy, Debug)]
pub enum Visit<'a> {
    Enter(&'a Node),
    Exit(&'a Node),
    /// Where the parser stands at the conflict.
    Dot,
}

impl Derivation {
    pub fn walk(&self) -> Vec<Visit<'_>> {
        let mut visits = vec![Visit::Enter(&self.nodes[self.root])];
        let mut path = vec![(self.root, 0)];
        while let Some((index, done)) = path.pop() {
            if (index, done) == (0, self.dot) {
                visits.push(Visit::Dot);
            }
            match self.nodes[index].children.get(done) {
                Some(&child) => {
                    visits.push(Visit::Enter(&self.nodes[child]));
                    path.extend([(index, done + 1), (child, 0)]);
                }
                None => visits.push(Visit::Exit(&self.nodes[index])),
            }
        }
        visits
    }

    /// The item in which the conflict lies.
    pub fn item(&self) -> Item {
        let Expansion::Rule(rule) = self.nodes[0].expansion else {
            unreachable!("the first node is made from an item")
        };
        Item { rule, dot: self.dot as u32 }
    }

    /// The items round that of the conflict, from the inside out. They go on above the root, as far as they are known.
    pub fn enclosing(&self) -> impl Iterator<Item = Item> {
        let mut inner = 0;
        self.nodes.iter().enumerate().filter_map(move |(index, node)| {
            let Expansion::Rule(rule) = node.expansion else { return None };
            let dot = node.children.iter().position(|&child| child == inner)? as u32;
            inner = index;
            Some(Item { rule, dot })
        })
    }

    pub fn rules(&self) -> impl Iterator<Item = RuleId> {
        self.walk().into_iter().filter_map(|visit| match visit {
            Visit::Enter(&Node { expansion: Expansion::Rule(rule), .. }) => Some(rule),
            _ => None,
        })
    }

    pub fn form(&self) -> Form {
        let mut form = Form::default();
        for visit in self.walk() {
            match visit {
                Visit::Enter(node) if node.expansion == Expansion::Leaf => form.symbols.push(node.symbol),
                Visit::Dot => form.dot = form.symbols.len(),
                _ => {}
            }
        }
        form
    }
}

/// A sentential form: a string of symbols, of which the parser has read `dot` when it meets the conflict.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form {
    pub symbols: Vec<SymbolId>,
    pub dot: usize,
}

/// One way to grow a tree. The *pending* leaves are those after the dot that have not been passed yet.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Make the root the child after this item's dot.
    Climb(Item),
    /// Give the first pending leaf children.
    Expand(RuleId),
    /// Let the first pending leaf derive nothing.
    Erase,
    /// Leave the first pending leaf as it is.
    Pass,
}

#[derive(Clone)]
pub struct Builder<'g> {
    grammar: &'g Grammar,
    nodes: Vec<Node>,
    dot: usize,
    /// The nodes from the conflict up to the root, each with the number of its leaves that come before the dot.
    spine: Vec<(usize, usize)>,
    /// Each with the level in `spine` from which it hangs.
    pending: VecDeque<(usize, usize)>,
}

impl<'g> Builder<'g> {
    pub fn new(grammar: &'g Grammar, item: Item) -> Self {
        let dot = item.dot as usize;
        let mut builder = Self { grammar, nodes: Vec::new(), dot, spine: vec![(0, dot)], pending: VecDeque::new() };
        let root = builder.leaf(grammar.rule(item.rule).lhs);
        builder.pending = builder.expand(root, item.rule)[dot..].iter().map(|&leaf| (leaf, 0)).collect();
        builder
    }

    pub fn apply(&mut self, step: Step) {
        if let Step::Climb(item) = step {
            return self.climb(item);
        }
        let (leaf, level) = self.pending.pop_front().expect("a step is taken only where it fits");
        match step {
            Step::Expand(rule) => {
                self.expand(leaf, rule).iter().rev().for_each(|&it| self.pending.push_front((it, level)))
            }
            Step::Erase => self.nodes[leaf].expansion = Expansion::Empty,
            Step::Climb(_) | Step::Pass => {}
        }
    }

    /// Makes `token` the first pending leaf, which it must be able to be. Gives the lowest level that holds it.
    pub fn lead_with(&mut self, token: SymbolId, sets: &Sets) -> usize {
        while !sets.first(self.nodes[self.pending[0].0].symbol)[token.index()] {
            self.apply(Step::Erase);
        }
        for item in descent(self.grammar, sets, self.nodes[self.pending[0].0].symbol, token) {
            self.apply(Step::Expand(item.rule));
            (0..item.dot).for_each(|_| self.apply(Step::Erase));
        }
        self.pending[0].1
    }

    /// The level of the root.
    pub fn top(&self) -> usize {
        self.spine.len() - 1
    }

    /// How many leaves the tree at `level` has before the dot.
    pub fn reach(&self, level: usize) -> usize {
        self.spine[level].1
    }

    pub fn tree(&self, level: usize) -> Derivation {
        Derivation { nodes: self.nodes.clone(), root: self.spine[level].0, dot: self.dot }
    }

    fn climb(&mut self, item: Item) {
        let (dot, (old_root, reach)) = (item.dot as usize, self.spine[self.top()]);
        let root = self.leaf(self.grammar.rule(item.rule).lhs);
        let children = self.expand(root, item.rule);
        self.nodes[root].children[dot] = old_root;
        self.pending.extend(children[dot + 1..].iter().map(|&leaf| (leaf, self.spine.len())));
        self.spine.push((root, reach + dot));
    }

    fn leaf(&mut self, symbol: SymbolId) -> usize {
        self.nodes.push(Node { symbol, expansion: Expansion::Leaf, children: Vec::new() });
        self.nodes.len() - 1
    }

    fn expand(&mut self, node: usize, rule: RuleId) -> Vec<usize> {
        let children: Vec<usize> = self.grammar.rule(rule).rhs.iter().map(|&symbol| self.leaf(symbol)).collect();
        self.nodes[node].expansion = Expansion::Rule(rule);
        self.nodes[node].children.clone_from(&children);
        children
    }
}

/// The fewest rules by which `symbol` starts with `token`, from the top. What is before each dot derives nothing.
fn descent(grammar: &Grammar, sets: &Sets, symbol: SymbolId, token: SymbolId) -> Vec<Item> {
    let mut found_in: FxHashMap<SymbolId, Option<Item>> = FxHashMap::from_iter([(symbol, None)]);
    let mut pending = VecDeque::from([symbol]);
    while let Some(lhs) = pending.pop_front().filter(|_| !found_in.contains_key(&token)) {
        for &rule in grammar.rules_of(lhs) {
            for (dot, &child) in (0..).zip(&grammar.rule(rule).rhs) {
                if let (true, Entry::Vacant(entry)) = (sets.first(child)[token.index()], found_in.entry(child)) {
                    entry.insert(Some(Item { rule, dot }));
                    pending.push_back(child);
                }
                if !sets.is_nullable(child) {
                    break;
                }
            }
        }
    }
    let mut items: Vec<_> =
        std::iter::successors(found_in[&token], |it| found_in[&grammar.rule(it.rule).lhs]).collect();
    items.reverse();
    items
}
