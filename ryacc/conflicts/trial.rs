//! Builds other tables, to learn what a change would do to the conflicts.

use rustc_hash::FxHashSet;

use super::effort::Work;
use super::fork::{Choice, Fork};
use super::graph::Graph;
use crate::common::diagnostic::Diagnostics;
use crate::ryacc::grammar::{Grammar, Origin, SymbolId};
use crate::ryacc::lr::automaton::{Automaton, Item};
use crate::ryacc::lr::table::Table;
use crate::ryacc::lr::{self, LrType};
use crate::ryacc::spec::Settings;

/// A trial is dropped once it has this many times the table's states, unless it has at most `ALWAYS_TRIED`.
const MOST_GROWTH: usize = 4;
const ALWAYS_TRIED: usize = 2000;

pub struct Trials<'a> {
    graph: &'a Graph<'a>,
    settings: &'a Settings,
    /// In the units of [`cost`].
    work: Work,
}

impl<'a> Trials<'a> {
    pub fn new(graph: &'a Graph<'a>, settings: &'a Settings, work: Work) -> Self {
        Self { graph, settings, work }
    }

    /// Whether `forks` are about running mid-rule actions, and removing those actions removes that many conflicts.
    pub fn is_due_to_actions(&mut self, forks: &[Fork]) -> bool {
        let old = self.graph.grammar;
        let reduced = forks[0].rules().map(|rule| old.rule(rule).lhs);
        let actions: Vec<_> = reduced.filter(|&symbol| old.symbol(symbol).origin == Origin::MidRule).collect();
        if actions.is_empty() {
            return false;
        }
        let mut grammar = old.clone();
        grammar.rules.iter_mut().for_each(|rule| rule.rhs.retain(|symbol| !actions.contains(symbol)));
        let built = self.build(&grammar, self.settings.lr_type);
        built.is_some_and(|(_, table)| Fork::all(&table).count() + forks.len() <= Fork::all(self.graph.table).count())
    }

    /// For each fork, the weakest stronger construction that does not have it.
    pub fn constructions_without(&mut self, forks: &[Fork]) -> Vec<Option<LrType>> {
        let stronger: &[LrType] = match self.settings.lr_type {
            LrType::Lr0 => &[LrType::Slr, LrType::Lalr, LrType::Ielr],
            LrType::Slr => &[LrType::Lalr, LrType::Ielr],
            LrType::Lalr => &[LrType::Ielr],
            LrType::Ielr | LrType::Canonical => &[],
        };
        let mut cures = vec![None; forks.len()];
        for &lr_type in stronger {
            // Merging states never makes a shift/reduce conflict.
            let may_help = |fork: &Fork| lr_type != LrType::Ielr || fork.winner != Choice::Shift;
            if !forks.iter().zip(&cures).any(|(fork, cure)| cure.is_none() && may_help(fork)) {
                continue;
            }
            let Some((automaton, table)) = self.build(self.graph.grammar, lr_type) else { break };
            let remaining = contested(&automaton, &table);
            for (fork, cure) in forks.iter().zip(&mut cures).filter(|(fork, _)| may_help(fork)) {
                let key = (&self.graph.state(fork.state).kernel[..], fork.token, fork.winner == Choice::Shift);
                *cure = cure.or((!remaining.contains(&key)).then_some(lr_type));
            }
        }
        cures
    }

    fn build(&mut self, grammar: &Grammar, lr_type: LrType) -> Option<(Automaton, Table)> {
        self.work.spend(cost(self.graph.automaton))?;
        build(grammar, lr_type, self.settings, most_states(self.graph.automaton))
    }
}

/// The work of building an automaton like this one, in states, transitions and reductions.
pub fn cost(automaton: &Automaton) -> usize {
    automaton.states.iter().map(|state| 4 + state.transitions.len() + state.reductions.len()).sum()
}

/// The size at which a trial for the grammar of this automaton is dropped.
pub fn most_states(automaton: &Automaton) -> usize {
    (MOST_GROWTH * automaton.states.len()).max(ALWAYS_TRIED)
}

pub fn build(grammar: &Grammar, lr_type: LrType, settings: &Settings, limit: usize) -> Option<(Automaton, Table)> {
    let automaton = lr::build(grammar, lr_type, limit, &mut Diagnostics::default()).ok()?;
    let table = Table::new(grammar, &automaton, settings.table_options());
    Some((automaton, table))
}

/// The kernel and token of each conflict, and whether it is of the shift/reduce kind.
fn contested<'a>(automaton: &'a Automaton, table: &Table) -> FxHashSet<(&'a [Item], SymbolId, bool)> {
    let key = |fork: Fork| {
        (&automaton.state(table.row(fork.state).origin).kernel[..], fork.token, fork.winner == Choice::Shift)
    };
    Fork::all(table).map(key).collect()
}
