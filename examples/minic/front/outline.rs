//! `--emit ast`: statements as an indented outline, expressions in prefix form.

use super::ast::{Expr, ExprKind, Function, Statement, StatementKind};

pub fn show(function: &Function) -> String {
    let body: String = function.body.iter().map(|child| statement(child, 1)).collect();
    format!("function {}\n{body}", function.signature())
}

fn statement(node: &Statement, depth: usize) -> String {
    use StatementKind::*;
    let (heading, children): (String, Vec<&Statement>) = match &node.kind {
        Declare(kind, name, None) => (format!("declare {kind} {name}"), vec![]),
        Declare(kind, name, Some(value)) => (format!("declare {kind} {name} {}", expr(value)), vec![]),
        DeclareArray(element, name, length) => (format!("declare {element}[{length}] {name}"), vec![]),
        Assign(name, value) => (format!("assign {name} {}", expr(value)), vec![]),
        Store(name, index, value) => (format!("store {name} {} {}", expr(index), expr(value)), vec![]),
        Evaluate(call) => (format!("evaluate {}", expr(call)), vec![]),
        Print(value) => (format!("print {}", expr(value)), vec![]),
        Return(None) => ("return".into(), vec![]),
        Return(Some(value)) => (format!("return {}", expr(value)), vec![]),
        Goto(label) => (format!("goto {label}"), vec![]),
        Labelled(label, body) => (format!("label {label}"), vec![body]),
        If(condition, yes, None) => (format!("if {}", expr(condition)), vec![yes]),
        If(condition, yes, Some(no)) => (format!("if-else {}", expr(condition)), vec![yes, no]),
        While(condition, body) => (format!("while {}", expr(condition)), vec![body]),
        Block(body) => ("block".into(), body.iter().collect()),
    };
    let children: String = children.iter().map(|child| statement(child, depth + 1)).collect();
    format!("{}{heading}\n{children}", "  ".repeat(depth))
}

fn expr(node: &Expr) -> String {
    use ExprKind::*;
    let head = match &node.kind {
        Int(value) => return value.to_string(),
        Bool(value) => return value.to_string(),
        Variable(name) => return name.to_string(),
        Index(name, _) => format!("index {name}"),
        Call(name, _) => format!("call {name}"),
        Negate(_) => "-".into(),
        Not(_) => "!".into(),
        And(..) => "&&".into(),
        Or(..) => "||".into(),
        Binary(_, operator, _) => operator.to_string(),
    };
    let operands: String = node.kind.operands().iter().map(|operand| format!(" {}", expr(operand))).collect();
    format!("({head}{operands})")
}
