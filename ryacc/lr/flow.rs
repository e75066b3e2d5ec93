//! How lookaheads flow from the kernel of an LR(0) state to its other items, and on to its successors.
//!
//! An LR(1) state is an LR(0) state, its *core*, with a lookahead for each kernel item. The flow is the same in all
//! states with one core, so it is worked out once, and no LR(1) closure is ever computed.

use fixedbitset::FixedBitSet;

use super::automaton::{Automaton, Item, StateId};
use super::lalr::Gotos;
use crate::ryacc::grammar::digraph::propagate;
use crate::ryacc::grammar::{Grammar, TerminalSet};

/// Where an item of some state gets its lookahead.
pub enum Supply<'a> {
    /// It is the kernel item at this index.
    Kernel(usize),
    /// It begins a rule: some terminals follow it in any context, and so do the lookaheads of some kernel items.
    Closure { always: &'a TerminalSet, kernel: &'a FixedBitSet },
}

pub struct Flow<'a> {
    pub grammar: &'a Grammar,
    pub cores: &'a Automaton,
    pub gotos: Gotos,
    /// By goto: the terminals that follow it whatever the lookaheads of its state.
    always: Vec<TerminalSet>,
    /// By goto: the kernel items of its state whose lookaheads follow it.
    kernel: Vec<FixedBitSet>,
}

impl<'a> Flow<'a> {
    pub fn new(grammar: &'a Grammar, cores: &'a Automaton) -> Self {
        let gotos = Gotos::new(grammar, cores);
        let mut kernel = vec![FixedBitSet::new(); gotos.list.len()];
        let mut includes = vec![Vec::new(); gotos.list.len()];
        for (index, goto) in gotos.list.iter().enumerate() {
            let items = cores.state(goto.to).kernel.iter();
            let ending = items.filter(|item| item.after_dot(grammar).iter().all(|it| gotos.nullable[it.index()]));
            for item in ending.filter_map(|item| item.previous()) {
                match cores.state(goto.from).kernel.binary_search(&item) {
                    Ok(at) => kernel[index].grow_and_insert(at),
                    Err(_) => includes[index].push(gotos.index(goto.from, grammar.rule(item.rule).lhs)),
                }
            }
        }
        let mut always = gotos.reads(grammar, cores);
        propagate(&includes, &mut always);
        propagate(&includes, &mut kernel);
        Self { grammar, cores, gotos, always, kernel }
    }

    /// `item` must be in the closure of `core`.
    pub fn supply(&self, core: StateId, item: Item) -> Supply<'_> {
        let lhs = self.grammar.rule(item.rule).lhs;
        if item.dot > 0 || lhs == self.grammar.accept_symbol() {
            return Supply::Kernel(self.cores.state(core).kernel.partition_point(|&other| other < item));
        }
        let goto = self.gotos.index(core, lhs);
        Supply::Closure { always: &self.always[goto], kernel: &self.kernel[goto] }
    }

    /// The lookahead of `item` in the state made of `core` and the kernel's `lookaheads`.
    pub fn lookahead(&self, core: StateId, lookaheads: &[TerminalSet], item: Item) -> TerminalSet {
        match self.supply(core, item) {
            Supply::Kernel(at) => lookaheads[at].clone(),
            Supply::Closure { always, kernel } => {
                let mut lookahead = always.clone();
                kernel.ones().for_each(|at| lookahead.union_with(&lookaheads[at]));
                lookahead
            }
        }
    }

    /// The kernel lookaheads that such a state hands to its successor with the core `target`.
    pub fn hand_on(&self, core: StateId, lookaheads: &[TerminalSet], target: StateId) -> Vec<TerminalSet> {
        let items = self.cores.state(target).kernel.iter().filter_map(|item| item.previous());
        items.map(|item| self.lookahead(core, lookaheads, item)).collect()
    }

    /// An empty lookahead for each kernel item of `core`.
    pub fn no_lookaheads(&self, core: StateId) -> Vec<TerminalSet> {
        vec![self.grammar.no_terminals(); self.cores.state(core).kernel.len()]
    }

    /// By core and kernel item: its LALR(1) lookahead, which is the union of those in all contexts.
    pub fn merged_lookaheads(&self) -> Vec<Vec<TerminalSet>> {
        let mut merged: Vec<_> = self.cores.state_ids().map(|core| self.no_lookaheads(core)).collect();
        for (goto, follow) in self.gotos.list.iter().zip(self.gotos.follows(self.grammar, self.cores)) {
            for &rule in self.grammar.rules_of(goto.symbol) {
                let (mut state, mut item) = (goto.from, Item::start(rule));
                for &symbol in &self.grammar.rule(rule).rhs {
                    state = self.cores.state(state).successor(symbol).expect("the closure holds the rule");
                    item = item.advanced();
                    let at = self.cores.state(state).kernel.partition_point(|&other| other < item);
                    merged[state.index()][at].union_with(&follow);
                }
            }
        }
        merged
    }
}
