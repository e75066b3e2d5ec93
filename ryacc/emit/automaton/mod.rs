//! The parse table in the two shapes that a parser can have: packed arrays, and direct code.

mod code;
mod kernels;
mod layout;
mod marks;
mod renamings;
mod tables;

pub use code::{Block, Planner, reduced_in};
pub use marks::Marks;
pub use renamings::Renamings;
pub use tables::Tables;

use crate::ryacc::grammar::Grammar;
use crate::ryacc::lint::cycles;
pub use crate::ryacc::lr::paths::{Paths, first_state};
use crate::ryacc::lr::table::Table;
use crate::ryacc::spec::Backend;

/// Beyond these, rustc takes longer over direct code than the speed is worth.
const MOST_STATES_IN_CODE: usize = 200;
const MOST_ACTIONS_IN_CODE: usize = 700;

pub fn wants_code(backend: Backend, table: &Table) -> bool {
    let actions = || table.rows.iter().map(|row| row.actions.len()).sum::<usize>();
    match backend {
        Backend::Auto => table.rows.len() <= MOST_STATES_IN_CODE && actions() <= MOST_ACTIONS_IN_CODE,
        Backend::Code => true,
        Backend::Table => false,
    }
}

/// Whether some nonterminal derives itself. Only then can a parser reduce for ever on a stack that does not grow.
pub fn is_cyclic(grammar: &Grammar) -> bool {
    !cycles::warnings(grammar).is_empty()
}
