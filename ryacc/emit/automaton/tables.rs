//! The parse table as arrays of numbers. They drive the table back end, and error handling in both back ends.

use serde::Serialize;

use super::kernels::kernels;
use super::renamings::{Move, Renamings};
use crate::common::rust::Numbers;
use crate::ryacc::actions::Values;
use crate::ryacc::grammar::{Grammar, Origin, RuleId, SymbolId};
use crate::ryacc::lr::pack::pack;
use crate::ryacc::lr::table::{Action, Row};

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
    /// Direct code consults the tables only after an error, so it needs no `shortcuts`.
    pub fn new(renamings: &Renamings<impl Fn(RuleId) -> bool>, shortcuts: bool, values: &Values) -> Self {
        let (&Renamings { grammar, table, paths, .. }, mut rows) = (renamings, renamings.rows());
        if shortcuts {
            renamings.add_shortcuts(&mut rows);
        }
        let state_count = rows.len();
        let column = |nonterminal: SymbolId| nonterminal.index() - grammar.terminal_count;
        let code = |step: Move| match step {
            Move::Plain(Action::Error) => 0,
            Move::Plain(Action::Shift(state)) => state.index(),
            Move::Plain(Action::Accept) => state_count,
            Move::Plain(Action::Reduce(rule)) => state_count + rule.index(),
            Move::Rename(column) => state_count + grammar.rules.len() + column,
        };
        let actions = pack(table.state_ids().map(|state| {
            let moves = renamings.moves(state, &rows).map(|(token, step)| (token.index() as u32, code(step) as u32));
            let mut row: Vec<_> = moves.collect();
            row.sort_unstable();
            row
        }));
        let gotos = pack(
            rows.iter().map(|row| row.gotos.iter().map(|&(column, it)| (column as u32, it.index() as u32)).collect()),
        );
        let contents = |slot: &Option<(u32, u32)>| slot.map_or(0, |entry| entry.1 as usize);
        let action_row = |(row, &offset): (&Row, &usize)| if row.reads_token() { offset } else { 0 };
        let stack = |state| values.stack(paths.symbol(state)?);
        Self {
            state_count,
            kernels: kernels(grammar, table),
            state_type: integer_type(state_count),
            character_tokens: Array::new(character_tokens(grammar)),
            default_actions: Array::new(rows.iter().map(|row| code(row.default))),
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
