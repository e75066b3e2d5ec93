//! `--show ll1-trace`: the moves of a predictive parser. It stops at a clash, where it cannot choose.

use rustc_hash::FxHashMap;
use serde_json::json;

use super::input::Input;
use super::{Outcome, most_moves, records, too_many_moves};
use crate::common::diagnostic::Diagnostic;
use crate::common::view::{Document, Table};
use crate::ryacc::explain::textbook::predict::Predictor;
use crate::ryacc::explain::textbook::{Notation, first_few};
use crate::ryacc::grammar::SymbolId;

pub fn trace(notation: &Notation, input: &Input, with_json: bool) -> Outcome {
    let (grammar, predictor) = (notation.grammar, Predictor::new(notation));
    let mut rows = FxHashMap::default();
    let mut table = Table::new(["stack", "input", "move"]);
    let (mut stack, mut position) = (vec![SymbolId::END, grammar.starts[0].symbol], input.start(grammar));
    let mut expansions = Vec::new();
    let mut rejection = None;
    while rejection.is_none() && !stack.is_empty() {
        let before = [first_few(stack.iter().rev().map(|&it| notation.name(it))), input.rest(notation, position)];
        let (top, token) = (stack.remove(stack.len() - 1), input.token(position));
        let step = if table.rows.len() == most_moves(input.tokens.len()) {
            Err(too_many_moves(input.tokens.len()).at(input.span(position)))
        } else if top == token {
            position = input.tokens.len().min(position + 1);
            Ok(if stack.is_empty() { "accept".to_string() } else { format!("match {}", notation.name(token)) })
        } else if grammar.is_terminal(top) {
            Err(input.syntax_error(notation, position, &[top]))
        } else {
            let row = rows.entry(top).or_insert_with(|| predictor.row(top));
            match row.get(&token).map(|prediction| (prediction.rules[0], predictor.describe_clash(token, prediction))) {
                None => Err(input.syntax_error(notation, position, &row.keys().copied().collect::<Vec<_>>())),
                Some((_, Some(clash))) => Err(cannot_choose(clash).at(input.span(position))),
                Some((rule, None)) => {
                    stack.extend(notation.rhs(rule).iter().rev());
                    expansions.push(rule);
                    Ok(format!("expand {}", notation.rule(rule)))
                }
            }
        };
        table.row(before.into_iter().chain([step.as_deref().unwrap_or("error").to_string()]));
        rejection = step.err();
    }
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
