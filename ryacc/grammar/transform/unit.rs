//! Removes unit rules: `A → B` gives way to the other rules of everything that `B` leads to through unit rules.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Body, Draft, TooLarge};
use crate::ryacc::grammar::SymbolId;

/// Only what the result reaches is rewritten, so a long chain of unit rules is walked once.
pub fn remove(draft: &mut Draft) -> Result<(), TooLarge> {
    let old: FxHashMap<SymbolId, Vec<Body>> =
        draft.nonterminals().into_iter().map(|lhs| (lhs, draft.take(lhs))).collect();
    let mut pending: Vec<SymbolId> = draft.starts.iter().map(|start| start.symbol).collect();
    let mut reached: FxHashSet<SymbolId> = pending.iter().copied().collect();
    while let Some(lhs) = pending.pop() {
        let mut bodies = Vec::new();
        let mut expanded = FxHashSet::from_iter([lhs]);
        let mut candidates: Vec<&Body> = old[&lhs].iter().rev().collect();
        while let Some(body) = candidates.pop() {
            draft.charge(lhs, body.len())?;
            match body[..] {
                [only] if !draft.is_terminal(only) => {
                    if expanded.insert(only) {
                        candidates.extend(old[&only].iter().rev());
                    }
                }
                _ => bodies.push(body.clone()),
            }
        }
        pending.extend(bodies.iter().flatten().filter(|&&used| !draft.is_terminal(used) && reached.insert(used)));
        draft.set(lhs, bodies);
        draft.step(|draft| {
            let mut others: Vec<&str> = expanded.iter().filter(|&&it| it != lhs).map(|&it| draft.name(it)).collect();
            others.sort_unstable();
            match others.join(" ") {
                none if none.is_empty() => "drop rules that say nothing".into(),
                others => format!("by unit rules, {} leads to {others}", draft.name(lhs)),
            }
        });
    }
    old.keys().filter(|lhs| !reached.contains(lhs)).for_each(|&lhs| draft.set(lhs, Vec::new()));
    draft.step(|_| "remove what is not reached".into());
    draft.clean();
    Ok(())
}
