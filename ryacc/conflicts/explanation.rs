//! Finds the cause and the examples of each group of conflicts.

use super::derivation::{Derivation, Form};
use super::effort::{Allowance, Work};
use super::fork::{Choice, Fork};
use super::graph::Graph;
use super::group::{self, Group};
use super::input::{self, Shortest};
use super::subject::Subject;
use super::trial::Trials;
use super::{lookahead, outward, unify};
use crate::common::diagnostic::Footer;
use crate::ryacc::grammar::{SymbolId, TerminalSet};
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::table::RowId;

const LONGEST_PATH: usize = 30;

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
    /// Symbols of an example that lead to its state, unless they are too many to show.
    pub path: Option<Vec<SymbolId>>,
    /// The cure, or what else there is to say.
    pub advice: Vec<Footer>,
}

/// The explanations in the order of their rules, with no advice yet.
pub fn diagnose(subject: &Subject, allowance: &Allowance, wanted: impl Fn(&Fork) -> bool) -> Vec<Explanation> {
    let Subject { spec, automaton, table, .. } = *subject;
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

/// The fewest symbols that lead to the fork, unless they come through a rule that the examples do not.
fn path(graph: &Graph, fork: Fork, forms: &[Form]) -> Option<Vec<SymbolId>> {
    let shortest = graph.path(fork.state).filter(|path| path.len() <= LONGEST_PATH)?;
    let leads_there = |read: &&[SymbolId]| {
        read.iter().try_fold(RowId::START, |state, &symbol| graph.successor(state, symbol)) == Some(fork.state)
    };
    let holds_shortest = |read: &[SymbolId]| {
        let mut rest = read.iter();
        shortest.iter().all(|symbol| rest.any(|other| other == symbol))
    };
    match forms.iter().map(|form| &form.symbols[..form.dot]).find(leads_there) {
        Some(read) if read.len() <= LONGEST_PATH && !holds_shortest(read) => Some(read.to_vec()),
        _ => Some(shortest),
    }
}

struct Explainer<'a> {
    graph: &'a Graph<'a>,
    trials: Trials<'a>,
    shortest: Shortest,
}

impl Explainer<'_> {
    fn explain(&mut self, group: Group, work: &mut Work) -> Explanation {
        let (graph, fork) = (self.graph, group.forks[0]);
        let proved = self.simple_cause(&group, work);
        let ambiguity =
            if proved.is_none() { work.share(work.0 * 2 / 3, |work| unify::find(graph, fork, work)) } else { None };
        let cause = proved.unwrap_or(if ambiguity.is_some() { Cause::Ambiguity } else { Cause::Unknown });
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
        let path = path(graph, fork, &forms);
        Explanation { cause, examples: examples.collect(), input, path, advice: Vec::new(), forks: group.forks }
    }

    /// A cause that can be proved without a long search.
    fn simple_cause(&mut self, group: &Group, work: &mut Work) -> Option<Cause> {
        if let Some(lr_type) = group.absent_from {
            return Some(Cause::Construction(lr_type));
        }
        if self.trials.is_due_to_actions(&group.forks) {
            return Some(Cause::MidRuleAction);
        }
        work.share(work.0 / 4, |work| lookahead::second_tokens(self.graph, group.forks[0], work))
            .map(Cause::SecondToken)
    }
}
