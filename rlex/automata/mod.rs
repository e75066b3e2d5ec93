//! From patterns to a minimal DFA.
//!
//! `thompson` builds the `nfa`, with a `fragment` for each class of characters. `subset` makes that a `dfa` over byte
//! `classes`, and `minimize` shrinks it. `sample` finds texts for messages, and `oracle` is the slow twin for tests.

mod classes;
pub mod dfa;
pub mod fragment;
pub mod minimize;
pub mod nfa;
#[cfg(any(test, fuzz_targets))]
pub mod oracle;
pub mod sample;
pub mod subset;
#[cfg(test)]
pub mod tests;
pub mod thompson;

use regex_syntax::hir::Hir;

use super::spec::{Rule, RuleId, Spec};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::limits::{Limit, Limits};
use dfa::Dfa;
use minimize::minimize;
use subset::{Keep, determinize};
use thompson::Direction;

/// What a back end needs in order to match a spec.
#[derive(Clone, Debug)]
pub struct Automata {
    /// Minimal, with the default rule.
    pub dfa: Dfa,
    /// For each of the spec's rules, where its head ends within a match.
    pub trailing: Vec<Trailing>,
}

/// How to find the end of `head` in a match of `head/trail`. Lengths are in bytes.
#[derive(Clone, Debug)]
pub enum Trailing {
    None,
    FixedHead(usize),
    FixedTrail(usize),
    /// The head ends at the last place where `head`, run forwards from the start of the match, and `reversed_trail`,
    /// run backwards from its end, both accept. Each has one start.
    Variable {
        head: Box<Dfa>,
        reversed_trail: Box<Dfa>,
    },
}

pub fn build(spec: &Spec, limits: &Limits, diagnostics: &mut Diagnostics) -> Result<Automata, Failed> {
    try_build(spec, limits).map_err(|overflow| diagnostics.fail(overflow.refusal(spec, limits)))
}

fn try_build(spec: &Spec, limits: &Limits) -> Result<Automata, Overflow> {
    let mut nfa = thompson::scanner(spec, limits.nfa_states)?;
    nfa.bypass_joins();
    let dfa = determinize(&nfa, Keep::needed_by(spec), limits.dfa_states)?.dfa;
    drop(nfa);
    // Fewer columns leave less to minimise.
    let dfa = classes::merge(dfa);
    let trailing = spec.rules.iter().enumerate().map(|(index, rule)| trailing(rule, RuleId::new(index), limits));
    Ok(Automata { dfa: minimize(&dfa), trailing: trailing.collect::<Result<_, _>>()? })
}

fn trailing(rule: &Rule, id: RuleId, limits: &Limits) -> Result<Trailing, Overflow> {
    let Some(trail) = &rule.trail else { return Ok(Trailing::None) };
    let fixed_length = |pattern: &Hir| {
        let lengths = pattern.properties();
        lengths.minimum_len().filter(|&shortest| Some(shortest) == lengths.maximum_len())
    };
    Ok(match (fixed_length(&rule.head), fixed_length(trail)) {
        (Some(length), _) => Trailing::FixedHead(length),
        (_, Some(length)) => Trailing::FixedTrail(length),
        _ => Trailing::Variable {
            head: Box::new(pattern_dfa(&rule.head, id, Direction::Forward, limits)?),
            reversed_trail: Box::new(pattern_dfa(trail, id, Direction::Backward, limits)?),
        },
    })
}

fn pattern_dfa(pattern: &Hir, rule: RuleId, direction: Direction, limits: &Limits) -> Result<Dfa, Overflow> {
    let mut nfa = thompson::pattern([pattern], rule, direction, limits.nfa_states)?;
    nfa.bypass_joins();
    let subsets = determinize(&nfa, Keep::Winner, limits.dfa_states).map_err(|_| Overflow::Dfa(Some(rule)))?;
    Ok(minimize(&subsets.dfa))
}

/// A construction passed its limit.
#[derive(Clone, Copy, Debug)]
pub enum Overflow {
    /// While this rule was being added.
    Nfa(RuleId),
    /// With the rule that does most to tell the states apart.
    Dfa(Option<RuleId>),
}

impl Overflow {
    pub fn refusal(self, spec: &Spec, limits: &Limits) -> Diagnostic {
        let (error, rule, label) = match self {
            Self::Nfa(rule) => (
                Limit::NfaStates.refusal(limits.nfa_states, "the NFA is too large"),
                Some(rule),
                "it passes the limit at this rule",
            ),
            Self::Dfa(rule) => (
                Limit::DfaStates.refusal(limits.dfa_states, "the DFA is too large"),
                rule,
                "this rule needs the most states",
            ),
        };
        match rule.and_then(|rule| spec.rules.get(rule.index())).or(spec.rules.last()) {
            Some(rule) => error.label(rule.span, label),
            None => error,
        }
    }
}
