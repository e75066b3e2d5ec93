//! The optimiser. Each pass gives new code that prints the same as the old, and meets the same run-time errors,
//! except that it may need less stack.

mod constants;
mod dead_stores;
mod jumps;
mod tail_calls;

use crate::ir::Function;

pub fn optimise(function: &mut Function) {
    function.code = tail_calls::make_loops(function);
    // One pass makes work for another, so they take turns until the code stays as it is.
    let mut before = Vec::new();
    while function.code != before {
        before = function.code.clone();
        for pass in [constants::propagate, dead_stores::remove, jumps::tidy] {
            function.code = pass(function);
        }
    }
}
