//! `--show merges`: the canonical LR(1) states that LALR(1) joins, because they have the same items.

use rustc_hash::FxHashMap;
use serde_json::json;

use crate::common::view::{Cell, Document, Table};
use crate::ryacc::explain::textbook::lookaheads::Lookaheads;
use crate::ryacc::explain::textbook::states::States;
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::automaton::{Item, StateId};
use crate::ryacc::lr::resolve::raw_conflicts;

/// With `only`, that LALR(1) state is shown even if nothing was joined in it.
pub fn document(lalr: &States, canonical: &States, only: Option<StateId>) -> Document {
    let (notation, lookaheads) = (lalr.notation, Lookaheads::new(canonical));
    let mut by_kernel: FxHashMap<&[Item], Vec<StateId>> = FxHashMap::default();
    for &state in &canonical.order {
        by_kernel.entry(canonical.kernel(state)).or_default().push(state);
    }
    let mut table = Table::new(["LALR(1)", "LR(1)", "kernel item", "lookahead", "new conflict on"]);
    let mut merges = Vec::new();
    for &state in &lalr.order {
        let members = &by_kernel[lalr.kernel(state)];
        if only.map_or(members.len() == 1, |only| only != state) {
            continue;
        }
        let conflicts = notation.names(&new_conflicts(lalr, state, canonical, members));
        let mut first_row = Some((lalr.cell(state), Cell::from(conflicts.join(" ")).marked(!conflicts.is_empty())));
        for &member in members {
            let mut number = Some(Cell::from(canonical.number(member)));
            for (&item, variable) in lalr.kernel(state).iter().zip(lookaheads.variables(member)) {
                let (merged, conflicts) = first_row.take().unwrap_or_default();
                let lookahead = notation.set(&lookaheads.values[variable]).join(" ");
                let member = number.take().unwrap_or_default();
                table.row([merged, member, notation.item(item).into(), lookahead.into(), conflicts]);
            }
        }
        let numbers: Vec<usize> = members.iter().map(|&member| canonical.number(member)).collect();
        merges.push(json!({"state": lalr.number(state), "lr1_states": numbers, "new_conflicts": conflicts}));
    }
    let (before, after) = (canonical.order.len(), lalr.order.len());
    let value = json!({"lr1_states": before, "lalr_states": after, "merges": merges});
    let document = Document::new("States that LALR(1) joins", value)
        .paragraph(format!("Canonical LR(1) has {before} states, and LALR(1) has {after}."));
    if merges.is_empty() { document } else { document.table(table) }
}

/// The tokens on which two rules compete in `state`, although they compete in none of its `members`.
fn new_conflicts(lalr: &States, state: StateId, canonical: &States, members: &[StateId]) -> Vec<SymbolId> {
    let grammar = lalr.notation.grammar;
    let old: Vec<_> =
        members.iter().flat_map(|&member| raw_conflicts(grammar, canonical.automaton.state(member))).collect();
    let merged = raw_conflicts(grammar, lalr.automaton.state(state));
    merged.iter().filter(|conflict| conflict.rules.len() > 1 && !old.contains(conflict)).map(|it| it.token).collect()
}
