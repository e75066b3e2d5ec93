//! Settles by precedence what can be settled in one state, and lists the conflicts that remain.

use std::cmp::Ordering;

use super::automaton::{Reduction, State};
use crate::ryacc::grammar::{Associativity, Grammar, RuleId, SymbolId, TerminalSet};

/// What precedence makes of the choice between reducing by a rule and shifting a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Shift,
    Reduce,
    /// Neither, because of `%nonassoc`.
    Error,
}

/// `None` if either side has no precedence, or if they tie under `%precedence`.
pub fn verdict(grammar: &Grammar, rule: RuleId, token: SymbolId) -> Option<Verdict> {
    let (of_rule, of_token) = (grammar.rule_precedence(rule)?, grammar.symbol(token).precedence?);
    match (of_rule.level.cmp(&of_token.level), of_token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Verdict::Reduce),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Verdict::Shift),
        (Ordering::Equal, Associativity::NonAssoc) => Some(Verdict::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

/// A shift/reduce conflict that precedence settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resolution {
    pub rule: RuleId,
    pub token: SymbolId,
    pub verdict: Verdict,
}

/// A token on which a state still has several moves. The parser shifts if it can, and else takes the first rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Conflict {
    pub token: SymbolId,
    pub shift: bool,
    /// Sorted.
    pub rules: Vec<RuleId>,
}

impl Conflict {
    /// As Bison counts: one, however many rules compete with the shift.
    pub fn shift_reduce(&self) -> usize {
        usize::from(self.shift)
    }

    /// As Bison counts: one for each rule after the first.
    pub fn reduce_reduce(&self) -> usize {
        self.rules.len() - 1
    }
}

/// The moves of a state that precedence leaves.
pub struct Settled {
    pub shifts: TerminalSet,
    pub reductions: Vec<Reduction>,
    pub resolutions: Vec<Resolution>,
}

impl Settled {
    /// Rules meet the shift in order, and a shift that has lost to one of them no longer competes with the others.
    pub fn new(grammar: &Grammar, state: &State) -> Self {
        let mut shifts = state.shifted_tokens(grammar);
        let mut reductions = state.reductions.clone();
        let mut resolutions = Vec::new();
        let ranked = reductions.iter_mut().filter(|it| grammar.rule_precedence(it.rule).is_some());
        for Reduction { rule, lookahead } in ranked {
            for &(token, _) in state.shifts(grammar) {
                if shifts[token.index()]
                    && lookahead[token.index()]
                    && let Some(verdict) = verdict(grammar, *rule, token)
                {
                    shifts.set(token.index(), verdict == Verdict::Shift);
                    lookahead.set(token.index(), verdict == Verdict::Reduce);
                    resolutions.push(Resolution { rule: *rule, token, verdict });
                }
            }
        }
        Self { shifts, reductions, resolutions }
    }

    pub fn conflicts(&self) -> Vec<Conflict> {
        conflicts(&self.shifts, &self.reductions)
    }
}

/// The conflicts of a state with precedence ignored, by token.
pub fn raw_conflicts(grammar: &Grammar, state: &State) -> Vec<Conflict> {
    if state.is_consistent(grammar) {
        return Vec::new();
    }
    conflicts(&state.shifted_tokens(grammar), &state.reductions)
}

fn conflicts(shifts: &TerminalSet, reductions: &[Reduction]) -> Vec<Conflict> {
    let mut taken = shifts.clone();
    let mut contested = TerminalSet::with_capacity(shifts.len());
    for reduction in reductions {
        contested.union_with(&(&taken & &reduction.lookahead));
        taken.union_with(&reduction.lookahead);
    }
    let conflict = |token: usize| Conflict {
        token: SymbolId::new(token),
        shift: shifts[token],
        rules: reductions.iter().filter(|it| it.lookahead[token]).map(|it| it.rule).collect(),
    };
    contested.ones().map(conflict).collect()
}
