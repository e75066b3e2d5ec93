//! What two growing trees have settled about the parser's stack, which they share.
//!
//! Their rules fix its symbols, but many states can hold the same symbols. Keeping all of those as one set saves the
//! search from trying each in turn.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::intern::Slices;
use crate::ryacc::conflicts::effort::Work;
use crate::ryacc::conflicts::graph::Graph;
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::automaton::Item;
use crate::ryacc::lr::table::RowId;

/// Where the two trees begin.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Left {
    /// The states in which the tree that reaches further left may begin.
    states: u32,
    /// The symbols from there to where the other tree begins.
    gap: u32,
    /// That other tree, 0 or 1, unless they begin together.
    pub inner: Option<u8>,
}

/// Items that a tree can climb to, each with the states that remain possible then.
type Parents = Rc<[(Item, u32)]>;

pub struct Lefts<'a> {
    graph: &'a Graph<'a>,
    sets: Slices<RowId>,
    gaps: Slices<SymbolId>,
    before: FxHashMap<(u32, usize), u32>,
    parents: FxHashMap<(u32, u32, SymbolId), Parents>,
}

impl<'a> Lefts<'a> {
    pub fn new(graph: &'a Graph<'a>) -> Self {
        let (before, parents) = Default::default();
        Self { graph, sets: Slices::new(), gaps: Slices::new(), before, parents }
    }

    /// Both trees begin in `state`.
    pub fn at(&mut self, state: RowId) -> Left {
        Left { states: self.sets.number(&[state]), gap: self.gaps.number(&[]), inner: None }
    }

    pub fn states(&self, left: Left) -> Rc<[RowId]> {
        self.sets.get(left.states)
    }

    /// Tree `side` takes in the `symbols` before it. Also gives how many of them the other tree did not hold.
    pub fn extend(&mut self, left: Left, side: u8, symbols: &[SymbolId], work: &mut Work) -> Option<(Left, usize)> {
        if symbols.is_empty() {
            return Some((left, 0));
        }
        let gap = self.gaps.get(left.gap);
        work.spend(gap.len() + symbols.len())?;
        let (added, gap, inner) = match symbols.len().checked_sub(gap.len()) {
            _ if left.inner != Some(side) => (symbols.len(), &[symbols, &gap].concat()[..], 1 - side),
            Some(beyond) => (beyond, &symbols[..beyond], 1 - side),
            None => (0, &gap[..gap.len() - symbols.len()], side),
        };
        let states = self.step_back(left.states, added, work)?;
        Some((Left { states, gap: self.gaps.number(gap), inner: (!gap.is_empty()).then_some(inner) }, added))
    }

    /// The items with their dot before `root`, in the states where tree `side` may begin.
    pub fn parents(
        &mut self,
        left: Left,
        side: u8,
        root: SymbolId,
        work: &mut Work,
    ) -> Option<impl Iterator<Item = (Item, Left)> + use<>> {
        let gap = if left.inner == Some(side) { left.gap } else { self.gaps.number(&[]) };
        let key = (left.states, gap, root);
        if !self.parents.contains_key(&key) {
            let parents = self.find_parents(Left { gap, ..left }, root, work)?;
            self.parents.insert(key, parents);
        }
        let parents = Rc::clone(&self.parents[&key]);
        Some((0..parents.len()).map(move |at| (parents[at].0, Left { states: parents[at].1, ..left })))
    }

    fn find_parents(&mut self, left: Left, root: SymbolId, work: &mut Work) -> Option<Parents> {
        let gap = self.gaps.get(left.gap);
        let mut holders: BTreeMap<Item, Vec<RowId>> = BTreeMap::new();
        for &outer in self.states(left).iter() {
            work.spend(1 + gap.len())?;
            let inner = gap.iter().try_fold(outer, |state, &symbol| self.graph.successor(state, symbol));
            for item in self.graph.items_before(inner.expect("the state was found by walking back"), root) {
                work.spend(1)?;
                holders.entry(item).or_default().push(outer);
            }
        }
        Some(holders.into_iter().map(|(item, states)| (item, self.sets.number(&states))).collect())
    }

    fn step_back(&mut self, states: u32, steps: usize, work: &mut Work) -> Option<u32> {
        if let Some(&known) = self.before.get(&(states, steps)) {
            return Some(known);
        }
        let earlier = self.sets.number(&self.graph.before(&self.sets.get(states), steps, work)?);
        self.before.insert((states, steps), earlier);
        Some(earlier)
    }
}
