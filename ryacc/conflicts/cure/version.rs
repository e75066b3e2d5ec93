//! A text of the grammar, with all that ryacc makes of it.

use super::tally::Tally;
use super::text::written::Written;
use crate::ryacc::conflicts::graph::Graph;
use crate::ryacc::lr::automaton::Automaton;
use crate::ryacc::lr::table::Table;

pub struct Version {
    pub written: Written,
    pub automaton: Automaton,
    pub table: Table,
    pub tally: Tally,
    /// How many warnings and errors it gets, other than for conflicts.
    pub complaints: [usize; 2],
}

impl Version {
    pub fn new(written: Written, automaton: Automaton, table: Table, complaints: [usize; 2]) -> Self {
        Self { tally: Tally::new(&written, &table), written, automaton, table, complaints }
    }

    pub fn text(&self) -> &str {
        self.written.source.text()
    }

    pub fn graph(&self) -> Graph<'_> {
        Graph::new(self.written.grammar(), &self.automaton, &self.table)
    }

    /// Whether it has the start symbols of `before`, and brings the user no new message.
    pub fn is_as_sound_as(&self, before: &Self) -> bool {
        self.starts().eq(before.starts()) && self.complaints.iter().zip(before.complaints).all(|(&new, old)| new <= old)
    }

    fn starts(&self) -> impl Iterator<Item = &str> {
        let grammar = self.written.grammar();
        grammar.starts.iter().map(|start| grammar.name(start.symbol))
    }
}
