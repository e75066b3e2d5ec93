//! The parse table in the two shapes that a parser can have: packed arrays, and direct code.

mod code;
mod kernels;
mod layout;
mod marks;
mod tables;

pub use code::{Block, Planner, reduced_in};
pub use marks::Marks;
pub use tables::Tables;

use crate::ryacc::grammar::{Grammar, sets};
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
    let nullable = sets::nullable(grammar);
    let mut derives_alone = vec![Vec::new(); grammar.symbols.len()];
    let mut derived_by = vec![0_usize; grammar.symbols.len()];
    for rule in &grammar.rules {
        let solid = rule.rhs.iter().filter(|symbol| !nullable[symbol.index()]).count();
        for symbol in rule.rhs.iter().filter(|symbol| solid == usize::from(!nullable[symbol.index()])) {
            derives_alone[rule.lhs.index()].push(symbol.index());
            derived_by[symbol.index()] += 1;
        }
    }
    // Peels off the symbols that nothing derives. What is left hangs on a cycle.
    let mut pending: Vec<usize> = (0..derived_by.len()).filter(|&symbol| derived_by[symbol] == 0).collect();
    while let Some(symbol) = pending.pop() {
        for &derived in &derives_alone[symbol] {
            derived_by[derived] -= 1;
            pending.extend((derived_by[derived] == 0).then_some(derived));
        }
    }
    derived_by.iter().any(|&count| count > 0)
}
