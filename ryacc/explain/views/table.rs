//! `--show table`: ACTION and GOTO, and how each conflict was settled.

use serde_json::{Value, json};

use crate::common::view::{Cell, Document, Table};
use crate::ryacc::explain::textbook::actions::{Actions, Entry};
use crate::ryacc::explain::textbook::{MOST_COLUMNS, Notation};
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::automaton::StateId;

/// The terminals and then the nonterminals, if they are few enough to have a column each.
pub fn columns(notation: &Notation) -> Option<Vec<SymbolId>> {
    let columns: Vec<SymbolId> = notation.terminals.iter().copied().chain(notation.nonterminals()).collect();
    (columns.len() <= MOST_COLUMNS).then_some(columns)
}

pub fn document(actions: &Actions, shown: &[StateId], with_json: bool) -> Document {
    let (states, notation) = (actions.states, actions.states.notation);
    let table = columns(notation).map_or_else(|| list(actions, shown), |columns| grid(actions, shown, &columns));
    let mut conflicts = Table::new(["state", "on", "conflict", "settled as", "because"]);
    let (mut rows, mut conflict_values) = (Vec::new(), Vec::new());
    for &state in shown {
        let mut row = json!({"state": states.number(state), "actions": {}, "gotos": {}});
        for entry in actions.entries(state) {
            let (name, chosen) = (notation.name(entry.symbol), entry.chosen.to_string());
            if entry.is_conflict() {
                let (cell, reason) = (entry.text(), actions.reason(state, &entry));
                conflicts.row([states.cell(state), name.into(), (&cell).into(), (&chosen).into(), (&reason).into()]);
                let number = states.number(state);
                conflict_values
                    .push(json!({"state": number, "token": name, "cell": cell, "chosen": chosen, "reason": reason}));
            }
            match states.successor(state, entry.symbol).filter(|_| !notation.grammar.is_terminal(entry.symbol)) {
                _ if !with_json => {}
                Some(target) => row["gotos"][name] = states.number(target).into(),
                None => row["actions"][name] = chosen.into(),
            }
        }
        rows.push(row);
    }
    let value = Value::from_iter([("states", rows), ("conflicts", conflict_values)]);
    let document = Document::new(format!("{} table", states.lr_type.title()), value).table(table);
    if conflicts.rows.is_empty() { document } else { document.table(conflicts) }
}

fn grid(actions: &Actions, shown: &[StateId], columns: &[SymbolId]) -> Table {
    let mut table = Table::new(["state"].into_iter().chain(actions.states.notation.names(columns)));
    for &state in shown {
        let entries = actions.entries(state);
        let cell =
            |&symbol: &SymbolId| entries.iter().find(|it| it.symbol == symbol).map_or(Cell::default(), Entry::cell);
        table.row([actions.states.cell(state)].into_iter().chain(columns.iter().map(cell)));
    }
    table
}

fn list(actions: &Actions, shown: &[StateId]) -> Table {
    let mut table = Table::new(["state", "entry", "on"]);
    for &state in shown {
        for (symbols, entry) in actions.groups(state) {
            let names = actions.states.notation.names(&symbols).join(" ");
            table.row([actions.states.cell(state), entry.cell(), names.into()]);
        }
    }
    table
}
