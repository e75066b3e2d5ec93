//! `--run`: parses an input with the tables or the grammar alone, and shows how. No action runs, and no error is
//! recovered from.
//!
//! [`input`] holds the tokens, which [`scanner`] can make of real text. The parsers are [`lr`], [`glr`], [`ll1`], [`cyk`]
//! and Earley's, in [`forest`]. [`reading`] and [`derivation`] show the trees that they find.

pub mod cyk;
pub mod derivation;
pub mod forest;
pub mod glr;
pub mod input;
pub mod ll1;
pub mod lr;
pub mod reading;
pub mod scanner;
#[cfg(test)]
mod twins;

use serde_json::Value;

use crate::common::diagnostic::Diagnostic;
use crate::common::view::{Cell, Document, Table};

/// What a run shows, and why it did not accept, located in the input.
pub struct Outcome {
    pub document: Document,
    pub rejection: Option<Diagnostic>,
}

/// A few empty rules can make a tree exponentially large, so a run gives up after this many moves.
fn most_moves(tokens: usize) -> usize {
    1_000_000 + 100 * tokens
}

fn too_many_moves(tokens: usize) -> Diagnostic {
    Diagnostic::error(format!("the parse has not ended after {} moves", most_moves(tokens)))
        .note("the grammar builds a huge tree from next to no input")
}

/// Adds a step to a trace or a derivation. Of a very long one, only the start and the last step are kept.
fn log<const N: usize>(table: &mut Table, is_last: bool, cells: impl FnOnce() -> [String; N]) {
    const MOST_ROWS: usize = 100_000;
    if is_last || table.rows.len() < MOST_ROWS {
        table.row(cells());
    } else if table.rows.len() == MOST_ROWS {
        table.row(["…"; N]);
    }
}

/// An object for each row, with the headings as keys.
fn records(table: &Table) -> Value {
    let record = |row: &Vec<Cell>| {
        table.header.iter().zip(row).map(|(key, cell)| (key.as_str(), cell.text.as_str())).collect::<Value>()
    };
    table.rows.iter().map(record).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_very_long_log_keeps_its_start_and_its_end() {
        let mut table = Table::new(["step"]);
        (0..=150_000).for_each(|step| log(&mut table, step == 150_000, || [step.to_string()]));
        assert_eq!(table.rows[99_999..], ["99999", "…", "150000"].map(|text| vec![Cell::from(text)]));
    }
}
