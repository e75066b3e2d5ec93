//! Finds the cause, the examples and the cure of each group of conflicts.

use super::cure::{self, Cure};
use super::derivation::{Derivation, Form};
use super::effort::{Allowance, Effort};
use super::fork::{Choice, Fork};
use super::graph::{Graph, Work};
use super::group::{self, Group};
use super::input::{self, Shortest};
use super::trial::Trials;
use super::{lookahead, outward, unify};
use crate::ryacc::grammar::TerminalSet;
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::automaton::Automaton;
use crate::ryacc::lr::table::Table;
use crate::ryacc::spec::Spec;

/// What has been proved of a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The examples are two derivations of one string.
    Ambiguity,
    /// This stronger construction does not have the conflict.
    Construction(LrType),
    /// It goes away with a mid-rule action.
    MidRuleAction,
    /// The token after the conflict's own would decide: these may come there, for each choice.
    SecondToken([TerminalSet; 2]),
    Unknown,
}

/// A derivation in which `choice` is the right one.
#[derive(Clone, Debug)]
pub struct Example {
    pub choice: Choice,
    pub derivation: Derivation,
}

#[derive(Clone, Debug)]
pub struct Explanation {
    /// Like conflicts. The cause, the examples and the input are those of the first.
    pub forks: Vec<Fork>,
    pub cause: Cause,
    /// One for each choice, unless there is none or the work ran out.
    pub examples: Vec<Example>,
    /// Tokens on which the parser has been seen to meet the conflict.
    pub input: Option<Form>,
    /// It has been tried, and removes all of `forks`.
    pub(super) cure: Option<Cure>,
}

/// The explanations in the order of their rules. A table without conflicts costs nothing.
pub fn explain(spec: &Spec, automaton: &Automaton, table: &Table, effort: Effort) -> Vec<Explanation> {
    explain_some(spec, automaton, table, &effort.allowance(), |_| true)
}

pub fn explain_some(
    spec: &Spec,
    automaton: &Automaton,
    table: &Table,
    allowance: &Allowance,
    wanted: impl Fn(&Fork) -> bool,
) -> Vec<Explanation> {
    let forks: Vec<Fork> = Fork::all(table).filter(wanted).collect();
    if forks.is_empty() {
        return Vec::new();
    }

    let graph = Graph::new(&spec.grammar, automaton, table);
    let mut trials = Trials::new(&graph, &spec.settings, Work(allowance.trials));
    let mut groups = group::groups(&graph, forks, &mut trials, allowance.fine_groups);
    groups.truncate(allowance.groups);

    let mut explainer = Explainer { graph: &graph, trials, shortest: Shortest::new(&spec.grammar, &[]) };
    let mut work = Work(allowance.steps);
    let mut explanations = Vec::new();
    while let Some(group) = groups.pop() {
        // What an easy group leaves of its share goes to the later ones, which are larger.
        let share = (work.0 / (groups.len() + 1)).min(allowance.steps_each);
        explanations.push(work.share(share, |work| explainer.explain(group, work)));
    }
    explanations.sort_by_key(|it| (it.forks[0].loser, it.forks[0].state, it.forks[0].token));
    explanations
}

struct Explainer<'a> {
    graph: &'a Graph<'a>,
    trials: Trials<'a>,
    shortest: Shortest,
}

impl<'a> Explainer<'a> {
    fn explain(&mut self, group: Group, work: &mut Work) -> Explanation {
        let (graph, fork) = (self.graph, group.forks[0]);
        let proved = self.simple_cause(&group, work);
        let ambiguity =
            if proved.is_none() { work.share(work.0 * 2 / 3, |work| unify::find(graph, fork, work)) } else { None };
        let (cause, cure) = match (proved, &ambiguity) {
            (Some(proved), _) => proved,
            (None, Some(_)) => (Cause::Ambiguity, cure::for_ambiguity(&mut self.trials, &group)),
            (None, None) => (Cause::Unknown, cure::for_lookahead(&mut self.trials, &group)),
        };
        let trees: Vec<_> = match ambiguity {
            Some(found) => {
                (0..2).map(|side| (fork.choices()[side], found.trees[side].clone(), found.levels[side])).collect()
            }
            None => outward::examples(graph, fork, work),
        };
        let forms: Vec<Form> = trees.iter().map(|(_, tree, _)| tree.tree(tree.top()).form()).collect();
        let input = input::find(graph, fork, &forms, &self.shortest, work);
        let examples =
            trees.iter().map(|(choice, tree, level)| Example { choice: *choice, derivation: tree.tree(*level) });
        Explanation { cause, examples: examples.collect(), input, cure, forks: group.forks }
    }

    /// A cause that can be proved without a long search.
    fn simple_cause(&mut self, group: &Group, work: &mut Work) -> Option<(Cause, Option<Cure>)> {
        let (graph, fork) = (self.graph, group.forks[0]);
        if let Some(lr_type) = group.absent_from {
            return Some((Cause::Construction(lr_type), Some(Cure::Construction(lr_type))));
        }
        let moved = cure::rewrite::move_actions(graph.grammar, fork);
        if let Some(rewrite) = moved.filter(|rewrite| rewrite.removes(&mut self.trials, &group.forks)) {
            return Some((Cause::MidRuleAction, Some(Cure::Rewrite(rewrite))));
        }
        let tokens = work.share(work.0 / 4, |work| lookahead::second_tokens(graph, fork, work))?;
        Some((Cause::SecondToken(tokens), cure::for_lookahead(&mut self.trials, group)))
    }
}
