//! Liveness. A variable is live at a point if some path from there reads it before setting it.

use std::{collections::BTreeSet, fmt};

use super::{
    braces,
    dataflow::{Direction, Facts},
};
use crate::ir::{Op, Variable};

#[derive(Clone, Default, PartialEq)]
pub struct Live(pub BTreeSet<Variable>);

impl Facts for Live {
    const DIRECTION: Direction = Direction::Backward;

    fn join(&mut self, other: &Self) {
        self.0.extend(other.0.iter().cloned());
    }

    fn step(&mut self, _: usize, op: &Op) {
        if let Some(variable) = op.defines() {
            self.0.remove(variable);
        }
        self.0.extend(op.uses().into_iter().cloned());
    }
}

impl fmt::Display for Live {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&braces(&self.0))
    }
}
