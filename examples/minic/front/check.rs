//! Resolves names and checks types.
//!
//! An expression that is wrong has no type (`None`), which every context accepts: one slip gives one error.

use std::collections::{HashMap, HashSet};

use super::{
    ast::{Expr, ExprKind, Function, Name, Scalar, Statement, StatementKind, Type},
    symbols::Symbols,
};
use crate::{message::Message, operator::Operator, parser::Location};

const INT: Type = Type::Scalar(Scalar::Int);
const BOOL: Type = Type::Scalar(Scalar::Bool);
const MAX_ARRAY_LENGTH: i64 = 1_000_000;

/// Gives each function's symbol table, or all the errors.
pub fn check(program: &[Function]) -> Result<Vec<Symbols>, Vec<Message>> {
    let mut errors = Vec::new();
    let functions = collect_functions(program, &mut errors);
    let check_one = |function| Checker::check(function, &functions, &mut errors);
    let tables = program.iter().map(check_one).collect();
    if errors.is_empty() { Ok(tables) } else { Err(errors) }
}

/// Functions are collected first, so that they may call each other in any order.
fn collect_functions<'a>(program: &'a [Function], errors: &mut Vec<Message>) -> HashMap<&'a str, &'a Function> {
    let mut functions = HashMap::<&str, &Function>::new();
    for function @ Function { name, .. } in program {
        let first = &functions.entry(&name.text).or_insert(function).name.location;
        if first.span != name.location.span {
            errors.push(Message::error(&name.location, format!("`{name}` is already defined at {first}")));
        }
    }
    match functions.get("main") {
        Some(main) if main.result == Type::Void && main.parameters.is_empty() => {}
        Some(main) => errors.push(Message::error(&main.name.location, "this must be `void main()`")),
        None => {
            let start = Location { first_line: 1, first_column: 1, last_line: 1, last_column: 1, span: 0..0 };
            errors.push(Message::error(&start, "the program has no `void main()`"));
        }
    }
    functions
}

struct Checker<'a, 'e> {
    functions: &'a HashMap<&'a str, &'a Function>,
    result: Type,
    symbols: Symbols,
    labels: HashSet<&'a str>,
    gotos: Vec<&'a Name>,
    errors: &'e mut Vec<Message>,
}

impl<'a, 'e> Checker<'a, 'e> {
    fn check(function: &'a Function, functions: &'a HashMap<&str, &Function>, errors: &'e mut Vec<Message>) -> Symbols {
        let (symbols, labels, gotos) = Default::default();
        let mut checker = Self { functions, result: function.result, symbols, labels, gotos, errors };
        checker.symbols.open_scope(&function.name.location);
        function.parameters.iter().for_each(|(kind, name)| checker.declare(name, *kind));
        function.body.iter().for_each(|statement| checker.statement(statement));
        for label in checker.gotos.iter().filter(|label| !checker.labels.contains(label.text.as_str())) {
            checker.errors.push(Message::error(&label.location, format!("there is no label `{label}`")));
        }
        checker.symbols
    }

    fn statement(&mut self, statement: &'a Statement) {
        use StatementKind::*;
        match &statement.kind {
            Declare(scalar, name, value) => {
                // The value is checked first, so in `int x = x + 1;` it reads an outer `x`.
                value.iter().for_each(|value| self.expect(value, Some(Type::Scalar(*scalar))));
                self.declare(name, Type::Scalar(*scalar));
            }
            DeclareArray(element, name, length) => {
                if !(1..=MAX_ARRAY_LENGTH).contains(length) {
                    self.error(&name.location, format!("an array has from 1 to {MAX_ARRAY_LENGTH} elements"));
                }
                self.declare(name, Type::Array(*element));
            }
            Assign(name, value) => match self.resolve(name) {
                Some(Type::Array(_)) => self.error(&name.location, "a whole array cannot be assigned"),
                kind => self.expect(value, kind),
            },
            Store(name, index, value) => {
                let element = self.element(name, index);
                self.expect(value, element);
            }
            Evaluate(call) => self.expect(call, None),
            Print(value) => _ = self.scalar(value),
            Return(Some(value)) => match self.result {
                Type::Void => self.error(&value.location, "a void function returns no value"),
                result => self.expect(value, Some(result)),
            },
            Return(None) if self.result == Type::Void => {}
            Return(None) => self.error(&statement.location, format!("this function must return {}", self.result)),
            Goto(label) => self.gotos.push(label),
            Labelled(label, body) => {
                if !self.labels.insert(&label.text) {
                    self.error(&label.location, format!("there is already a label `{label}`"));
                }
                self.statement(body);
            }
            If(condition, yes, no) => {
                self.expect(condition, Some(BOOL));
                self.statement(yes);
                no.iter().for_each(|no| self.statement(no));
            }
            While(condition, body) => {
                self.expect(condition, Some(BOOL));
                self.statement(body);
            }
            Block(body) => {
                self.symbols.open_scope(&statement.location);
                body.iter().for_each(|statement| self.statement(statement));
                self.symbols.close_scope();
            }
        }
    }

    fn type_of(&mut self, expr: &Expr) -> Option<Type> {
        use ExprKind::*;
        let (operands, result) = match &expr.kind {
            Int(_) => return Some(INT),
            Bool(_) => return Some(BOOL),
            Variable(name) => return self.resolve(name),
            Index(name, index) => return self.element(name, index),
            Call(name, arguments) => return self.call(name, arguments),
            Binary(left, Operator::Equal | Operator::Unequal, right) => {
                let kind = self.scalar(left);
                self.expect(right, kind);
                return Some(BOOL);
            }
            Binary(_, operator, _) if operator.is_comparison() => (INT, BOOL),
            Binary(..) | Negate(_) => (INT, INT),
            Not(_) | And(..) | Or(..) => (BOOL, BOOL),
        };
        expr.kind.operands().iter().for_each(|operand| self.expect(operand, Some(operands)));
        Some(result)
    }

    fn call(&mut self, name: &Name, arguments: &[Expr]) -> Option<Type> {
        let callee = self.functions.get(name.text.as_str()).copied();
        match callee {
            None => self.error(&name.location, format!("there is no function `{name}`")),
            Some(callee) if callee.parameters.len() != arguments.len() => {
                self.error(&name.location, format!("wrong number of arguments for `{}`", callee.signature()));
            }
            Some(_) => {}
        }
        for (place, argument) in arguments.iter().enumerate() {
            self.expect(argument, callee.and_then(|callee| Some(callee.parameters.get(place)?.0)));
        }
        Some(callee?.result)
    }

    /// The type of `array[index]`.
    fn element(&mut self, array: &Name, index: &Expr) -> Option<Type> {
        self.expect(index, Some(INT));
        match self.resolve(array)? {
            Type::Array(element) => return Some(Type::Scalar(element)),
            other => self.error(&array.location, format!("expected an array, found {other}")),
        }
        None
    }

    fn scalar(&mut self, expr: &Expr) -> Option<Type> {
        match self.type_of(expr)? {
            kind @ Type::Scalar(_) => return Some(kind),
            other => self.error(&expr.location, format!("expected int or bool, found {other}")),
        }
        None
    }

    fn expect(&mut self, expr: &Expr, expected: Option<Type>) {
        if let (Some(found), Some(expected)) = (self.type_of(expr), expected)
            && found != expected
        {
            self.error(&expr.location, format!("expected {expected}, found {found}"));
        }
    }

    fn declare(&mut self, name: &Name, kind: Type) {
        self.errors.extend(self.symbols.declare(name, kind).err());
    }

    fn resolve(&mut self, name: &Name) -> Option<Type> {
        self.symbols.resolve(name).map_err(|error| self.errors.push(error)).ok()
    }

    fn error(&mut self, location: &Location, text: impl Into<String>) {
        self.errors.push(Message::error(location, text));
    }
}
