//! Removes jumps to the next instruction, and labels that nothing jumps to.

use std::collections::HashSet;

use crate::ir::{Function, Instruction, Op};

pub fn tidy(function: &Function) -> Vec<Instruction> {
    let targets: HashSet<_> = function.code.iter().filter_map(|instruction| instruction.op.target()).collect();
    let is_needed = |place: usize, op: &Op| match op {
        Op::Label(label) => targets.contains(label),
        _ => op.target().is_none_or(|label| function.find(label) != place + 1),
    };
    let numbered = function.code.iter().enumerate();
    numbered.filter(|(place, instruction)| is_needed(*place, &instruction.op)).map(|(_, kept)| kept.clone()).collect()
}
