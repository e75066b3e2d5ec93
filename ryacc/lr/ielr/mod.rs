//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1)
//! grammars with conflict resolution" (2010).
//!
//! The LR(1) states are built again from the LALR(1) automaton, but two with one core (*isocores*) are merged unless
//! some conflict ahead would have different winners in them. So the parser behaves as the canonical one does, with
//! hardly more states than LALR(1) has.

mod annotate;

use self::annotate::{Annotation, annotate};
use super::automaton::{Automaton, StateId};
use super::flow::Flow;
use super::limit::{Budget, TooLarge};
use crate::ryacc::grammar::{Grammar, TerminalSet};

/// Splits states of the LALR(1) automaton, and adds the copies at the end. Lookaheads must be computed again after it.
pub fn split(grammar: &Grammar, lalr: &Automaton, limit: usize) -> Result<Automaton, TooLarge> {
    let flow = Flow::new(grammar, lalr);
    let mut budget = Budget::after(lalr, limit)?;
    let annotations = annotate(&flow, &mut budget)?;
    let unvisited = |core| Isocore { core, next: core, lookaheads: flow.no_lookaheads(core), visited: false };
    let isocores = lalr.state_ids().map(unvisited).collect();
    let relevant = lalr.state_ids().map(|core| relevant_tokens(&flow, core, &annotations[core.index()])).collect();
    let mut splitter = Splitter { flow, annotations, relevant, automaton: lalr.clone(), isocores, budget };

    let mut current = 0;
    while let Some(state) = splitter.automaton.states.get(current) {
        for transition in 0..state.transitions.len() {
            splitter.settle(StateId::new(current), transition)?;
        }
        current += 1;
    }
    Ok(splitter.automaton)
}

/// By kernel item: the lookaheads that some annotation asks about. No others are tracked.
fn relevant_tokens(flow: &Flow, core: StateId, annotations: &[Annotation]) -> Vec<TerminalSet> {
    let mut relevant = flow.no_lookaheads(core);
    for annotation in annotations {
        annotation.items().for_each(|item| relevant[item].insert(annotation.token().index()));
    }
    relevant
}

struct Isocore {
    core: StateId,
    /// The states with one core form a ring.
    next: StateId,
    /// By kernel item.
    lookaheads: Vec<TerminalSet>,
    /// Whether some transition has brought it lookaheads yet.
    visited: bool,
}

struct Splitter<'a> {
    flow: Flow<'a>,
    /// By core.
    annotations: Vec<Vec<Annotation>>,
    relevant: Vec<Vec<TerminalSet>>,
    automaton: Automaton,
    /// By state.
    isocores: Vec<Isocore>,
    budget: Budget,
}

impl Splitter<'_> {
    /// Redirects one transition. If a visited state gains lookaheads by it, they are handed on in turn, depth first.
    fn settle(&mut self, from: StateId, transition: usize) -> Result<(), TooLarge> {
        let mut grown: Vec<(StateId, usize)> = Vec::new();
        grown.extend(self.redirect(from, transition)?.map(|state| (state, 0)));
        while let Some((state, transition)) = grown.pop() {
            // From the first successor that is not visited, the main loop has yet to do this state's transitions.
            let next = self.automaton.state(state).transitions.get(transition);
            if next.is_some_and(|(_, target)| self.isocores[target.index()].visited) {
                grown.push((state, transition + 1));
                grown.extend(self.redirect(state, transition)?.map(|state| (state, 0)));
            }
        }
        Ok(())
    }

    /// Points a transition at a state that suits the lookaheads it carries. Gives that state, if it had been visited
    /// and has now gained lookaheads.
    fn redirect(&mut self, from: StateId, transition: usize) -> Result<Option<StateId>, TooLarge> {
        let old = self.automaton.state(from).transitions[transition].1;
        let core = self.isocores[old.index()].core;
        if self.annotations[core.index()].is_empty() {
            self.isocores[old.index()].visited = true;
            return Ok(None);
        }
        let source = &self.isocores[from.index()];
        let mut lookaheads = self.flow.hand_on(source.core, &source.lookaheads, core);
        lookaheads.iter_mut().zip(&self.relevant[core.index()]).for_each(|(set, mask)| set.intersect_with(mask));

        let target = match self.find_compatible(old, &lookaheads)? {
            Some(compatible) => compatible,
            None => self.copy(old)?,
        };
        self.automaton.states[from.index()].transitions[transition].1 = target;
        let isocore = &mut self.isocores[target.index()];
        let gains = lookaheads.iter().zip(&isocore.lookaheads).any(|(new, known)| !new.is_subset(known));
        isocore.lookaheads.iter_mut().zip(&lookaheads).for_each(|(known, new)| known.union_with(new));
        let was_visited = std::mem::replace(&mut isocore.visited, true);
        Ok((was_visited && gains).then_some(target))
    }

    /// The first state in the ring of `first` where no conflict has a different winner than with `lookaheads`.
    fn find_compatible(&mut self, first: StateId, lookaheads: &[TerminalSet]) -> Result<Option<StateId>, TooLarge> {
        let grammar = self.flow.grammar;
        let annotations = &self.annotations[self.isocores[first.index()].core.index()];
        let winners: Vec<_> = annotations.iter().filter_map(|it| Some((it, it.winner(grammar, lookaheads)?))).collect();
        for state in ring(&self.isocores, first) {
            self.budget.add_work(&self.automaton.state(state).kernel, 1)?;
            let isocore = &self.isocores[state.index()];
            let agrees = |&(annotation, winner): &(&Annotation, _)| {
                annotation.winner(grammar, &isocore.lookaheads).is_none_or(|other| other == winner)
            };
            if !isocore.visited || winners.iter().all(agrees) {
                return Ok(Some(state));
            }
        }
        Ok(None)
    }

    /// Adds a copy of `original` with no lookaheads, as the last of its ring.
    fn copy(&mut self, original: StateId) -> Result<StateId, TooLarge> {
        let (copy, core) = (StateId::new(self.isocores.len()), self.isocores[original.index()].core);
        let lookaheads = self.flow.no_lookaheads(core);
        self.budget.add_copy(self.automaton.state(original), &lookaheads)?;
        let last = ring(&self.isocores, original).last().unwrap_or(original);
        self.isocores[last.index()].next = copy;
        self.isocores.push(Isocore { core, next: original, lookaheads, visited: false });
        self.automaton.states.push(self.automaton.state(original).clone());
        Ok(copy)
    }
}

fn ring(isocores: &[Isocore], first: StateId) -> impl Iterator<Item = StateId> {
    std::iter::successors(Some(first), move |state| Some(isocores[state.index()].next).filter(|&next| next != first))
}
