//! `--show derivation`: the leftmost and the rightmost derivation of the parse tree.

use super::reading::{Reading, preorder};
use super::{Outcome, log};
use crate::common::view::Table;
use crate::ryacc::explain::textbook::{Notation, first_few, joined};
use crate::ryacc::grammar::RuleId;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

pub fn document(notation: &Notation, reading: Reading) -> Outcome {
    reading.outcome("Derivations", |mut document, reading| {
        let Some(reductions) = &reading.reductions else {
            return document.paragraph("The input is rejected, so there is no derivation.");
        };
        if reading.rejection.is_some() {
            document = document.paragraph("The parser rejects the input, but it is a sentence of the grammar.");
        }
        // An LR parser finds the rightmost derivation backwards.
        let rightmost: Vec<RuleId> = reductions.iter().copied().rev().collect();
        let leftmost = preorder(notation, reductions);
        for (key, side, rules) in [("leftmost", Side::Left, leftmost), ("rightmost", Side::Right, rightmost)] {
            let table = derive(notation, &rules, side, key);
            document.json[key] = table.rows.iter().map(|row| row[1].text.as_str()).collect();
            document = document.table(table);
        }
        document
    })
}

/// The start symbol, then the sentential form after each rule, around the place where the next one applies.
fn derive(notation: &Notation, rules: &[RuleId], side: Side, heading: &str) -> Table {
    // Two stacks whose tops meet at that place: the terminals that are done, and the rest.
    let (mut done, mut pending) = (Vec::new(), vec![notation.grammar.starts[0].symbol]);
    let mut table = Table::new(["", heading, "rule"]);
    table.row(["", notation.name(pending[0])]);
    for (index, &rule) in rules.iter().enumerate() {
        pending.pop();
        match side {
            Side::Left => pending.extend(notation.rhs(rule).iter().rev()),
            Side::Right => pending.extend(notation.rhs(rule)),
        }
        while let Some(terminal) = pending.pop_if(|symbol| notation.grammar.is_terminal(*symbol)) {
            done.push(terminal);
        }
        log(&mut table, index + 1 == rules.len(), || {
            let (left, right) = if side == Side::Left { (&done, &pending) } else { (&pending, &done) };
            let right = first_few(right.iter().rev().map(|&symbol| notation.name(symbol)));
            let form = joined([notation.last_few(left).as_str(), &right]);
            ["⇒".to_string(), if form.is_empty() { "ε".to_string() } else { form }, notation.rule(rule)]
        });
    }
    table
}
