//! Finds, for each core, the conflicts ahead whose outcome depends on the lookaheads of its kernel.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::ryacc::grammar::{Grammar, RuleId, SymbolId, TerminalSet};
use crate::ryacc::lr::automaton::{Item, StateId};
use crate::ryacc::lr::flow::{Flow, Supply};
use crate::ryacc::lr::limit::{Budget, TooLarge};
use crate::ryacc::lr::resolve::{Conflict, Verdict, raw_conflicts, verdict};

/// The room that one rule of an annotation takes, measured in transitions.
const ANNOTATION_COST: usize = 16;

/// When a rule of a conflict really has the conflict's token as a lookahead.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Contribution {
    Always,
    /// When one of these kernel items has it. They are sorted.
    Through(Vec<usize>),
}

/// What the parser does on the token of a conflict: the paper's "dominant contribution".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    Shift,
    Reduce(RuleId),
    Error,
}

/// A conflict in this state or a later one, as seen from this state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Annotation {
    conflict: Rc<Conflict>,
    /// One for each rule of the conflict.
    contributions: Vec<Contribution>,
}

impl Annotation {
    pub fn token(&self) -> SymbolId {
        self.conflict.token
    }

    /// The kernel items in whose lookaheads the token matters.
    pub fn items(&self) -> impl Iterator<Item = usize> {
        self.contributions.iter().flat_map(Contribution::items).copied()
    }

    /// The winner in a state whose kernel has these `lookaheads`; `None` if the token is simply an error there.
    pub fn winner(&self, grammar: &Grammar, lookaheads: &[TerminalSet]) -> Option<Winner> {
        let has_token = |&item: &usize| lookaheads[item][self.token().index()];
        self.winner_with(grammar, |index| self.contributions[index].items().iter().any(has_token))
    }

    /// The winner among the shift, the rules that always contribute, and those at the indices that are `present`.
    fn winner_with(&self, grammar: &Grammar, present: impl Fn(usize) -> bool) -> Option<Winner> {
        let mut first = None;
        let both_ranked = |rule| grammar.rule_precedence(rule).and(grammar.symbol(self.token()).precedence).is_some();
        for (index, &rule) in self.conflict.rules.iter().enumerate() {
            if self.contributions[index] != Contribution::Always && !present(index) {
                continue;
            }
            if !self.conflict.shift {
                return Some(Winner::Reduce(rule));
            }
            match verdict(grammar, rule, self.token()) {
                Some(Verdict::Shift) => {}
                Some(Verdict::Error) => return Some(Winner::Error),
                Some(Verdict::Reduce) => return Some(Winner::Reduce(first.unwrap_or(rule))),
                // As in Bison, a tie under `%precedence` counts for the rule, so that contexts with that conflict are
                // kept apart from those without.
                None if both_ranked(rule) => return Some(Winner::Reduce(first.unwrap_or(rule))),
                None => first = first.or(Some(rule)),
            }
        }
        self.conflict.shift.then_some(Winner::Shift)
    }

    /// Whether the winner is the same in every context, so that splitting states cannot change it.
    fn is_stable(&self, grammar: &Grammar) -> bool {
        let least = self.winner_with(grammar, |_| false);
        let mut optional = (0..self.contributions.len()).filter(|&at| !self.contributions[at].items().is_empty());
        optional.all(|added| self.winner_with(grammar, |index| index == added) == least)
    }
}

impl Contribution {
    fn items(&self) -> &[usize] {
        match self {
            Self::Always => &[],
            Self::Through(items) => items,
        }
    }
}

/// By core: its annotations. Each conflict is followed backwards until its winner no longer depends on the context.
pub fn annotate(flow: &Flow, budget: &mut Budget) -> Result<Vec<Vec<Annotation>>, TooLarge> {
    let (grammar, cores) = (flow.grammar, flow.cores);
    let tracer = Tracer { flow, merged: flow.merged_lookaheads() };
    let predecessors = cores.predecessors();
    let mut pending: Vec<(StateId, Annotation)> = Vec::new();
    let mut seen = FxHashSet::default();
    let mut annotations = vec![Vec::new(); cores.states.len()];
    for core in cores.state_ids() {
        let conflicts = raw_conflicts(grammar, cores.state(core));
        pending.extend(conflicts.into_iter().map(|conflict| (core, tracer.at_conflict(core, conflict))));
        while let Some((core, annotation)) = pending.pop() {
            if annotation.is_stable(grammar) || !seen.insert((core, annotation.clone())) {
                continue;
            }
            let earlier = &predecessors[core.index()];
            budget.add_work(
                &cores.state(core).kernel,
                (ANNOTATION_COST + earlier.len()) * annotation.contributions.len(),
            )?;
            pending.extend(earlier.iter().map(|&from| (from, tracer.one_step_back(&annotation, core, from))));
            annotations[core.index()].push(annotation);
        }
    }
    Ok(annotations)
}

struct Tracer<'a> {
    flow: &'a Flow<'a>,
    /// By core and kernel item: every lookahead that it has in some context.
    merged: Vec<Vec<TerminalSet>>,
}

impl Tracer<'_> {
    fn at_conflict(&self, core: StateId, conflict: Conflict) -> Annotation {
        let ends = conflict.rules.iter().map(|&rule| Item::end(rule, self.flow.grammar));
        let contributions = ends.map(|item| self.trace(core, [item], conflict.token)).collect();
        Annotation { conflict: Rc::new(conflict), contributions }
    }

    /// An `annotation` of `core`, restated for its predecessor `from`.
    fn one_step_back(&self, annotation: &Annotation, core: StateId, from: StateId) -> Annotation {
        let kernel = &self.flow.cores.state(core).kernel;
        let restate = |contribution: &Contribution| match contribution {
            Contribution::Always => Contribution::Always,
            Contribution::Through(items) => {
                self.trace(from, items.iter().filter_map(|&at| kernel[at].previous()), annotation.token())
            }
        };
        let contributions = annotation.contributions.iter().map(restate).collect();
        Annotation { conflict: Rc::clone(&annotation.conflict), contributions }
    }

    /// When one of the `items` of `core` has `token` as a lookahead.
    fn trace(&self, core: StateId, items: impl IntoIterator<Item = Item>, token: SymbolId) -> Contribution {
        let mut through = Vec::new();
        for item in items {
            match self.flow.supply(core, item) {
                Supply::Kernel(at) => through.push(at),
                Supply::Closure { always, .. } if always[token.index()] => return Contribution::Always,
                Supply::Closure { kernel, .. } => through.extend(kernel.ones()),
            }
        }
        through.retain(|&at| self.merged[core.index()][at][token.index()]);
        through.sort_unstable();
        through.dedup();
        Contribution::Through(through)
    }
}
