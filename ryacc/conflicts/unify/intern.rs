//! Numbers for values, so that a configuration of the search is small and quick to compare.

use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ryacc::grammar::SymbolId;

/// Equal slices get equal numbers.
pub struct Slices<T> {
    list: Vec<Rc<[T]>>,
    numbers: FxHashMap<Rc<[T]>, u32>,
}

impl<T: Clone + Eq + Hash> Slices<T> {
    pub fn new() -> Self {
        Self { list: Vec::new(), numbers: FxHashMap::default() }
    }

    pub fn number(&mut self, slice: &[T]) -> u32 {
        if let Some(&known) = self.numbers.get(slice) {
            return known;
        }
        let (number, slice) = (self.list.len() as u32, Rc::<[T]>::from(slice));
        self.list.push(Rc::clone(&slice));
        self.numbers.insert(slice, number);
        number
    }

    pub fn get(&self, number: u32) -> Rc<[T]> {
        Rc::clone(&self.list[number as usize])
    }
}

/// A linked list of symbols in [`Lists`]. Equal lists are the same list.
pub type List = Option<u32>;

#[derive(Default)]
pub struct Lists {
    /// A first symbol, the rest, and the weight of the whole.
    cells: Vec<(SymbolId, List, usize)>,
    numbers: FxHashMap<(SymbolId, List), u32>,
}

impl Lists {
    pub fn prepend(&mut self, symbols: &[SymbolId], rest: List, weigh: impl Fn(SymbolId) -> usize) -> List {
        symbols.iter().rfold(rest, |rest, &symbol| {
            let weight = weigh(symbol) + self.weight(rest);
            Some(*self.numbers.entry((symbol, rest)).or_insert_with(|| {
                self.cells.push((symbol, rest, weight));
                self.cells.len() as u32 - 1
            }))
        })
    }

    pub fn split(&self, list: List) -> Option<(SymbolId, List)> {
        list.map(|cell| self.cells[cell as usize]).map(|(first, rest, _)| (first, rest))
    }

    pub fn weight(&self, list: List) -> usize {
        list.map_or(0, |cell| self.cells[cell as usize].2)
    }
}
