//! What can lie under a rule on the parser's stack, found by walking the grammar backwards from its left side.

use rustc_hash::FxHashSet;

use super::Scope;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};

/// By symbol: each rule and index at which it stands.
pub struct Under(Vec<Vec<(RuleId, usize)>>);

impl Under {
    pub fn new(grammar: &Grammar) -> Self {
        let mut places = vec![Vec::new(); grammar.symbols.len()];
        for id in grammar.rule_ids() {
            grammar
                .rule(id)
                .rhs
                .iter()
                .enumerate()
                .for_each(|(index, symbol)| places[symbol.index()].push((id, index)));
        }
        Self(places)
    }

    /// The symbols that `$position` can stand for, in order, or `None` if the stack may be too short.
    pub fn symbols_at(&self, grammar: &Grammar, scope: &Scope, position: isize) -> Option<Vec<SymbolId>> {
        if let Some(symbol) = scope.symbol(position) {
            return Some(vec![symbol]);
        }
        let mut places = vec![(scope.holder, 0)];
        // The walk is short even for a huge number, since it stops on meeting the start symbol.
        for _ in position..=0 {
            places = self.before(grammar, places)?;
        }
        let mut symbols: Vec<_> = places.into_iter().map(|(rule, index)| grammar.rule(rule).rhs[index]).collect();
        symbols.sort_unstable();
        symbols.dedup();
        Some(symbols)
    }

    /// The places of the symbols that can come just before those at `pending`, if some always does.
    fn before(&self, grammar: &Grammar, mut pending: Vec<(RuleId, usize)>) -> Option<Vec<(RuleId, usize)>> {
        let (mut found, mut opened) = (FxHashSet::default(), FxHashSet::default());
        while let Some((rule, index)) = pending.pop() {
            match grammar.rule(rule).lhs {
                lhs if lhs == grammar.accept_symbol() => return None,
                _ if index > 0 => drop(found.insert((rule, index - 1))),
                lhs if opened.insert(lhs) => pending.extend(&self.0[lhs.index()]),
                _ => {}
            }
        }
        (!found.is_empty()).then(|| found.into_iter().collect())
    }
}
