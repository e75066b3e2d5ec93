//! Knuth's canonical LR(1) automaton: a state for each core and each choice of lookaheads that some prefix leads to.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Item, StateId};
use super::flow::Flow;
use super::limit::{Budget, TooLarge};
use crate::ryacc::grammar::{Grammar, TerminalSet};

/// The first state found with each core keeps the core's number, and the others are added at the end.
pub fn split(grammar: &Grammar, cores: &Automaton, limit: usize) -> Result<Automaton, TooLarge> {
    let flow = Flow::new(grammar, cores);
    let mut contexts = Contexts::new(cores, limit)?;
    contexts.intern(StateId::START, flow.no_lookaheads(StateId::START))?;
    let mut states = Vec::new();
    while let Some(context) = contexts.list.get(states.len()) {
        let (core, lookaheads) = context.clone().expect("an earlier core leads to this one");
        let mut state = cores.state(core).clone();
        for (_, target) in &mut state.transitions {
            *target = contexts.intern(*target, flow.hand_on(core, &lookaheads, *target))?;
        }
        for reduction in &mut state.reductions {
            reduction.lookahead = flow.lookahead(core, &lookaheads, Item::end(reduction.rule, grammar));
            // A canonical table has no default reductions, so each of these tokens will take an entry.
            contexts.budget.add_work(&state.kernel, reduction.lookahead.count_ones(..))?;
        }
        states.push(state);
    }
    Ok(Automaton { states })
}

/// A core, and the lookaheads of its kernel.
type Context = (StateId, Rc<[TerminalSet]>);

struct Contexts<'a> {
    cores: &'a Automaton,
    /// By state; `None` until the core is first reached.
    list: Vec<Option<Context>>,
    numbers: FxHashMap<Context, StateId>,
    budget: Budget,
}

impl<'a> Contexts<'a> {
    fn new(cores: &'a Automaton, limit: usize) -> Result<Self, TooLarge> {
        let budget = Budget::after(cores, limit)?;
        Ok(Self { cores, list: vec![None; cores.states.len()], numbers: FxHashMap::default(), budget })
    }

    fn intern(&mut self, core: StateId, lookaheads: Vec<TerminalSet>) -> Result<StateId, TooLarge> {
        let context = (core, Rc::from(lookaheads));
        if let Some(&known) = self.numbers.get(&context) {
            return Ok(known);
        }
        let mut number = core;
        if self.list[core.index()].is_some() {
            self.budget.add_copy(self.cores.state(core), &context.1)?;
            number = StateId::new(self.list.len());
            self.list.push(None);
        }
        self.list[number.index()] = Some(context.clone());
        self.numbers.insert(context, number);
        Ok(number)
    }
}
