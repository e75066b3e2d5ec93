//! Left factoring: `A → α β | α γ` becomes `A → α A_rest` and `A_rest → β | γ`.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::draft::{Draft, TooLarge, distinct};
use crate::ryacc::grammar::SymbolId;

pub fn factor(draft: &mut Draft) -> Result<(), TooLarge> {
    for owner in draft.nonterminals() {
        let whole = distinct(draft.take(owner));
        let mut pending = VecDeque::from([(owner, whole.iter().map(Vec::as_slice).collect::<Vec<_>>())]);
        while let Some((lhs, alternatives)) = pending.pop_front() {
            let mut bodies = Vec::new();
            for group in by_first_symbol(alternatives) {
                let shared = shared_length(&group);
                draft.charge(lhs, shared)?;
                let mut body = group[0][..shared].to_vec();
                if group.len() > 1 {
                    let rest = draft.helper(lhs, "rest");
                    body.push(rest);
                    pending.push_back((rest, group.iter().map(|alternative| &alternative[shared..]).collect()));
                }
                bodies.push(body);
            }
            draft.set(lhs, bodies);
        }
        draft.step(|draft| format!("take out the common prefixes of {}", draft.name(owner)));
    }
    Ok(())
}

fn by_first_symbol(alternatives: Vec<&[SymbolId]>) -> Vec<Vec<&[SymbolId]>> {
    let mut places = FxHashMap::default();
    let mut groups: Vec<Vec<&[SymbolId]>> = Vec::new();
    for alternative in alternatives {
        let place = *places.entry(alternative.first()).or_insert(groups.len());
        groups.resize(places.len(), Vec::new());
        groups[place].push(alternative);
    }
    groups
}

fn shared_length(group: &[&[SymbolId]]) -> usize {
    (0..group[0].len()).take_while(|&at| group.iter().all(|other| other.get(at) == Some(&group[0][at]))).count()
}
