//! The parse table as arrays of numbers. They drive the table back end, and error handling in both back ends.

use serde::Serialize;

use super::Paths;
use super::kernels::kernels;
use crate::common::rust::Numbers;
use crate::ryacc::actions::Values;
use crate::ryacc::grammar::{Grammar, Origin, RuleId, SymbolId};
use crate::ryacc::lr::pack::pack;
use crate::ryacc::lr::table::{Action, Row, RowId, Table};

/// Renamings can go round in a circle.
const LONGEST_SHORTCUT: usize = 20;

/// An array of the smallest type that holds its numbers.
#[derive(Serialize)]
pub struct Array {
    element: &'static str,
    #[serde(flatten)]
    numbers: Numbers,
}

impl Array {
    fn new(numbers: impl IntoIterator<Item = usize>) -> Self {
        let mut largest = 0;
        let numbers = Numbers::new(numbers.into_iter().inspect(|&number| largest = largest.max(number)));
        Self { element: integer_type(largest), numbers }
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
    kernels: Vec<Vec<String>>,
    character_tokens: Array,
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
    /// `is_renaming` tells the rules that only give one symbol another name, so that the parser need not know them apart.
    pub fn new(
        grammar: &Grammar,
        table: &Table,
        paths: &Paths,
        values: &Values,
        is_renaming: impl Fn(RuleId) -> bool,
    ) -> Self {
        let state_count = table.rows.len();
        let column = |nonterminal: SymbolId| nonterminal.index() - grammar.terminal_count;
        let code = |action: Action| match action {
            Action::Error => 0,
            Action::Shift(state) => state.index(),
            Action::Accept => state_count,
            Action::Reduce(rule) if is_renaming(rule) => {
                state_count + grammar.rules.len() + column(grammar.rule(rule).lhs)
            }
            Action::Reduce(rule) => state_count + rule.index(),
        };
        let actions = pack(table.rows.iter().map(|row| {
            row.actions.iter().map(|&(token, action)| (token.index() as u32, code(action) as u32)).collect()
        }));
        // A goto to a state that can only rename goes straight to where that leads.
        let past_renamings = |from: &Row, state: RowId| {
            let renamed = |&state: &RowId| match table.row(state) {
                row @ &Row { default: Action::Reduce(rule), .. } if is_renaming(rule) && !reads_token(row) => {
                    from.goto(grammar.rule(rule).lhs)
                }
                _ => None,
            };
            std::iter::successors(Some(state), renamed).take(LONGEST_SHORTCUT).last().unwrap_or(state)
        };
        let gotos = pack(table.rows.iter().map(|row| {
            row.gotos
                .iter()
                .map(|&(symbol, state)| (column(symbol) as u32, past_renamings(row, state).index() as u32))
                .collect()
        }));
        let contents = |slot: &Option<(u32, u32)>| slot.map_or(0, |entry| entry.1 as usize);
        let action_row = |(row, &offset): (&Row, &usize)| if reads_token(row) { offset } else { 0 };
        let stack = |state| values.stack(paths.symbol(state)?);
        Self {
            state_count,
            kernels: kernels(grammar, table),
            state_type: integer_type(state_count),
            character_tokens: Array::new(character_tokens(grammar)),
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

/// For ASCII. The first entry is for the tokens that are not characters.
fn character_tokens(grammar: &Grammar) -> Vec<usize> {
    let mut tokens = vec![0];
    for token in grammar.terminals() {
        if let Origin::Character(character @ ..='\x7F') = grammar.symbol(token).origin {
            tokens.resize(tokens.len().max(character as usize + 2), SymbolId::UNDEFINED.index());
            tokens[character as usize + 1] = token.index();
        }
    }
    tokens
}

/// A state that can only fail reads a token too, so that recovery has one to discard.
pub fn reads_token(row: &Row) -> bool {
    row.default == Action::Error || row.default != Action::Accept && !row.actions.is_empty()
}
