//! Finds the rules during whose actions echoed text may be held back, since nobody could tell.

use super::numbering::Numbering;
use crate::rlex::actions::Blocks;
use crate::rlex::automata::dfa::Dfa;
use crate::rlex::spec::{Rule, RuleId, Spec};

/// The numbers of those rules; none if holding back would gain nothing.
pub fn rules(spec: &Spec, actions: &Blocks, dfa: &Dfa, numbering: &Numbering) -> Vec<usize> {
    let options = &spec.options;
    if options.debug || options.pre_action.is_some() || options.parser.is_some() || options.no_actions {
        return Vec::new();
    }
    let of_rule =
        |(index, rule): (usize, &Rule)| Some((RuleId::new(index), actions.blocks[rule.action.index()].1.quiet_echo?));
    let mut quiet: Vec<(RuleId, bool)> = spec.rules.iter().enumerate().filter_map(of_rule).collect();
    if !options.no_default && dfa.states().any(|state| dfa.winner(state) == Some(spec.default_rule())) {
        quiet.push((spec.default_rule(), true));
    }
    if !quiet.iter().any(|&(_, echoes)| echoes) {
        return Vec::new();
    }
    quiet.into_iter().map(|(rule, _)| numbering.number(rule)).collect()
}
