//! Removes empty rules. Only a start symbol that is on no right side may keep one.

use fixedbitset::FixedBitSet;

use super::draft::{Body, Draft, TooLarge, distinct};
use super::rounds;
use crate::ryacc::grammar::SymbolId;

pub fn remove(draft: &mut Draft) -> Result<(), TooLarge> {
    let nullable = draft.nullable();
    draft.isolate_starts(|start| nullable[start.index()]);
    let nullable = draft.nullable();
    draft.rounds("derive ε", |grammar| rounds::deriving(grammar, false));
    for lhs in draft.nonterminals() {
        let mut bodies = Vec::new();
        for body in draft.take(lhs) {
            bodies.extend(variants(draft, lhs, &body, &nullable)?);
        }
        if draft.starts.iter().all(|start| start.symbol != lhs) {
            bodies.retain(|body| !body.is_empty());
        }
        draft.set(lhs, bodies);
    }
    draft.step(|_| "leave out nullable symbols in every way, and drop ε".into());
    draft.clean();
    Ok(())
}

/// `body` with each choice of its nullable symbols left out.
fn variants(draft: &mut Draft, lhs: SymbolId, body: &Body, nullable: &FixedBitSet) -> Result<Vec<Body>, TooLarge> {
    let mut variants = vec![Body::new()];
    for &symbol in body {
        let mut longer = Vec::new();
        for mut variant in variants {
            let is_optional = nullable[symbol.index()];
            draft.charge(lhs, if is_optional { variant.len() } else { 0 })?;
            let without = is_optional.then(|| variant.clone());
            variant.push(symbol);
            longer.extend([variant].into_iter().chain(without));
        }
        variants = if nullable[symbol.index()] { distinct(longer) } else { longer };
    }
    Ok(variants)
}
