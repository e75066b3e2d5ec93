//! `--show nfa`.

use std::collections::BTreeMap;

use serde_json::json;

use super::{Moves, draw, with_arrow};
use crate::common::view::{Document, Graph, Node, Table};
use crate::rlex::automata::nfa::{Edge, NfaStateId};
use crate::rlex::explain::label;
use crate::rlex::explain::theory::Patterns;

pub const EPSILON: &str = "ε";

/// `only` narrows it to the states that a path reaches.
pub fn document(patterns: &Patterns, only: Option<Vec<NfaStateId>>) -> Document {
    let nfa = &patterns.nfa;
    let starts = starts(patterns);
    let states = only.unwrap_or_else(|| (0..nfa.states.len()).map(NfaStateId::new).collect());
    let shown: Vec<_> = states.into_iter().map(|id| (id, moves(patterns, id))).collect();

    let mut table = Table::new(["state", "moves", "accepts"]);
    let mut entries = Vec::new();
    for (id, moves) in &shown {
        let accepts = nfa.state(*id).accepts;
        let by_label = moves.chunk_by(|a, b| a.0 == b.0);
        let spelled =
            by_label.map(|same| format!("{} → {}", same[0].0, label::list(same.iter().map(|it| patterns.name(it.1)))));
        let (name, accepted) = (with_arrow(patterns.name(*id), starts.get(id)), patterns.accepted(accepts.as_slice()));
        table.row([name, spelled.collect::<Vec<_>>().join("\n"), accepted.concat()]);
        let (epsilon, others): (Vec<_>, Vec<_>) = moves.iter().partition(|(label, _)| label == EPSILON);
        entries.push(json!({
            "id": id,
            "name": patterns.name(*id),
            "start": starts.contains_key(id),
            "accepts": patterns.rule_numbers(accepts.as_slice()),
            "epsilon": epsilon.iter().map(|(_, to)| to).collect::<Vec<_>>(),
            "moves": others.iter().map(|(on, to)| json!({"on": on, "to": to})).collect::<Vec<_>>(),
        }));
    }
    Document::new(patterns.title, json!({"states": entries})).graph(picture(patterns, &shown, &[])).table(table)
}

/// The whole automaton. The `marked` states are in order.
pub fn graph(patterns: &Patterns, marked: &[NfaStateId]) -> Graph {
    let all = (0..patterns.nfa.states.len()).map(NfaStateId::new);
    picture(patterns, &all.map(|id| (id, moves(patterns, id))).collect::<Vec<_>>(), marked)
}

fn picture(patterns: &Patterns, shown: &[(NfaStateId, Moves<NfaStateId>)], marked: &[NfaStateId]) -> Graph {
    let starts = starts(patterns);
    draw(shown, |id| {
        let node = patterns.node(patterns.name(id), patterns.nfa.state(id).accepts.as_slice(), starts.get(&id));
        Node { marked: marked.binary_search(&id).is_ok(), ..node }
    })
}

fn starts(patterns: &Patterns) -> BTreeMap<NfaStateId, String> {
    patterns.start_names(patterns.nfa.starts.iter().copied())
}

pub fn moves(patterns: &Patterns, id: NfaStateId) -> Moves<NfaStateId> {
    let state = patterns.nfa.state(id);
    let mut by_target: BTreeMap<NfaStateId, Vec<Edge>> = BTreeMap::new();
    state.edges.iter().for_each(|&edge| by_target.entry(edge.target).or_default().push(edge));
    let label = |edges: &[Edge]| {
        patterns.alphabet.label(|symbol| edges.iter().any(|edge| (edge.low..=edge.high).contains(&symbol)))
    };
    let epsilon = state.epsilon.iter().map(|&target| (EPSILON.to_owned(), target));
    epsilon.chain(by_target.iter().map(|(&target, edges)| (label(edges), target))).collect()
}
