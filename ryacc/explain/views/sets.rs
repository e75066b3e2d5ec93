//! `--show sets`: nullable, FIRST and FOLLOW; and `--first`.

use serde_json::json;

use crate::common::view::{Cell, Document, Table};
use crate::ryacc::explain::textbook::{Notation, joined, symbol_anchor};
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::grammar::sets::Sets;

pub fn document(notation: &Notation) -> Document {
    let sets = Sets::new(notation.grammar);
    let mut table = Table::new(["nonterminal", "nullable", "FIRST", "FOLLOW"]);
    let mut value = json!({"nullable": [], "first": {}, "follow": {}});
    let mut nullable = Vec::new();
    for symbol in notation.nonterminals() {
        let (name, is_nullable) = (notation.name(symbol), sets.is_nullable(symbol));
        let (first, follow) = (notation.set(sets.first(symbol)), notation.set(sets.follow(symbol)));
        nullable.extend(is_nullable.then_some(name));
        value["first"][name] = json!(first);
        value["follow"][name] = json!(follow);
        table.row([
            Cell::from(name).link(symbol_anchor(symbol)),
            if is_nullable { "yes" } else { "no" }.into(),
            joined(first.into_iter().chain(is_nullable.then_some("ε"))).into(),
            joined(follow).into(),
        ]);
    }
    value["nullable"] = json!(nullable);
    Document::new("FIRST and FOLLOW", value).table(table)
}

/// FIRST of a string of symbols.
pub fn first_of(notation: &Notation, symbols: &[SymbolId]) -> Document {
    let mut set = notation.grammar.no_terminals();
    let is_nullable = Sets::new(notation.grammar).add_first_of(symbols, &mut set);
    let (names, first) = (notation.names(symbols), notation.set(&set));
    let value = json!({"symbols": names, "nullable": is_nullable, "first": first});
    let string = if names.is_empty() { "ε".to_owned() } else { names.join(" ") };
    let members = joined(first.into_iter().chain(is_nullable.then_some("ε")));
    Document::new("FIRST", value).paragraph(joined([&format!("FIRST({string}) = {{"), members.as_str(), "}"]))
}
