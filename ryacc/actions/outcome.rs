//! Decides where the value of a rule's left side comes from.

use serde::Serialize;

use super::made::tree::builds_node;
use super::values::Value;
use super::{Action, Checker, Scope};
use crate::common::code::Ending;
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::ryacc::grammar::SymbolId;

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    /// The left side has no value.
    #[default]
    Nothing,
    /// The action assigns `$$`.
    Assigned,
    /// The action's last expression.
    Expression,
    /// `$1`.
    First,
    Default,
    /// The action never reaches its end.
    Never,
    /// ryacc builds it: the rule is a form's, or makes a node of the tree.
    Built,
}

impl Checker<'_> {
    pub(super) fn outcome(&self, scope: &Scope, action: Option<&Action>, diagnostics: &mut Diagnostics) -> Outcome {
        let Some(own) = self.values.of(scope.lhs()) else { return Outcome::Nothing };
        if self.spec.rule_code[scope.rule.index()].made.is_some() || builds_node(self.spec, scope.rule) {
            return Outcome::Built;
        } else if action.is_some_and(Action::names_result) {
            return Outcome::Assigned;
        }
        match action.map(Action::ending) {
            Some(Ending::Exit) => return Outcome::Never,
            Some(Ending::Expression) if own.tag.is_some() => return Outcome::Expression,
            _ => {}
        }
        let first = scope.symbol(1).filter(|_| !scope.is_mid_rule());
        let can_fit = |(_, value): &(SymbolId, &Value)| {
            own.tag.is_some() || value.made.as_ref().is_none_or(|made| made.may_be(self.values.label(own)))
        };
        match first.and_then(|symbol| Some((symbol, self.values.of(symbol)?))).filter(can_fit) {
            Some((symbol, value)) => {
                let is_written = own.made.is_none() && value.made.is_none();
                if is_written && self.values.label(value).key != self.values.label(own).key {
                    diagnostics.push(self.clash(scope, action, own, symbol, value));
                }
                Outcome::First
            }
            None => {
                if own.tag.is_some() && (own.made.is_none() || self.values.label(own).text != "()") {
                    diagnostics.push(self.defaulted(scope, action));
                }
                Outcome::Default
            }
        }
    }

    fn clash(&self, scope: &Scope, action: Option<&Action>, own: &Value, first: SymbolId, value: &Value) -> Diagnostic {
        let name = |symbol| self.spec.grammar.name(symbol);
        let (own, value) = (&self.values.label(own).text, &self.values.label(value).text);
        let message = format!("`{}` is `<{own}>`, but `{}` is `<{value}>`", name(scope.lhs()), name(first));
        Diagnostic::error(message)
            .label(scope.place(), "this gives no value, so the rule's value would be `$1`")
            .help(how_to_give(action))
    }

    fn defaulted(&self, scope: &Scope, action: Option<&Action>) -> Diagnostic {
        let message = if scope.is_mid_rule() {
            "this mid-rule action has a type, but gives no value".to_owned()
        } else {
            format!("this rule gives `{}` no value", self.spec.grammar.name(scope.lhs()))
        };
        Diagnostic::warning(message)
            .category("other")
            .label(scope.place(), "its value will be `Default::default()`")
            .help(how_to_give(action))
    }
}

fn how_to_give(action: Option<&Action>) -> &'static str {
    match action {
        Some(_) => "assign `$$`, or end the action in an expression with no `;` after it",
        None => "add an action, such as `{ $$ = …; }`",
    }
}
