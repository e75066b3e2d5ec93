//! Proves that some rules add nothing to the language.

use rustc_hash::FxHashSet;

use crate::ryacc::conflicts::effort::Work;
use crate::ryacc::grammar::{Grammar, Origin, RuleId, SymbolId};
use crate::ryacc::lr::automaton::Item;

/// How many nonterminals are split into their alternatives, one inside the other, and how many each may have.
const MOST_SPLITS: usize = 2;
const MOST_CASES: usize = 4;
const MOST_USES_IN_A_RULE: usize = 3;

/// A grammar without some rules of one nonterminal.
pub struct Reduced<'a> {
    pub grammar: &'a Grammar,
    pub without: &'a [RuleId],
}

impl Reduced<'_> {
    /// Whether the other rules give the nonterminal all that the missing ones did.
    pub fn keeps_nonterminal(&self, work: &mut Work) -> bool {
        let mut missing = self.without.iter().map(|&rule| self.grammar.rule(rule));
        missing.all(|rule| self.covers(rule.lhs, &rule.rhs, MOST_SPLITS, work))
    }

    /// Whether each rule that uses the nonterminal still gives all that it did, as a list does whose items cannot be
    /// empty any more.
    pub fn keeps_users(&self, work: &mut Work) -> bool {
        let &[missing] = self.without else { return false };
        let (lhs, rhs) = (self.grammar.rule(missing).lhs, &self.grammar.rule(missing).rhs);
        if rhs.contains(&lhs) || self.grammar.rules_of(lhs).len() == 1 || work.spend(self.grammar.rules.len()).is_none()
        {
            return false;
        }
        self.grammar.rules.iter().filter(|user| user.rhs.contains(&lhs)).all(|user| {
            let uses: Vec<usize> = (0..user.rhs.len()).rev().filter(|&at| user.rhs[at] == lhs).collect();
            let with_rule_at = |chosen: usize| {
                let mut form = user.rhs.clone();
                for (_, &at) in uses.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1) {
                    form.splice(at..=at, rhs.iter().copied());
                }
                form
            };
            uses.len() <= MOST_USES_IN_A_RULE
                && (1..1 << uses.len()).all(|chosen| self.covers(user.lhs, &with_rule_at(chosen), 1, work))
        })
    }

    fn rules_of(&self, symbol: SymbolId) -> impl Iterator<Item = RuleId> {
        self.grammar.rules_of(symbol).iter().copied().filter(|rule| !self.without.contains(rule))
    }

    /// Whether `symbol` derives `form`, or every form that one of its nonterminals turns it into.
    fn covers(&self, symbol: SymbolId, form: &[SymbolId], splits: usize, work: &mut Work) -> bool {
        let is_action = |it: &SymbolId| self.grammar.symbol(*it).origin == Origin::MidRule;
        let form: Vec<SymbolId> = form.iter().copied().filter(|it| !is_action(it)).collect();
        let Some(derives) = self.derives(symbol, &form, work) else { return false };
        let mut is_covered_by_cases = |at: usize| {
            let case = |rule| [&form[..at], &self.grammar.rule(rule).rhs, &form[at + 1..]].concat();
            (1..=MOST_CASES).contains(&self.rules_of(form[at]).count())
                && self.rules_of(form[at]).all(|rule| self.covers(symbol, &case(rule), splits - 1, work))
        };
        derives || (splits > 0 && (0..form.len()).any(&mut is_covered_by_cases))
    }

    /// Earley's recogniser, for which a nonterminal of `form` is a token too.
    fn derives(&self, symbol: SymbolId, form: &[SymbolId], work: &mut Work) -> Option<bool> {
        if form == [symbol] {
            return Some(true);
        }
        let grammar = self.grammar;
        // By position: the items that wait there, each with what it waits for and where it began.
        let mut waiting: Vec<Vec<(SymbolId, Item, usize)>> = Vec::new();
        let mut pending: Vec<(Item, usize)> = self.rules_of(symbol).map(|rule| (Item::start(rule), 0)).collect();
        for position in 0..=form.len() {
            waiting.push(Vec::new());
            let (mut seen, mut predicted, mut empty) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
            while let Some((item, origin)) = pending.pop() {
                work.spend(1)?;
                match item.next_symbol(grammar) {
                    _ if !seen.insert((item, origin)) => {}
                    Some(next) if grammar.is_terminal(next) && form.get(position) != Some(&next) => {}
                    Some(next) => {
                        waiting[position].push((next, item, origin));
                        if predicted.insert(next) {
                            pending.extend(self.rules_of(next).map(|rule| (Item::start(rule), position)));
                        }
                        pending.extend(empty.contains(&next).then(|| (item.advanced(), origin)));
                    }
                    None => {
                        let lhs = grammar.rule(item.rule).lhs;
                        if (lhs, origin, position) == (symbol, 0, form.len()) {
                            return Some(true);
                        }
                        empty.extend((origin == position).then_some(lhs));
                        work.spend(waiting[origin].len() / 8)?;
                        pending.extend(advanced(&waiting[origin], lhs));
                    }
                }
            }
            pending.extend(form.get(position).into_iter().flat_map(|&next| advanced(&waiting[position], next)));
        }
        Some(false)
    }
}

fn advanced(waiting: &[(SymbolId, Item, usize)], over: SymbolId) -> impl Iterator<Item = (Item, usize)> {
    waiting.iter().filter(move |it| it.0 == over).map(|&(_, item, origin)| (item.advanced(), origin))
}
