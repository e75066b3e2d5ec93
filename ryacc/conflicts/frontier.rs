//! The bookkeeping of an A* search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::FxHashSet;

/// A node that has been reached by one path.
#[derive(Clone, Copy)]
pub struct Reached<N> {
    pub node: N,
    pub cost: usize,
    index: usize,
}

/// Hands out each node once, the most promising first, and remembers the edges that led to it.
pub struct Frontier<N, E> {
    paths: Vec<(Reached<N>, Option<usize>, E)>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    done: FxHashSet<N>,
}

impl<N: Copy + Eq + Hash, E: Copy> Frontier<N, E> {
    pub fn new() -> Self {
        Self { paths: Vec::new(), queue: BinaryHeap::new(), done: FxHashSet::default() }
    }

    /// Offers `node`, which an edge that costs `cost` reaches. `estimate` guesses the cost from there to a goal.
    pub fn offer(&mut self, from: Option<Reached<N>>, edge: E, node: N, cost: usize, estimate: usize) {
        if !self.done.contains(&node) {
            let (cost, index) = (cost + from.map_or(0, |from| from.cost), self.paths.len());
            self.paths.push((Reached { node, cost, index }, from.map(|from| from.index), edge));
            self.queue.push(Reverse((cost + estimate, index)));
        }
    }

    pub fn take(&mut self) -> Option<Reached<N>> {
        loop {
            let Reverse((_, index)) = self.queue.pop()?;
            let reached = self.paths[index].0;
            if self.done.insert(reached.node) {
                return Some(reached);
            }
        }
    }

    /// The edges that led to `reached`, in order.
    pub fn path(&self, reached: Reached<N>) -> Vec<E> {
        let indices = std::iter::successors(Some(reached.index), |&index| self.paths[index].1);
        let mut edges: Vec<E> = indices.map(|index| self.paths[index].2).collect();
        edges.reverse();
        edges
    }
}
