//! Refuses a list whose items may be empty: no input could say how many there are.

use std::collections::BTreeMap;

use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed, shortened};
use crate::ryacc::grammar::{RuleId, SymbolId, sets};
use crate::ryacc::spec::{Made, Spec};

pub fn check_lists(spec: &Spec, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    let grammar = &spec.grammar;
    let rule_with = |list: SymbolId, made| {
        grammar.rules_of(list).iter().copied().find(|rule: &RuleId| spec.rule_code[rule.index()].made == Some(made))
    };
    let nullable = std::cell::LazyCell::new(|| sets::nullable(grammar));
    let mut faults = BTreeMap::new();
    for (rule, code) in grammar.rules.iter().zip(&spec.rule_code) {
        let item = match code.made {
            Some(Made::NextItem) if rule.rhs[1..].iter().all(|it| nullable[it.index()]) => rule.rhs.last(),
            // With separators, one empty item is still the same input as none.
            Some(Made::Same(0)) if nullable[rule.rhs[0].index()] && rule_with(rule.lhs, Made::NoItems).is_some() => {
                rule_with(rule.rhs[0], Made::FirstItem).map(|first| &grammar.rule(first).rhs[0])
            }
            _ => None,
        };
        faults.extend(rule.span.zip(item.copied()));
    }
    for (span, item) in faults {
        let name = shortened(grammar.name(item));
        let error = Diagnostic::error(format!("this is a list of `{name}`, which may be empty"))
            .label(span, "no input could say how many items it has")
            .help(format!("make `{name}` match at least one token: the list itself can be empty, as `X*` is"));
        diagnostics.push(error);
    }
    diagnostics.check()
}
