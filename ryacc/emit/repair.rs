//! What a parser with `parse.repair` has beside the plain one: the tokens that it may insert.

use serde::Serialize;

use super::tokens::Terminal;
use crate::common::code::Copier;
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::Span;
use crate::ryacc::actions::Values;
use crate::ryacc::grammar::{Origin, SymbolId};
use crate::ryacc::spec::Spec;

#[derive(Serialize)]
pub struct Repair {
    insertions: Vec<Insertion>,
}

#[derive(Serialize)]
struct Insertion {
    token: SymbolId,
    /// What gives its value, if it has one.
    code: Option<String>,
}

pub fn refuse_unsupported(spec: &Spec, values: &Values, diagnostics: &mut Diagnostics) {
    let settings = &spec.settings;
    let Some(span) = settings.repair else { return };
    if settings.push {
        let error = Diagnostic::error("`parse.repair` cannot be used with a push parser");
        let error = error.note("a repair reads ahead").help("recover with `error` rules instead");
        diagnostics.push(if span == Span::default() { error } else { error.at(span) });
    }
    for repair in spec.code.repairs.iter().filter(|it| !settings.no_actions && values.stack(it.token).is_none()) {
        let error = Diagnostic::error("`%repair` gives a value to a token that carries none").at(repair.name);
        diagnostics.push(error.help("remove it here: such a token can be inserted as it is"));
    }
}

impl Repair {
    pub fn new(copier: Copier, spec: &Spec, terminals: &[Terminal]) -> Self {
        let insertion = |token: SymbolId| {
            if terminals[token.index()].payload.is_none() {
                return Some(Insertion { token, code: None });
            }
            let code = spec.code.repairs.iter().find(|repair| repair.token == token)?.code;
            let inside = copier.source.trimmed(Span::new(code.start + 1, code.end - 1));
            Some(Insertion { token, code: Some(copier.copy(inside, &[])) })
        };
        let is_written = |&token: &SymbolId| {
            token > SymbolId::UNDEFINED && spec.grammar.symbol(token).origin != Origin::StartSelector
        };
        Self { insertions: spec.grammar.terminals().filter(is_written).filter_map(insertion).collect() }
    }
}
