//! `--show equations`: LALR(1) lookaheads as a variable for each kernel item, the equations, and their solution.

use serde_json::{Value, json};

use crate::common::view::{Cell, Document, Table};
use crate::ryacc::explain::textbook::lookaheads::Lookaheads;
use crate::ryacc::explain::textbook::states::States;
use crate::ryacc::lr::automaton::StateId;

pub fn document(states: &States, shown: &[StateId], with_json: bool) -> Document {
    let (notation, system) = (states.notation, Lookaheads::new(states));
    let mut table = Table::new(["state", "kernel item", "equation", "solution"]);
    let mut variables = Vec::new();
    for &state in shown {
        let mut number = Some(states.cell(state));
        for (&item, variable) in states.kernel(state).iter().zip(system.variables(state)) {
            let (constants, solution) =
                (notation.set(&system.constants[variable]), notation.set(&system.values[variable]));
            let (item, includes) = (notation.item(item), &system.includes[variable]);
            let constant = (!constants.is_empty()).then(|| format!("{{{}}}", constants.join(" ")));
            let terms: Vec<String> =
                constant.into_iter().chain(includes.iter().map(|other| format!("x{other}"))).collect();
            let equation = format!("x{variable} = {}", terms.join(" ∪ "));
            let state_cell = number.take().unwrap_or_default();
            table.row([state_cell, Cell::from(&item), equation.into(), solution.join(" ").into()]);
            variables.extend(with_json.then(|| {
                json!({
                    "variable": variable, "state": states.number(state), "item": item,
                    "constants": constants, "includes": includes, "solution": solution,
                })
            }));
        }
    }
    Document::new("LALR(1) lookahead equations", Value::from_iter([("variables", variables)])).table(table)
}
