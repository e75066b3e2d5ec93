//! Which symbols an action reads while they lie on the stack: a mid-rule action those before it, and `$0` those under
//! its rule. They, and all between, must stand in the same place in every copy, so they are not written out.

use crate::common::code::significant_tokens;
use crate::common::source::Source;
use crate::ryacc::actions::{Scope, Target, mentions};
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::spec::Spec;

/// By symbol: how many of the symbols before it some action reads or reaches across, while it is being parsed.
pub struct Reach(Vec<usize>);

impl Reach {
    pub fn new(source: &Source, spec: &Spec) -> Self {
        let (grammar, uses) = (&spec.grammar, spec.grammar.uses());
        // The farthest comes first, so each symbol is settled once.
        let own = grammar.rule_ids().map(|rule| (own_reach(source, spec, rule), grammar.rule(rule).lhs));
        let mut pending: std::collections::BinaryHeap<_> = own.filter(|&(reach, _)| reach > 0).collect();
        let mut reaches = vec![0; grammar.symbols.len()];
        while let Some((reach, symbol)) = pending.pop() {
            if reach > reaches[symbol.index()] {
                reaches[symbol.index()] = reach;
                let outer = |&(rule, index): &(RuleId, usize)| (reach.saturating_sub(index), grammar.rule(rule).lhs);
                pending.extend(uses[symbol.index()].iter().map(outer));
            }
        }
        Self(reaches)
    }

    pub fn of(&self, symbol: SymbolId) -> usize {
        self.0[symbol.index()]
    }

    pub fn reads_under(&self, symbol: SymbolId) -> bool {
        self.of(symbol) > 0
    }

    /// By index in `rhs`: whether no later symbol reaches it.
    pub fn unread(&self, rhs: &[SymbolId]) -> Vec<bool> {
        let mut unread = vec![true; rhs.len()];
        let mut reach = 0_usize;
        for (index, symbol) in rhs.iter().enumerate().rev() {
            unread[index] = reach == 0;
            reach = reach.saturating_sub(1).max(self.0[symbol.index()]);
        }
        unread
    }
}

/// Faulty references are left for the stage that resolves them.
fn own_reach(source: &Source, spec: &Spec, rule: RuleId) -> usize {
    let Some(action) = spec.rule_code[rule.index()].action else { return 0 };
    let scope = Scope::new(spec, rule);
    let top = if scope.is_mid_rule() { scope.symbols.len() as isize } else { 0 };
    let code: Vec<_> = significant_tokens(source, action, spec.code.dialect).collect();
    let reaches = mentions(&code, &mut Vec::new()).into_iter().filter_map(|mention| {
        match scope.resolve(mention.target()?, source.slice(mention.span), mention.span) {
            Ok(Target::Position(position)) if position <= top => Some(top.abs_diff(position) + 1),
            _ => None,
        }
    });
    reaches.max().unwrap_or(0)
}
