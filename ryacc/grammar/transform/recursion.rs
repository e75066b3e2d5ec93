//! Removes left recursion with Paull's algorithm (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.19). It rewrites
//! only the nonterminals that are left-recursive, and removes empty and unit rules only if they would defeat it.

use super::draft::{Body, Draft, TooLarge};
use super::{epsilon, unit};
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::grammar::digraph::components;

pub fn remove(draft: &mut Draft) -> Result<(), TooLarge> {
    if Recursion::find(draft).has_cycle {
        unit::remove(draft)?;
    }
    if Recursion::find(draft).is_tangled() {
        epsilon::remove(draft)?;
    }
    if Recursion::find(draft).has_cycle {
        unit::remove(draft)?;
    }
    let groups = Recursion::find(draft).groups;
    for lhs in draft.nonterminals() {
        let is_earlier = |_: &Draft, other: SymbolId| other < lhs && groups[other.index()] == groups[lhs.index()];
        let bodies = substitute(draft, lhs, is_earlier)?;
        draft.set(lhs, bodies);
        draft.step(|draft| format!("replace earlier nonterminals at the start of {}", draft.name(lhs)));
        remove_direct(draft, lhs);
        draft.step(|draft| format!("remove the direct recursion of {}", draft.name(lhs)));
    }
    Ok(())
}

/// The right sides of `lhs`, with a chosen nonterminal at their start replaced by its own, until none is left.
pub fn substitute(
    draft: &mut Draft,
    lhs: SymbolId,
    is_chosen: impl Fn(&Draft, SymbolId) -> bool,
) -> Result<Vec<Body>, TooLarge> {
    let mut pending: Vec<Body> = draft.take(lhs).into_iter().rev().collect();
    let mut bodies = Vec::new();
    while let Some(body) = pending.pop() {
        match body.split_first() {
            Some((&first, rest)) if is_chosen(draft, first) => {
                for index in (0..draft.bodies(first).len()).rev() {
                    draft.charge(lhs, draft.bodies(first)[index].len() + rest.len())?;
                    pending.push([&draft.bodies(first)[index], rest].concat());
                }
            }
            _ => bodies.push(body),
        }
    }
    Ok(bodies)
}

/// `A → A α | β` becomes `A → β A_tail` and `A_tail → α A_tail | ε`.
fn remove_direct(draft: &mut Draft, lhs: SymbolId) {
    let (recursive, mut others): (Vec<Body>, Vec<Body>) =
        draft.take(lhs).into_iter().partition(|it| it.first() == Some(&lhs));
    if !recursive.is_empty() {
        let tail = draft.helper(lhs, "tail");
        let repeats = recursive.iter().map(|body| [&body[1..], &[tail]].concat());
        draft.set(tail, repeats.chain([Body::new()]).collect());
        others.iter_mut().for_each(|body| body.push(tail));
    }
    draft.set(lhs, others);
}

struct Recursion {
    /// By symbol: a number that is shared by those that can start with each other.
    groups: Vec<usize>,
    /// Some recursion is behind a nullable symbol, as in `A → B A x` with `B → ε`.
    is_hidden: bool,
    /// Some `A ⇒+ A`.
    has_cycle: bool,
}

impl Recursion {
    fn find(draft: &Draft) -> Self {
        let nullable = draft.nullable();
        let mut starts_with = vec![Vec::new(); draft.symbol_count()];
        let (mut behind_nullable, mut derives_alone) = (starts_with.clone(), starts_with.clone());
        for lhs in draft.nonterminals() {
            for body in draft.bodies(lhs) {
                let is_solid = |symbol: &SymbolId| !nullable[symbol.index()];
                let (first_solid, last_solid) = (body.iter().position(is_solid), body.iter().rposition(is_solid));
                for (at, symbol) in body.iter().enumerate().take(first_solid.map_or(body.len(), |at| at + 1)) {
                    let (from, to) = (lhs.index(), symbol.index());
                    starts_with[from].push(to);
                    behind_nullable[from].extend((at > 0).then_some(to));
                    derives_alone[from].extend(last_solid.is_none_or(|last| last == at).then_some(to));
                }
            }
        }
        let is_on_cycle = |edges: &[Vec<usize>], components: &[usize]| {
            edges.iter().zip(components).any(|(targets, &own)| targets.iter().any(|&to| components[to] == own))
        };
        let groups = components(&starts_with);
        let has_cycle = is_on_cycle(&derives_alone, &components(&derives_alone));
        Self { is_hidden: is_on_cycle(&behind_nullable, &groups), has_cycle, groups }
    }

    fn is_tangled(&self) -> bool {
        self.is_hidden || self.has_cycle
    }
}
