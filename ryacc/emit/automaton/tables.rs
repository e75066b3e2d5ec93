//! The parse table as arrays of numbers. They drive the table back end, and error handling in both back ends.

use std::fmt::Write;

use serde::Serialize;

use super::Paths;
use super::pack::pack;
use crate::ryacc::emit::values::Values;
use crate::ryacc::grammar::{Grammar, SymbolId};
use crate::ryacc::lr::table::{Action, Row, Table};

/// An array of the smallest type that holds its numbers.
#[derive(Serialize)]
pub struct Array {
    element: &'static str,
    length: usize,
    /// Spelled here, since a template is too slow for hundreds of thousands of numbers.
    lines: String,
}

impl Array {
    fn new(numbers: impl IntoIterator<Item = usize>) -> Self {
        const WIDTH: usize = 100;
        let (mut lines, mut line_start, mut length, mut largest) = (String::new(), 0, 0, 0);
        for number in numbers {
            if lines.len() - line_start > WIDTH {
                line_start = lines.len();
                lines.push_str("\n       ");
            }
            let _ = write!(lines, " {number},");
            (length, largest) = (length + 1, largest.max(number));
        }
        Self { element: integer_type(largest), length, lines }
    }
}

fn integer_type(largest: usize) -> &'static str {
    match largest {
        0..=0xFF => "u8",
        0x100..=0xFFFF => "u16",
        _ => "u32",
    }
}

/// The template that spells these says what each means.
#[derive(Serialize)]
pub struct Tables {
    state_count: usize,
    state_type: &'static str,
    default_actions: Array,
    action_rows: Array,
    action_tokens: Array,
    actions: Array,
    goto_rows: Array,
    gotos: Array,
    rule_lefts: Array,
    rule_lengths: Array,
    value_stacks: Array,
}

impl Tables {
    pub fn new(grammar: &Grammar, table: &Table, paths: &Paths, values: &Values) -> Self {
        let state_count = table.rows.len();
        let code = |action: Action| match action {
            Action::Error => 0,
            Action::Shift(state) => state.index(),
            Action::Accept => state_count,
            Action::Reduce(rule) => state_count + rule.index(),
        };
        let column = |nonterminal: SymbolId| nonterminal.index() - grammar.terminal_count;
        let actions = pack(table.rows.iter().map(|row| {
            row.actions.iter().map(|&(token, action)| (token.index() as u32, code(action) as u32)).collect()
        }));
        let gotos = pack(table.rows.iter().map(|row| {
            row.gotos.iter().map(|&(symbol, state)| (column(symbol) as u32, state.index() as u32)).collect()
        }));
        let contents = |slot: &Option<(u32, u32)>| slot.map_or(0, |entry| entry.1 as usize);
        let action_row = |(row, &offset): (&Row, &usize)| if reads_token(row) { offset } else { 0 };
        let stack = |state| values.stack(paths.symbol(state)?);
        Self {
            state_count,
            state_type: integer_type(state_count),
            default_actions: Array::new(table.rows.iter().map(|row| code(row.default))),
            action_rows: Array::new(table.rows.iter().zip(&actions.offsets).map(action_row)),
            action_tokens: Array::new(
                actions.slots.iter().map(|slot| slot.map_or(grammar.terminal_count, |it| it.0 as usize)),
            ),
            actions: Array::new(actions.slots.iter().map(contents)),
            gotos: Array::new(gotos.slots.iter().map(contents)),
            goto_rows: Array::new(gotos.offsets),
            rule_lefts: Array::new(grammar.rules.iter().map(|rule| column(rule.lhs))),
            rule_lengths: Array::new(grammar.rules.iter().map(|rule| rule.rhs.len())),
            value_stacks: Array::new(table.state_ids().map(|state| stack(state).map_or(0, |stack| stack.index() + 1))),
        }
    }
}

/// A state that can only fail reads a token too, so that recovery has one to discard.
pub fn reads_token(row: &Row) -> bool {
    row.default == Action::Error || row.default != Action::Accept && !row.actions.is_empty()
}
