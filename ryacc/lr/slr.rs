//! The two constructions that choose a reduction's lookahead without regard to its state.

use super::automaton::Automaton;
use crate::ryacc::grammar::sets::Sets;
use crate::ryacc::grammar::{Grammar, Origin, SymbolId, TerminalSet};

/// SLR(1): a rule of `A` is reduced on FOLLOW(A).
pub fn add_follow_sets(grammar: &Grammar, automaton: &mut Automaton) {
    let sets = Sets::new(grammar);
    fill(grammar, automaton, |lhs| sets.follow(lhs));
}

/// LR(0): a rule is reduced on every token that the rules use.
pub fn add_all_terminals(grammar: &Grammar, automaton: &mut Automaton) {
    let used = grammar.rules.iter().flat_map(|rule| &rule.rhs).copied();
    let can_come =
        |&symbol: &SymbolId| grammar.is_terminal(symbol) && grammar.symbol(symbol).origin != Origin::StartSelector;
    let mut all = grammar.no_terminals();
    all.extend(used.filter(can_come).map(SymbolId::index));
    fill(grammar, automaton, |_| &all);
}

fn fill<'a>(grammar: &Grammar, automaton: &mut Automaton, lookahead: impl Fn(SymbolId) -> &'a TerminalSet) {
    for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        let lhs = grammar.rule(reduction.rule).lhs;
        reduction.lookahead =
            if lhs == grammar.accept_symbol() { grammar.no_terminals() } else { lookahead(lhs).clone() };
    }
}
