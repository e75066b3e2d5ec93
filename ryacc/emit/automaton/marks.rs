//! Which positions a parser must note, if only errors ever see one.
//!
//! An action that fails is located from the start of its first symbol to the end of the last token shifted. So most
//! tokens need no note at all: only those that can be first in such a rule, or last before it is reduced.

use fixedbitset::FixedBitSet;

use super::Paths;
use crate::ryacc::actions::{Action, Actions, Command};
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::lr::table::{RowId, Table};
use crate::ryacc::spec::Spec;

#[derive(Default)]
pub struct Marks {
    /// The symbols whose start is noted.
    starts: FixedBitSet,
    /// The states in which the end of the last token must be known.
    ends: FixedBitSet,
}

impl Marks {
    pub fn new(spec: &Spec, table: &Table, paths: &Paths, actions: &Actions) -> Self {
        let grammar = &spec.grammar;
        let mut rules_of = vec![Vec::new(); grammar.symbols.len()];
        grammar.rule_ids().for_each(|rule| rules_of[grammar.rule(rule).lhs.index()].push(rule));
        let can_fail = |&rule: &RuleId| spec.written_rules(rule).filter_map(|it| actions.of(it)).any(may_fail);
        let failing: Vec<RuleId> = grammar.rule_ids().filter(can_fail).collect();

        let mut starts = FixedBitSet::with_capacity(grammar.symbols.len());
        let mut pending = failing.clone();
        while let Some(rule) = pending.pop() {
            if let Some(first) = grammar.rule(rule).rhs.first().filter(|first| !starts.put(first.index())) {
                pending.extend(&rules_of[first.index()]);
            }
        }
        // An empty rule has no first symbol to take its start from.
        let empty = failing.iter().map(|&rule| grammar.rule(rule)).filter(|rule| rule.rhs.is_empty());
        starts.extend(empty.map(|rule| rule.lhs.index()));
        // `error` starts where the last symbol that recovery popped did, and that can be any.
        if starts.contains(SymbolId::ERROR.index()) {
            starts.insert_range(..);
        }

        let is_noted_and_empty =
            |&rule: &RuleId| grammar.rule(rule).rhs.is_empty() && starts.contains(grammar.rule(rule).lhs.index());
        let mut pending: Vec<RuleId> = grammar.rule_ids().filter(is_noted_and_empty).chain(failing).collect();
        let mut ends = FixedBitSet::with_capacity(table.rows.len());
        while let Some(rule) = pending.pop() {
            for &state in paths.reducers(rule).iter().filter(|state| !ends.put(state.index())) {
                pending.extend(paths.symbol(state).map_or(&[][..], |symbol| &rules_of[symbol.index()]));
            }
        }
        Self { starts, ends }
    }

    /// A repair may put a token after any other.
    pub fn with_every_end(mut self) -> Self {
        self.ends.insert_range(..);
        self
    }

    pub fn notes_start(&self, symbol: SymbolId) -> bool {
        self.starts.contains(symbol.index())
    }

    /// Whether the end of a token that leads to `state` is noted.
    pub fn notes_end(&self, state: RowId) -> bool {
        self.ends.contains(state.index())
    }
}

fn may_fail(action: &Action) -> bool {
    action.may_fail() || action.gives(Command::Error) || action.gives(Command::Abort)
}
