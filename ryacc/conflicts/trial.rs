//! Builds other tables, to learn what a change would do to the conflicts.

use rustc_hash::FxHashSet;

use super::fork::{Choice, Fork};
use super::graph::{Graph, Work};
use crate::common::diagnostic::Diagnostics;
use crate::ryacc::grammar::{Grammar, SymbolId};
use crate::ryacc::lr::automaton::{Automaton, Item};
use crate::ryacc::lr::table::{Table, TableOptions};
use crate::ryacc::lr::{self, LrType};
use crate::ryacc::spec::Settings;

/// A trial is dropped if it has this many times more states than the table itself, and at least `ALWAYS_TRIED`.
const MOST_GROWTH: usize = 4;
const ALWAYS_TRIED: usize = 2000;

pub struct Trials<'a> {
    pub graph: &'a Graph<'a>,
    pub lr_type: LrType,
    options: TableOptions,
    /// In states, transitions and reductions.
    pub work: Work,
    cost: usize,
}

impl<'a> Trials<'a> {
    pub fn new(graph: &'a Graph<'a>, settings: &Settings, work: Work) -> Self {
        let cost = graph.automaton.states.iter().map(|it| 4 + it.transitions.len() + it.reductions.len()).sum();
        Self { graph, lr_type: settings.lr_type, options: settings.table_options(), work, cost }
    }

    /// The table of a changed grammar, if it has fewer conflicts by as many as `forks`.
    pub fn improved(&mut self, grammar: &Grammar, forks: &[Fork]) -> Option<Table> {
        let (_, table) = self.build(grammar, self.lr_type)?;
        (Fork::all(&table).count() + forks.len() <= Fork::all(self.graph.table).count()).then_some(table)
    }

    /// For each fork, the weakest stronger construction that does not have it.
    pub fn constructions_without(&mut self, forks: &[Fork]) -> Vec<Option<LrType>> {
        let stronger: &[LrType] = match self.lr_type {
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
        self.work.spend(self.cost)?;
        let limit = (MOST_GROWTH * self.graph.automaton.states.len()).max(ALWAYS_TRIED);
        let automaton = lr::build(grammar, lr_type, limit, &mut Diagnostics::default()).ok()?;
        let table = Table::new(grammar, &automaton, self.options);
        Some((automaton, table))
    }
}

/// The kernel and token of each conflict, and whether it is of the shift/reduce kind.
fn contested<'a>(automaton: &'a Automaton, table: &Table) -> FxHashSet<(&'a [Item], SymbolId, bool)> {
    let key = |fork: Fork| {
        (&automaton.state(table.row(fork.state).origin).kernel[..], fork.token, fork.winner == Choice::Shift)
    };
    Fork::all(table).map(key).collect()
}
