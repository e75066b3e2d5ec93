//! Finds the steps that remove one group of conflicts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::lab::Lab;
use super::steps::step::{Harm, Settles, Step};
use super::steps::{forms, lists, merge, mid_rule, operators, precedence, redundant, write_out};
use super::tally::Keys;
use super::text::actions;
use super::version::Version;
use crate::ryacc::conflicts::effort::Work;
use crate::ryacc::conflicts::fork::{Choice, Fork};
use crate::ryacc::conflicts::graph::Graph;
use crate::ryacc::conflicts::group;
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::lr::resolve::Verdict;

const MOST_STEPS: usize = 5;
/// A cure that adds more rules than this is no help.
const MOST_NEW_RULES: usize = 24;
/// The nonterminals around a conflict, and their rules, that are looked at.
const MOST_NEAR: usize = 10;
const MOST_SUSPECTS: usize = 32;
const PROOF_STEPS: usize = 20_000;

/// Steps, each with the grammar that it gives.
pub type Path = Vec<(Step, Rc<Version>)>;

pub struct Search<'a, 'l> {
    pub lab: &'a mut Lab<'l>,
    /// The user's grammar, and what the earlier cures have made of it.
    pub original: &'a Version,
    pub start: &'a Rc<Version>,
    /// The conflicts to remove.
    pub keys: &'a Keys,
    /// Precedence suits only an ambiguity. Anywhere else it would hide that the parser rejects valid input.
    pub is_ambiguity: bool,
    /// Whether a step has been passed over for the harm that it does.
    pub has_refused: bool,
}

impl Search<'_, '_> {
    /// `step`, if it is a cure by itself.
    pub fn single(&mut self, step: Step) -> Option<Path> {
        let after = self.take(self.start, &step)?;
        self.is_cured(&after).then(|| vec![(step, after)])
    }

    /// The precedence that could settle the conflicts, the likeliest first.
    pub fn rankings(&self) -> Vec<Step> {
        let (graph, forks) = (self.start.graph(), self.start.tally.among(self.keys).collect::<Vec<_>>());
        if !self.is_ambiguity || forks.is_empty() {
            return Vec::new();
        }
        let sides = precedence::take_sides(&graph, &forks).into_iter().filter_map(|it| it.step(&self.start.written));
        rank_operators(self.start, &graph, &forks).into_iter().chain(sides).collect()
    }

    /// The step that deletes the losing rule, if that is never reduced.
    pub fn deletions(&self) -> Vec<Step> {
        let unused = self.start.table.useless_rules(self.start.written.grammar());
        let fork =
            self.start.tally.among(self.keys).next().filter(|it| self.is_ambiguity && unused.contains(&it.loser));
        fork.and_then(|fork| redundant::unused(&self.start.written, fork.loser)).into_iter().collect()
    }

    /// Other rules for the same language. Single steps are tried first, and then those that have left fewest conflicts
    /// are followed up.
    pub fn rewrite(
        &mut self,
        tolerated: Harm,
        most_trials: usize,
        mut accept: impl FnMut(&Path) -> bool,
    ) -> Option<Path> {
        let mut paths: Vec<Path> = vec![Vec::new()];
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        let (mut trials, mut seen) = (0..most_trials, FxHashSet::from_iter([Rc::as_ptr(self.start)]));
        while let Some(Reverse((_, index))) = queue.pop().filter(|_| !trials.is_empty()) {
            let before = paths[index].last().map_or(self.start, |last| &last.1).clone();
            for step in self.proposals(&before, tolerated) {
                if step.harm > tolerated {
                    self.has_refused = true;
                    continue;
                }
                trials.next()?;
                let left = self.lab.trials;
                let after = self.take(&before, &step);
                self.lab.guesses = self.lab.guesses.saturating_sub(left - self.lab.trials);
                let Some(after) = after.filter(|it| seen.insert(Rc::as_ptr(it))) else { continue };
                let path = [paths[index].clone(), vec![(step, after.clone())]].concat();
                if self.is_cured(&after) && accept(&path) {
                    return Some(path);
                }
                let left: FxHashSet<_> =
                    after.tally.unwanted(&self.start.tally, self.keys).map(|it| (it.winner, it.loser)).collect();
                if path.len() < MOST_STEPS && !left.is_empty() {
                    queue.push(Reverse((2 * left.len() + path.len(), paths.len())));
                    paths.push(path);
                }
            }
        }
        None
    }

    fn is_cured(&self, version: &Version) -> bool {
        [self.start, self.original].iter().all(|before| version.tally.improves_on(&before.tally, self.keys))
    }

    /// The result of `step`, unless it adds a message or too many rules, or makes precedence settle what it should not.
    fn take(&mut self, before: &Version, step: &Step) -> Option<Rc<Version>> {
        let after = self.lab.apply(before, &step.edits).filter(|after| after.is_as_sound_as(self.start))?;
        let [old_rules, new_rules] = [self.start, &after].map(|version| version.written.grammar().rules.len());
        let (old, new) = (&before.tally, &after.tally);
        let keeps_verdicts =
            old.verdicts.iter().all(|(key, verdict)| new.verdicts.get(key).is_none_or(|it| it == verdict));
        // Another conflict may be settled only as the parser settles it anyway.
        let mut others = old.forks.clone();
        others.retain(|&it| {
            !self.keys.contains(&old.key(it)) && new.verdicts.get(&old.key(it)).is_some_and(|&it| it != Verdict::Shift)
        });
        let hides_nothing = match step.settles {
            // A rule that is written out may bring an operator to light, whose precedence is then meant to apply.
            Settles::Nothing => {
                new.rankings.is_subset(&old.rankings) || (self.is_ambiguity && self.hides_operator(before))
            }
            Settles::Operators => group::between_operators(&before.graph(), &others).len() == others.len(),
            Settles::Own => others.is_empty(),
        };
        (new_rules <= old_rules + MOST_NEW_RULES && keeps_verdicts && hides_nothing).then_some(after)
    }

    fn hides_operator(&self, version: &Version) -> bool {
        version.tally.unwanted(&self.start.tally, self.keys).any(|fork| operator_in(version, fork.loser).is_some())
    }

    fn proposals(&self, version: &Version, tolerated: Harm) -> Vec<Step> {
        let (written, graph) = (&version.written, version.graph());
        let (grammar, forks) =
            (graph.grammar, version.tally.unwanted(&self.start.tally, self.keys).collect::<Vec<_>>());
        let Some(&fork) = forks.iter().min_by_key(|fork| graph.distance(fork.state)) else { return Vec::new() };
        let lhs = |rule: RuleId| grammar.rule(rule).lhs;
        let reduced: Vec<RuleId> = fork.rules().collect();
        let suspects = suspects(&graph, fork);

        let mut steps = Vec::new();
        // As a last resort, a rewrite turns a choice between rules into one that precedence can make.
        if tolerated == Harm::Input {
            steps.extend(precedence::take_sides(&graph, &forks).iter().filter_map(|it| it.step(written)));
        }
        if self.is_ambiguity {
            let unused = version.table.useless_rules(grammar);
            steps.extend(redundant::covered(written, &suspects, &unused, &mut Work(PROOF_STEPS)));
        }
        steps.extend(mid_rule::share(written, &fork.conflict(graph.table).rules));
        steps.extend(reduced.iter().filter_map(|&rule| forms::without_empty_rule(written, lhs(rule))));
        if let Choice::Reduce(first) = fork.winner {
            steps.extend(merge::twins(written, lhs(first), lhs(fork.loser)));
        }
        if !actions::any_reads_below(written) {
            let operator = operator_in(version, fork.loser).map(|symbol| grammar.rules_of(symbol)[0]);
            steps.extend(operator.and_then(|rule| write_out::steps(written, rule).into_iter().next()));
            steps.extend(reduced.iter().flat_map(|&rule| mid_rule::postpone(written, rule)));
            // An operator needs precedence instead: in a list, all operators would bind alike.
            let is_list = |&&rule: &&RuleId| self.is_ambiguity && operator_in(version, rule).is_none();
            steps.extend(suspects.iter().filter(is_list).filter_map(|&it| lists::one_at_a_time(written, it)).take(2));
            let without_code = reduced.iter().map(|&it| lhs(it)).filter(|&list| !lists::has_code(written, list));
            steps.extend(without_code.filter_map(|list| lists::turn(written, list)));
            steps.extend(reduced.iter().flat_map(|&rule| write_out::steps(written, rule)));
        }
        if self.is_ambiguity {
            steps.extend(reduced.iter().filter_map(|&rule| forms::spell_out(written, rule)));
        }
        if self.is_ambiguity && self.hides_operator(self.start) {
            steps.extend(rank_operators(version, &graph, &forks));
        }
        steps
    }
}

/// One order for the operators of all nonterminals, since they share their tokens, or else for those of `forks`.
fn rank_operators(version: &Version, graph: &Graph, forks: &[Fork]) -> Vec<Step> {
    let own = group::between_operators(graph, forks);
    if own.len() < forks.len() {
        return Vec::new();
    }
    let choices = [group::between_operators(graph, &version.tally.forks), own];
    choices.iter().filter_map(|forks| operators::declarations(graph, forks).step(&version.written)).collect()
}

/// The `op` of `e: e op e` or `e: op e`, if it is a nonterminal for single tokens, whose precedence the rule cannot see.
fn operator_in(version: &Version, rule: RuleId) -> Option<SymbolId> {
    let grammar = version.written.grammar();
    let (&[_, operator, last] | &[operator, last]) = &grammar.rule(rule).rhs[..] else { return None };
    let is_token = |&rule: &RuleId| matches!(grammar.rule(rule).rhs[..], [token] if grammar.is_terminal(token));
    let is_operator = !grammar.is_terminal(operator) && grammar.rules_of(operator).iter().all(is_token);
    (is_operator && last == grammar.rule(rule).lhs).then_some(operator)
}

/// The rules of the conflict, and then those of the nonterminals around it, going outwards.
fn suspects(graph: &Graph, fork: Fork) -> Vec<RuleId> {
    let grammar = graph.grammar;
    let items = graph.items_before(fork.state, fork.token).chain(graph.state(fork.state).kernel.iter().copied());
    let mut rules: Vec<RuleId> = fork.rules().chain(items.map(|item| item.rule)).take(MOST_SUSPECTS).collect();
    let mut near: Vec<SymbolId> = Vec::new();
    for index in 0..MOST_SUSPECTS {
        let Some(lhs) = rules.get(index).map(|&rule| grammar.rule(rule).lhs) else { break };
        if !near.contains(&lhs) && near.len() < MOST_NEAR {
            near.push(lhs);
            rules.extend(grammar.rule_ids().filter(|&user| grammar.rule(user).rhs.contains(&lhs)).take(MOST_NEAR));
        }
    }
    rules.extend(near.iter().flat_map(|&lhs| grammar.rules_of(lhs).iter().take(MOST_SUSPECTS)));
    let mut seen = FxHashSet::default();
    rules.into_iter().filter(|&rule| seen.insert(rule)).take(MOST_SUSPECTS).collect()
}
