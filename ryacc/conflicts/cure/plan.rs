//! Cures for all the groups of a run. Each works by itself, and all work together.
//!
//! A cure is sought in the grammar that the earlier ones give, so together they are right by construction. If its edits
//! do not work on the user's own text as well, it is joined with the cures that it builds on.

use std::rc::Rc;

use super::lab::Lab;
use super::loss::Losses;
use super::patch::{Owners, Patch};
use super::search::{Path, Search};
use super::steps::declare;
use super::steps::step::{Harm, Settles, Step};
use super::tally::Keys;
use super::version::Version;
use crate::common::diagnostic::Edit;
use crate::ryacc::conflicts::explanation::{Cause, Explanation};
use crate::ryacc::conflicts::fork::Choice;
use crate::ryacc::conflicts::group;
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::automaton::Item;

/// The trials for the rewrites of one group.
const MOST_TRIALS: usize = 40;

#[derive(Clone, Default)]
pub struct Cure {
    /// The groups that its steps were found for, which own its edits in the patch.
    pub groups: Owners,
    /// Other groups that it removes.
    pub also: Owners,
    pub steps: Vec<Step>,
    /// A sentence that it shuts out.
    pub lost: Option<Vec<SymbolId>>,
}

pub struct Plan<'a> {
    pub lab: Lab<'a>,
    pub original: Rc<Version>,
    /// The grammar with all the cures.
    pub joint: Rc<Version>,
    /// By group.
    pub keys: Vec<Keys>,
    pub cures: Vec<Cure>,
    pub patch: Patch,
    groups: &'a [Explanation],
    losses: Losses<'a>,
}

/// A sentence that `steps` shut out. A rewrite keeps the language, so only precedence or a deletion can lose one.
fn lost<'s>(
    losses: &Losses,
    before: &Rc<Version>,
    after: &Rc<Version>,
    mut steps: impl Iterator<Item = &'s Step>,
) -> Option<Vec<SymbolId>> {
    let may_lose = !after.tally.verdicts.is_empty() || steps.any(|step| step.harm == Harm::Input);
    may_lose.then(|| losses.first(before, after))?
}

fn lost_by(losses: &Losses, before: &Rc<Version>, path: &Path) -> Option<Vec<SymbolId>> {
    lost(losses, before, &path.last()?.1, path.iter().map(|it| &it.0))
}

impl<'a> Plan<'a> {
    /// The harmless cures are sought first, for all groups, so that a harmful one does not stand in their way.
    pub fn new(lab: Lab<'a>, original: Rc<Version>, groups: &'a [Explanation]) -> Self {
        let keys = groups
            .iter()
            .map(|group| group.forks.iter().flat_map(|&it| original.tally.keys(&original.table, it)).collect())
            .collect();
        let losses = Losses::new(original.clone(), groups);
        let (joint, patch) = (original.clone(), Patch::default());
        let mut plan = Self { lab, original, joint, keys, cures: Vec::new(), patch, groups, losses };
        if plan.original.written.chooses_readings() {
            return plan;
        }
        // A GLR parser takes every sentence as it is, so nothing is worth giving up.
        let tolerated = if plan.original.written.spec.settings.glr.is_some() { Harm::None } else { Harm::Input };
        plan.strengthen();
        // By group: whether another search for a rewrite could find more than the last.
        let mut is_promising = vec![true; groups.len()];
        for harm in [Harm::None, Harm::Actions, Harm::Input].into_iter().filter(|&harm| harm <= tolerated) {
            for (group, is_promising) in is_promising.iter_mut().enumerate() {
                if plan.is_open(group)
                    && let Some(path) = plan.find(group, harm, is_promising)
                {
                    plan.adopt(group, path);
                }
            }
        }
        plan
    }

    /// Asks for a stronger construction, if some conflicts are due to the present one. The same rules may be in a true
    /// conflict elsewhere, so here it is enough that the count falls.
    fn strengthen(&mut self) -> Option<()> {
        let needed =
            |group: usize| if let Cause::Construction(it) = self.groups[group].cause { Some(it) } else { None };
        let groups: Vec<usize> = (0..self.groups.len()).filter(|&group| needed(group).is_some()).collect();
        let strongest = groups.iter().filter_map(|&group| needed(group)).max_by_key(|&lr_type| lr_type as usize)?;
        let step = declare::construction(&self.original.written, strongest);
        let after = self.lab.apply(&self.original, &step.edits).filter(|it| it.is_as_sound_as(&self.original))?;
        let (old, removed) =
            (&self.original.tally, groups.iter().map(|&it| self.groups[it].forks.len()).sum::<usize>());
        if after.tally.improves_on(old, &Keys::default()) && after.tally.forks.len() + removed <= old.forks.len() {
            groups.iter().for_each(|&group| self.keys[group].clear());
            self.adopt(groups[0], vec![(step, after)]);
        }
        Some(())
    }

    /// Whether the conflicts of `group` are still there after all the cures.
    pub fn is_open(&self, group: usize) -> bool {
        self.joint.tally.has_any(&self.keys[group])
    }

    fn find(&mut self, group: usize, harm: Harm, is_promising: &mut bool) -> Option<Path> {
        let (explanation, losses, start) = (&self.groups[group], &self.losses, &self.joint);
        let open = (0..self.keys.len()).filter(|&it| self.is_open(it)).count();
        let trials = self.lab.guesses.div_ceil(open).min(MOST_TRIALS);
        let is_ambiguity = explanation.cause == Cause::Ambiguity;
        let mut search = Search {
            lab: &mut self.lab,
            original: &self.original,
            start,
            keys: &self.keys[group],
            is_ambiguity,
            has_refused: false,
        };
        let is_lossless = |path: &Path| lost_by(losses, start, path).is_none();
        if harm == Harm::Input {
            let steps = search.rankings().into_iter().chain(search.deletions());
            let is_usable = |path: &Path| !losses.loses_most(start, &path[path.len() - 1].1);
            let single = steps.filter_map(|step| search.single(step)).find(is_usable);
            return single.or_else(|| is_ambiguity.then(|| search.rewrite(harm, trials / 2, is_usable))?);
        }
        let rank = |search: &mut Search, wanted: &[Settles]| {
            let steps = search.rankings().into_iter().filter(|it| harm == Harm::None && wanted.contains(&it.settles));
            steps.filter_map(|step| search.single(step)).find(is_lossless)
        };
        let usual = match explanation.cause {
            Cause::Construction(lr_type) => search.single(declare::construction(&start.written, lr_type)),
            _ if is_dangling(&self.original, explanation) => rank(&mut search, &[Settles::Own]),
            _ => rank(&mut search, &[Settles::Operators]),
        };
        let rewritten = usual.or_else(|| is_promising.then(|| search.rewrite(harm, trials, is_lossless))?);
        *is_promising = search.has_refused;
        rewritten.or_else(|| rank(&mut search, &[Settles::Own]))
    }

    fn adopt(&mut self, group: usize, path: Path) {
        let mut cure =
            Cure { groups: [group].into(), lost: lost_by(&self.losses, &self.joint, &path), ..Cure::default() };
        for (step, after) in path {
            self.patch = self.patch.then(self.joint.text(), &step.edits, group);
            self.joint = after;
            cure.steps.push(step);
        }
        let shared = self.patch.pieces.iter().filter(|piece| piece.1.contains(&group));
        let touched: Owners = shared.flat_map(|piece| piece.1.iter().copied()).collect();
        // The fewest earlier cures that it must be joined with: those that it overlaps, or one more, or all.
        let one_more = self.cures.iter().map(|other| &touched | &other.groups);
        let choices: Vec<Owners> = std::iter::once(touched.clone()).chain(one_more).collect();
        let (owners, alone) = (choices.into_iter().find_map(|it| Some((it.clone(), self.alone(group, it)?))))
            .unwrap_or_else(|| ((0..self.keys.len()).collect(), self.joint.clone()));

        let (joined, apart) = self.cures.drain(..).partition::<Vec<_>, _>(|other| !other.groups.is_disjoint(&owners));
        for earlier in joined.into_iter().rev() {
            cure.groups.extend(earlier.groups);
            cure.also.extend(earlier.also);
            cure.steps.splice(..0, earlier.steps);
            cure.lost = cure.lost.or(earlier.lost);
        }
        // A later step may have won back what an earlier one lost. Some input is lost only beside the other cures.
        let beside_others = cure.lost.take().filter(|_| !apart.is_empty());
        cure.lost = lost(&self.losses, &self.original, &alone, cure.steps.iter()).or(beside_others);
        let is_taken =
            |it: &usize| apart.iter().chain([&cure]).any(|by| by.groups.contains(it) || by.also.contains(it));
        let gone = (0..self.keys.len())
            .filter(|it| !is_taken(it) && !self.is_open(*it) && !alone.tally.has_any(&self.keys[*it]));
        cure.also.extend(gone.collect::<Vec<_>>());
        self.cures = apart;
        self.cures.push(cure);
    }

    /// The original with the edits for `group` and the cures of `owners`. They must work without the other cures, and
    /// also with them, in either order where two insert at one place.
    fn alone(&mut self, group: usize, mut owners: Owners) -> Option<Rc<Version>> {
        let (joined, apart): (Vec<&Cure>, Vec<&Cure>) =
            self.cures.iter().partition(|it| !it.groups.is_disjoint(&owners));
        if apart.is_empty() {
            return Some(self.joint.clone());
        }
        owners.extend(joined.iter().flat_map(|cure| &cure.groups).chain([&group]));
        let mut edits: Vec<Vec<Edit>> = apart.iter().map(|cure| self.patch.edits(&cure.groups)).collect();
        edits.push(self.patch.edits(&owners));
        let all: Owners = apart.iter().flat_map(|cure| &cure.groups).chain(&owners).copied().collect();
        let mut cures = |edits: &[Vec<Edit>], groups: &Owners| {
            let mut edits = edits.concat();
            edits.sort_by_key(|edit| edit.span);
            let keys: Keys = groups.iter().flat_map(|&group| &self.keys[group]).copied().collect();
            let after = self.lab.apply(&self.original, &edits)?;
            (after.is_as_sound_as(&self.original) && after.tally.improves_on(&self.original.tally, &keys))
                .then_some(after)
        };
        let alone = cures(&edits[edits.len() - 1..], &owners)?;
        for _ in 0..2 {
            cures(&edits, &all).filter(|it| it.tally.verdicts == self.joint.tally.verdicts)?;
            edits.reverse();
        }
        Some(alone)
    }
}

/// Whether it is like `IF e s` against `IF e s ELSE s`, for which precedence is the custom and a rewrite doubles the rules.
fn is_dangling(version: &Version, explanation: &Explanation) -> bool {
    let (graph, fork) = (version.graph(), explanation.forks[0]);
    let (grammar, rule) = (graph.grammar, graph.grammar.rule(fork.loser));
    let is_longer =
        |item: Item| item.before_dot(grammar) == rule.rhs && item.after_dot(grammar).last() == rule.rhs.last();
    fork.winner == Choice::Shift
        && rule.rhs.last().is_some_and(|&last| rule.rhs.len() > 1 && !grammar.is_terminal(last))
        && graph.items_before(fork.state, fork.token).any(is_longer)
        && group::between_operators(&graph, &[fork]).is_empty()
}
