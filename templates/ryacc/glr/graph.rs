//! All the stacks of a split parse in one graph, after Tomita, with Farshi's treatment of empty rules.
//!
//! A node is a state at a position, and an edge is a symbol between two nodes. Stacks that reach the same state at the
//! same position share a node, which is what keeps the time polynomial. The graph grows out of the deterministic
//! parser's stack, the base, whose states become nodes only when a reduction reaches them.
//!
//! An edge joins its node's list when its turn comes, and then every reduction is made whose path has that edge. So
//! each path is taken exactly once, also where empty rules make a loop.

use std::mem::{size_of_val, take};

use super::forest::Forest;
use super::tables::Tables;

pub type Id = u32;
pub const NONE: Id = Id::MAX;

#[derive(Clone)]
pub struct Node {
    pub state: u32,
    /// How many symbols of the base, and tokens after them, come before it.
    pub position: usize,
    /// The newest edge that leads down from it.
    pub edges: Id,
    /// The newest edge that leads down to it, of those that reductions made.
    above: Id,
    /// Its moves on the lookahead token.
    pub list: u32,
    pub rank: u32,
    /// Whether one stack only ends in it. Known once its position is finished.
    pub is_single: bool,
}

#[derive(Clone, Copy)]
pub struct Edge {
    pub top: Id,
    pub under: Id,
    /// The next edge with the same `top`, and the next with the same `under`.
    pub next: Id,
    beside: Id,
    /// The first of its readings in the forest. A token has none, nor has a symbol of the base.
    pub readings: Id,
    /// The first side of a conflict keeps the rank of its stack, and each other side gets a new, higher one.
    pub rank: u32,
}

/// The graph and its forest have passed their limit.
pub struct TooLarge;

#[derive(Clone, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub forest: Forest,
    /// The nodes at the current position.
    pub tops: Vec<Id>,
    /// The predicates that these nodes wait for: pairs of a node and a rule.
    pub predicates: Vec<(Id, u32)>,
    /// How many symbols the base has.
    pub depth: usize,
    /// In bytes.
    pub limit: usize,
    /// Pairs of a node and the state that it shifts the lookahead token to.
    shifts: Vec<(Id, u32)>,
    /// The edges between two `tops` that have had their turn.
    empty_edges: Vec<Id>,
    /// The first edge at the current position, and the next edge and the next of `tops` to have their turn.
    first_edge: Id,
    next_edge: Id,
    next_top: usize,
    /// The highest rank so far, and what it was when the current position began.
    last_rank: u32,
    old_rank: u32,
    path: Vec<Id>,
}

impl Graph {
    /// Starts anew, from `state` on top of `base`.
    pub fn split<S: Copy + Into<u32>>(&mut self, base: &[S], state: u32, limit: usize) {
        self.nodes.clear();
        self.edges.clear();
        self.forest.clear();
        (self.depth, self.limit, self.last_rank) = (base.len(), limit, 0);
        self.shifts.clear();
        self.begin_position();
        let top = self.top_with(state, base.len(), 0);
        self.add_base_edge(base, top);
    }

    fn begin_position(&mut self) {
        self.tops.clear();
        self.empty_edges.clear();
        self.first_edge = self.edges.len() as Id;
        (self.next_edge, self.next_top, self.old_rank) = (self.first_edge, 0, self.last_rank);
    }

    #[inline]
    pub fn node(&self, node: Id) -> &Node {
        &self.nodes[node as usize]
    }

    #[inline]
    pub fn edge(&self, edge: Id) -> &Edge {
        &self.edges[edge as usize]
    }

    /// The positions of the two ends of an edge.
    #[inline]
    pub fn extent(&self, edge: Id) -> (usize, usize) {
        (self.node(self.edge(edge).under).position, self.node(self.edge(edge).top).position)
    }

    #[inline]
    pub fn is_in_base(&self, edge: Id) -> bool {
        self.edge(edge).readings == NONE && self.node(self.edge(edge).under).position < self.depth
    }

    #[inline]
    fn add_node(&mut self, state: u32, position: usize, rank: u32) -> Id {
        self.nodes.push(Node { state, position, edges: NONE, above: NONE, list: 0, rank, is_single: true });
        self.nodes.len() as Id - 1
    }

    #[inline]
    fn add_edge(&mut self, top: Id, under: Id, rank: u32) -> Id {
        self.edges.push(Edge { top, under, next: NONE, beside: NONE, readings: NONE, rank });
        self.edges.len() as Id - 1
    }

    #[inline]
    fn top_with(&mut self, state: u32, position: usize, rank: u32) -> Id {
        let known = self.tops.iter().copied().find(|&top| self.node(top).state == state);
        known.unwrap_or_else(|| {
            let top = self.add_node(state, position, rank);
            self.tops.push(top);
            top
        })
    }

    #[inline]
    fn add_base_edge<S: Copy + Into<u32>>(&mut self, base: &[S], top: Id) -> Id {
        let Some(position) = self.node(top).position.checked_sub(1) else { return NONE };
        let under = self.add_node(base[position].into(), position, 0);
        self.add_edge(top, under, 0)
    }

    /// Makes every reduction that `token` allows, but those that wait in `predicates`.
    pub fn reduce<S: Copy + Into<u32>>(
        &mut self,
        tables: &Tables<'_>,
        base: &[S],
        token: usize,
    ) -> Result<(), TooLarge> {
        loop {
            if let Some(&top) = self.tops.get(self.next_top) {
                self.next_top += 1;
                self.enter(tables, top, token)?;
            } else if (self.next_edge as usize) < self.edges.len() {
                self.next_edge += 1;
                self.reduce_over(tables, base, self.next_edge - 1)?;
            } else {
                return self.check_size(0);
            }
        }
    }

    /// The moves of a node that take no edge: its shift and its empty rules.
    #[inline]
    fn enter(&mut self, tables: &Tables<'_>, top: Id, token: usize) -> Result<(), TooLarge> {
        let list = tables.list(self.node(top).state, token);
        self.nodes[top as usize].list = list;
        let moves = tables.moves(list);
        if let Some(target) = moves.shift {
            self.shifts.push((top, target));
        }
        for &rule in moves.rules {
            if tables.rule(rule).is_predicate {
                self.predicates.push((top, rule));
            } else if tables.rule(rule).length == 0 {
                self.reduce_empty(tables, top, rule)?;
            }
        }
        Ok(())
    }

    pub fn reduce_empty(&mut self, tables: &Tables<'_>, top: Id, rule: u32) -> Result<(), TooLarge> {
        self.path.clear();
        self.add_reading(tables, top, top, rule)
    }

    #[inline]
    fn reduce_over<S: Copy + Into<u32>>(&mut self, tables: &Tables<'_>, base: &[S], edge: Id) -> Result<(), TooLarge> {
        let Edge { top, under, .. } = *self.edge(edge);
        if self.node(top).edges == edge {
            // It is of the base, and was made for a path that has been taken.
            return Ok(());
        }
        self.edges[edge as usize].next = self.node(top).edges;
        self.nodes[top as usize].edges = edge;
        for &rule in tables.moves(self.node(top).list).rules {
            if tables.rule(rule).length != 0 {
                self.path.clear();
                self.path.push(edge);
                self.reduce_paths(tables, base, top, rule)?;
            }
        }
        if self.empty_edges.iter().any(|&empty| self.edge(empty).under == top) {
            self.reduce_from_above(tables, base, edge)?;
        }
        if self.node(under).position == self.node(top).position {
            self.empty_edges.push(edge);
        }
        Ok(())
    }

    /// The reductions whose paths come to `edge` over empty edges.
    #[cold]
    fn reduce_from_above<S: Copy + Into<u32>>(
        &mut self,
        tables: &Tables<'_>,
        base: &[S],
        edge: Id,
    ) -> Result<(), TooLarge> {
        for index in 0..self.next_top {
            let top = self.tops[index];
            for &rule in tables.moves(self.node(top).list).rules {
                let mut starts = Vec::from([(top, Vec::new())]);
                while let Some((node, start)) = starts.pop() {
                    if start.len() + 1 < tables.rule(rule).length as usize {
                        let down = self.empty_edges.iter().filter(|&&empty| self.edge(empty).top == node);
                        starts.extend(down.map(|&empty| (self.edge(empty).under, [&start[..], &[empty]].concat())));
                    }
                    if node == self.edge(edge).top && !start.is_empty() {
                        self.path = [&start[..], &[edge]].concat();
                        self.reduce_paths(tables, base, top, rule)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Reduces over each path from `top` that starts as `path` does.
    #[inline]
    fn reduce_paths<S: Copy + Into<u32>>(
        &mut self,
        tables: &Tables<'_>,
        base: &[S],
        top: Id,
        rule: u32,
    ) -> Result<(), TooLarge> {
        let fixed = self.path.len();
        loop {
            let mut under = self.edge(self.path[self.path.len() - 1]).under;
            for _ in self.path.len()..tables.rule(rule).length as usize {
                if self.node(under).edges == NONE {
                    self.nodes[under as usize].edges = self.add_base_edge(base, under);
                }
                let edge = self.node(under).edges;
                self.path.push(edge);
                under = self.edge(edge).under;
            }
            self.add_reading(tables, top, under, rule)?;
            let Some(turn) = (fixed..self.path.len()).rfind(|&at| self.edge(self.path[at]).next != NONE) else {
                return Ok(());
            };
            self.path[turn] = self.edge(self.path[turn]).next;
            self.path.truncate(turn + 1);
        }
    }

    /// Reduces over `path`, which leads from `top` to `under`.
    #[inline]
    fn add_reading(&mut self, tables: &Tables<'_>, top: Id, under: Id, rule: u32) -> Result<(), TooLarge> {
        let moves = tables.moves(self.node(top).list);
        let rank = if moves.shift.is_none() && moves.rules[0] == rule {
            self.path.iter().fold(self.node(top).rank, |rank, &edge| rank.max(self.edge(edge).rank))
        } else {
            self.last_rank += 1;
            self.last_rank
        };
        let state = tables.goto(self.node(under).state, tables.rule(rule).left);
        let target = self.top_with(state, self.node(top).position, rank);
        let mut edge = self.node(under).above;
        while edge != NONE && edge >= self.first_edge && self.edge(edge).top != target {
            edge = self.edge(edge).beside;
        }
        if edge == NONE || edge < self.first_edge {
            edge = self.add_edge(target, under, rank);
            self.edges[edge as usize].beside = self.node(under).above;
            self.nodes[under as usize].above = edge;
        }
        // As in Bison, `%merge` gets the higher rank first, but the stacks that split off at this token come last.
        let order = if rank > self.old_rank { rank - self.old_rank } else { rank | 1 << 31 };
        let edge = &mut self.edges[edge as usize];
        edge.readings = self.forest.add(tables, edge.readings, rule, order, &self.path);
        self.check_size(0)
    }

    /// `more` is in bytes.
    #[inline]
    pub fn check_size(&self, more: usize) -> Result<(), TooLarge> {
        let size = size_of_val(&self.nodes[..]) + size_of_val(&self.edges[..]) + self.forest.size();
        if size.saturating_add(more) > self.limit { Err(TooLarge) } else { Ok(()) }
    }

    /// Ends the current position, and gives the node where the split is over: that of the only stack that can shift
    /// the token, or if there is none, of the stack that fails last. Otherwise it shifts the token.
    pub fn shift(&mut self, tables: &Tables<'_>, token: usize) -> Option<Survivor> {
        for &top in &self.tops {
            let edge = self.edges.get(self.node(top).edges as usize);
            let is_single = edge.is_none_or(|edge| edge.next == NONE && self.node(edge.under).is_single);
            self.nodes[top as usize].is_single = is_single;
        }
        let accepting = self.shifts.iter().find(|shift| token == 0 && tables.finals.contains(&shift.1));
        match (accepting, &self.shifts[..]) {
            (Some(&(node, target)), _) => return Some(Survivor { node, shift: Some(target) }),
            (_, &[(node, target)]) if self.node(node).is_single => return Some(Survivor { node, shift: Some(target) }),
            (_, []) => {
                let last = self.tops.iter().max_by_key(|&&top| (self.node(top).list == 0, self.node(top).rank));
                return last.map(|&node| Survivor { node, shift: None });
            }
            _ => self.shift_all(),
        }
        None
    }

    #[inline]
    pub fn shift_all(&mut self) {
        self.begin_position();
        let mut shifts = take(&mut self.shifts);
        for (under, target) in shifts.drain(..) {
            let Node { position, rank, .. } = *self.node(under);
            let top = self.top_with(target, position + 1, rank);
            self.nodes[top as usize].rank = self.node(top).rank.min(rank);
            self.add_edge(top, under, rank);
        }
        self.shifts = shifts;
    }

    /// The edges from a node down to the base. Where there is a choice, they are those of the highest rank.
    pub fn stack(&self, node: Id) -> impl Iterator<Item = Id> + '_ {
        let down = move |node: Id| {
            // An empty edge to a younger node is part of a loop.
            let descends = |&edge: &Id| self.edge(edge).under < node || self.extent(edge).0 < self.extent(edge).1;
            let best = match self.edges.get(self.node(node).edges as usize)?.next {
                NONE => Some(self.node(node).edges),
                _ => self.edges_of(node).filter(descends).max_by_key(|&edge| self.edge(edge).rank),
            };
            best.filter(|&edge| !self.is_in_base(edge))
        };
        ::std::iter::successors(down(node), move |&edge| down(self.edge(edge).under))
    }

    pub fn edges_of(&self, node: Id) -> impl Iterator<Item = Id> + '_ {
        let real = |edge: Id| Some(edge).filter(|&edge| edge != NONE);
        ::std::iter::successors(real(self.node(node).edges), move |&edge| real(self.edge(edge).next))
    }
}

/// The stack with which the deterministic parser goes on.
#[derive(Clone, Copy)]
pub struct Survivor {
    pub node: Id,
    /// The state that it shifts the lookahead token to. Without one, the token is a syntax error.
    pub shift: Option<u32>,
}
