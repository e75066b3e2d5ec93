//! The code back end: the DFA as nested Rust, with no table look-up for most bytes.
//!
//! | Step | What it does |
//! |---|---|
//! | [`characters`] | hides the states inside UTF-8 sequences |
//! | [`keywords`] | takes keywords out of the automaton, into a [`perfect_hash`] |
//! | [`graph`] | groups what is left into nodes, edges and runs |
//! | [`nesting`] | finds where each node can stand in a language with no `goto` |
//! | [`steps`] | lists the statements, with the tests of [`dispatch`] and the loops of [`runs`] |

mod characters;
mod dispatch;
mod graph;
mod keywords;
mod nesting;
mod perfect_hash;
mod runs;
mod sets;
mod steps;

use serde::Serialize;

use super::numbering::Numbering;
use super::packed::Packed;
use crate::common::rust::Numbers;
use crate::rlex::automata::dfa::Dfa;
use crate::rlex::spec::{Backend, Options};
use characters::Characters;
use graph::Graph;

/// Past this many edges rustc takes many seconds to optimise the code, so `auto` chooses tables.
const MOST_EDGES: usize = 2500;

#[derive(Serialize)]
pub struct Code {
    lines: Vec<steps::Line>,
    runs: Vec<runs::Run>,
    sets: Vec<Numbers>,
    keywords: Vec<keywords::Table>,
    byte_rules: Vec<Numbers>,
    decodes: bool,
}

/// `None` if the scanner is to run on tables alone.
pub fn plan(dfa: &Dfa, packed: &Packed, numbering: &Numbering, options: &Options) -> Option<Code> {
    let most_edges = match options.backend {
        Backend::Auto => MOST_EDGES,
        Backend::Code => usize::MAX,
        Backend::Table => return None,
    };
    let characters = Characters::new(dfa, options.bytes);
    let keywords = keywords::extract(&characters, numbering);
    let graph = Graph::new(&characters, &keywords, numbering, most_edges)?;
    let mut listing = steps::list(&graph, &nesting::Nesting::new(&graph), packed, numbering);
    Some(Code {
        lines: listing.lines,
        runs: listing.runs.iter().map(|members| runs::Run::new(members, options.simd, &mut listing.sets)).collect(),
        sets: listing.sets.tables(),
        keywords: keywords.tables,
        byte_rules: listing.byte_rules,
        decodes: listing.decodes,
    })
}

/// Sorted bytes as inclusive ranges.
fn ranges(bytes: &[u8]) -> Vec<(u8, u8)> {
    bytes.chunk_by(|&a, &b| a.checked_add(1) == Some(b)).map(|range| (range[0], range[range.len() - 1])).collect()
}

/// The items in order, each once.
fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}

/// Sorted bytes as a character class, for a comment.
fn description(bytes: &[u8]) -> String {
    let others: Vec<u8> = (0..=u8::MAX).filter(|byte| !bytes.contains(byte)).collect();
    let (sign, listed) = if others.len() < bytes.len() { ("^", others.as_slice()) } else { ("", bytes) };
    let show = |(low, high): (u8, u8)| match high - low {
        0 => low.escape_ascii().to_string(),
        1 => format!("{}{}", low.escape_ascii(), high.escape_ascii()),
        _ => format!("{}-{}", low.escape_ascii(), high.escape_ascii()),
    };
    format!("[{sign}{}]", ranges(listed).into_iter().map(show).collect::<String>())
}
