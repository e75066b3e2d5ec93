//! `--show classes`: whether the grammar is LL(1), LL(2), LR(0), SLR(1), LALR(1) and LR(1), with precedence ignored.

use serde_json::json;

use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::view::{Cell, Document, Table};
use crate::ryacc::explain::textbook::predict::Predictor;
use crate::ryacc::explain::textbook::states::States;
use crate::ryacc::explain::textbook::{Notation, predict_two};
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::automaton::StateId;
use crate::ryacc::lr::resolve::{Conflict, raw_conflicts};

/// The canonical automaton is built only up to `canonical_limit` states; the verdicts do not depend on it.
pub fn document(
    notation: &Notation,
    limit: usize,
    canonical_limit: usize,
    diagnostics: &mut Diagnostics,
) -> Result<Document, Failed> {
    let mut plain = notation.grammar.clone();
    plain.symbols.iter_mut().for_each(|symbol| symbol.precedence = None);
    let notation = &Notation::new(&plain);

    let mut verdicts = vec![("ll1", "LL(1)", first_clash(notation))];
    verdicts.extend(predict_two::first_clash(notation).ok().map(|reason| ("ll2", "LL(2)", reason)));
    for (key, lr_type) in [("lr0", LrType::Lr0), ("slr1", LrType::Slr)] {
        verdicts.push((key, lr_type.title(), first_conflict(&States::new(notation, lr_type, limit, diagnostics)?)));
    }
    let lalr = States::new(notation, LrType::Lalr, limit, diagnostics)?;
    verdicts.push(("lalr1", "LALR(1)", first_conflict(&lalr)));
    let canonical = States::new(notation, LrType::Canonical, canonical_limit, &mut Diagnostics::default()).ok();
    verdicts.push(match &canonical {
        Some(canonical) => ("lr1", "LR(1)", first_conflict(canonical)),
        None => ("lr1", "LR(1)", first_lr1_conflict(&lalr, limit, diagnostics)?),
    });

    let mut table = Table::new(["class", "is it?", "first reason why not"]);
    let (mut value, mut reasons) = (json!({"ll1": null, "ll2": null}), json!({}));
    for (key, title, reason) in verdicts {
        value[key] = reason.is_none().into();
        match reason {
            Some(reason) => {
                table.row([title.into(), Cell::from("no").marked(true), Cell::from(&reason)]);
                reasons[key] = reason.into();
            }
            None => table.row([title, "yes"]),
        }
    }
    let (lr0_states, lr1_states) = (lalr.order.len(), canonical.map(|states| states.order.len()));
    (value["lr0_states"], value["lr1_states"], value["reasons"]) = (lr0_states.into(), lr1_states.into(), reasons);
    let lr1_states = lr1_states.map_or("too many to build".to_string(), |count| count.to_string());
    let counts = format!("Precedence is ignored. LR(0) has {lr0_states} states, and canonical LR(1) has {lr1_states}.");
    let counts = if value["ll2"].is_null() { counts + " LL(2) would take too long to decide." } else { counts };
    Ok(Document::new("Classes", value).table(table).paragraph(counts))
}

fn first_clash(notation: &Notation) -> Option<String> {
    let predictor = Predictor::new(notation);
    let clash = |lhs| predictor.row(lhs).iter().find_map(|(&on, prediction)| predictor.describe_clash(on, prediction));
    notation.nonterminals().find_map(clash)
}

fn conflicts<'a>(states: &'a States) -> impl Iterator<Item = (StateId, Conflict)> + 'a {
    states.order.iter().flat_map(|&state| {
        raw_conflicts(states.notation.grammar, states.automaton.state(state)).into_iter().map(move |it| (state, it))
    })
}

fn first_conflict(states: &States) -> Option<String> {
    conflicts(states).next().map(|(state, conflict)| describe(states, state, &conflict))
}

/// Joining states adds only reduce/reduce conflicts, so LALR(1) mostly decides. If not, IELR(1) does: it has a
/// conflict exactly when canonical LR(1) has one.
fn first_lr1_conflict(lalr: &States, limit: usize, diagnostics: &mut Diagnostics) -> Result<Option<String>, Failed> {
    if let Some((state, mut conflict)) = conflicts(lalr).find(|(_, conflict)| conflict.shift) {
        conflict.rules.truncate(1);
        return Ok(Some(format!("LALR(1) {}", describe(lalr, state, &conflict))));
    }
    if conflicts(lalr).next().is_none() {
        return Ok(None);
    }
    let ielr = States::new(lalr.notation, LrType::Ielr, limit, diagnostics)?;
    Ok(first_conflict(&ielr).map(|reason| format!("IELR(1) {reason}")))
}

fn describe(states: &States, state: StateId, conflict: &Conflict) -> String {
    let (notation, path) = (states.notation, states.path_to(state));
    let shift = if conflict.token == SymbolId::END { "accept" } else { "shift" };
    let reductions = conflict.rules.iter().map(|&rule| format!("reduce {}", notation.rule(rule)));
    let moves: Vec<String> = conflict.shift.then(|| shift.to_string()).into_iter().chain(reductions).take(2).collect();
    let after = if path.is_empty() { path } else { format!(" (after {path})") };
    format!("state {}{after} on {}: {}", states.number(state), notation.name(conflict.token), moves.join(" or "))
}
