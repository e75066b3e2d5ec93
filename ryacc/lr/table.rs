//! The parse table: at most one action for each state and token.

use std::cmp::Reverse;

use super::DefaultReductions;
use super::automaton::{Automaton, Item, State, StateId, find};
use super::resolve::{Conflict, Resolution, Settled, Verdict};
use crate::common::id::define_id;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId, TerminalSet};

define_id! {
    /// A state of a [`Table`], with the number that Bison's report and a running parser show.
    RowId
}

impl RowId {
    pub const START: Self = Self::new(0);

    /// The row of `state`, for as long as no row has been removed.
    fn before_removal(state: StateId) -> Self {
        Self::new(state.index())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    Shift(RowId),
    Reduce(RuleId),
    /// The default of a final state, which is reached by shifting `$end`.
    Accept,
    /// Listed for a token only where `%nonassoc` forbids it, and the default is a reduction.
    Error,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// Sorted by terminal, without those that `default` covers. If it is empty, no lookahead is read.
    pub actions: Vec<(SymbolId, Action)>,
    /// The action on any other terminal; never a shift.
    pub default: Action,
    /// Sorted by nonterminal.
    pub gotos: Vec<(SymbolId, RowId)>,
    /// This state's number in the automaton. It differs once unreachable states have been removed.
    pub origin: StateId,
    /// That state's kernel, for the comments of a generated parser.
    pub kernel: Vec<Item>,
    /// Sorted by rule, then by token.
    pub resolutions: Vec<Resolution>,
    /// Sorted by token.
    pub conflicts: Vec<Conflict>,
}

impl Row {
    pub fn action(&self, token: SymbolId) -> Action {
        find(&self.actions, token).unwrap_or(self.default)
    }

    pub fn goto(&self, nonterminal: SymbolId) -> Option<RowId> {
        find(&self.gotos, nonterminal)
    }

    /// A state that can only fail reads a token too, so that recovery has one to discard.
    pub fn reads_token(&self) -> bool {
        self.default == Action::Error || self.default != Action::Accept && !self.actions.is_empty()
    }

    pub fn shift_reduce(&self) -> usize {
        self.conflicts.iter().map(Conflict::shift_reduce).sum()
    }

    pub fn reduce_reduce(&self) -> usize {
        self.conflicts.iter().map(Conflict::reduce_reduce).sum()
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct TableOptions {
    pub default_reductions: DefaultReductions,
    /// Keep the states that no input reaches once precedence has taken shifts away.
    pub keep_unreachable_states: bool,
}

#[derive(Clone, Debug)]
pub struct Table {
    /// By state.
    pub rows: Vec<Row>,
}

impl Table {
    pub fn new(grammar: &Grammar, automaton: &Automaton, options: TableOptions) -> Self {
        let row = |state| row(grammar, automaton.state(state), state, options.default_reductions);
        let mut table = Self { rows: automaton.state_ids().map(row).collect() };
        if !options.keep_unreachable_states {
            table.keep_only(&automaton.reachable(|state, symbol| {
                !grammar.is_terminal(symbol)
                    || matches!(table.row(RowId::before_removal(state)).action(symbol), Action::Shift(_))
            }));
        }
        table
    }

    pub fn row(&self, state: RowId) -> &Row {
        &self.rows[state.index()]
    }

    pub fn state_ids(&self) -> impl Iterator<Item = RowId> + use<> {
        (0..self.rows.len()).map(RowId::new)
    }

    pub fn shift_reduce(&self) -> usize {
        self.rows.iter().map(Row::shift_reduce).sum()
    }

    pub fn reduce_reduce(&self) -> usize {
        self.rows.iter().map(Row::reduce_reduce).sum()
    }

    /// The rules that are never reduced, because they lose every conflict: Bison's "useless in parser".
    pub fn useless_rules(&self, grammar: &Grammar) -> Vec<RuleId> {
        let mut used = vec![false; grammar.rules.len()];
        grammar.starts.iter().for_each(|start| used[start.rule.index()] = true);
        for row in &self.rows {
            for action in row.actions.iter().map(|entry| entry.1).chain([row.default]) {
                if let Action::Reduce(rule) = action {
                    used[rule.index()] = true;
                }
            }
        }
        grammar.rule_ids().filter(|rule| !used[rule.index()]).collect()
    }

    /// Drops the other states and closes the gaps in the numbering.
    fn keep_only(&mut self, kept: &[StateId]) {
        if kept.len() == self.rows.len() {
            return;
        }
        let mut numbers = vec![None; self.rows.len()];
        kept.iter().enumerate().for_each(|(new, old)| numbers[old.index()] = Some(RowId::new(new)));
        let renumber = |state: &mut RowId| *state = numbers[state.index()].expect("a kept state leads to it");
        self.rows.retain(|row| numbers[row.origin.index()].is_some());
        for row in &mut self.rows {
            row.gotos.iter_mut().for_each(|(_, target)| renumber(target));
            for (_, action) in &mut row.actions {
                if let Action::Shift(target) = action {
                    renumber(target);
                }
            }
        }
    }
}

fn row(grammar: &Grammar, state: &State, origin: StateId, defaults: DefaultReductions) -> Row {
    let mut row = Row {
        actions: Vec::new(),
        default: Action::Error,
        gotos: state.gotos(grammar).iter().map(|&(symbol, target)| (symbol, RowId::before_removal(target))).collect(),
        origin,
        kernel: state.kernel.to_vec(),
        resolutions: Vec::new(),
        conflicts: Vec::new(),
    };
    match &state.reductions[..] {
        [] => row.actions.extend(state.shifts(grammar).iter().map(shift)),
        [first, ..] if grammar.rule(first.rule).lhs == grammar.accept_symbol() => row.default = Action::Accept,
        [only] if state.is_consistent(grammar) && defaults != DefaultReductions::Accepting => {
            row.default = Action::Reduce(only.rule);
        }
        _ => {
            let settled = Settled::new(grammar, state);
            (row.actions, row.default) = choose_actions(grammar, state, &settled, defaults);
            row.conflicts = settled.conflicts();
            row.resolutions = settled.resolutions;
        }
    }
    row
}

fn shift(&(token, target): &(SymbolId, StateId)) -> (SymbolId, Action) {
    (token, Action::Shift(RowId::before_removal(target)))
}

/// A token goes to the first of these that claims it: `%nonassoc`, a shift, each rule in order.
fn choose_actions(
    grammar: &Grammar,
    state: &State,
    settled: &Settled,
    defaults: DefaultReductions,
) -> (Vec<(SymbolId, Action)>, Action) {
    let forbidden = settled.resolutions.iter().filter(|it| it.verdict == Verdict::Error);
    let shifts = state.shifts(grammar).iter().filter(|(token, _)| settled.shifts[token.index()]);
    let mut actions: Vec<_> = forbidden.map(|it| (it.token, Action::Error)).collect();
    actions.extend(shifts.map(shift));

    let mut claimed = grammar.no_terminals();
    claimed.extend(actions.iter().map(|(token, _)| token.index()));
    let mut won: Vec<(Action, TerminalSet)> = Vec::new();
    for reduction in &settled.reductions {
        let mut tokens = reduction.lookahead.clone();
        tokens.difference_with(&claimed);
        claimed.union_with(&tokens);
        won.push((Action::Reduce(reduction.rule), tokens));
    }

    // A default reduction would leave a state that can shift `error` before the error is noticed.
    let may_default = defaults == DefaultReductions::Most && !settled.shifts[SymbolId::ERROR.index()];
    let commonest = won.iter().filter(|it| !it.1.is_clear()).min_by_key(|it| Reverse(it.1.count_ones(..)));
    let default = commonest.filter(|_| may_default).map_or(Action::Error, |it| it.0);

    actions.retain(|entry| entry.1 != default);
    for (action, tokens) in won.iter().filter(|it| it.0 != default) {
        actions.extend(tokens.ones().map(|token| (SymbolId::new(token), *action)));
    }
    actions.sort_by_key(|entry| entry.0);
    actions.shrink_to_fit();
    (actions, default)
}
