//! Chomsky normal form: every rule is `A → B C` or `A → a`, but for an empty rule of the start symbol.
//!
//! Rules are cut into pairs before empty rules go, which keeps the growth quadratic: see Lange and Leiß, "To CNF or not
//! to CNF?" (2009).

use rustc_hash::FxHashMap;

use super::draft::{Body, Draft, TooLarge};
use super::{epsilon, unit};
use crate::ryacc::grammar::{Grammar, SymbolId};

/// The nonterminal that derives each terminal alone.
#[derive(Default)]
pub struct StandIns(FxHashMap<SymbolId, SymbolId>);

impl StandIns {
    /// Replaces `symbol`, in a rule of `lhs`, if it is a terminal.
    pub fn replace(&mut self, draft: &mut Draft, lhs: SymbolId, symbol: &mut SymbolId) {
        if draft.is_terminal(*symbol) {
            *symbol = *self.0.entry(*symbol).or_insert_with(|| draft.stand_in(lhs, *symbol));
        }
    }
}

pub fn convert(draft: &mut Draft) -> Result<(), TooLarge> {
    draft.isolate_starts(|_| true);
    let mut stand_ins = StandIns::default();
    for lhs in draft.nonterminals() {
        let mut bodies = draft.take(lhs);
        bodies.iter_mut().filter(|body| body.len() > 1).flatten().for_each(|it| stand_ins.replace(draft, lhs, it));
        draft.set(lhs, bodies);
    }
    draft.step(|_| "give each terminal in a long rule a nonterminal".into());
    for lhs in draft.nonterminals() {
        let whole = draft.take(lhs);
        let cut = |body: Body| if body.len() > 2 { cut_into_pairs(draft, lhs, &body) } else { body };
        let bodies = whole.into_iter().map(cut).collect();
        draft.set(lhs, bodies);
    }
    draft.step(|_| "cut long rules into pairs".into());
    epsilon::remove(draft)?;
    unit::remove(draft)
}

/// A start symbol may be on a right side here, as long as it has no empty rule.
pub fn is_in_normal_form(grammar: &Grammar) -> bool {
    let rules = &grammar.rules[grammar.starts.len()..];
    rules.iter().all(|rule| match rule.rhs[..] {
        [] => rules.iter().all(|other| !other.rhs.contains(&rule.lhs)),
        [only] => grammar.is_terminal(only),
        [left, right] => !grammar.is_terminal(left) && !grammar.is_terminal(right),
        _ => false,
    })
}

/// `X Y Z` becomes `X A_part`, with `A_part → Y Z`.
fn cut_into_pairs(draft: &mut Draft, lhs: SymbolId, body: &[SymbolId]) -> Body {
    // `tails[i]` derives what follows `body[i]`.
    let mut tails: Vec<SymbolId> = (2..body.len()).map(|_| draft.helper(lhs, "part")).collect();
    tails.extend(body.last());
    for (&first, pair) in body[1..].iter().zip(tails.windows(2)) {
        draft.set(pair[0], vec![vec![first, pair[1]]]);
    }
    vec![body[0], tails[0]]
}
