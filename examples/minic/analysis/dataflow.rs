//! The iterative solver that liveness, reaching definitions and constant propagation share.

use super::cfg::{Cfg, ENTRY};
use crate::ir::{Function, Op};

pub enum Direction {
    Forward,
    Backward,
}

/// What is known at one point of a function. `Default` is what is known before any path has been followed there.
pub trait Facts: Clone + Default + PartialEq {
    const DIRECTION: Direction;

    /// For a forward analysis, what holds when the function is called.
    fn on_entry(_: &Function) -> Self {
        Self::default()
    }

    /// Takes in the facts of another path to the same point.
    fn join(&mut self, other: &Self);

    /// Moves over one instruction, in the direction of the analysis.
    fn step(&mut self, place: usize, op: &Op);
}

/// The facts before and after each block.
pub struct Solution<F> {
    pub before: Vec<F>,
    pub after: Vec<F>,
}

/// Goes over the blocks until nothing changes. That time comes, because facts only grow and cannot grow for ever.
pub fn solve<F: Facts>(cfg: &Cfg) -> Solution<F> {
    let nothing = vec![F::default(); cfg.blocks.len()];
    let (mut before, mut after) = (nothing.clone(), nothing);
    before[ENTRY] = F::on_entry(cfg.function);
    let mut changed = true;
    while changed {
        changed = false;
        for (number, block) in cfg.blocks.iter().enumerate() {
            let code = cfg.instructions(number);
            let (inputs, outputs, sources, code): (_, _, _, Vec<_>) = match F::DIRECTION {
                Direction::Forward => (&mut before, &mut after, &block.predecessors, code.collect()),
                Direction::Backward => (&mut after, &mut before, &block.successors, code.rev().collect()),
            };
            sources.iter().for_each(|&source| inputs[number].join(&outputs[source]));
            let mut facts = inputs[number].clone();
            code.iter().for_each(|(place, instruction)| facts.step(*place, &instruction.op));
            changed |= facts != outputs[number];
            outputs[number] = facts;
        }
    }
    Solution { before, after }
}

/// Lists each block between the facts before and after it.
pub fn show<F: Facts + ToString>(cfg: &Cfg) -> String {
    let Solution { before, after } = solve::<F>(cfg);
    let block = |number: usize| {
        let (before, after) = (before[number].to_string(), after[number].to_string());
        format!("B{number}  in {before}\n{}    out {after}\n", cfg.listing(number))
    };
    format!("{}\n{}", cfg.function.heading(), (0..cfg.blocks.len()).map(block).collect::<String>())
}
