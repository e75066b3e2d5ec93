//! Chooses how a node tells its edges apart.
//!
//! rustc makes one jump table of literal patterns, but tests ranges one after another, and each test can be
//! mispredicted. So an edge is a few literals, one range, or one bit of a table. A start is left once for every token,
//! so its commonest kinds of edge get a plain branch each, which processors predict better than a jump table.

use super::graph::{Edge, Graph, Move, Node, NodeId, Outcome};
use super::ranges;
use crate::rlex::emit::numbering::{Effect, Numbering};

const MOST_LITERALS: usize = 12;
/// With this many one-byte tokens, a table is better than a branch for each.
const FEWEST_BYTE_RULES: usize = 2;
/// So many signs that are whole tokens of one rule, as with `return yytext[0];`, get a branch if a common one is there.
const FEWEST_SIGNS: usize = 4;
/// An edge on this many ASCII bytes that leads into a run begins a word.
const WORD_BYTES: usize = 20;
/// A run of this many bytes is the inside of a string.
const TEXT_BYTES: usize = 64;

pub enum Test {
    Literals,
    Range,
    Set,
}

pub enum Early<'a> {
    Edge(&'a Edge),
    /// The rule of each byte that is a whole token with a constant action, or 0.
    ByteRules(Vec<usize>),
}

pub struct Dispatch<'a> {
    /// Tested one by one, before the `match`.
    pub early: Vec<Early<'a>>,
    pub arms: Vec<(&'a Edge, Test)>,
    /// The edge of all other bytes, if they have one.
    pub otherwise: Option<&'a Edge>,
}

impl<'a> Dispatch<'a> {
    pub fn new(graph: &'a Graph, id: NodeId, numbering: &Numbering) -> Self {
        let mut edges: Vec<&Edge> = graph.node(id).edges.iter().collect();
        let is_complete =
            edges.iter().filter(|edge| !edge.at_line_start).map(|edge| edge.bytes.len()).sum::<usize>() == 256;
        let early = if graph.is_start(id) { take_early(graph, &mut edges, numbering) } else { Vec::new() };
        let unanchored = (0..edges.len()).filter(|&index| is_complete && !edges[index].at_line_start);
        let widest = unanchored.max_by_key(|&index| (ranges(&edges[index].bytes).len(), edges[index].bytes.len()));
        let otherwise = widest.map(|index| edges.remove(index));
        let mut arms: Vec<_> = edges.into_iter().map(|edge| (edge, test(&edge.bytes))).collect();
        arms.sort_by_key(|(edge, test)| (!edge.at_line_start, !matches!(test, Test::Literals)));
        Self { early, arms, otherwise }
    }
}

fn test(bytes: &[u8]) -> Test {
    match ranges(bytes).len() {
        _ if bytes.len() <= MOST_LITERALS => Test::Literals,
        1 => Test::Range,
        _ => Test::Set,
    }
}

/// Takes out the edges of blanks, words, punctuation and strings, in that order.
fn take_early<'a>(graph: &Graph, edges: &mut Vec<&'a Edge>, numbering: &Numbering) -> Vec<Early<'a>> {
    let anchored: Vec<u8> =
        edges.iter().filter(|edge| edge.at_line_start).flat_map(|edge| edge.bytes.clone()).collect();
    let target = |edge: &Edge| match edge.to {
        Move::Byte(target) if !edge.bytes.iter().any(|byte| anchored.contains(byte)) => Some(graph.node(target.node)),
        _ => None,
    };
    let rule_with = |edge: &Edge, effect| match target(edge)?.outcome? {
        Outcome::Rule(rule) => (numbering.effect(rule) == effect).then_some(rule),
        Outcome::Word(_) => None,
    };
    let run_size = |edge: &Edge| target(edge).map_or(0, |node| node.run.len());
    let is_blank = |edge: &Edge| rule_with(edge, Effect::Skip).is_some() && edge.bytes.contains(&b' ');
    let is_word =
        |edge: &Edge| edge.bytes.iter().filter(|byte| byte.is_ascii()).count() >= WORD_BYTES && run_size(edge) > 0;
    let byte_rule =
        |edge: &Edge| rule_with(edge, Effect::Constant).filter(|_| target(edge).is_some_and(|node| node.is_leaf()));

    let is_sign = |edge: &Edge| {
        edge.bytes.len() >= FEWEST_SIGNS
            && edge.bytes.is_ascii()
            && edge.bytes.iter().any(|byte| b",;(".contains(byte))
            && target(edge).is_some_and(Node::is_leaf)
    };

    let mut early: Vec<_> = [take(edges, is_blank), take(edges, is_word)].into_iter().flatten().collect();
    if edges.iter().filter_map(|edge| byte_rule(edge)).count() >= FEWEST_BYTE_RULES {
        let mut rules = vec![0; 256];
        for edge in edges.extract_if(.., |edge| byte_rule(edge).is_some()) {
            edge.bytes.iter().for_each(|&byte| rules[usize::from(byte)] = byte_rule(edge).unwrap_or(0));
        }
        early.push(Early::ByteRules(rules));
    }
    early.extend(take(edges, is_sign));
    early.extend(take(edges, |edge| edge.bytes.len() == 1 && run_size(edge) >= TEXT_BYTES));
    early
}

fn take<'a>(edges: &mut Vec<&'a Edge>, wanted: impl Fn(&Edge) -> bool) -> Option<Early<'a>> {
    edges.iter().position(|edge| wanted(edge)).map(|index| Early::Edge(edges.remove(index)))
}
