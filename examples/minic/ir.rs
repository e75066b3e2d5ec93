//! Three-address code. A `bool` is 1 or 0, and a variable that was never set holds 0.

use std::{collections::BTreeSet, fmt};

use crate::{operator::Operator, parser::Location};

pub type Variable = String;
pub type Label = String;

pub struct Function {
    pub name: String,
    pub parameters: Vec<Variable>,
    pub code: Vec<Instruction>,
}

#[derive(Clone, PartialEq)]
pub struct Instruction {
    pub op: Op,
    pub location: Location,
}

/// The fields are in the order in which `Display`, below, writes them.
#[derive(Clone, PartialEq)]
pub enum Op {
    Copy(Variable, Operand),
    Binary(Variable, Operand, Operator, Operand),
    NewArray(Variable, usize),
    Load(Variable, Variable, Operand),
    Store(Variable, Operand, Operand),
    Call(Option<Variable>, String, Vec<Operand>),
    Print(Operand),
    Label(Label),
    Jump(Label),
    Branch(Operand, Operator, Operand, Label),
    Return(Option<Operand>),
}

#[derive(Clone, PartialEq)]
pub enum Operand {
    Constant(i64),
    Variable(Variable),
}

impl Function {
    /// The variables that the code reads or sets, other than the parameters.
    pub fn locals(&self) -> BTreeSet<&Variable> {
        let named = self.code.iter().flat_map(|Instruction { op, .. }| op.uses().into_iter().chain(op.defines()));
        named.filter(|variable| !self.parameters.contains(variable)).collect()
    }

    /// The place in the code of a label.
    pub fn find(&self, label: &Label) -> usize {
        let is_wanted = |instruction: &Instruction| matches!(&instruction.op, Op::Label(here) if here == label);
        self.code.iter().position(is_wanted).expect("the checker has seen to it that every label exists")
    }

    pub fn heading(&self) -> String {
        format!("function {}({})", self.name, self.parameters.join(", "))
    }
}

impl Op {
    /// The variable that it sets. Storing an element leaves the array's variable as it was.
    pub fn defines(&self) -> Option<&Variable> {
        match self {
            Self::Copy(to, _) | Self::Binary(to, ..) | Self::NewArray(to, _) | Self::Load(to, ..) => Some(to),
            Self::Call(to, ..) => to.as_ref(),
            _ => None,
        }
    }

    /// The variables that it reads.
    pub fn uses(&self) -> Vec<&Variable> {
        let (array, operands) = match self {
            Self::Copy(_, value) | Self::Print(value) | Self::Return(Some(value)) => (None, vec![value]),
            Self::Binary(_, left, _, right) | Self::Branch(left, _, right, _) => (None, vec![left, right]),
            Self::Load(_, array, index) => (Some(array), vec![index]),
            Self::Store(array, index, value) => (Some(array), vec![index, value]),
            Self::Call(_, _, arguments) => (None, arguments.iter().collect()),
            Self::NewArray(..) | Self::Label(_) | Self::Jump(_) | Self::Return(None) => (None, vec![]),
        };
        array.into_iter().chain(operands.into_iter().filter_map(Operand::variable)).collect()
    }

    pub fn operands_mut(&mut self) -> Vec<&mut Operand> {
        match self {
            Self::Copy(_, value) | Self::Load(_, _, value) | Self::Print(value) | Self::Return(Some(value)) => {
                vec![value]
            }
            Self::Binary(_, a, _, b) | Self::Branch(a, _, b, _) | Self::Store(_, a, b) => vec![a, b],
            Self::Call(_, _, arguments) => arguments.iter_mut().collect(),
            Self::NewArray(..) | Self::Label(_) | Self::Jump(_) | Self::Return(None) => vec![],
        }
    }

    /// The label that it may jump to.
    pub fn target(&self) -> Option<&Label> {
        match self {
            Self::Jump(label) | Self::Branch(.., label) => Some(label),
            _ => None,
        }
    }

    pub fn falls_through(&self) -> bool {
        !matches!(self, Self::Jump(_) | Self::Return(_))
    }
}

impl Operand {
    fn variable(&self) -> Option<&Variable> {
        match self {
            Self::Constant(_) => None,
            Self::Variable(variable) => Some(variable),
        }
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", self.heading())?;
        self.code.iter().enumerate().try_for_each(|(place, instruction)| writeln!(f, "{}", instruction.op.line(place)))
    }
}

impl Op {
    /// A line of a listing.
    pub fn line(&self, place: usize) -> String {
        format!("{place:4}  {}{self}", if matches!(self, Self::Label(_)) { "" } else { "  " })
    }
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(to) = self.defines() {
            write!(f, "{to} = ")?;
        }
        match self {
            Self::Copy(_, value) => write!(f, "{value}"),
            Self::Binary(_, left, operator, right) => write!(f, "{left} {operator} {right}"),
            Self::NewArray(_, length) => write!(f, "array {length}"),
            Self::Load(_, array, index) => write!(f, "{array}[{index}]"),
            Self::Store(array, index, value) => write!(f, "{array}[{index}] = {value}"),
            Self::Call(_, name, arguments) => {
                write!(f, "call {name}({})", arguments.iter().map(Operand::to_string).collect::<Vec<_>>().join(", "))
            }
            Self::Print(value) => write!(f, "print {value}"),
            Self::Label(label) => write!(f, "{label}:"),
            Self::Jump(label) => write!(f, "goto {label}"),
            Self::Branch(left, operator, right, label) => write!(f, "if {left} {operator} {right} goto {label}"),
            Self::Return(None) => write!(f, "return"),
            Self::Return(Some(value)) => write!(f, "return {value}"),
        }
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Constant(value) => write!(f, "{value}"),
            Self::Variable(variable) => write!(f, "{variable}"),
        }
    }
}
