//! Chomsky normal form: every rule is `A → B C` or `A → a`, but for an empty rule of the start symbol.
//!
//! Rules are cut into pairs before empty rules go, which keeps the growth quadratic: see Lange and Leiß, "To CNF or not
//! to CNF?" (2009).

use rustc_hash::FxHashMap;

use super::draft::{Body, Draft, TooLarge};
use super::{epsilon, unit};
use crate::ryacc::grammar::{Grammar, Origin, SymbolId};

#[rustfmt::skip]
const SIGNS: [(char, &str); 10] = [
    ('+', "plus"), ('-', "minus"), ('*', "star"), ('/', "slash"), ('=', "equals"),
    ('(', "open"), (')', "close"), (',', "comma"), ('.', "dot"), (';', "semicolon"),
];

pub fn convert(draft: &mut Draft) -> Result<(), TooLarge> {
    draft.isolate_starts(|_| true);
    let mut stand_ins = FxHashMap::default();
    for lhs in draft.nonterminals() {
        let mut bodies = draft.take(lhs);
        for body in bodies.iter_mut().filter(|body| body.len() > 1) {
            for symbol in body.iter_mut() {
                if draft.is_terminal(*symbol) {
                    *symbol = *stand_ins.entry(*symbol).or_insert_with(|| stand_in(draft, lhs, *symbol));
                }
            }
            *body = cut_into_pairs(draft, lhs, body);
        }
        draft.set(lhs, bodies);
    }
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

/// A nonterminal that derives only `terminal`.
fn stand_in(draft: &mut Draft, owner: SymbolId, terminal: SymbolId) -> SymbolId {
    let name = match draft.symbol(terminal).origin {
        Origin::Character(letter) if letter.is_ascii_alphanumeric() => format!("T_{letter}"),
        Origin::Character(sign) => format!("T_{}", SIGNS.iter().find(|it| it.0 == sign).map_or("sign", |it| it.1)),
        Origin::Named => format!("T_{}", draft.symbol(terminal).name),
        _ => "T_token".to_string(),
    };
    let stand_in = draft.add(owner, name);
    draft.set(stand_in, vec![vec![terminal]]);
    stand_in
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
