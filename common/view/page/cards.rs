//! The states of an automaton, as cards that link to each other. A large automaton has a million moves but few distinct
//! ones, so the page holds each distinct row once, and its script lays out a card when it is opened.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::super::{Cell, visible};
use super::visible_lines;

#[derive(Clone, Debug, Default)]
pub struct Card {
    /// What links to it name.
    pub anchor: String,
    pub title: String,
    /// Always shown, and searched: the kernel items, or what the state accepts.
    pub lines: Vec<String>,
    /// A table with no header, shown while the card is open: the moves.
    pub rows: Vec<Vec<Cell>>,
    pub marked: bool,
}

#[derive(Default, Serialize)]
pub struct Pool {
    cells: Distinct<Cell>,
    rows: Distinct<Vec<usize>>,
    cards: Vec<Vec<usize>>,
}

impl Pool {
    /// Keeps the rows of `card`, and gives the rest of it for the template.
    pub fn add(&mut self, card: Card) -> Value {
        let mut cell = |cell: Cell| self.cells.index(Cell { text: visible_lines(&cell.text), ..cell });
        let rows = card.rows.into_iter().map(|row| self.rows.index(row.into_iter().map(&mut cell).collect()));
        self.cards.push(rows.collect());
        json!({
            "index": self.cards.len() - 1, "anchor": card.anchor, "title": visible(&card.title), "marked": card.marked,
            "lines": card.lines.iter().map(|line| visible(line)).collect::<Vec<_>>(),
        })
    }
}

/// Values, numbered in the order in which they were first seen.
#[derive(Default)]
struct Distinct<T>(FxHashMap<T, usize>);

impl<T: Hash + Eq> Distinct<T> {
    fn index(&mut self, value: T) -> usize {
        let next = self.0.len();
        *self.0.entry(value).or_insert(next)
    }
}

impl<T: Serialize> Serialize for Distinct<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut entries: Vec<_> = self.0.iter().collect();
        entries.sort_unstable_by_key(|&(_, index)| index);
        serializer.collect_seq(entries.into_iter().map(|(value, _)| value))
    }
}
