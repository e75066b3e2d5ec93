//! Removes instructions that do nothing but set a variable that is not live.

use crate::{
    analysis::{
        cfg::Cfg,
        dataflow::{Facts, solve},
        liveness::Live,
    },
    ir::{Function, Instruction, Op, Operand},
    operator::Operator,
};

pub fn remove(function: &Function) -> Vec<Instruction> {
    let cfg = Cfg::new(function);
    let mut code = Vec::new();
    for (block, mut live) in solve::<Live>(&cfg).after.into_iter().enumerate().rev() {
        for (place, instruction @ Instruction { op, .. }) in cfg.instructions(block).rev() {
            if has_effect(op) || op.defines().is_some_and(|variable| live.0.contains(variable)) {
                live.step(place, op);
                code.push(instruction.clone());
            }
        }
    }
    code.reverse();
    code
}

/// Failing is an effect: a division or a load stays unless it is sure to succeed.
fn has_effect(op: &Op) -> bool {
    match op {
        Op::Binary(_, _, Operator::Divide | Operator::Remainder, divisor) => {
            matches!(divisor, Operand::Constant(0) | Operand::Variable(_))
        }
        Op::Copy(..) | Op::Binary(..) | Op::NewArray(..) => false,
        _ => true,
    }
}
