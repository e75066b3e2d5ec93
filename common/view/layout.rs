//! Places a graph in columns, after Sugiyama, Tagawa and Toda, "Methods for visual understanding of hierarchical system
//! structures" (1981). layout-rs untangles and aligns the columns. The steps before that are done here, because its
//! own test for cycles takes exponential time, and because the size of its job must be known before it starts.

use layout::adt::dag::NodeHandle;
use layout::core::base::Orientation;
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use layout::topo::optimizer::EdgeCrossOptimizer;
use layout::topo::placer::Placer;

use crate::common::search::postorder;

/// Nobody can read a picture with more slots than this.
const MOST_SLOTS: usize = 2500;
/// The search for fewer crossings takes cubic time.
const MOST_SLOTS_SEARCHED: usize = 200;
const COLUMN_GAP: f64 = 18.0;
const ROW_GAP: f64 = 12.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

/// An edge between two different nodes.
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label: Size,
}

/// Room in a column: for a node, for a label, or for an edge to pass.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slot {
    pub x: f64,
    pub y: f64,
    pub size: Size,
    column: usize,
}

/// The slots that a link passes through from left to right, with its two nodes.
pub struct Route {
    pub slots: Vec<usize>,
    pub label: usize,
    /// Whether the link points to the left.
    pub backward: bool,
}

pub struct Layout {
    /// The nodes come first, in their order.
    pub slots: Vec<Slot>,
    /// By link.
    pub routes: Vec<Route>,
    pub size: Size,
}

/// `None` if the graph is too large to draw.
pub fn arrange(nodes: &[Size], links: &[Link]) -> Option<Layout> {
    if nodes.len() + links.len() > MOST_SLOTS {
        return None;
    }
    // Nodes take the even columns, so that every link has a column for its label.
    let ranks = ranks(nodes.len(), links);
    let slot = |column, size| Slot { column, size, ..Slot::default() };
    let mut slots: Vec<Slot> = nodes.iter().zip(&ranks).map(|(&size, rank)| slot(2 * rank, size)).collect();
    let mut routes = Vec::new();
    for link in links {
        let backward = ranks[link.from] > ranks[link.to];
        let (left, right) = if backward { (link.to, link.from) } else { (link.from, link.to) };
        let first = slots.len();
        slots.extend((slots[left].column + 1..slots[right].column).map(|column| slot(column, Size::default())));
        if slots.len() > MOST_SLOTS {
            return None;
        }
        // Near the middle, in a column that has no nodes.
        let label = first + (slots.len() - first) / 4 * 2;
        slots[label].size = link.label;
        let passed = [left].into_iter().chain(first..slots.len()).chain([right]);
        routes.push(Route { slots: passed.collect(), label, backward });
    }
    let mut layout = Layout { slots, routes, size: Size::default() };
    if !nodes.is_empty() {
        let columns = layout.columns();
        layout.place_across(&columns);
        let middles = without_panic(|| layout.aligned_middles(&columns));
        layout.place_down(middles.unwrap_or_else(|| layout.stacked_middles(&columns)));
    }
    Some(layout)
}

/// The length of the longest path to each node, once the links that close a cycle are turned round.
fn ranks(count: usize, links: &[Link]) -> Vec<usize> {
    let mut successors = vec![Vec::new(); count];
    for link in links.iter().rev() {
        successors[link.from].push(link.to);
    }
    let mut finished = vec![0; count];
    for (time, node) in postorder(successors).into_iter().enumerate() {
        finished[node] = time;
    }
    // A depth-first search finishes the left end of every link last.
    let forward = |link: &Link| match finished[link.from] > finished[link.to] {
        true => (link.from, link.to),
        false => (link.to, link.from),
    };
    let mut pairs: Vec<_> = links.iter().map(forward).collect();
    pairs.sort_by_key(|&(left, _)| std::cmp::Reverse(finished[left]));
    let mut ranks = vec![0; count];
    for (left, right) in pairs {
        ranks[right] = ranks[right].max(ranks[left] + 1);
    }
    ranks
}

impl Layout {
    fn segments(&self) -> impl Iterator<Item = (usize, usize)> {
        self.routes.iter().flat_map(|route| route.slots.windows(2)).map(|pair| (pair[0], pair[1]))
    }

    /// The slots of each column from the top, each near the mean of its neighbours.
    fn columns(&self) -> Vec<Vec<usize>> {
        const SWEEPS: usize = 9;
        let mut columns = vec![Vec::new(); self.slots.iter().map(|slot| slot.column + 1).max().unwrap_or(0)];
        let mut row = Vec::new();
        for (index, slot) in self.slots.iter().enumerate() {
            row.push(columns[slot.column].len() as f64);
            columns[slot.column].push(index);
        }
        let mut neighbours = [vec![Vec::new(); self.slots.len()], vec![Vec::new(); self.slots.len()]];
        for (left, right) in self.segments() {
            neighbours[0][right].push(left);
            neighbours[1][left].push(right);
        }
        for side in (0..SWEEPS).map(|sweep| sweep % 2) {
            for step in 0..columns.len() {
                let index = if side == 0 { step } else { columns.len() - 1 - step };
                let mean = |slot: usize| match neighbours[side][slot].as_slice() {
                    [] => row[slot],
                    others => others.iter().map(|&other| row[other]).sum::<f64>() / others.len() as f64,
                };
                columns[index].sort_by(|&a, &b| mean(a).total_cmp(&mean(b)));
                for (place, &slot) in columns[index].iter().enumerate() {
                    row[slot] = place as f64;
                }
            }
        }
        columns
    }

    /// Every slot becomes as wide as its column.
    fn place_across(&mut self, columns: &[Vec<usize>]) {
        for column in columns {
            let width = column.iter().map(|&slot| self.slots[slot].size.width).fold(0.0, f64::max);
            let gap = COLUMN_GAP + 2.0 * column.len() as f64;
            for &slot in column {
                self.slots[slot].x = self.size.width + (gap + width) / 2.0;
                self.slots[slot].size.width = width;
            }
            self.size.width += width + gap;
        }
    }

    /// The height of each slot's middle, with edges as level as layout-rs can make them. Its rows are our columns.
    fn aligned_middles(&self, columns: &[Vec<usize>]) -> Vec<f64> {
        let mut graph = VisualGraph::new(Orientation::TopToBottom);
        graph.dag.set_validate(false);
        for slot in &self.slots {
            let size = Point::new(slot.size.height + 1.0, 1.0);
            let mut element = Element::create(ShapeKind::new_box(""), StyleAttr::simple(), graph.orientation(), size);
            element.pos = Position::new(Point::zero(), size, Point::zero(), Point::splat(ROW_GAP));
            graph.add_node(element);
        }
        for (left, right) in self.segments() {
            graph.dag.add_edge(left.into(), right.into());
        }
        graph.dag.recompute_node_ranks();
        *graph.dag.ranks_mut() =
            columns.iter().map(|column| column.iter().map(|&slot| NodeHandle::from(slot)).collect()).collect();
        if self.slots.len() <= MOST_SLOTS_SEARCHED {
            EdgeCrossOptimizer::new(&mut graph.dag).optimize();
        }
        Placer::new(&mut graph).layout(false);
        graph.iter_nodes().map(|node| graph.pos(node).center().x).collect()
    }

    fn stacked_middles(&self, columns: &[Vec<usize>]) -> Vec<f64> {
        let mut middles = vec![0.0; self.slots.len()];
        for column in columns {
            let room = |slot: usize| self.slots[slot].size.height + ROW_GAP;
            let mut top = -column.iter().map(|&slot| room(slot)).sum::<f64>() / 2.0;
            for &slot in column {
                middles[slot] = top + room(slot) / 2.0;
                top += room(slot);
            }
        }
        middles
    }

    fn place_down(&mut self, middles: Vec<f64>) {
        let tops = self.slots.iter().zip(&middles).map(|(slot, middle)| middle - slot.size.height / 2.0);
        let top = tops.fold(f64::INFINITY, f64::min);
        for (slot, middle) in self.slots.iter_mut().zip(middles) {
            slot.y = middle - top;
            self.size.height = self.size.height.max(slot.y + slot.size.height / 2.0);
        }
    }
}

/// layout-rs checks its own result with assertions. A failed one costs a tidy picture, not the run.
fn without_panic<T>(job: impl FnOnce() -> T + std::panic::UnwindSafe) -> Option<T> {
    static QUIET: std::sync::Once = std::sync::Once::new();
    thread_local!(static INSIDE: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });
    QUIET.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !INSIDE.get() {
                report(panic);
            }
        }));
    });
    INSIDE.set(true);
    let result = std::panic::catch_unwind(job);
    INSIDE.set(false);
    result.ok()
}
