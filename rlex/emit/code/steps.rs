//! Lists the statements of the direct-code matcher, line by line, for the template to spell.

use serde::Serialize;

use super::description;
use super::dispatch::{Dispatch, Early, Test};
use super::graph::{Edge, Graph, Move, Node, NodeId, Outcome, Target};
use super::nesting::{Nesting, Placement};
use super::sets::Sets;
use crate::common::rust::{Numbers, byte_literal};
use crate::rlex::automata::dfa::StateId;
use crate::rlex::emit::numbering::{Effect, Numbering};
use crate::rlex::emit::packed::Packed;

/// Those from `Entries` to `Otherwise` open a block, which a `Close` ends.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Step {
    Entries,
    ChooseEntry,
    Block { state: NodeId },
    Loop { state: NodeId },
    Peek { may_end: bool },
    Decode { state: usize },
    IfInSet { set: usize, shown: String },
    OnBytes { bytes: Vec<String>, at_line_start: bool },
    OnRange { ends: [String; 2], at_line_start: bool },
    OnSet { set: usize, shown: String, at_line_start: bool },
    OnNumbers { numbers: Vec<usize> },
    OnEnd,
    Otherwise,
    Close,
    Advance,
    AdvanceCharacter,
    AdvanceDecoded,
    Run { run: usize },
    CheckEnd,
    Remember { rule: usize },
    RememberWord { table: usize },
    Enter { entry: usize },
    Leave { state: NodeId },
    Repeat { state: NodeId },
    Accept { rule: usize },
    AcceptWord { table: usize },
    TryByteRules { table: usize },
    Skip,
    BackUp,
}

#[derive(Serialize)]
pub struct Line {
    margin: String,
    steps: Vec<Step>,
}

#[derive(Default)]
pub struct Listing {
    pub lines: Vec<Line>,
    /// The bytes of each run.
    pub runs: Vec<Vec<u8>>,
    pub sets: Sets,
    pub byte_rules: Vec<Numbers>,
    pub decodes: bool,
}

pub fn list(graph: &Graph, nesting: &Nesting, packed: &Packed, numbering: &Numbering) -> Listing {
    let mut writer = Writer { graph, nesting, packed, numbering, listing: Listing::default(), depth: 0 };
    writer.top();
    writer.listing
}

/// Its recursion is as deep as the nesting, which is bounded.
struct Writer<'a> {
    graph: &'a Graph,
    nesting: &'a Nesting,
    packed: &'a Packed,
    numbering: &'a Numbering,
    listing: Listing,
    depth: usize,
}

impl Writer<'_> {
    fn put(&mut self, step: Step) {
        self.listing.lines.push(Line { margin: "    ".repeat(self.depth), steps: vec![step] });
    }

    /// A block of a few plain statements goes on one line.
    fn block(&mut self, opener: Step, body: impl FnOnce(&mut Self)) {
        let first = self.listing.lines.len();
        self.put(opener);
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.put(Step::Close);
        let lines = &mut self.listing.lines;
        if lines.len() - first <= 5 && lines[first..].iter().all(|line| line.steps.len() == 1) {
            let rest: Vec<_> = lines.drain(first + 1..).flat_map(|line| line.steps).collect();
            lines[first].steps.extend(rest);
        }
    }

    /// Entries that are not starts are numbered after the conditions.
    fn entry_number(&self, node: NodeId) -> usize {
        self.graph.starts.iter().map(|(_, conditions)| conditions.len()).sum::<usize>() + node.index()
    }

    fn top(&mut self) {
        let (graph, nesting) = (self.graph, self.nesting);
        let nodes = (graph.starts.len()..graph.nodes.len()).map(NodeId::new);
        let others = nodes.filter(|node| nesting.placements[node.index()] == Placement::Entry);
        let mut entries = graph.starts.clone();
        entries.extend(others.map(|node| (node, vec![self.entry_number(node)])));
        if let [(only, _)] = entries[..] {
            return self.tree(only);
        }
        let choose = |writer: &mut Self| {
            writer.block(Step::ChooseEntry, |writer| {
                for (index, (node, numbers)) in entries.iter().enumerate() {
                    let is_last = index + 1 == entries.len();
                    let arm = if is_last { Step::Otherwise } else { Step::OnNumbers { numbers: numbers.clone() } };
                    writer.block(arm, |writer| writer.tree(*node));
                }
            });
        };
        self.block(Step::Entries, |writer| writer.before_joins(&nesting.joins[graph.nodes.len()], &choose));
    }

    /// A node and all that it dominates.
    fn tree(&mut self, id: NodeId) {
        let joins = &self.nesting.joins[id.index()];
        let body = |writer: &mut Self| writer.before_joins(joins, &|writer: &mut Self| writer.node(id));
        if self.nesting.loops[id.index()] { self.block(Step::Loop { state: id }, body) } else { body(self) }
    }

    fn before_joins(&mut self, joins: &[NodeId], body: &dyn Fn(&mut Self)) {
        let Some((&last, earlier)) = joins.split_last() else { return body(self) };
        self.block(Step::Block { state: last }, |writer| writer.before_joins(earlier, body));
        self.tree(last);
    }

    fn node(&mut self, id: NodeId) {
        let node = self.graph.node(id);
        if !node.run.is_empty() {
            let runs = &mut self.listing.runs;
            let run = runs.iter().position(|run| *run == node.run).unwrap_or_else(|| {
                runs.push(node.run.clone());
                runs.len() - 1
            });
            self.put(Step::Run { run });
        }
        if node.edges.is_empty() {
            if !node.run.is_empty() {
                self.put(Step::CheckEnd);
            }
            return self.finish(node);
        }
        let dispatch = Dispatch::new(self.graph, id, self.numbering);
        for early in &dispatch.early {
            match early {
                Early::Edge(edge) => {
                    let opener =
                        Step::IfInSet { set: self.listing.sets.number(&edge.bytes), shown: description(&edge.bytes) };
                    self.block(opener, |writer| writer.edge(id, edge));
                }
                Early::ByteRules(rules) => {
                    self.put(Step::TryByteRules { table: self.listing.byte_rules.len() });
                    self.listing.byte_rules.push(Numbers::new(rules.iter().copied()));
                }
            }
        }
        let may_end = !self.graph.is_start(id);
        self.block(Step::Peek { may_end }, |writer| {
            for (edge, test) in &dispatch.arms {
                let arm = writer.arm(edge, test);
                writer.block(arm, |writer| writer.edge(id, edge));
            }
            if may_end && dispatch.otherwise.is_some() {
                writer.block(Step::OnEnd, |writer| writer.finish(node));
            }
            writer.block(Step::Otherwise, |writer| match dispatch.otherwise {
                Some(edge) => writer.edge(id, edge),
                None => writer.finish(node),
            });
        });
    }

    fn arm(&mut self, Edge { bytes, at_line_start, .. }: &Edge, test: &Test) -> Step {
        let at_line_start = *at_line_start;
        match test {
            Test::Literals => Step::OnBytes { bytes: bytes.iter().copied().map(byte_literal).collect(), at_line_start },
            Test::Range => Step::OnRange { ends: [bytes[0], bytes[bytes.len() - 1]].map(byte_literal), at_line_start },
            Test::Set => Step::OnSet { set: self.listing.sets.number(bytes), shown: description(bytes), at_line_start },
        }
    }

    fn edge(&mut self, from: NodeId, edge: &Edge) {
        match &edge.to {
            Move::Byte(to) => self.go(from, Step::Advance, *to),
            Move::Character(to) => self.go(from, Step::AdvanceCharacter, *to),
            Move::Decode(state, cases) => self.decode(from, *state, cases),
        }
    }

    fn decode(&mut self, from: NodeId, state: StateId, cases: &[(StateId, Target)]) {
        self.listing.decodes = true;
        self.block(Step::Decode { state: self.packed.number(state) }, |writer| {
            for &(state, to) in cases {
                let arm = Step::OnNumbers { numbers: vec![writer.packed.number(state)] };
                writer.block(arm, |writer| writer.go(from, Step::AdvanceDecoded, to));
            }
            writer.block(Step::Otherwise, |writer| writer.finish(writer.graph.node(from)));
        });
    }

    fn go(&mut self, from: NodeId, advance: Step, Target { node: to, passing }: Target) {
        let target = self.graph.node(to);
        match self.graph.node(from).outcome.filter(|_| target.outcome.is_none() && passing.is_none()) {
            Some(Outcome::Rule(rule)) => self.put(Step::Remember { rule }),
            Some(Outcome::Word(table)) => self.put(Step::RememberWord { table }),
            None => {}
        }
        self.put(advance);
        if let Some(rule) = passing {
            self.put(Step::Remember { rule });
        }
        match self.nesting.placements[to.index()] {
            _ if target.is_leaf() => self.finish(target),
            Placement::Entry => self.put(Step::Enter { entry: self.entry_number(to) }),
            _ if self.nesting.is_backward(from, to) => self.put(Step::Repeat { state: to }),
            Placement::Join => self.put(Step::Leave { state: to }),
            Placement::Inline => self.tree(to),
        }
    }

    /// The match goes no further than `node`.
    fn finish(&mut self, node: &Node) {
        self.put(match node.outcome {
            Some(Outcome::Rule(rule)) if self.numbering.effect(rule) == Effect::Skip => Step::Skip,
            Some(Outcome::Rule(rule)) => Step::Accept { rule },
            Some(Outcome::Word(table)) => Step::AcceptWord { table },
            None => Step::BackUp,
        });
    }
}
