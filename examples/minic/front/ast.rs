//! The abstract syntax tree, which the actions in `parser.y` build.

use std::fmt;

use crate::{operator::Operator, parser::Location};

const MAX_EXPR_DEPTH: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
pub enum Scalar {
    Int,
    Bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Void,
    Scalar(Scalar),
    Array(Scalar),
}

pub struct Name {
    pub text: String,
    pub location: Location,
}

pub struct Function {
    pub result: Type,
    pub name: Name,
    pub parameters: Vec<(Type, Name)>,
    pub body: Vec<Statement>,
}

pub struct Statement {
    pub kind: StatementKind,
    pub location: Location,
}

pub enum StatementKind {
    Declare(Scalar, Name, Option<Expr>),
    DeclareArray(Scalar, Name, i64),
    Assign(Name, Expr),
    /// `array[index] = value;`
    Store(Name, Expr, Expr),
    /// A call whose result is not used.
    Evaluate(Expr),
    Print(Expr),
    Return(Option<Expr>),
    Goto(Name),
    Labelled(Name, Box<Statement>),
    If(Expr, Box<Statement>, Option<Box<Statement>>),
    While(Expr, Box<Statement>),
    Block(Vec<Statement>),
}

pub struct Expr {
    pub kind: ExprKind,
    pub location: Location,
    depth: usize,
}

pub enum ExprKind {
    Int(i64),
    Bool(bool),
    Variable(Name),
    Index(Name, Box<Expr>),
    Call(Name, Vec<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    And(Box<Expr>, Box<Expr>),
    Or(Box<Expr>, Box<Expr>),
    Binary(Box<Expr>, Operator, Box<Expr>),
}

impl Expr {
    /// Refuses a tree so deep that walking it could overflow the stack.
    pub fn new(kind: ExprKind, location: Location) -> Result<Self, &'static str> {
        let depth = 1 + kind.operands().iter().map(|operand| operand.depth).max().unwrap_or(0);
        if depth > MAX_EXPR_DEPTH {
            Err("the expression is nested too deeply")
        } else {
            Ok(Self { kind, location, depth })
        }
    }
}

impl ExprKind {
    pub fn operands(&self) -> Vec<&Expr> {
        match self {
            Self::Int(_) | Self::Bool(_) | Self::Variable(_) => vec![],
            Self::Index(_, operand) | Self::Negate(operand) | Self::Not(operand) => vec![operand],
            Self::And(left, right) | Self::Or(left, right) | Self::Binary(left, _, right) => vec![left, right],
            Self::Call(_, arguments) => arguments.iter().collect(),
        }
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Int => "int",
            Self::Bool => "bool",
        })
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Void => write!(f, "void"),
            Self::Scalar(scalar) => write!(f, "{scalar}"),
            Self::Array(element) => write!(f, "{element}[]"),
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Function {
    /// Such as `int max(int a, int b)`.
    pub fn signature(&self) -> String {
        let parameters: Vec<_> = self.parameters.iter().map(|(kind, name)| format!("{kind} {name}")).collect();
        format!("{} {}({})", self.result, self.name, parameters.join(", "))
    }
}
