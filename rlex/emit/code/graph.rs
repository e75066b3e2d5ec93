//! The states that get code, with their moves grouped as `match` arms.

use std::collections::BTreeMap;

use super::characters::Characters;
use super::keywords::Keywords;
use crate::common::id::define_id;
use crate::rlex::automata::dfa::{Start, StateId};
use crate::rlex::emit::numbering::Numbering;

define_id! {
    /// A node of a [`Graph`].
    NodeId
}

/// What a match comes to if it ends in a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Rule(usize),
    /// Whatever this keyword table says.
    Word(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Target {
    pub node: NodeId,
    /// A rule that accepts on arrival, though the node does not. A quote that is also a stray character leads straight
    /// into the loop of its string this way.
    pub passing: Option<usize>,
}

pub enum Move {
    Byte(Target),
    /// Over any character of several bytes.
    Character(Target),
    /// The tables take the character from this state, and say which of these it leads to.
    Decode(StateId, Vec<(StateId, Target)>),
}

pub struct Edge {
    pub bytes: Vec<u8>,
    /// The edge is taken only at the start of a line. Such edges come first.
    pub at_line_start: bool,
    pub to: Move,
}

#[derive(Default)]
pub struct Node {
    pub outcome: Option<Outcome>,
    /// The bytes on which the node loops.
    pub run: Vec<u8>,
    pub edges: Vec<Edge>,
}

impl Node {
    /// It only accepts, so its code is repeated wherever it is reached.
    pub fn is_leaf(&self) -> bool {
        self.run.is_empty() && self.edges.is_empty()
    }

    pub fn targets(&self) -> impl Iterator<Item = NodeId> {
        self.edges.iter().flat_map(|edge| match &edge.to {
            Move::Byte(target) | Move::Character(target) => vec![target.node],
            Move::Decode(_, cases) => cases.iter().map(|case| case.1.node).collect(),
        })
    }
}

pub struct Graph {
    pub nodes: Vec<Node>,
    /// Each start, with its conditions. A start is a node of its own, which nothing leads back to and which accepts
    /// nothing: so a match of no text never wins.
    pub starts: Vec<(NodeId, Vec<usize>)>,
}

impl Graph {
    /// `None` if there would be more than `most_edges`.
    pub fn new(characters: &Characters, keywords: &Keywords, numbering: &Numbering, most_edges: usize) -> Option<Self> {
        let dfa = characters.dfa;
        let mut conditions: BTreeMap<(StateId, StateId), Vec<usize>> = BTreeMap::new();
        for (condition, start) in dfa.starts.iter().enumerate() {
            conditions.entry((start.mid_line, start.line_start)).or_default().push(condition);
        }
        let node_of = vec![None; dfa.state_count()];
        let mut builder =
            Builder { characters, keywords, numbering, node_of, found: Vec::new(), first_id: conditions.len() };
        let mut nodes: Vec<Node> =
            conditions.keys().map(|&(mid_line, line_start)| builder.start(Start { mid_line, line_start })).collect();
        let mut edges: usize = nodes.iter().map(|node| node.edges.len()).sum();
        while let Some(&state) = builder.found.get(nodes.len() - builder.first_id).filter(|_| edges <= most_edges) {
            let node = builder.node(state);
            edges += node.targets().count();
            nodes.push(node);
        }
        let starts = conditions.into_values().enumerate().map(|(index, all)| (NodeId::new(index), all)).collect();
        (edges <= most_edges).then_some(Self { nodes, starts })
    }

    pub fn is_start(&self, node: NodeId) -> bool {
        node.index() < self.starts.len()
    }

    pub fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }
}

struct Builder<'a> {
    characters: &'a Characters<'a>,
    keywords: &'a Keywords,
    numbering: &'a Numbering,
    node_of: Vec<Option<NodeId>>,
    /// The state of each node after the starts.
    found: Vec<StateId>,
    first_id: usize,
}

impl Builder<'_> {
    fn rule(&self, state: StateId) -> Option<usize> {
        self.characters.dfa.winner(state).map(|rule| self.numbering.number(rule))
    }

    fn target(&mut self, state: StateId) -> Target {
        let dfa = self.characters.dfa;
        let is_twin = |&next: &StateId| dfa.winner(next).is_none() && dfa.row(next) == dfa.row(state);
        // The rule of an identifier state depends on the word.
        let is_word = self.keywords.identifiers.contains(&self.keywords.merged[state.index()]);
        match (self.rule(state).filter(|_| !is_word), dfa.moves(state).map(|(_, next)| next).find(is_twin)) {
            (Some(rule), Some(twin)) => Target { node: self.id(twin), passing: Some(rule) },
            _ => Target { node: self.id(state), passing: None },
        }
    }

    fn id(&mut self, state: StateId) -> NodeId {
        let state = self.keywords.merged[state.index()];
        *self.node_of[state.index()].get_or_insert_with(|| {
            self.found.push(state);
            NodeId::new(self.first_id + self.found.len() - 1)
        })
    }

    fn step(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.characters.dfa.step(state, byte).map(|target| self.keywords.merged[target.index()])
    }

    fn start(&mut self, Start { mid_line, line_start }: Start) -> Node {
        let mut edges = Vec::new();
        let differs = |&byte: &u8| self.step(line_start, byte) != self.step(mid_line, byte);
        let anchored: Vec<u8> = (0..=self.characters.last_narrow).filter(differs).collect();
        edges.extend(self.narrow_edges(line_start, anchored, true));
        if self.characters.wide_signature(line_start).ne(self.characters.wide_signature(mid_line)) {
            edges.extend(self.wide_edge(line_start, true));
        }
        edges.extend(self.narrow_edges(mid_line, 0..=self.characters.last_narrow, false));
        edges.extend(self.wide_edge(mid_line, false));
        Node { edges, ..Node::default() }
    }

    fn node(&mut self, state: StateId) -> Node {
        let table = self.keywords.identifiers.iter().position(|&identifier| identifier == state);
        let rule = self.rule(state).map(Outcome::Rule);
        let (mut run, others): (Vec<u8>, Vec<u8>) =
            (0..=self.characters.last_narrow).partition(|&byte| self.step(state, byte) == Some(state));
        let mut edges = self.narrow_edges(state, others, false);
        if self.loops_on_wide(state) {
            run.extend(0x80..=0xFF);
        } else {
            edges.extend(self.wide_edge(state, false));
        }
        Node { outcome: table.map(Outcome::Word).or(rule), run, edges }
    }

    fn loops_on_wide(&self, state: StateId) -> bool {
        self.characters.wide_targets(state) == [Some(state)]
    }

    fn narrow_edges(&mut self, state: StateId, bytes: impl IntoIterator<Item = u8>, at_line_start: bool) -> Vec<Edge> {
        let mut by_target: BTreeMap<StateId, Vec<u8>> = BTreeMap::new();
        for byte in bytes {
            if let Some(target) = self.step(state, byte) {
                by_target.entry(target).or_default().push(byte);
            }
        }
        by_target
            .into_iter()
            .map(|(to, bytes)| Edge { bytes, at_line_start, to: Move::Byte(self.target(to)) })
            .collect()
    }

    fn wide_edge(&mut self, state: StateId, at_line_start: bool) -> Option<Edge> {
        let to = match self.characters.wide_targets(state)[..] {
            [] | [None] => return None,
            // The target's run takes the rest of the character.
            [Some(target)] if self.loops_on_wide(target) => Move::Byte(self.target(target)),
            [Some(target)] => Move::Character(self.target(target)),
            ref targets => Move::Decode(state, targets.iter().flatten().map(|&to| (to, self.target(to))).collect()),
        };
        Some(Edge { bytes: (0x80..=0xFF).collect(), at_line_start, to })
    }
}
