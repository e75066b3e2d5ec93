//! The type that a symbol with none was probably meant to have, for the message that asks for one.

use rustc_hash::FxHashMap;

use super::Values;
use crate::ryacc::actions::{Action, Actions, Scope, Target};
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::spec::Spec;

/// For each symbol with no value: a symbol with one, where some rule passes a value between the two unchanged.
pub fn likenesses(spec: &Spec, actions: &Actions, values: &Values) -> FxHashMap<SymbolId, SymbolId> {
    let mut found = FxHashMap::default();
    for rule in spec.grammar.rule_ids() {
        let scope = Scope::new(spec, rule);
        let position = actions.of(rule).map_or((scope.symbols.len() == 1).then_some(1), passed_on);
        let Some(passed) = position.and_then(|position| scope.symbol(position)) else { continue };
        for (untyped, typed) in [(scope.lhs(), passed), (passed, scope.lhs())] {
            if values.of(untyped).is_none() && values.of(typed).is_some() {
                found.entry(untyped).or_insert(typed);
            }
        }
    }
    found
}

/// The `n` of an action that is only `$n`, or that has the statement `$$ = $n`.
fn passed_on(action: &Action) -> Option<isize> {
    action.mentions.iter().enumerate().find_map(|(index, mention)| {
        let Some(&Target::Position(position)) = mention.value() else { return None };
        let is_assigned = action.mentions[..index].last().is_some_and(|before| {
            before.value() == Some(&Target::Result)
                && before.tokens.end + 1 == mention.tokens.start
                && action.code.text(before.tokens.end) == "="
        });
        (matches!(action.code.text(mention.tokens.end), "" | ";") && (is_assigned || mention.tokens.start == 0))
            .then_some(position)
    })
}
