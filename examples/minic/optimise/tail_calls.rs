//! Turns a function's calls to itself into jumps to its start, where nothing is left to do after them but return.

use crate::ir::{Function, Instruction, Op, Operand, Variable};

const START: &str = "L0";

pub fn make_loops(function: &Function) -> Vec<Instruction> {
    let mut code = vec![Instruction { op: Op::Label(START.into()), location: function.code[0].location.clone() }];
    for (place, instruction) in function.code.iter().enumerate() {
        match &instruction.op {
            Op::Call(to, name, arguments) if *name == function.name && only_returns(function, place + 1, to) => {
                let ops = restart(function, arguments).into_iter();
                code.extend(ops.map(|op| Instruction { op, location: instruction.location.clone() }));
            }
            _ => code.push(instruction.clone()),
        }
    }
    code
}

/// Whether the code from `place` on does nothing but return `result`.
fn only_returns(function: &Function, mut place: usize, result: &Option<Variable>) -> bool {
    // More steps than there are instructions would mean that the jumps go round in a circle.
    for _ in 0..function.code.len() {
        match &function.code[place].op {
            Op::Label(_) => place += 1,
            Op::Jump(label) => place = function.find(label),
            other => return *other == Op::Return(result.clone().map(Operand::Variable)),
        }
    }
    false
}

/// Sets every variable as a call would, and jumps. The other passes remove what was not needed.
fn restart(function: &Function, arguments: &[Operand]) -> Vec<Op> {
    let changed = function.parameters.iter().zip(arguments);
    let changed = changed.filter(|&(parameter, argument)| *argument != Operand::Variable(parameter.clone()));
    let (mut saves, mut sets) = (Vec::new(), Vec::new());
    for (parameter, argument) in changed {
        let mut argument = argument.clone();
        // In `gcd(b, a)`, `a` must be read before it is overwritten.
        if matches!(&argument, Operand::Variable(variable) if function.parameters.contains(variable)) {
            saves.push(Op::Copy(format!("_{parameter}"), argument));
            argument = Operand::Variable(format!("_{parameter}"));
        }
        sets.push(Op::Copy(parameter.clone(), argument));
    }
    let clears = function.locals().into_iter().map(|local| Op::Copy(local.clone(), Operand::Constant(0)));
    saves.into_iter().chain(sets).chain(clears).chain([Op::Jump(START.into())]).collect()
}
