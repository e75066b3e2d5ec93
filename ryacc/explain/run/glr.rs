//! A run of the GLR parser. Its views show the moves of the stack that survives.

use serde_json::json;

use super::input::Input;
use super::lr::Parse;
use super::{most_moves, too_many_moves};
use crate::common::diagnostic::Diagnostic;
use crate::ryacc::explain::textbook::actions::Actions;
use crate::ryacc::glr::run::{Fault, Run, run};
use crate::ryacc::glr::{cycle, max_forest};
use crate::ryacc::lr::interpret::{Move, Outcome};
use crate::ryacc::spec::Spec;

impl<'a> Parse<'a> {
    /// By the kind of parser that `spec` asks for.
    pub fn of_spec(spec: &Spec, actions: &'a Actions, input: &'a Input, forest_size: usize) -> Self {
        if spec.settings.glr.is_none() || actions.table.rows.iter().all(|row| row.conflicts.is_empty()) {
            return Self::new(actions, input, forest_size);
        }
        let (mut parse, notation) = (Self::empty(actions.states, input), actions.states.notation);
        if let Some(error) = cycle(spec) {
            parse.rejection = Some(Diagnostic { labels: Vec::new(), ..error }.help("`--show trees` takes any grammar"));
            parse.moves.push(Move::Stop(Outcome::Endless));
            return parse;
        }
        let Run { moves, fault, has_merged } = run(spec, &actions.table, &input.tokens, most_moves(input.tokens.len()));
        (parse.moves, parse.has_merged) = (moves, has_merged);
        parse.moves.push(Move::Stop(if fault.is_none() { Outcome::Accepted } else { Outcome::Rejected }));
        parse.rejection = Some(match fault {
            None => return parse,
            Some(Fault::Syntax { position, expected }) => {
                parse.error = input.error_keys(notation, position, &expected);
                parse.rejection = Some(input.syntax_error(notation, position, &expected));
                return parse.checked(actions, forest_size);
            }
            Some(Fault::Ambiguous { tokens, rules }) => {
                parse.error =
                    json!({"token": tokens.start.saturating_sub(input.start(notation.grammar)), "ambiguous": rules});
                let [first, second] = rules.map(|rule| notation.rule(rule));
                let how = if rules[0] == rules[1] { ", divided in another way" } else { "" };
                let span = input.span(tokens.start).to(input.span(tokens.start.max(tokens.end.saturating_sub(1))));
                Diagnostic::error(format!("syntax is ambiguous: this is both `{first}` and `{second}`{how}"))
                    .at(span)
                    .help("settle it with precedence, `%dprec` or `%merge`; `--show trees` draws the readings")
            }
            Some(Fault::TooLarge { position }) => {
                Diagnostic::error(format!("the split parse needs more than {} bytes", max_forest(spec)))
                    .at(input.span(position))
                    .help("`%define parse.max-forest` sets the limit")
            }
            Some(Fault::TooManyMoves { position }) => too_many_moves(input.tokens.len()).at(input.span(position)),
        });
        parse
    }
}

/// A run cannot test predicates. The warning is located in the spec.
pub fn predicate_warning(spec: &Spec) -> Option<Diagnostic> {
    let action = spec.rule_code.iter().find(|code| code.glr.is_predicate)?.action?;
    let warning = Diagnostic::warning("no code is run, so every predicate is taken to hold").at(action);
    Some(warning.note("the compiled parser may give another verdict"))
}
