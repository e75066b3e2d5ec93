//! Places a graph's nodes in nested blocks and loops, after Ramsey, "Beyond Relooper" (2022).
//!
//! A node stands inside its immediate dominator. A jump forwards leaves a labelled block, and a jump back to a
//! dominator repeats a loop. Any other jump, and any nesting too deep for rustc, goes through a `match` at the top: its
//! target is made an *entry*, like the starts.

use super::graph::{Graph, NodeId};

const DEEPEST: usize = 120;
const MOST_JOINS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    /// Where its only edge is; for a leaf, at each of its edges.
    Inline,
    /// After a block that its edges leave.
    Join,
    Entry,
}

pub struct Nesting {
    pub placements: Vec<Placement>,
    /// By node: whether an edge leads back to it from inside.
    pub loops: Vec<bool>,
    /// The joins that each node dominates, in order; the last list is for those that only the top does.
    pub joins: Vec<Vec<NodeId>>,
    rank: Vec<usize>,
}

impl Nesting {
    pub fn new(graph: &Graph) -> Self {
        let mut entries = vec![false; graph.nodes.len()];
        graph.starts.iter().for_each(|(start, _)| entries[start.index()] = true);
        loop {
            match Flow::new(graph, &entries).nest(&entries) {
                Ok(nesting) => return nesting,
                Err(more) => more.into_iter().for_each(|node| entries[node] = true),
            }
        }
    }

    pub fn is_backward(&self, from: NodeId, to: NodeId) -> bool {
        self.rank[to.index()] <= self.rank[from.index()]
    }
}

/// The graph without leaves and without edges into entries, under a top node that leads to every entry.
struct Flow {
    top: usize,
    /// Reverse postorder.
    order: Vec<usize>,
    rank: Vec<usize>,
    predecessors: Vec<Vec<usize>>,
    dominator: Vec<usize>,
}

impl Flow {
    fn new(graph: &Graph, entries: &[bool]) -> Self {
        let top = graph.nodes.len();
        let is_nested = |&node: &usize| !entries[node] && !graph.nodes[node].is_leaf();
        let mut successors: Vec<Vec<usize>> =
            graph.nodes.iter().map(|node| node.targets().map(NodeId::index).filter(is_nested).collect()).collect();
        successors.push((0..top).filter(|&node| entries[node]).collect());

        let order = reverse_postorder(&successors, top);
        let mut rank = vec![usize::MAX; top + 1];
        let mut predecessors = vec![Vec::new(); top + 1];
        for (position, &node) in order.iter().enumerate() {
            rank[node] = position;
            successors[node].iter().for_each(|&target| predecessors[target].push(node));
        }
        let mut flow = Self { top, order, rank, predecessors, dominator: vec![top; top + 1] };
        flow.find_dominators();
        flow
    }

    /// One pass over the forward edges is exact if every other edge leads to a dominator, which `nest` checks.
    fn find_dominators(&mut self) {
        for position in 1..self.order.len() {
            let node = self.order[position];
            self.dominator[node] =
                self.forward_sources(node).reduce(|a, b| self.common_dominator(a, b)).unwrap_or(self.top);
        }
    }

    fn forward_sources(&self, node: usize) -> impl Iterator<Item = usize> {
        self.predecessors[node].iter().copied().filter(move |&source| self.rank[source] < self.rank[node])
    }

    fn common_dominator(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            let later = if self.rank[a] > self.rank[b] { &mut a } else { &mut b };
            *later = self.dominator[*later];
        }
        a
    }

    /// The nesting, or the nodes that must become entries first.
    fn nest(self, entries: &[bool]) -> Result<Nesting, Vec<usize>> {
        let mut misfits = Vec::new();
        let mut placements = vec![Placement::Inline; self.top];
        let mut loops = vec![false; self.top];
        let mut joins = vec![Vec::new(); self.top + 1];
        for &node in &self.order[1..] {
            let mut backward = self.predecessors[node].iter().filter(|&&from| self.rank[from] >= self.rank[node]);
            loops[node] = backward.clone().next().is_some();
            if backward.any(|&from| self.common_dominator(from, node) != node) {
                misfits.push(node);
            } else if entries[node] {
                placements[node] = Placement::Entry;
            } else if self.forward_sources(node).count() > 1 {
                placements[node] = Placement::Join;
                joins[self.dominator[node]].push(NodeId::new(node));
            }
        }
        misfits.extend(joins.iter().flat_map(|joins| joins.iter().skip(MOST_JOINS)).map(|node| node.index()));

        let mut depth = vec![0; self.top + 1];
        for &node in self.order[1..].iter().filter(|&&node| !entries[node]) {
            let outer = self.dominator[node];
            depth[node] = depth[outer] + 3 + joins[outer].len().min(MOST_JOINS);
            if depth[node] > DEEPEST {
                depth[node] = 0;
                misfits.push(node);
            }
        }
        if misfits.is_empty() { Ok(Nesting { placements, loops, joins, rank: self.rank }) } else { Err(misfits) }
    }
}

fn reverse_postorder(successors: &[Vec<usize>], root: usize) -> Vec<usize> {
    let mut seen = vec![false; successors.len()];
    let mut order = Vec::new();
    let mut stack = vec![(root, successors[root].iter())];
    while let Some((node, rest)) = stack.last_mut() {
        match rest.next_back() {
            Some(&next) if !std::mem::replace(&mut seen[next], true) => stack.push((next, successors[next].iter())),
            Some(_) => {}
            None => {
                order.push(*node);
                stack.pop();
            }
        }
    }
    order.reverse();
    order
}
