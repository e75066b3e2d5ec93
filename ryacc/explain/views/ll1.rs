//! `--show ll1`: the predictive parsing table, and each clash in it.

use serde_json::{Value, json};

use crate::common::view::{Cell, Document, Table};
use crate::ryacc::explain::textbook::predict::{Prediction, Predictor};
use crate::ryacc::explain::textbook::{MOST_COLUMNS, Notation, symbol_anchor};

pub fn document(notation: &Notation) -> Document {
    let predictor = Predictor::new(notation);
    let is_grid = notation.terminals.len() <= MOST_COLUMNS;
    let mut table = match is_grid {
        true => Table::new([""].into_iter().chain(notation.names(&notation.terminals))),
        false => Table::new(["nonterminal", "on", "rules"]),
    };
    let mut clashes = Table::new(["nonterminal", "on", "clash", "between"]);
    let (mut rows, mut clash_values) = (json!({}), Vec::new());
    let rules = |prediction: &Prediction| {
        let texts: Vec<String> = prediction.rules.iter().map(|&rule| notation.rule(rule)).collect();
        Cell::from(texts.join("\n")).marked(texts.len() > 1)
    };
    for lhs in notation.nonterminals() {
        let (row, name) = (predictor.row(lhs), notation.name(lhs));
        let heading = Cell::from(name).link(symbol_anchor(lhs));
        if is_grid {
            let cells = notation.terminals.iter().map(|terminal| row.get(terminal).map(rules).unwrap_or_default());
            table.row([heading.clone()].into_iter().chain(cells));
        }
        for (&terminal, prediction) in &row {
            let token = notation.name(terminal);
            rows[name][token] = json!(prediction.rules);
            if !is_grid {
                table.row([heading.clone(), token.into(), rules(prediction)]);
            }
            if let Some(kind) = prediction.clash() {
                clashes.row([heading.clone(), token.into(), kind.into(), rules(prediction).marked(false)]);
                clash_values
                    .push(json!({"nonterminal": name, "token": token, "kind": kind, "rules": prediction.rules}));
            }
        }
    }
    let value = json!({"ll1": clash_values.is_empty(), "table": rows, "clashes": Value::Array(clash_values)});
    let document = Document::new("LL(1) table", value).table(table);
    match clashes.rows.is_empty() {
        true => document.paragraph("The grammar is LL(1)."),
        false => document.paragraph("The grammar is not LL(1):").table(clashes),
    }
}
