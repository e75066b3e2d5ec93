//! A conflict as two choices.

use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::lr::resolve::Conflict;
use crate::ryacc::lr::table::{RowId, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    Shift,
    Reduce(RuleId),
}

/// One conflict as Bison counts them: two things that a state could do on a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork {
    pub state: RowId,
    pub token: SymbolId,
    /// The shift, or the earlier rule.
    pub winner: Choice,
    pub loser: RuleId,
}

impl Fork {
    pub fn all(table: &Table) -> impl Iterator<Item = Self> {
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
    pub fn rules(self) -> impl Iterator<Item = RuleId> {
        self.choices().into_iter().filter_map(|it| if let Choice::Reduce(rule) = it { Some(rule) } else { None })
    }

    pub fn conflict(self, table: &Table) -> &Conflict {
        let conflicts = &table.row(self.state).conflicts;
        &conflicts[conflicts.partition_point(|conflict| conflict.token < self.token)]
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    ShiftReduce,
    ReduceReduce,
}

impl Kind {
    pub fn of(fork: Fork) -> Self {
        if fork.winner == Choice::Shift { Self::ShiftReduce } else { Self::ReduceReduce }
    }

    pub fn category(self) -> &'static str {
        ["conflicts-sr", "conflicts-rr"][self as usize]
    }

    /// Such as "2 shift/reduce conflicts".
    pub fn count(self, count: usize) -> String {
        format!("{count} {} conflict{}", self.name(), if count == 1 { "" } else { "s" })
    }

    pub fn name(self) -> &'static str {
        ["shift/reduce", "reduce/reduce"][self as usize]
    }

    pub fn total(self, table: &Table) -> usize {
        if self == Self::ShiftReduce { table.shift_reduce() } else { table.reduce_reduce() }
    }
}
