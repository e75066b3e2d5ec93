//! The entries of an LR table, both before and after conflicts are settled.

use std::collections::BTreeMap;
use std::fmt;

use super::state_anchor;
use super::states::States;
use crate::common::view::Cell;
use crate::ryacc::grammar::{Associativity, RuleId, SymbolId};
use crate::ryacc::lr::automaton::StateId;
use crate::ryacc::lr::resolve::{Resolution, Verdict};
use crate::ryacc::lr::table::{Action, Row, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift(usize),
    Reduce(RuleId),
    Accept,
    Goto(usize),
    Error,
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Shift(state) => write!(f, "s{state}"),
            Self::Reduce(rule) => write!(f, "r{rule}"),
            Self::Accept => write!(f, "acc"),
            Self::Goto(state) => write!(f, "{state}"),
            Self::Error => write!(f, "error"),
        }
    }
}

pub struct Entry {
    pub symbol: SymbolId,
    /// All that the automaton allows.
    pub moves: Vec<Move>,
    pub chosen: Move,
}

impl Entry {
    pub fn is_conflict(&self) -> bool {
        self.moves.len() > 1
    }

    /// `s4`, or `s4/r2` for a conflict.
    pub fn text(&self) -> String {
        self.moves.iter().map(Move::to_string).collect::<Vec<_>>().join("/")
    }

    pub fn cell(&self) -> Cell {
        let cell = Cell::from(self.text()).marked(self.is_conflict());
        match self.moves[0] {
            Move::Shift(state) | Move::Goto(state) => cell.link(state_anchor(state)),
            _ => cell,
        }
    }
}

pub struct Actions<'a> {
    pub states: &'a States<'a>,
    pub table: Table,
}

impl<'a> Actions<'a> {
    pub fn new(states: &'a States) -> Self {
        Self { states, table: states.table() }
    }

    /// This table keeps every state of the automaton, so their numbers agree.
    fn row(&self, state: StateId) -> &Row {
        &self.table.rows[state.index()]
    }

    /// The entries of a row that are not empty, by symbol.
    pub fn entries(&self, id: StateId) -> Vec<Entry> {
        let (notation, state) = (self.states.notation, self.states.automaton.state(id));
        let enter = |symbol: SymbolId, to: StateId| match self.states.try_number(to) {
            Some(number) if notation.grammar.is_terminal(symbol) => Move::Shift(number),
            Some(number) => Move::Goto(number),
            None => Move::Accept,
        };
        let mut moves: BTreeMap<_, _> = state.transitions.iter().map(|&(on, to)| (on, vec![enter(on, to)])).collect();
        for reduction in &state.reductions {
            for &terminal in notation.terminals.iter().filter(|terminal| reduction.lookahead[terminal.index()]) {
                moves.entry(terminal).or_default().push(Move::Reduce(reduction.rule));
            }
        }
        let entry = |(symbol, moves): (SymbolId, Vec<Move>)| {
            let chosen = match (&moves[..], self.row(id).action(symbol)) {
                (&[only], _) => only,
                (_, Action::Shift(_) | Action::Accept) => moves[0],
                (_, Action::Reduce(rule)) => Move::Reduce(rule),
                (_, Action::Error) => Move::Error,
            };
            Entry { symbol, moves, chosen }
        };
        moves.into_iter().map(entry).collect()
    }

    /// The entries of a row, with those that reduce by the same rule and have no conflict in one group.
    pub fn groups(&self, state: StateId) -> Vec<(Vec<SymbolId>, Entry)> {
        let mut groups: Vec<(Vec<SymbolId>, Entry)> = Vec::new();
        let (mut places, mut entries) = (BTreeMap::new(), self.entries(state));
        entries.sort_by_key(|entry| {
            (!self.states.notation.grammar.is_terminal(entry.symbol), entry.symbol == SymbolId::END)
        });
        for entry in entries {
            let place = match entry.moves[..] {
                [Move::Reduce(rule)] => *places.entry(rule).or_insert(groups.len()),
                _ => groups.len(),
            };
            match groups.get_mut(place) {
                Some(group) => group.0.push(entry.symbol),
                None => groups.push((vec![entry.symbol], entry)),
            }
        }
        groups
    }

    /// Whether precedence leaves a conflict in `state`.
    pub fn is_unsettled(&self, state: StateId) -> bool {
        !self.row(state).conflicts.is_empty()
    }

    /// Why the chosen move of a conflict won.
    pub fn reason(&self, state: StateId, entry: &Entry) -> String {
        let Row { resolutions, conflicts, .. } = self.row(state);
        let declared = resolutions.iter().filter(|it| it.token == entry.symbol).map(|it| self.precedence(it));
        let by_default = conflicts.iter().filter(|it| it.token == entry.symbol).map(|conflict| {
            format!("unresolved: {} wins by default", if conflict.shift { "the shift" } else { "the earlier rule" })
        });
        declared.chain(by_default).collect::<Vec<_>>().join("; ")
    }

    fn precedence(&self, &Resolution { rule, token, verdict }: &Resolution) -> String {
        let (grammar, name) = (self.states.notation.grammar, self.states.notation.name(token));
        let tie = grammar.symbol(token).precedence.filter(|&own| Some(own) == grammar.rule_precedence(rule));
        match (tie.map(|precedence| precedence.associativity), verdict) {
            (Some(Associativity::Left), _) => format!("%left {name}"),
            (Some(Associativity::Right), _) => format!("%right {name}"),
            (_, Verdict::Error) => format!("%nonassoc {name}"),
            (_, Verdict::Shift) => format!("{name} binds tighter than rule {rule}"),
            (_, Verdict::Reduce) => format!("rule {rule} binds tighter than {name}"),
        }
    }
}
