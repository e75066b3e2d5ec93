//! `--show summary`: the sizes of a grammar and its table, counted as Bison counts them.

use crate::common::view::{self, Document};
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::table::Table;
use crate::ryacc::spec::Spec;

pub fn summary(spec: &Spec, table: &Table) -> Document {
    let (grammar, listing) = (&spec.grammar, &spec.listing);
    let nonterminals = grammar.symbols.len() - grammar.terminal_count + listing.useless_nonterminals.len();
    // The built-in tokens, `$accept` and rule 0 are left out.
    let counts = [
        ("terminals", "terminals", grammar.terminal_count - (SymbolId::UNDEFINED.index() + 1)),
        ("nonterminals", "nonterminals", nonterminals - 1),
        ("rules", "rules", grammar.rules.len() + listing.useless_rules.len() - 1),
        ("useless_rules", "useless rules", listing.useless_rules.len()),
        ("states", "states", table.rows.len()),
        ("shift_reduce", "shift/reduce conflicts", table.shift_reduce()),
        ("reduce_reduce", "reduce/reduce conflicts", table.reduce_reduce()),
        ("solved", "settled by precedence", table.rows.iter().map(|row| row.resolutions.len()).sum()),
    ];
    let mut shown = view::Table::new(["", "count"]);
    counts.iter().for_each(|(_, title, count)| shown.row([title.to_string(), count.to_string()]));
    let json = counts.into_iter().map(|(key, _, count)| (key, count)).collect();
    Document::new(format!("Summary of the {} parser", spec.settings.lr_type.title()), json).table(shown)
}
