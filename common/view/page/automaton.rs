//! The states of an automaton, as data from which the page's script lays out cards, neighbours and the table. A large
//! automaton has a million moves but few distinct ones, so the page holds each distinct text and move once.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};

use super::super::{Graph, Shape, visible};

/// A state, as the page shows it.
#[derive(Clone, Debug, Default)]
pub struct Card {
    pub name: String,
    /// What tells it from the others, and is searched: the kernel items, or what it accepts.
    pub kernel: Vec<String>,
    /// The items that the closure adds.
    pub closure: Vec<String>,
    pub moves: Vec<Move>,
    pub is_start: bool,
    pub is_accepting: bool,
    /// Whether it has a conflict that needs mending.
    pub is_faulty: bool,
}

/// What a state does on some symbols.
#[derive(Clone, Debug, Default)]
pub struct Move {
    pub on: Vec<String>,
    /// As a cell of the table has it, such as `s4/r2`.
    pub cell: String,
    /// In words.
    pub text: String,
    /// How a conflict was settled.
    pub remark: String,
    /// The index of the card that the automaton has an edge to, even if a conflict is settled against it.
    pub to: Option<usize>,
    pub is_goto: bool,
    pub is_faulty: bool,
}

impl Card {
    /// A card for each node.
    pub fn all_of(graph: &Graph) -> Vec<Self> {
        let mut cards: Vec<Self> = (graph.nodes.iter())
            .map(|node| Self {
                name: node.label.clone(),
                kernel: node.lines.clone(),
                is_start: node.start.is_some(),
                is_accepting: node.shape == Shape::DoubleCircle,
                ..Self::default()
            })
            .collect();
        for edge in &graph.edges {
            let cell = graph.nodes[edge.to].label.clone();
            let (on, text) = (vec![edge.label.clone()], format!("go to {cell}"));
            let (to, is_goto) = (Some(edge.to), edge.dashed);
            cards[edge.from].moves.push(Move { on, cell, text, to, is_goto, ..Move::default() });
        }
        cards
    }
}

/// The cards of all automata of a page. Tuples are arrays in JSON, which the script takes apart in this order.
#[derive(Default, Serialize)]
pub struct Pool {
    texts: Distinct<String>,
    lists: Distinct<Vec<u32>>,
    moves: Distinct<PooledMove>,
    automata: Vec<Automaton>,
}

#[derive(Serialize)]
struct Automaton {
    /// The list of the table's columns, which is empty if they are too many.
    columns: u32,
    cards: Vec<PooledCard>,
}

type PooledMove = (u32, [u32; 3], Option<usize>, [u8; 2]);
type PooledCard = ([u32; 3], Vec<u32>, [u8; 3]);

impl Pool {
    /// Gives the number of the automaton. The cards are taken one at a time, since there may be thousands.
    pub fn add(&mut self, columns: &[String], cards: impl IntoIterator<Item = Card>) -> usize {
        let cards = cards.into_iter().map(|card| self.card(&card)).collect();
        let columns = self.list(columns);
        self.automata.push(Automaton { columns, cards });
        self.automata.len() - 1
    }

    fn card(&mut self, card: &Card) -> PooledCard {
        let mut pooled = |it: &Move| {
            let (on, texts) = (self.list(&it.on), [&it.cell, &it.text, &it.remark].map(|text| self.text(text)));
            self.moves.index((on, texts, it.to, [it.is_goto, it.is_faulty].map(u8::from)))
        };
        let moves = card.moves.iter().map(&mut pooled).collect();
        let flags = [card.is_start, card.is_accepting, card.is_faulty].map(u8::from);
        ([self.text(&card.name), self.list(&card.kernel), self.list(&card.closure)], moves, flags)
    }

    fn text(&mut self, text: &str) -> u32 {
        self.texts.index(visible(text))
    }

    fn list(&mut self, texts: &[String]) -> u32 {
        let list = texts.iter().map(|text| self.text(text)).collect();
        self.lists.index(list)
    }
}

/// Values, numbered in the order in which they were first seen.
#[derive(Default)]
struct Distinct<T>(FxHashMap<T, u32>);

impl<T: Hash + Eq> Distinct<T> {
    fn index(&mut self, value: T) -> u32 {
        let next = self.0.len() as u32;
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
