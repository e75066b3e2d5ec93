//! `--show ll1-trace`: the moves of a predictive parser. It stops at a clash, where it cannot choose.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde_json::json;

use super::input::Input;
use super::{Outcome, log, most_moves, records, too_many_moves};
use crate::common::diagnostic::Diagnostic;
use crate::common::view::{Document, Table};
use crate::ryacc::explain::textbook::predict::{Prediction, Predictor};
use crate::ryacc::explain::textbook::{Notation, first_few};
use crate::ryacc::grammar::{RuleId, SymbolId};

struct Parser<'a> {
    notation: &'a Notation<'a>,
    predictor: Predictor<'a>,
    /// The rows of the table that have been needed so far.
    rows: FxHashMap<SymbolId, BTreeMap<SymbolId, Prediction>>,
    input: &'a Input,
    position: usize,
    /// What is still to be read, with the next symbol on top.
    stack: Vec<SymbolId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    Expand(RuleId),
    Match,
    Accept,
}

impl Parser<'_> {
    fn choose(&mut self) -> Result<Move, Diagnostic> {
        let (top, token) = (self.stack[self.stack.len() - 1], self.input.token(self.position));
        let unexpected = |expected: &[SymbolId]| Err(self.input.syntax_error(self.notation, self.position, expected));
        if top == token {
            return Ok(if self.stack.len() == 1 { Move::Accept } else { Move::Match });
        } else if self.notation.grammar.is_terminal(top) {
            return unexpected(&[top]);
        }
        let row = self.rows.entry(top).or_insert_with(|| self.predictor.row(top));
        let Some(prediction) = row.get(&token) else { return unexpected(&row.keys().copied().collect::<Vec<_>>()) };
        match self.predictor.describe_clash(token, prediction) {
            Some(clash) => Err(cannot_choose(clash).at(self.input.span(self.position))),
            None => Ok(Move::Expand(prediction.rules[0])),
        }
    }

    fn row(&self, step: Option<Move>) -> [String; 4] {
        let notation = self.notation;
        let step = match step {
            Some(Move::Expand(rule)) => format!("expand {}", notation.rule(rule)),
            Some(Move::Match) => format!("match {}", notation.name(self.input.token(self.position))),
            Some(Move::Accept) => "accept".to_string(),
            None => "error".to_string(),
        };
        let matched = notation.last_few(&self.input.tokens[self.input.start(notation.grammar)..self.position]);
        let stack = first_few(self.stack.iter().rev().map(|&symbol| notation.name(symbol)));
        [matched, stack, self.input.rest(notation, self.position), step]
    }
}

pub fn trace(notation: &Notation, input: &Input, with_json: bool) -> Outcome {
    let (stack, position) = (vec![SymbolId::END, notation.grammar.starts[0].symbol], input.start(notation.grammar));
    let predictor = Predictor::new(notation);
    let mut parser = Parser { notation, predictor, rows: FxHashMap::default(), input, position, stack };
    let (mut table, mut expansions) = (Table::new(["matched", "stack", "input", "move"]), Vec::new());
    let rejection = loop {
        let is_exhausted = expansions.len() == most_moves(input.tokens.len());
        let step = if is_exhausted { Err(too_many_moves(input.tokens.len())) } else { parser.choose() };
        log(&mut table, matches!(step, Ok(Move::Accept) | Err(_)), || parser.row(step.as_ref().ok().copied()));
        parser.stack.pop();
        match step {
            Ok(Move::Expand(rule)) => {
                parser.stack.extend(notation.rhs(rule).iter().rev());
                expansions.push(rule);
            }
            Ok(Move::Match) => parser.position = input.tokens.len().min(parser.position + 1),
            Ok(Move::Accept) | Err(_) => break step.err(),
        }
    };
    let mut value = json!({"accepted": rejection.is_none(), "expansions": expansions});
    if with_json {
        value["steps"] = records(&table);
    }
    Outcome { document: Document::new("LL(1) trace", value).table(table), rejection }
}

fn cannot_choose(clash: String) -> Diagnostic {
    Diagnostic::error("the grammar is not LL(1), and the parser cannot choose a rule here")
        .note(clash)
        .help("`--transform no-left-recursion,left-factor` removes the usual causes")
}
