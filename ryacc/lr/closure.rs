//! The closure of a kernel: with a dot before `A`, every rule of `A` may be about to begin.

use fixedbitset::FixedBitSet;

use super::automaton::Item;
use crate::ryacc::grammar::Grammar;

/// The kernel, then the items that it implies, by rule.
#[cfg(feature = "cli")]
pub fn closure(grammar: &Grammar, kernel: &[Item]) -> Vec<Item> {
    let mut items = Closer::new(grammar).close(kernel).to_vec();
    items[kernel.len()..].sort_unstable();
    items
}

/// Closes one kernel after another, each in time proportional to its own closure.
pub struct Closer<'g> {
    grammar: &'g Grammar,
    items: Vec<Item>,
    /// The nonterminals whose rules are in `items`.
    expanded: FixedBitSet,
}

impl<'g> Closer<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, items: Vec::new(), expanded: FixedBitSet::with_capacity(grammar.symbols.len()) }
    }

    /// The kernel, then the items that it implies, in the order in which they are found.
    pub fn close(&mut self, kernel: &[Item]) -> &[Item] {
        for item in self.items.drain(..) {
            self.expanded.remove(self.grammar.rule(item.rule).lhs.index());
        }
        self.items.extend(kernel);
        let mut done = 0;
        while let Some(item) = self.items.get(done) {
            done += 1;
            if let Some(symbol) = item.next_symbol(self.grammar)
                && !self.grammar.is_terminal(symbol)
                && !self.expanded.put(symbol.index())
            {
                self.items.extend(self.grammar.rules_of(symbol).iter().map(|&rule| Item::start(rule)));
            }
        }
        &self.items
    }
}
