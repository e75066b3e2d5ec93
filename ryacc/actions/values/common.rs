//! The type that symbols with no tag have in common, and which of them take it.

use fixedbitset::FixedBitSet;

use crate::common::source::Span;
use crate::ryacc::actions::made::tree::is_node;
use crate::ryacc::actions::{Actions, Spelling};
use crate::ryacc::grammar::{Origin, SymbolId};
use crate::ryacc::spec::Spec;

/// `api.value.type`. Without any type at all it is `i32`, as it is `int` in Yacc.
pub fn common_type(spec: &Spec, actions: &Actions, tags: &[Option<Span>]) -> Option<Spelling> {
    if let Some(setting) = &spec.settings.value_type {
        return Some(Spelling::from_text(&setting.text, setting.span));
    }
    let is_untyped = !spec.settings.ast && spec.code.unions.is_empty() && tags.iter().all(Option::is_none);
    (is_untyped && actions.all().any(|action| action.values().next().is_some()))
        .then(|| Spelling::from_text("i32", None))
}

/// Every nonterminal, and the named tokens and mid-rule actions whose values are used.
pub fn takers(spec: &Spec, actions: &Actions, read: &FixedBitSet) -> Vec<SymbolId> {
    let grammar = &spec.grammar;
    let mut used: Vec<SymbolId> = read.ones().map(SymbolId::new).collect();
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        match (actions.of(id), &rule.rhs[..]) {
            (None, &[only]) if !spec.is_made(rule.lhs) => used.push(only),
            (Some(action), _) if action.names_result() => used.push(rule.lhs),
            _ => {}
        }
    }
    let origin = |symbol: SymbolId| &grammar.symbol(symbol).origin;
    used.retain(|&symbol| matches!(origin(symbol), Origin::Named | Origin::MidRule) && symbol != SymbolId::END);
    used.extend(grammar.nonterminals().filter(|&symbol| *origin(symbol) == Origin::Named || spec.is_instance(symbol)));
    used.retain(|&symbol| spec.tags[symbol.index()].is_none() && !is_node(spec, symbol));
    used
}
