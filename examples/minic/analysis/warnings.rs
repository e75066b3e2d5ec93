//! Warnings that take a flow graph to find. They look at the code as lowered, before it is optimised.

use std::collections::HashSet;

use super::{
    cfg::Cfg,
    dataflow::{Facts, solve},
    reaching::{Definition, Reaching},
};
use crate::{
    ir::{Function, Instruction, Op},
    message::Message,
};

pub fn find(function: &Function) -> Vec<Message> {
    let cfg = Cfg::new(function);
    used_before_set(&cfg).into_iter().chain(missing_return(&cfg)).collect()
}

/// Warns once for each variable.
fn used_before_set(cfg: &Cfg) -> Vec<Message> {
    let mut warnings = Vec::new();
    let mut reported = HashSet::new();
    for (block, mut reaching) in solve::<Reaching>(cfg).before.into_iter().enumerate() {
        for (place, Instruction { op, location }) in cfg.instructions(block) {
            for variable in op.uses() {
                let definitions = &reaching.0[variable];
                if definitions.contains(&Definition::Unset) && reported.insert(variable) {
                    let verb = if definitions.len() == 1 { "is" } else { "may be" };
                    let name = variable.split_once('.').map_or(variable.as_str(), |(name, _)| name);
                    warnings.push(Message::warning(location, format!("`{name}` {verb} used before it is set")));
                }
            }
            reaching.step(place, op);
        }
    }
    warnings
}

/// Lowering ends every function with a `return`. If that one has a value, it should be out of reach.
fn missing_return(cfg: &Cfg) -> Option<Message> {
    let Function { name, code, .. } = cfg.function;
    let Instruction { op, location } = code.last()?;
    let reached = cfg.blocks.last()?.places.end == code.len();
    (reached && matches!(op, Op::Return(Some(_))))
        .then(|| Message::warning(location, format!("`{name}` may end without a `return`, and then gives 0")))
}
