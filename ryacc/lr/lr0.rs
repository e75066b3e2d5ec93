//! The LR(0) automaton: a state for each set of items that some prefix of the input can leave open.

use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Item, Reduction, State, StateId};
use super::closure::Closer;
use super::limit::{Budget, TooLarge};
use crate::ryacc::grammar::{Grammar, SymbolId, TerminalSet};

/// States are numbered breadth-first, with successors in the order of their symbols. No lookahead is filled in.
pub fn build(grammar: &Grammar, limit: usize) -> Result<Automaton, TooLarge> {
    let mut budget = Budget::new(limit);
    let mut states = States::default();
    states.intern(&grammar.starts.iter().map(|start| Item::start(start.rule)).collect::<Vec<_>>());
    let mut closer = Closer::new(grammar);
    let mut kernel_after = vec![Vec::new(); grammar.symbols.len()];

    let mut current = 0;
    while let Some(state) = states.list.get_mut(current) {
        let items = closer.close(&state.kernel);
        budget.add_state(&state.kernel, items.len())?;
        let mut symbols: Vec<SymbolId> = Vec::new();
        for &item in items {
            let Some(symbol) = item.next_symbol(grammar) else {
                state.reductions.push(Reduction { rule: item.rule, lookahead: TerminalSet::new() });
                continue;
            };
            if kernel_after[symbol.index()].is_empty() {
                symbols.push(symbol);
            }
            kernel_after[symbol.index()].push(item.advanced());
        }
        state.reductions.sort_unstable_by_key(|reduction| reduction.rule);
        symbols.sort_unstable();

        let transitions = symbols.into_iter().map(|symbol| {
            let kernel = &mut kernel_after[symbol.index()];
            kernel.sort_unstable();
            let target = states.intern(kernel);
            kernel.clear();
            (symbol, target)
        });
        states.list[current].transitions = transitions.collect();
        current += 1;
    }
    Ok(Automaton { states: states.list })
}

#[derive(Default)]
struct States {
    list: Vec<State>,
    by_kernel: FxHashMap<Vec<Item>, StateId>,
}

impl States {
    fn intern(&mut self, kernel: &[Item]) -> StateId {
        if let Some(&known) = self.by_kernel.get(kernel) {
            return known;
        }
        let new = StateId::new(self.list.len());
        self.list.push(State { kernel: kernel.to_vec(), transitions: Vec::new(), reductions: Vec::new() });
        self.by_kernel.insert(kernel.to_vec(), new);
        new
    }
}
