//! The kernel items of each state, for whoever reads the generated parser.

use crate::ryacc::grammar::Grammar;
use crate::ryacc::lr::automaton::Item;
use crate::ryacc::lr::table::{Row, Table};

/// Nobody reads more than this, and `--verbose` has them all.
const MOST_STATES: usize = 1000;
const MOST_ITEMS: usize = 12;
/// So many symbols are shown on each side of the dot.
const MOST_SYMBOLS: usize = 12;

/// By state, the lines of its comment. Empty for a large table.
pub fn kernels(grammar: &Grammar, table: &Table) -> Vec<Vec<String>> {
    let lines = |row: &Row| {
        let more = row.kernel.len().checked_sub(MOST_ITEMS + 1).map(|more| format!("and {} more", more + 1));
        row.kernel.iter().take(MOST_ITEMS).map(|&item| spelled(grammar, item)).chain(more).collect()
    };
    if table.rows.len() > MOST_STATES { Vec::new() } else { table.rows.iter().map(lines).collect() }
}

fn spelled(grammar: &Grammar, item: Item) -> String {
    let (rule, dot) = (grammar.rule(item.rule), item.dot as usize);
    let shown = dot.saturating_sub(MOST_SYMBOLS)..rule.rhs.len().min(dot + MOST_SYMBOLS);
    let mut words: Vec<&str> = rule.rhs[shown.clone()].iter().map(|&symbol| grammar.name(symbol)).collect();
    words.insert(dot - shown.start, ".");
    words.splice(..0, (shown.start > 0).then_some("..."));
    words.extend((shown.end < rule.rhs.len()).then_some("..."));
    format!("{}: {}", grammar.name(rule.lhs), words.join(" "))
}
