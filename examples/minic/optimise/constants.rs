//! Constant propagation and folding. Blocks that cannot be reached are dropped on the way.

use std::collections::BTreeMap;

use crate::{
    analysis::{
        cfg::Cfg,
        dataflow::{Direction, Facts, solve},
    },
    ir::{Function, Instruction, Op, Operand, Operand::Constant, Variable},
};

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Always(i64),
    Varying,
}

/// A variable is missing for as long as the solver has found no path that gives it a value.
#[derive(Clone, Default, PartialEq)]
struct Values(BTreeMap<Variable, Value>);

impl Values {
    fn of(&self, operand: &Operand) -> Option<Value> {
        match operand {
            Constant(value) => Some(Value::Always(*value)),
            Operand::Variable(variable) => self.0.get(variable).copied(),
        }
    }

    fn result(&self, op: &Op) -> Option<Value> {
        match op {
            Op::Copy(_, value) => self.of(value),
            Op::Binary(_, left, operator, right) => Some(match (self.of(left)?, self.of(right)?) {
                (Value::Always(a), Value::Always(b)) => operator.apply(a, b).map_or(Value::Varying, Value::Always),
                _ => Value::Varying,
            }),
            _ => Some(Value::Varying),
        }
    }

    /// The instruction with constants put in and worked out, or `None` for a branch that is never taken.
    fn simplify(&self, mut op: Op) -> Option<Op> {
        if let (Some(to), Some(Value::Always(value))) = (op.defines(), self.result(&op)) {
            return Some(Op::Copy(to.clone(), Constant(value)));
        }
        for operand in op.operands_mut() {
            if let Some(Value::Always(value)) = self.of(operand) {
                *operand = Constant(value);
            }
        }
        match op {
            Op::Branch(Constant(a), operator, Constant(b), label) => {
                (operator.apply(a, b) == Some(1)).then_some(Op::Jump(label))
            }
            _ => Some(op),
        }
    }
}

impl Facts for Values {
    const DIRECTION: Direction = Direction::Forward;

    fn on_entry(function: &Function) -> Self {
        let parameters = function.parameters.iter().map(|variable| (variable.clone(), Value::Varying));
        let locals = function.locals().into_iter().map(|variable| (variable.clone(), Value::Always(0)));
        Self(parameters.chain(locals).collect())
    }

    fn join(&mut self, other: &Self) {
        for (variable, &theirs) in &other.0 {
            let ours = self.0.entry(variable.clone()).or_insert(theirs);
            if *ours != theirs {
                *ours = Value::Varying;
            }
        }
    }

    fn step(&mut self, _: usize, op: &Op) {
        if let Some(variable) = op.defines() {
            match self.result(op) {
                Some(value) => self.0.insert(variable.clone(), value),
                None => self.0.remove(variable),
            };
        }
    }
}

pub fn propagate(function: &Function) -> Vec<Instruction> {
    let cfg = Cfg::new(function);
    let mut code = Vec::new();
    for (block, mut values) in solve::<Values>(&cfg).before.into_iter().enumerate() {
        for (place, Instruction { op, location }) in cfg.instructions(block) {
            code.extend(values.simplify(op.clone()).map(|op| Instruction { op, location: location.clone() }));
            values.step(place, op);
        }
    }
    code
}
