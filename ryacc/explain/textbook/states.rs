//! An automaton with the numbers that one gets by hand: breadth-first, and each state's moves in the order of its items.

use super::{Notation, last_few, state_anchor, words};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::view::{self, Cell};
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::lr::automaton::{Automaton, Item, StateId};
use crate::ryacc::lr::closure::Closer;
use crate::ryacc::lr::table::{Table, TableOptions};
use crate::ryacc::lr::{self, DefaultReductions, LrType};

pub struct States<'g> {
    pub notation: &'g Notation<'g>,
    pub lr_type: LrType,
    pub automaton: Automaton,
    /// By number.
    pub order: Vec<StateId>,
    /// By state. Where Bison shifts `$end` into a final state, textbooks accept, so that state has none.
    numbers: Vec<Option<usize>>,
    /// By state: the one from which it was first reached.
    parents: Vec<Option<StateId>>,
}

impl<'g> States<'g> {
    pub fn new(
        notation: &'g Notation,
        lr_type: LrType,
        limit: usize,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Failed> {
        let grammar = notation.grammar;
        let automaton = lr::build(grammar, lr_type, limit, diagnostics)?;
        let (mut numbers, mut parents) = (vec![None; automaton.states.len()], vec![None; automaton.states.len()]);
        let mut order = vec![StateId::START];
        numbers[StateId::START.index()] = Some(0);
        let is_final = |state: StateId| {
            let first = automaton.state(state).kernel[0];
            notation.lhs(first.rule) == grammar.accept_symbol() && first.next_symbol(grammar).is_none()
        };
        let (mut closer, mut done) = (Closer::new(grammar), 0);
        while let Some(&from) = order.get(done) {
            done += 1;
            let state = automaton.state(from);
            if state.transitions.iter().all(|(_, to)| numbers[to.index()].is_some()) {
                continue;
            }
            for to in closer.close(&state.kernel).iter().filter_map(|item| state.successor(item.next_symbol(grammar)?))
            {
                if numbers[to.index()].is_none() && !is_final(to) {
                    (numbers[to.index()], parents[to.index()]) = (Some(order.len()), Some(from));
                    order.push(to);
                }
            }
        }
        Ok(Self { notation, lr_type, automaton, order, numbers, parents })
    }

    /// `None` for the final state.
    pub fn try_number(&self, state: StateId) -> Option<usize> {
        self.numbers[state.index()]
    }

    /// The number of a state in [`Self::order`].
    pub fn number(&self, state: StateId) -> usize {
        self.try_number(state).expect("the final state is never shown")
    }

    /// The number, as a link.
    pub fn cell(&self, state: StateId) -> Cell {
        Cell::from(self.number(state)).link(state_anchor(self.number(state)))
    }

    pub fn kernel(&self, state: StateId) -> &[Item] {
        &self.automaton.state(state).kernel
    }

    pub fn successor(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        self.automaton.state(state).successor(symbol).filter(|&to| self.try_number(to).is_some())
    }

    /// In the order of the numbers that they lead to.
    pub fn transitions(&self, state: StateId) -> Vec<(SymbolId, StateId)> {
        let mut transitions = self.automaton.state(state).transitions.clone();
        transitions.retain(|&(_, to)| self.try_number(to).is_some());
        transitions.sort_by_key(|&(_, to)| self.number(to));
        transitions
    }

    /// The end of a shortest string of symbols that leads to `state`.
    pub fn path_to(&self, state: StateId) -> String {
        let backwards = std::iter::successors(Some(state), |state| self.parents[state.index()]);
        let symbols = backwards.filter_map(|state| self.automaton.state(state).accessing_symbol(self.notation.grammar));
        last_few(symbols.map(|symbol| self.notation.name(symbol)))
    }

    /// The state that the symbols of `--path` lead to.
    pub fn follow(&self, path: &str) -> Result<StateId, Diagnostic> {
        let mut state = StateId::START;
        for symbol in words::path(self.notation, path)? {
            state = self.successor(state, symbol).ok_or_else(|| {
                let name = self.notation.name(symbol);
                let message = format!("the path ends in state {}, which has no move on `{name}`", self.number(state));
                view::not_among(message, "", self.transitions(state).iter().map(|it| self.notation.name(it.0)))
            })?;
        }
        Ok(state)
    }

    /// Whether `state` reduces by `rule` on `token` if there are no default reductions.
    pub fn reduces(&self, state: StateId, rule: RuleId, token: SymbolId) -> bool {
        self.automaton.state(state).reductions.iter().any(|it| it.rule == rule && it.lookahead[token.index()])
    }

    /// With the automaton's own states. One that can only reduce does so by default, or else the table would be
    /// quadratic in a list of keywords.
    pub fn table(&self) -> Table {
        let options = TableOptions { default_reductions: DefaultReductions::Consistent, keep_unreachable_states: true };
        Table::new(self.notation.grammar, &self.automaton, options)
    }
}
