//! Greibach normal form: every rule is a terminal and then nonterminals, but for an empty rule of the start symbol.
//!
//! Once nothing is left-recursive, the rules of each nonterminal can replace it where it comes first. Courses get there
//! by Paull's algorithm, which can make thousands of rules out of ten. Where it does, the left-corner transform of
//! Rosenkrantz and Lewis (1970) takes its place, and the result is at most cubic.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chomsky::StandIns;
use super::draft::{Body, Draft, TooLarge};
use super::{epsilon, recursion, unit};
use crate::common::search::postorder;
use crate::ryacc::grammar::SymbolId;

/// The symbols that one step of the usual construction may write.
const USUAL_LIMIT: usize = 2000;

pub fn convert(draft: &mut Draft) -> Result<(), TooLarge> {
    epsilon::remove(draft)?;
    let usual = |draft: &mut Draft| {
        recursion::remove(draft)?;
        epsilon::remove(draft)?;
        put_terminals_first(draft)
    };
    if !draft.attempt(USUAL_LIMIT, usual) {
        unit::remove(draft)?;
        left_corners(draft)?;
        put_terminals_first(draft)?;
    }

    let mut stand_ins = StandIns::default();
    for lhs in draft.nonterminals() {
        let mut bodies = draft.take(lhs);
        bodies.iter_mut().flat_map(|body| body.iter_mut().skip(1)).for_each(|it| stand_ins.replace(draft, lhs, it));
        draft.set(lhs, bodies);
    }
    draft.step(|_| "give each later terminal a nonterminal".into());
    Ok(())
}

fn put_terminals_first(draft: &mut Draft) -> Result<(), TooLarge> {
    let firsts = |lhs| draft.bodies(SymbolId::new(lhs)).iter().filter_map(|body| Some(body.first()?.index())).collect();
    for lhs in postorder((0..draft.symbol_count()).map(firsts).collect()).into_iter().map(SymbolId::new) {
        let bodies = recursion::substitute(draft, lhs, |draft, first| !draft.is_terminal(first))?;
        draft.set(lhs, bodies);
        draft.step(|draft| format!("replace the nonterminals at the start of {}", draft.name(lhs)));
    }
    draft.clean();
    Ok(())
}

/// For each `B` that can start `A`, a helper `A/B` derives what is left of an `A` after that `B`. Then `C → a β` gives
/// `A → a β A/C`, and `C → B γ` gives `A/B → γ A/C`. Where `C` is `A`, the helper at the end is optional.
fn left_corners(draft: &mut Draft) -> Result<(), TooLarge> {
    let old: FxHashMap<SymbolId, Vec<Body>> =
        draft.nonterminals().into_iter().map(|lhs| (lhs, draft.bodies(lhs).to_vec())).collect();
    let later = old.values().flatten().flat_map(|body| body.iter().skip(1).copied());
    let needed: FxHashSet<SymbolId> = later.chain(draft.starts.iter().map(|start| start.symbol)).collect();
    for goal in draft.nonterminals().into_iter().filter(|goal| needed.contains(goal)) {
        // The corners in the order in which they are found, each with its helper and that helper's rules.
        let mut corners = vec![(goal, draft.helper(goal, "part"), Vec::new())];
        let (mut places, mut own, mut done) = (FxHashMap::from_iter([(goal, 0)]), Vec::new(), 0);
        while let Some(&(corner, helper, _)) = corners.get(done) {
            done += 1;
            for body in &old[&corner] {
                draft.charge(goal, 2 * body.len())?;
                let (bodies, start) = match body.split_first() {
                    Some((&first, rest)) if !draft.is_terminal(first) => {
                        let place = *places.entry(first).or_insert_with(|| {
                            corners.push((first, draft.helper(goal, "part"), Vec::new()));
                            corners.len() - 1
                        });
                        (&mut corners[place].2, rest)
                    }
                    _ => (&mut own, &body[..]),
                };
                bodies.extend((!start.is_empty()).then(|| [start, &[helper]].concat()));
                bodies.extend((corner == goal).then(|| start.to_vec()));
            }
        }
        draft.set(goal, own);
        corners.iter_mut().for_each(|(_, helper, bodies)| draft.set(*helper, std::mem::take(bodies)));
        draft.step(|draft| {
            let explain = |it: &(_, _, _)| format!("{} is what follows a first {}", draft.name(it.1), draft.name(it.0));
            let lines: Vec<String> = corners.iter().map(explain).collect();
            format!("left corners of {}:\n{}", draft.name(goal), lines.join("\n"))
        });
    }
    draft.clean();
    Ok(())
}
