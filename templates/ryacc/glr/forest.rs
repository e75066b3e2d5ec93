//! What a split parse has found. Each edge of the graph has a list of readings, and a reading is a rule with an edge
//! for each symbol of its right side. No action has run for any of them.

use std::cmp::Reverse;
use std::mem::size_of_val;

use super::graph::{Graph, Id, NONE};
use super::tables::Tables;

/// A reading is these cells, and then its children from right to left.
const NEXT: usize = 0;
const RULE: usize = 1;
const ORDER: usize = 2;
const CHILDREN: usize = 3;

#[derive(Clone, Default)]
pub struct Forest {
    cells: Vec<u32>,
    /// Whether a rule with `%merge` has a rival somewhere.
    pub may_merge: bool,
    rivals: Vec<Id>,
}

impl Forest {
    pub fn clear(&mut self) {
        self.cells.clear();
        self.may_merge = false;
    }

    #[inline]
    pub fn size(&self) -> usize {
        size_of_val(&self.cells[..])
    }

    /// Puts a reading before the list that starts with `next`.
    #[inline]
    pub fn add(&mut self, tables: &Tables<'_>, next: Id, rule: u32, order: u32, children: &[Id]) -> Id {
        let reading = self.cells.len() as Id;
        self.cells.extend_from_slice(&[next, rule, order]);
        self.cells.extend(children.iter().copied());
        self.may_merge |= next != NONE && tables.rule(rule).merger != 0;
        reading
    }

    #[inline]
    pub fn next(&self, reading: Id) -> Id {
        self.cells[reading as usize + NEXT]
    }

    #[inline]
    pub fn rule(&self, reading: Id) -> u32 {
        self.cells[reading as usize + RULE]
    }

    /// From right to left.
    #[inline]
    pub fn children(&self, tables: &Tables<'_>, reading: Id) -> &[Id] {
        let first = reading as usize + CHILDREN;
        &self.cells[first..first + tables.rule(self.rule(reading)).length as usize]
    }

    /// Keeps of a list the readings of the highest `%dprec`, in the order in which they are merged, and gives the first.
    /// The error is two rules between which nothing decides.
    fn choose(&mut self, tables: &Tables<'_>, mut reading: Id) -> Result<Id, [u32; 2]> {
        let Forest { cells, rivals, .. } = self;
        rivals.clear();
        while reading != NONE {
            rivals.push(reading);
            reading = cells[reading as usize + NEXT];
        }
        let rule = |reading: Id| cells[reading as usize + RULE];
        rivals.sort_by_key(|&it| Reverse((tables.rule(rule(it)).dprec, cells[it as usize + ORDER])));
        let (best, mut kept) = (tables.rule(rule(rivals[0])), 1);
        for &rival in &rivals[1..] {
            let other = tables.rule(rule(rival));
            if other.dprec == best.dprec && other.merger == best.merger && best.merger != 0 {
                kept += 1;
            } else if other.dprec == best.dprec || other.dprec == 0 {
                return Err([rule(rivals[0]).min(rule(rival)), rule(rivals[0]).max(rule(rival))]);
            }
        }
        for &rival in rivals[..kept].iter().rev() {
            cells[rival as usize + NEXT] = reading;
            reading = rival;
        }
        Ok(reading)
    }
}

/// An edge that two rules can make, or one rule in two ways.
pub struct Ambiguity {
    pub edge: Id,
    pub rules: [u32; 2],
}

impl Graph {
    /// Drops the readings of `edge` that lose by `%dprec`, and gives the first of those that are left.
    #[inline]
    pub fn choose(&mut self, tables: &Tables<'_>, edge: Id) -> Result<Id, Ambiguity> {
        let readings = &mut self.edges[edge as usize].readings;
        if *readings != NONE && self.forest.next(*readings) != NONE {
            *readings = self.forest.choose(tables, *readings).map_err(|rules| Ambiguity { edge, rules })?;
        }
        Ok(*readings)
    }
}

/// A move of the deterministic parser.
pub enum Move {
    Shift,
    Reduce(u32),
}

#[derive(Clone, Copy)]
enum Task {
    Visit(Id),
    Reduce(u32),
}

/// Gives the moves that lead from the base to a node, taking one reading of each edge.
#[derive(Default)]
pub struct Replay {
    tasks: Vec<Task>,
}

impl Replay {
    pub fn start(&mut self, graph: &Graph, node: Id) {
        self.tasks.clear();
        for edge in graph.stack(node) {
            self.tasks.push(Task::Visit(edge));
        }
    }

    #[inline]
    pub fn next_move(&mut self, tables: &Tables<'_>, graph: &mut Graph) -> Result<Option<Move>, Ambiguity> {
        while let Some(task) = self.tasks.pop() {
            let edge = match task {
                Task::Reduce(rule) => return Ok(Some(Move::Reduce(rule))),
                Task::Visit(edge) => edge,
            };
            let reading = graph.choose(tables, edge)?;
            if reading != NONE {
                self.tasks.push(Task::Reduce(graph.forest.rule(reading)));
                self.tasks.extend(graph.forest.children(tables, reading).iter().map(|&child| Task::Visit(child)));
            } else if !graph.is_in_base(edge) {
                return Ok(Some(Move::Shift));
            }
        }
        Ok(None)
    }
}
