//! Plans the function of a rule whose value ryacc builds: a form, a node of the tree, or a copy of an alternative.
//!
//! It follows the rule's tree of written rules upwards. A form or a node becomes an expression, and a user's action a
//! call of the function that all copies share.

use std::collections::BTreeSet;

use serde::Serialize;

use super::binding::Handover;
use super::names::value_name;
use super::{Function, Planner};
use crate::common::source::Span;
use crate::ryacc::actions::made::tree::Field;
use crate::ryacc::actions::made::types::Type;
use crate::ryacc::actions::{Outcome, Scope, Target, TypeId};
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::spec::{Made, Step};

#[derive(Default, Serialize)]
pub struct Composition {
    /// The locations of forms, taken before the rule's are joined.
    spans: Vec<Covered>,
    statements: Vec<Statement>,
    /// That of the left side.
    value: Option<String>,
}

#[derive(Serialize, PartialEq)]
struct Covered {
    /// From the top of the stack to its last symbol.
    depth: usize,
    count: usize,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Statement {
    /// Gives a value another type's name, so that rustc checks that they are one type.
    Check {
        name: String,
        type_id: TypeId,
        value: String,
        mark: String,
    },
    Push {
        list: String,
        item: String,
    },
    Call {
        /// The variable for its value.
        name: Option<String>,
        callee: Callee,
        arguments: Vec<String>,
        /// For an inline rule: its `@$`, which stands in for that of the copy meanwhile.
        location: Option<String>,
        mark: String,
    },
}

/// A shared function, and what it takes beside values and locations.
#[derive(Serialize)]
struct Callee {
    name: String,
    uses_context: bool,
    counts_at_run_time: bool,
    reads_own_location: bool,
    uses_stacks: bool,
    parameters: Vec<usize>,
}

/// A symbol of a written rule.
#[derive(Clone)]
struct Operand {
    value: Option<String>,
    /// The symbols of the copy that it is made of.
    symbols: std::ops::Range<usize>,
    /// The variable for its location, if an action may have changed that.
    location: Option<String>,
}

struct Composer<'a> {
    planner: &'a Planner<'a>,
    length: usize,
    reads_own_location: bool,
    plan: Composition,
}

impl Planner<'_> {
    /// Plans a function of its own for each action that copies call.
    pub fn share_actions(&mut self) {
        let written = self.spec.written();
        let is_copy = |&id: &RuleId| {
            let lhs = self.spec.grammar.rule(id).lhs;
            self.spec.written_rules(id).count() > 1 || written.sugar[lhs.index()].is_inline
        };
        let called: BTreeSet<RuleId> =
            self.spec.grammar.rule_ids().filter(is_copy).flat_map(|id| self.spec.written_rules(id)).collect();
        let shared = called.into_iter().filter_map(|id| Some((id, self.shared_function(id)?)));
        self.shared = shared.collect();
    }

    fn shared_function(&self, id: RuleId) -> Option<Function> {
        let (scope, typing) = (Scope::new(self.spec.written(), id), &self.typed.rules[id.index()]);
        let action = self.typed.actions.of(id)?;
        let bindings = self.bindings(&scope, typing, Handover::Arguments);
        let body = self.body(action, scope.symbols.len(), &bindings, typing);
        Some(Function {
            name: format!("yyaction{id}"),
            is_called: true,
            is_shared: true,
            uses_context: body.uses_context,
            uses_stacks: bindings.reaches_stacks() || body.accepts_value,
            outcome: typing.outcome,
            result: self.typed.values.stack(scope.lhs()),
            mark: self.copier.span_mark(scope.place()),
            bindings,
            body,
            ..Function::default()
        })
    }

    pub(super) fn is_composed(&self, id: RuleId) -> bool {
        let (written, own) = (self.spec.written(), self.spec.written_rule(id));
        self.spec.written_rules(id).count() > 1
            || self.shared.contains_key(&own)
            || written.rule_code[own.index()].made.is_some()
            || self.typed.rules[own.index()].outcome == Outcome::Built
    }

    /// `None` if there is nothing to do.
    pub(super) fn composed(&self, id: RuleId) -> Option<Function> {
        let (rule, values) = (self.spec.grammar.rule(id), &self.typed.values);
        let mut composer =
            Composer { planner: self, length: rule.rhs.len(), reads_own_location: false, plan: Composition::default() };
        let (steps, mut operands, mut done) = (self.spec.steps(id), Vec::new(), 0);
        for (index, step) in steps.iter().enumerate() {
            let operand = match *step {
                Step::Symbol => {
                    done += 1;
                    let value = values.of(rule.rhs[done - 1]).map(|_| value_name(&Target::Position(done as isize)));
                    Operand { value, symbols: done - 1..done, location: None }
                }
                Step::Rule(written) => {
                    let own = operands.split_off(operands.len() - self.spec.written().grammar.rule(written).rhs.len());
                    composer.apply(written, &own, done, index + 1 == steps.len())
                }
            };
            operands.push(operand);
        }
        let result = values.stack(rule.lhs);
        let plan = Composition { value: operands.pop().and_then(|it| it.value), ..composer.plan };
        let bindings = self.bindings_of_all(&rule.rhs);
        let passes_on =
            matches!(rule.rhs[..], [only] if values.stack(only) == result) && plan.value.as_deref() == Some("yy1");
        if plan.statements.is_empty() && (passes_on || result.is_none() && !bindings.pops_any()) {
            return None;
        }
        let mut function = self.rule_function(id, bindings, Default::default(), Outcome::Built);
        for callee in self.spec.written_rules(id).filter_map(|written| self.shared.get(&written)) {
            function.include(callee);
        }
        let is_located = !plan.spans.is_empty() || composer.reads_own_location;
        Some(Function { uses_context: function.uses_context || is_located, composition: Some(plan), ..function })
    }
}

impl Function {
    /// Takes all that `callee` must be given.
    fn include(&mut self, callee: &Function) {
        self.uses_context |= callee.uses_context;
        self.uses_stacks |= callee.uses_stacks;
        self.bindings.counts_at_run_time |= callee.bindings.counts_at_run_time;
        self.body.reads_own_location |= callee.body.reads_own_location;
        self.body.clears_lookahead |= callee.body.clears_lookahead;
        self.body.parameters.extend(&callee.body.parameters);
        self.body.parameters.sort_unstable();
        self.body.parameters.dedup();
    }
}

fn or_unit(operand: &Operand) -> &str {
    operand.value.as_deref().unwrap_or("()")
}

impl Composer<'_> {
    /// The symbol that the written rule makes of `operands`, which end after `end` symbols of the copy.
    fn apply(&mut self, id: RuleId, operands: &[Operand], end: usize, is_root: bool) -> Operand {
        let (spec, typed) = (self.planner.spec.written(), self.planner.typed);
        let location = if let [only] = operands { only.location.clone() } else { None };
        let mut own =
            Operand { value: None, symbols: operands.first().map_or(end, |it| it.symbols.start)..end, location };
        let (rule, span) = (spec.grammar.rule(id), spec.grammar.rule(id).span.unwrap_or_default());
        if let Some(callee) = self.planner.shared.get(&id) {
            return self.call(id, callee, operands, own, is_root);
        }
        let Some(type_id) = typed.values.stack(rule.lhs) else { return own };
        own.value = Some(match (spec.rule_code[id.index()].made, typed.rules[id.index()].outcome) {
            (Some(Made::Same(index)), _) => self.passed(or_unit(&operands[index]), rule.rhs[index], type_id, span),
            (Some(made), _) => self.form(made, operands),
            (None, Outcome::Built) => self.node(id, operands, &own, is_root),
            (None, Outcome::First) => self.passed(or_unit(&operands[0]), rule.rhs[0], type_id, span),
            (None, _) => "yyparser::default()".to_owned(),
        });
        own
    }

    fn new_variable(&self) -> String {
        format!("yypart{}", self.plan.statements.len())
    }

    /// The value of `from`, as one of `type_id`.
    fn passed(&mut self, value: &str, from: SymbolId, type_id: TypeId, origin: Span) -> String {
        if self.planner.typed.values.of(from).is_some_and(|it| it.type_id == type_id) {
            return value.to_owned();
        }
        let (name, copier) = (self.new_variable(), self.planner.copier);
        let (value, mark) = (copier.made_up(value, origin), copier.span_mark(origin));
        self.plan.statements.push(Statement::Check { name: name.clone(), type_id, value, mark });
        name
    }

    fn form(&mut self, made: Made, operands: &[Operand]) -> String {
        let value = |index: usize| or_unit(&operands[index]);
        match made {
            Made::Absent => "::std::option::Option::None".to_owned(),
            Made::Present => format!("::std::option::Option::Some({})", value(0)),
            Made::NoItems => "::std::vec::Vec::new()".to_owned(),
            Made::FirstItem => format!("::std::vec::Vec::from([{}])", value(0)),
            Made::NextItem => {
                let (list, item) = (value(0).to_owned(), value(operands.len() - 1).to_owned());
                self.plan.statements.push(Statement::Push { list: list.clone(), item });
                list
            }
            Made::Same(index) => value(index).to_owned(),
            Made::Boxed => format!("::std::boxed::Box::new({})", value(0)),
            Made::Located => format!("({}, {})", value(0), self.location(&operands[0])),
            Made::Tuple => match &operands.iter().filter_map(|it| it.value.as_deref()).collect::<Vec<_>>()[..] {
                [only] => (*only).to_owned(),
                parts => format!("({})", parts.join(", ")),
            },
        }
    }

    fn node(&mut self, id: RuleId, operands: &[Operand], own: &Operand, is_root: bool) -> String {
        let spec = self.planner.spec.written();
        let (node, variant, indices) =
            self.planner.typed.values.tree.built_by(spec, id).expect("the rule builds a node");
        let stored = |(field, &index): (&Field, &usize)| {
            let value = or_unit(&operands[index]);
            let value = match *field.value {
                _ if !field.is_boxed => value.to_owned(),
                Type::Option(_) => format!("{value}.map(::std::boxed::Box::new)"),
                _ => format!("::std::boxed::Box::new({value})"),
            };
            (field.name.clone(), value)
        };
        let mut fields: Vec<(Option<String>, String)> = variant.fields.iter().zip(indices).map(stored).collect();
        if spec.settings.locations {
            self.reads_own_location |= is_root;
            let location = if is_root { "yy.location(0)".to_owned() } else { self.location(own) };
            fields.push((variant.is_named.then(|| "location".to_owned()), location));
        }
        let fields =
            fields.into_iter().map(|(name, value)| name.map_or(value.clone(), |name| format!("{name}: {value}")));
        let path = variant.name.iter().fold(format!("ast::{}", node.name), |path, name| format!("{path}::{name}"));
        match fields.collect::<Vec<_>>().join(", ") {
            none if none.is_empty() => path,
            fields if variant.is_named => format!("{path} {{ {fields} }}"),
            fields => format!("{path}({fields})"),
        }
    }

    fn call(
        &mut self,
        id: RuleId,
        callee: &Function,
        operands: &[Operand],
        mut own: Operand,
        is_root: bool,
    ) -> Operand {
        let values = callee.bindings.arguments.iter().map(|it| or_unit(&operands[it.index]).to_owned());
        let mut arguments: Vec<String> = values.collect();
        for location in &callee.body.locations {
            arguments.push(match operands.len().checked_sub(location.depth + 1) {
                Some(index) => self.location(&operands[index]),
                None => self.covered(Covered { depth: self.length + location.depth - operands.len(), count: 1 }),
            });
        }
        let action = self.planner.typed.actions.of(id).expect("a shared function has an action");
        let location = (!is_root && self.planner.has.locations && self.planner.typed.actions.needs_locations(action))
            .then(|| self.location(&own));
        let name = callee.result.map(|_| self.new_variable());
        own.location = location.as_ref().map(|_| format!("yyplace{}", self.plan.statements.len())).or(own.location);
        let mark = callee.mark.clone();
        let callee = Callee {
            name: callee.name.clone(),
            uses_context: callee.uses_context,
            counts_at_run_time: callee.bindings.counts_at_run_time,
            reads_own_location: callee.body.reads_own_location,
            uses_stacks: callee.uses_stacks,
            parameters: callee.body.parameters.clone(),
        };
        self.plan.statements.push(Statement::Call { name: name.clone(), callee, arguments, location, mark });
        Operand { value: name, ..own }
    }

    fn location(&mut self, operand: &Operand) -> String {
        match &operand.location {
            Some(changed) => format!("{changed}.clone()"),
            None => self.covered(Covered { depth: self.length - operand.symbols.end, count: operand.symbols.len() }),
        }
    }

    fn covered(&mut self, span: Covered) -> String {
        let index = self.plan.spans.iter().position(|other| *other == span).unwrap_or(self.plan.spans.len());
        self.plan.spans.extend((index == self.plan.spans.len()).then_some(span));
        format!("yyspan{index}.clone()")
    }
}
