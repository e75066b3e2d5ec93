//! One function for each view, from the automata to a document.

pub mod backup;
pub mod dfa;
pub mod matches;
pub mod nfa;
pub mod partitions;
pub mod path;
pub mod summary;
pub mod trace;
pub mod verdict;

use std::collections::BTreeMap;

use crate::common::view::{Graph, Node};

/// The moves of one state, joined by target: the label and the target, in the order of their first symbols.
type Moves<S> = Vec<(String, S)>;

/// `→ 0`, or `INITIAL → 0`, for a start state.
fn with_arrow(name: String, start: Option<&String>) -> String {
    start.map_or_else(|| name.clone(), |start| format!("{start} → {name}").trim_start().into())
}

/// The `shown` states with their moves, and the targets of those moves.
fn draw<S: Copy + Ord>(shown: &[(S, Moves<S>)], node: impl Fn(S) -> Node) -> Graph {
    let mut graph = Graph::default();
    let mut indexes: BTreeMap<S, usize> = shown.iter().map(|&(state, _)| (state, graph.node(node(state)))).collect();
    for (state, moves) in shown {
        for (label, target) in moves {
            let to = *indexes.entry(*target).or_insert_with(|| graph.node(node(*target)));
            graph.edge(indexes[state], to, label);
        }
    }
    graph
}
