//! `-Wprecedence`: precedence and associativity that settle no conflict.

use crate::common::diagnostic::{Diagnostic, Diagnostics, shortened};
use crate::ryacc::grammar::Associativity;
use crate::ryacc::lr::automaton::Automaton;
use crate::ryacc::lr::resolve::Settled;
use crate::ryacc::spec::Spec;

pub fn warn(spec: &Spec, automaton: &Automaton, diagnostics: &mut Diagnostics) {
    let grammar = &spec.grammar;
    let (mut level_used, mut associativity_used) = (grammar.no_terminals(), grammar.no_terminals());
    for resolution in automaton.states.iter().flat_map(|state| Settled::new(grammar, state).resolutions) {
        let is_tie = grammar.rule_precedence(resolution.rule) == grammar.symbol(resolution.token).precedence;
        let both = grammar.rule(resolution.rule).precedence_symbol.into_iter().chain([resolution.token]);
        (if is_tie { &mut associativity_used } else { &mut level_used }).extend(both.map(|token| token.index()));
    }
    for token in grammar.terminals().filter(|token| !associativity_used[token.index()]) {
        let Some(precedence) = grammar.symbol(token).precedence else { continue };
        let (what, help) = match (level_used[token.index()], precedence.associativity) {
            (true, Associativity::Unspecified) => continue,
            (true, _) => ("associativity", "only its level settles conflicts: declare it with `%precedence`"),
            (false, Associativity::Unspecified) => ("precedence", "it settles no conflict: `%token` is enough"),
            (false, _) => ("precedence and associativity", "they settle no conflict: `%token` is enough"),
        };
        let warning = Diagnostic::warning(format!("useless {what} for `{}`", shortened(grammar.name(token))));
        let span = spec.listing.precedences[token.index()].unwrap_or_default();
        diagnostics.push(warning.at(span).help(help).category("precedence"));
    }
}
