//! Plans the function that each rule becomes: it takes the values of the right side, runs the action, and gives the
//! value of the left side.

mod binding;
mod names;
mod rewrite;

use binding::Bindings;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::Features;
use crate::common::code::Copier;
use crate::ryacc::actions::{Action, Command, Kind, Outcome, Scope, Target, TypeId, Typed, Typing};
use crate::ryacc::grammar::RuleId;
use crate::ryacc::spec::Spec;

#[derive(Serialize)]
pub struct Rule {
    text: String,
    line: Option<usize>,
    length: usize,
    /// A rule that has no values, or only passes one on, needs none.
    function: Option<Function>,
}

impl Rule {
    pub fn only_renames(&self) -> bool {
        self.length == 1 && self.function.is_none()
    }
}

#[derive(Default, Serialize)]
pub struct Function {
    name: String,
    is_called: bool,
    is_predicate: bool,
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
}

impl Planner<'_> {
    pub fn rule(&self, id: RuleId) -> Rule {
        let grammar = &self.spec.grammar;
        let rule = grammar.rule(id);
        let rhs: Vec<&str> = rule.rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
        Rule {
            text: format!(
                "{}: {}",
                grammar.name(rule.lhs),
                if rhs.is_empty() { "%empty".to_owned() } else { rhs.join(" ") }
            ),
            line: rule.span.map(|span| self.copier.source.line(span.start)),
            length: rule.rhs.len(),
            function: if rule.lhs == grammar.accept_symbol() { None } else { self.function(id) },
        }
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

    fn function(&self, id: RuleId) -> Option<Function> {
        let (scope, action) = (Scope::new(self.spec, id), self.typed.actions.of(id));
        let typing = &self.typed.rules[id.index()];
        let (outcome, bindings) = (typing.outcome, self.bindings(&scope, typing));
        let result = self.typed.values.stack(scope.lhs());
        let passes_on = outcome == Outcome::First && scope.symbols.len() == 1 && bindings.pops_any();
        if action.is_none() && (passes_on || result.is_none() && !bindings.pops_any()) {
            return None;
        }
        let body = action.map(|action| self.body(action, scope.symbols.len(), &bindings, typing)).unwrap_or_default();
        let joins = Some(self.spec.grammar.rule(id).rhs.len()).filter(|&length| self.has.locations && length != 1);
        // Direct code hands over the last value and takes the result. With tables, both go through the stacks.
        let uses_stacks = bindings.reaches_stacks() || !self.has.code && (bindings.pops_any() || result.is_some());
        Some(Function {
            uses_context: body.uses_context || joins.is_some(),
            uses_stacks: uses_stacks || body.accepts_value,
            joins,
            name: format!("yyrule{id}"),
            is_called: self.reduced.contains(&id),
            is_predicate: self.spec.rule_code[id.index()].glr.is_predicate,
            body,
            mark: self.copier.span_mark(scope.place()),
            bindings,
            outcome,
            result,
        })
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
