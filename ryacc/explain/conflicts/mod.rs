//! Explains the conflicts that precedence leaves: where each is, an example, its cause and its cure.
//!
//! Like conflicts form a `group`. For one of each group, `unify` looks for an ambiguity; failing that, `outward` gives
//! an example for each choice. `lookahead` and `trial` prove the other causes, `cure` finds a remedy that works, and
//! `message` puts it all into words. `report` decides what is worth saying, given `%expect`.

mod cure;
pub mod derivation;
mod draw;
mod frontier;
mod graph;
mod group;
mod input;
mod lookahead;
mod message;
mod outward;
mod report;
#[cfg(test)]
mod tests;
mod trial;
mod unify;

use self::cure::Cure;
use self::derivation::{Derivation, Form};
use self::graph::{Graph, Work};
use self::group::Group;
use self::input::Shortest;
pub use self::report::report;
use self::trial::Trials;
use crate::ryacc::grammar::{RuleId, SymbolId, TerminalSet};
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::automaton::{Automaton, StateId};
use crate::ryacc::lr::resolve::Conflict;
use crate::ryacc::lr::table::Table;
use crate::ryacc::spec::Spec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// The largest few groups.
    Brief,
    /// `-Wcounterexamples`: finer groups, all of them, and a longer search.
    Thorough,
}

/// What an [`Effort`] allows.
struct Allowance {
    groups: usize,
    fine_groups: bool,
    /// Steps of search for one group, and for all of them.
    steps_each: usize,
    steps: usize,
    /// The size of all the tables that are built on trial.
    trials: usize,
}

impl Effort {
    fn allowance(self) -> Allowance {
        let brief =
            Allowance { groups: 10, fine_groups: false, steps_each: 2_000_000, steps: 15_000_000, trials: 4_000_000 };
        match self {
            Self::Brief => brief,
            Self::Thorough => Allowance {
                groups: usize::MAX,
                fine_groups: true,
                steps_each: 10 * brief.steps_each,
                steps: 20 * brief.steps,
                trials: 10 * brief.trials,
            },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    Shift,
    Reduce(RuleId),
}

/// One conflict as Bison counts them: two things that a state could do on a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork {
    /// With the table's number.
    pub state: StateId,
    pub token: SymbolId,
    /// The shift, or the earlier rule.
    pub winner: Choice,
    pub loser: RuleId,
}

impl Fork {
    fn all(table: &Table) -> impl Iterator<Item = Self> {
        let conflicts =
            table.state_ids().flat_map(|state| table.row(state).conflicts.iter().map(move |it| (state, it)));
        conflicts.flat_map(|(state, Conflict { token, shift, rules })| {
            let fork = move |winner, loser| Self { state, token: *token, winner, loser };
            let among_rules = rules[1..].iter().map(move |&rule| fork(Choice::Reduce(rules[0]), rule));
            shift.then(|| fork(Choice::Shift, rules[0])).into_iter().chain(among_rules)
        })
    }

    pub fn choices(self) -> [Choice; 2] {
        [self.winner, Choice::Reduce(self.loser)]
    }

    /// The one or two rules that could be reduced.
    fn rules(self) -> impl Iterator<Item = RuleId> {
        self.choices().into_iter().filter_map(|it| if let Choice::Reduce(rule) = it { Some(rule) } else { None })
    }

    fn conflict(self, table: &Table) -> &Conflict {
        let conflicts = &table.row(self.state).conflicts;
        &conflicts[conflicts.partition_point(|conflict| conflict.token < self.token)]
    }
}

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
    cure: Option<Cure>,
}

/// The explanations in the order of their rules. A table without conflicts costs nothing.
pub fn explain(spec: &Spec, automaton: &Automaton, table: &Table, effort: Effort) -> Vec<Explanation> {
    explain_some(spec, automaton, table, &effort.allowance(), |_| true)
}

fn explain_some(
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
