//! `--show sets`: nullable, FIRST and FOLLOW.

use serde_json::json;

use crate::common::view::{Cell, Document, Table};
use crate::ryacc::explain::textbook::{Notation, joined, symbol_anchor};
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
