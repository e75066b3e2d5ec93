//! Reaching definitions. One reaches a point if some path from it to there does not set its variable again.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
};

use super::{
    braces,
    dataflow::{Direction, Facts},
};
use crate::ir::{Function, Op, Variable};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Definition {
    /// A pretended definition of each local at the entry. Where it reaches, the variable may not have been set.
    Unset,
    Parameter,
    At(usize),
}

#[derive(Clone, Default, PartialEq)]
pub struct Reaching(pub BTreeMap<Variable, BTreeSet<Definition>>);

impl Facts for Reaching {
    const DIRECTION: Direction = Direction::Forward;

    fn on_entry(function: &Function) -> Self {
        let parameters = function.parameters.iter().map(|variable| (variable.clone(), [Definition::Parameter].into()));
        let locals = function.locals().into_iter().map(|variable| (variable.clone(), [Definition::Unset].into()));
        Self(parameters.chain(locals).collect())
    }

    fn join(&mut self, other: &Self) {
        for (variable, definitions) in &other.0 {
            self.0.entry(variable.clone()).or_default().extend(definitions);
        }
    }

    fn step(&mut self, place: usize, op: &Op) {
        if let Some(variable) = op.defines() {
            self.0.insert(variable.clone(), [Definition::At(place)].into());
        }
    }
}

/// Shows the real definitions: `x@3` for instruction 3, and `x@call` for a parameter.
impl fmt::Display for Reaching {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let pairs = self.0.iter().flat_map(|(variable, all)| all.iter().map(move |definition| (variable, definition)));
        f.write_str(&braces(pairs.filter_map(|(variable, definition)| match definition {
            Definition::Unset => None,
            Definition::Parameter => Some(format!("{variable}@call")),
            Definition::At(place) => Some(format!("{variable}@{place}")),
        })))
    }
}
