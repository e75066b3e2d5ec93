//! The lookahead of every item, as the least solution of equations with a variable for each kernel item.
//!
//! The automata keep lookaheads only for reductions. On the LR(0) states the solution is LALR(1)'s, and on split states
//! it is that of IELR(1) or canonical LR(1).

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::states::States;
use crate::ryacc::grammar::digraph::propagate;
use crate::ryacc::grammar::sets::Sets;
use crate::ryacc::grammar::{SymbolId, TerminalSet};
use crate::ryacc::lr::automaton::{Item, StateId};
use crate::ryacc::lr::closure::Closer;

/// Variable `x` is the union of `constants[x]` and the variables in `includes[x]`.
pub struct Lookaheads<'a> {
    states: &'a States<'a>,
    sets: Sets,
    /// By state: the variable of its first kernel item.
    first_variables: Vec<usize>,
    pub constants: Vec<TerminalSet>,
    pub includes: Vec<Vec<usize>>,
    pub values: Vec<TerminalSet>,
}

/// The lookaheads within one state, in terms of those of its kernel. The items that the closure adds for one
/// nonterminal all have the same, so they form a group; each kernel item is a group of its own.
struct Closure {
    /// With the group of each.
    items: Vec<(Item, usize)>,
    /// By group: the terminals that arise in this state.
    spontaneous: Vec<TerminalSet>,
    /// By group: the kernel items whose lookahead it takes over.
    inherited: Vec<FixedBitSet>,
}

impl<'a> Lookaheads<'a> {
    pub fn new(states: &'a States) -> Self {
        let grammar = states.notation.grammar;
        let (mut first_variables, mut count) = (vec![0; states.automaton.states.len()], 0);
        for &state in &states.order {
            first_variables[state.index()] = count;
            count += states.kernel(state).len();
        }
        let (constants, includes) = (vec![grammar.no_terminals(); count], vec![Vec::new(); count]);
        let mut system =
            Self { states, sets: Sets::new(grammar), first_variables, constants, includes, values: Vec::new() };
        for variable in system.variables(StateId::START) {
            system.constants[variable].insert(SymbolId::END.index());
        }
        states.order.iter().for_each(|&state| system.pass_on(state));
        system.values = system.constants.clone();
        propagate(&system.includes, &mut system.values);
        system
    }

    /// Those of the kernel items of `state`, in order.
    pub fn variables(&self, state: StateId) -> std::ops::Range<usize> {
        let first = self.first_variables[state.index()];
        first..first + self.states.kernel(state).len()
    }

    /// Every item of `state` with its lookahead, the kernel first.
    pub fn of_items(&self, state: StateId) -> Vec<(Item, TerminalSet)> {
        let Closure { items, spontaneous: mut sets, inherited } = self.closure(state);
        for (set, inherited) in sets.iter_mut().zip(&inherited) {
            inherited.ones().for_each(|place| set.union_with(&self.values[self.variables(state).start + place]));
        }
        items.into_iter().map(|(item, group)| (item, sets[group].clone())).collect()
    }

    /// An item keeps its lookahead when its dot moves on.
    fn pass_on(&mut self, from: StateId) {
        let (states, closure, first) = (self.states, self.closure(from), self.variables(from).start);
        for &(item, group) in &closure.items {
            let next = item.next_symbol(states.notation.grammar);
            if let Some(to) = next.and_then(|symbol| states.successor(from, symbol))
                && let Ok(place) = states.kernel(to).binary_search(&item.advanced())
            {
                let variable = self.variables(to).start + place;
                self.constants[variable].union_with(&closure.spontaneous[group]);
                self.includes[variable].extend(closure.inherited[group].ones().map(|place| first + place));
            }
        }
    }

    /// `A → α • B β` gives the rules of `B` FIRST(β), and its own lookahead too if β is nullable.
    fn closure(&self, state: StateId) -> Closure {
        let (notation, kernel) = (self.states.notation, self.states.kernel(state));
        let grammar = notation.grammar;
        let mut groups = FxHashMap::default();
        let mut items = Vec::new();
        for (place, &item) in Closer::new(grammar).close(kernel).iter().enumerate() {
            let next = kernel.len() + groups.len();
            let group =
                if place < kernel.len() { place } else { *groups.entry(notation.lhs(item.rule)).or_insert(next) };
            items.push((item, group));
        }
        let count = kernel.len() + groups.len();
        let mut spontaneous = vec![grammar.no_terminals(); count];
        let mut inherited = vec![FixedBitSet::with_capacity(kernel.len()); count];
        (0..kernel.len()).for_each(|place| inherited[place].insert(place));
        let mut includes = vec![Vec::new(); count];
        for &(item, group) in &items {
            if let [next, rest @ ..] = &notation.rhs(item.rule)[item.dot as usize..]
                && let Some(&implied) = groups.get(next)
                && self.sets.add_first_of(rest, &mut spontaneous[implied])
            {
                includes[implied].push(group);
            }
        }
        propagate(&includes, &mut spontaneous);
        propagate(&includes, &mut inherited);
        Closure { items, spontaneous, inherited }
    }
}
