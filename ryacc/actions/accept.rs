//! The start symbols, and which of their parses a `YYACCEPT` can end.

use fixedbitset::FixedBitSet;
use serde::Serialize;

use super::{Action, Actions, Checker, Command, TypeId, Values};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::ryacc::grammar::{Grammar, StartSymbol, SymbolId};

#[derive(Serialize)]
pub struct Start {
    name: String,
    /// The name as part of an identifier.
    suffix: String,
    stack: Option<TypeId>,
    /// Whether a bare `YYACCEPT` can end its parse, so that its type must have a default.
    needs_default: bool,
    /// The nonterminals that its parse can meet. Only filled if there is a `YYACCEPT`.
    #[serde(skip)]
    reached: FixedBitSet,
}

pub fn starts(grammar: &Grammar, actions: &Actions, values: &Values, diagnostics: &mut Diagnostics) -> Vec<Start> {
    let has_accept = actions.all().any(|action| action.gives(Command::Accept) || action.gives(Command::AcceptValue));
    let start = |start: &StartSymbol| {
        let used = |lhs| grammar.right_sides(lhs).flatten().copied();
        let reached = if has_accept { grammar.reached([start.symbol], used) } else { FixedBitSet::new() };
        let in_reach = actions.of_rules().filter(|(rule, _)| reached.contains(grammar.rule(*rule).lhs.index()));
        let needs_default = in_reach.map(|it| it.1).chain(&actions.initial).any(|it| it.gives(Command::Accept));
        let name = grammar.name(start.symbol).to_owned();
        Start { suffix: name.replace(['.', '-'], "_"), name, stack: values.stack(start.symbol), needs_default, reached }
    };
    let starts: Vec<Start> = grammar.starts.iter().map(start).collect();
    let mut owners = rustc_hash::FxHashMap::default();
    for (start, symbol) in starts.iter().zip(&grammar.starts) {
        if let Some(rival) = owners.insert(&start.suffix, &start.name) {
            let message = format!("`{rival}` and `{}` would both be parsed by `yyparse_{}`", start.name, start.suffix);
            let places = grammar.symbol(symbol.symbol).span.into_iter();
            diagnostics.push(places.fold(Diagnostic::error(message), Diagnostic::at));
        }
    }
    starts
}

impl Checker<'_> {
    /// The type of the value that the action's `YYACCEPT(value)` gives. `lhs` is `None` in `%initial-action`.
    pub(super) fn accepted_type(
        &self,
        action: &Action,
        lhs: Option<SymbolId>,
        diagnostics: &mut Diagnostics,
    ) -> Option<TypeId> {
        let span = action.find(Command::AcceptValue)?;
        let mut starts = self.starts.iter().filter(|start| lhs.is_none_or(|lhs| start.reached.contains(lhs.index())));
        let first = starts.next()?;
        if let Some(other) = starts.find(|other| other.stack != first.stack) {
            let label = format!("it can end the parse of `{}` or of `{}`, whose types differ", first.name, other.name);
            diagnostics.push(
                Diagnostic::error("the value of this `YYACCEPT` has no one type")
                    .label(span, label)
                    .help("write `YYACCEPT` alone, and hand the value over in a `%parse-param`"),
            );
        } else if first.stack.is_none() {
            let error = Diagnostic::error(format!("`YYACCEPT` is given a value, but `{}` has no type", first.name));
            diagnostics
                .push(error.at(span).help(format!("write `YYACCEPT` alone, or add `%type <Type> {}`", first.name)));
        }
        first.stack
    }
}
