//! Orders the blocks of direct code so that most jumps go forward.
//!
//! Rust has no `goto`. A jump forward is a `break` out of a labelled block, and is as fast. Any other goes round a loop
//! and through a `match`.

use rustc_hash::FxHashMap;

use crate::ryacc::lr::table::RowId;

/// Each label is one more level of nesting, and rustc's own stack is finite.
const MOST_LABELS: usize = 300;

pub struct Edge {
    pub from: RowId,
    pub to: RowId,
    /// Every cycle needs a jump back. These are the ones to choose.
    pub is_cheap_to_dispatch: bool,
}

pub struct Layout {
    pub order: Vec<RowId>,
    /// Empty when there are too many blocks to label.
    ranks: FxHashMap<RowId, usize>,
}

impl Layout {
    /// Takes each edge as a forward one unless it would close a cycle. `states` is sorted.
    pub fn new(states: Vec<RowId>, edges: &[Edge]) -> Self {
        if states.len() > MOST_LABELS {
            return Self { order: states, ranks: FxHashMap::default() };
        }
        let index = |state: RowId| states.partition_point(|&other| other < state);
        let mut edges: Vec<_> =
            edges.iter().map(|it| (it.is_cheap_to_dispatch, index(it.from), index(it.to))).collect();
        edges.sort_unstable();

        // `reach[a]` holds `a` and all that its forward edges lead to.
        let mut reach = vec![fixedbitset::FixedBitSet::with_capacity(states.len()); states.len()];
        reach.iter_mut().enumerate().for_each(|(own, set)| set.insert(own));
        for (_, from, to) in edges {
            if !reach[to][from] && !reach[from][to] {
                let gained = reach[to].clone();
                reach.iter_mut().filter(|set| set[from]).for_each(|set| set.union_with(&gained));
            }
        }

        // A block reaches more than any that it jumps forward to, so this order is topological.
        let mut order = states.clone();
        order.sort_by_key(|&state| std::cmp::Reverse(reach[index(state)].count_ones(..)));
        Self { ranks: order.iter().copied().zip(0..).collect(), order }
    }

    pub fn is_forward(&self, from: RowId, to: RowId) -> bool {
        self.ranks.get(&from) < self.ranks.get(&to)
    }
}
