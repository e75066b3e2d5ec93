//! Plans the function that each rule becomes: it takes the values of the right side, runs the action, and gives the
//! value of the left side.

mod binding;
mod composition;
mod names;
mod rewrite;

use std::collections::BTreeMap;

use binding::{Bindings, Handover};
use composition::Composition;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::Features;
use crate::common::code::Copier;
use crate::ryacc::actions::{Action, Command, Kind, Outcome, Scope, Target, TypeId, Typed, Typing};
use crate::ryacc::grammar::{Grammar, RuleId};
use crate::ryacc::spec::Spec;

#[derive(Serialize)]
pub struct Rule {
    text: String,
    line: Option<usize>,
    length: usize,
    /// The number of its left side among the nonterminals.
    left: usize,
    /// A rule that has no values, or only passes one on, needs none.
    function: Option<Function>,
}

impl Rule {
    fn new(copier: Copier, grammar: &Grammar, id: RuleId, function: Option<Function>) -> Self {
        let rule = grammar.rule(id);
        let rhs: Vec<&str> = rule.rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
        let rhs = if rhs.is_empty() { "%empty".to_owned() } else { rhs.join(" ") };
        let line = rule.span.map(|span| copier.source.line(span.start));
        let (text, left) = (format!("{}: {rhs}", grammar.name(rule.lhs)), rule.lhs.index() - grammar.terminal_count);
        Self { text, line, length: rule.rhs.len(), left, function }
    }

    pub fn only_renames(&self) -> bool {
        self.length == 1 && self.function.is_none()
    }
}

#[derive(Default, Serialize)]
pub struct Function {
    name: String,
    is_called: bool,
    is_predicate: bool,
    /// It is the action that the copies of an alternative share. They give it its values and locations.
    is_shared: bool,
    composition: Option<Composition>,
    bindings: Bindings,
    outcome: Outcome,
    result: Option<TypeId>,
    /// How many locations make up `@$`, unless there is nothing to do.
    joins: Option<usize>,
    uses_context: bool,
    uses_stacks: bool,
    /// The line mark for what rustc may say about the result.
    mark: String,
    body: Body,
}

/// What comes from the text of the action alone.
#[derive(Default, Serialize)]
struct Body {
    code: Option<String>,
    /// Each `@n`.
    locations: Vec<Location>,
    reads_own_location: bool,
    may_change_own_location: bool,
    /// Indexes of the parameters that it names.
    parameters: Vec<usize>,
    /// Whether some of them must be moved in and back out.
    lends_parameters: bool,
    uses_context: bool,
    shares_context: bool,
    formats_error_count: bool,
    clears_lookahead: bool,
    accepts_value: bool,
    may_leave: bool,
    is_lone_call: bool,
}

#[derive(Serialize, PartialEq, Eq, PartialOrd, Ord)]
struct Location {
    name: String,
    /// From the top of the stack.
    depth: usize,
}

pub struct Planner<'a> {
    pub copier: Copier<'a>,
    pub spec: &'a Spec,
    pub typed: &'a Typed<'a>,
    pub has: &'a Features,
    /// The rules that the parser has code to reduce by. Conflicts can leave some out.
    pub reduced: FxHashSet<RuleId>,
    /// By written rule, once [`share_actions`](Self::share_actions) has run.
    pub shared: BTreeMap<RuleId, Function>,
}

impl Planner<'_> {
    pub fn rule(&self, id: RuleId) -> Rule {
        let grammar = &self.spec.grammar;
        let function = match grammar.rule(id).lhs {
            lhs if lhs == grammar.accept_symbol() => None,
            _ if self.is_composed(id) => self.composed(id),
            _ => self.function(id),
        };
        Rule::new(self.copier, grammar, id, function)
    }

    /// The functions that copies share, each with its rule as it is written.
    pub fn into_shared(self) -> Vec<Rule> {
        let grammar = &self.spec.written().grammar;
        self.shared.into_iter().map(|(id, function)| Rule::new(self.copier, grammar, id, Some(function))).collect()
    }

    pub fn initial_action(&self, index: usize) -> Function {
        let body = self.body(&self.typed.actions.initial[index], 0, &Bindings::default(), &self.typed.initial[index]);
        let (uses_context, uses_stacks) = (body.uses_context, body.accepts_value);
        Function {
            name: format!("yyinitial{}", index + 1),
            is_called: true,
            uses_context,
            uses_stacks,
            body,
            ..Function::default()
        }
    }

    /// For a rule that is an alternative as it is written.
    fn function(&self, id: RuleId) -> Option<Function> {
        let written = self.spec.written_rule(id);
        let (scope, action) = (Scope::new(self.spec.written(), written), self.typed.actions.of(written));
        let typing = &self.typed.rules[written.index()];
        let bindings = self.bindings(&scope, typing, Handover::Stacks);
        let result = self.typed.values.stack(scope.lhs());
        let passes_on = typing.outcome == Outcome::First
            && matches!(scope.symbols, &[only] if self.typed.values.stack(only) == result);
        if action.is_none() && (passes_on || result.is_none() && !bindings.pops_any()) {
            return None;
        }
        let body = action.map(|action| self.body(action, scope.symbols.len(), &bindings, typing)).unwrap_or_default();
        Some(self.rule_function(id, bindings, body, typing.outcome))
    }

    fn rule_function(&self, id: RuleId, bindings: Bindings, body: Body, outcome: Outcome) -> Function {
        let rule = self.spec.grammar.rule(id);
        let result = self.typed.values.stack(rule.lhs);
        let joins = Some(rule.rhs.len()).filter(|&length| self.has.locations && length != 1);
        // Direct code hands over the last value and takes the result. With tables, both go through the stacks.
        let uses_stacks = bindings.reaches_stacks() || !self.has.code && (bindings.pops_any() || result.is_some());
        Function {
            uses_context: body.uses_context || joins.is_some(),
            uses_stacks: uses_stacks || body.accepts_value,
            joins,
            name: format!("yyrule{id}"),
            is_called: self.reduced.contains(&id),
            is_predicate: self.spec.rule_code[id.index()].glr.is_predicate,
            body,
            mark: self.copier.span_mark(Scope::new(self.spec.written(), self.spec.written_rule(id)).place()),
            bindings,
            outcome,
            result,
            ..Function::default()
        }
    }

    /// `visible` symbols come before the action.
    fn body(&self, action: &Action, visible: usize, bindings: &Bindings, typing: &Typing) -> Body {
        let location = |target: &Target| match *target {
            Target::Position(position) => {
                Some(Location { name: names::location_name(target), depth: position.abs_diff(visible as isize) })
            }
            _ => None,
        };
        let mut locations: Vec<Location> = action.locations().filter_map(location).collect();
        locations.sort_unstable();
        locations.dedup();
        let named = |&index: &usize| action.uses_variable(&self.typed.parameters[index].name);
        let parameters: Vec<usize> = (0..self.typed.parameters.len()).filter(named).collect();
        let names_own_location = action.locations().any(|target| *target == Target::Result);
        let commands =
            || action.mentions.iter().filter_map(|it| if let Kind::Command(it) = it.kind { Some(it) } else { None });
        let formats_error_count = action.formats("yynerrs");
        Body {
            code: rewrite::rewrite(self.copier, action, bindings, typing.accepted),
            locations,
            reads_own_location: names_own_location || action.gives(Command::Report),
            may_change_own_location: action.may_change_own_location(),
            lends_parameters: parameters.iter().any(|&index| self.typed.parameters[index].is_lent),
            parameters,
            uses_context: formats_error_count
                || action.locations().next().is_some()
                || commands().any(Command::uses_context),
            shares_context: action.shares_context(),
            formats_error_count,
            clears_lookahead: action.gives(Command::ClearIn),
            accepts_value: typing.accepted.is_some(),
            may_leave: commands().any(Command::leaves) || action.code.has("return"),
            is_lone_call: action.is_lone_call(),
        }
    }
}
