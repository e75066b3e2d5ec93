//! Finds the rules during whose actions echoed text may be held back, since nobody could tell.

use super::numbering::Numbering;
use crate::common::code::{Dialect, significant_tokens};
use crate::common::source::{Source, Span};
use crate::rlex::automata::dfa::Dfa;
use crate::rlex::spec::{Rule, RuleId, Spec};

/// The numbers of those rules; none if holding back would gain nothing.
pub fn rules(source: &Source, spec: &Spec, dfa: &Dfa, numbering: &Numbering) -> Vec<usize> {
    let options = &spec.options;
    if options.debug || options.pre_action.is_some() || options.parser.is_some() || options.no_actions {
        return Vec::new();
    }
    let echoes_by_action: Vec<Option<bool>> = spec.actions.iter().map(|&span| echoes(source, spec, span)).collect();
    let of_rule = |(index, rule): (usize, &Rule)| Some((RuleId::new(index), echoes_by_action[rule.action.index()]?));
    let mut quiet: Vec<(RuleId, bool)> = spec.rules.iter().enumerate().filter_map(of_rule).collect();
    if !options.no_default && dfa.states().any(|state| dfa.winner(state) == Some(spec.default_rule())) {
        quiet.push((spec.default_rule(), true));
    }
    if !quiet.iter().any(|&(_, echoes)| echoes) {
        return Vec::new();
    }
    quiet.into_iter().map(|(rule, _)| numbering.number(rule)).collect()
}

/// Whether the action echoes. `None` unless it is made only of commands that can neither fail nor run other code.
fn echoes(source: &Source, spec: &Spec, action: Span) -> Option<bool> {
    let tokens = significant_tokens(source, action, Dialect::Rust).map(|token| token.text);
    let words: Vec<&str> = tokens.filter(|&text| !matches!(text, "{" | "}")).collect();
    let is_condition = |name: &str| name == "0" || spec.conditions.iter().any(|condition| condition.name == name);
    words.split(|&word| word == ";").try_fold(false, |echoes, statement| match *statement {
        ["ECHO"] | ["ECHO", "(", ")"] => Some(true),
        [] => Some(echoes),
        ["BEGIN", name] | ["BEGIN" | "yy_push_state", "(", name, ")"] if is_condition(name) => Some(echoes),
        _ => None,
    })
}
