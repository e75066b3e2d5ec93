//! Runs three-address code. Calls use a stack of our own, so its depth can be limited exactly.

use std::{cell::Cell, collections::HashMap, io::Write, rc::Rc};

use crate::{
    ir::{Function, Op, Operand, Variable},
    message::Message,
    operator::Operator,
};

/// An array is shared, so a function can change its caller's.
#[derive(Clone)]
enum Value {
    Number(i64),
    Array(Rc<[Cell<i64>]>),
}

struct Frame<'a> {
    function: &'a Function,
    /// The place of the next instruction.
    next: usize,
    variables: HashMap<&'a str, Value>,
}

/// What an instruction asks of the stack.
enum Step<'a> {
    Next,
    Call(&'a str, Vec<Value>),
    Return(Option<Value>),
}

pub fn run(program: &[Function], max_frames: usize, output: &mut impl Write) -> Result<(), Message> {
    let functions: HashMap<_, _> = program.iter().map(|function| (function.name.as_str(), function)).collect();
    let mut frame = Frame::new(functions["main"], Vec::new());
    let mut callers = Vec::new();
    loop {
        let instruction = &frame.function.code[frame.next];
        let fail = |text| Message::error(&instruction.location, text);
        frame.next += 1;
        match frame.execute(&instruction.op, output).map_err(fail)? {
            Step::Next => {}
            Step::Call(..) if callers.len() + 1 >= max_frames => {
                return Err(fail(format!("stack overflow: more than {max_frames} frames")));
            }
            Step::Call(name, arguments) => {
                callers.push(frame);
                frame = Frame::new(functions[name], arguments);
            }
            Step::Return(value) => {
                let Some(caller) = callers.pop() else { return Ok(()) };
                frame = caller;
                if let (Some(to), Some(value)) = (frame.function.code[frame.next - 1].op.defines(), value) {
                    frame.set(to, value);
                }
            }
        }
    }
}

impl<'a> Frame<'a> {
    fn new(function: &'a Function, arguments: Vec<Value>) -> Self {
        Self { function, next: 0, variables: function.parameters.iter().map(String::as_str).zip(arguments).collect() }
    }

    fn execute(&mut self, op: &'a Op, output: &mut impl Write) -> Result<Step<'a>, String> {
        match op {
            Op::Copy(to, value) => self.set(to, self.value(value)),
            Op::Binary(to, left, operator, right) => self.set(to, Value::Number(self.apply(left, *operator, right)?)),
            Op::NewArray(to, length) => self.set(to, Value::Array(vec![Cell::new(0); *length].into())),
            Op::Load(to, array, index) => self.set(to, Value::Number(self.element(array, index)?.get())),
            Op::Store(array, index, value) => self.element(array, index)?.set(self.number(value)),
            Op::Print(value) => writeln!(output, "{}", self.number(value)).map_err(|error| error.to_string())?,
            Op::Label(_) => {}
            Op::Branch(left, operator, right, _) if self.apply(left, *operator, right)? == 0 => {}
            Op::Branch(.., label) | Op::Jump(label) => self.next = self.function.find(label),
            Op::Call(_, name, arguments) => {
                return Ok(Step::Call(name, arguments.iter().map(|argument| self.value(argument)).collect()));
            }
            Op::Return(value) => return Ok(Step::Return(value.as_ref().map(|value| self.value(value)))),
        }
        Ok(Step::Next)
    }

    fn set(&mut self, variable: &'a Variable, value: Value) {
        self.variables.insert(variable, value);
    }

    fn value(&self, operand: &Operand) -> Value {
        match operand {
            Operand::Constant(value) => Value::Number(*value),
            Operand::Variable(variable) => self.variables.get(variable.as_str()).cloned().unwrap_or(Value::Number(0)),
        }
    }

    fn number(&self, operand: &Operand) -> i64 {
        match self.value(operand) {
            Value::Number(number) => number,
            Value::Array(_) => unreachable!("the checker lets no array stand for a number"),
        }
    }

    fn apply(&self, left: &Operand, operator: Operator, right: &Operand) -> Result<i64, String> {
        operator.apply(self.number(left), self.number(right)).ok_or_else(|| "division by zero".into())
    }

    fn element(&self, array: &Variable, index: &Operand) -> Result<&Cell<i64>, String> {
        let Some(Value::Array(elements)) = self.variables.get(array.as_str()) else {
            return Err("a `goto` skipped the declaration of this array".into());
        };
        let index = self.number(index);
        let element = usize::try_from(index).ok().and_then(|index| elements.get(index));
        element.ok_or_else(|| format!("index {index} is outside an array of {}", elements.len()))
    }
}
