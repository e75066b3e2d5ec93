//! Grammars from text, for unit tests.

use std::collections::BTreeSet;

use super::Options;
use super::grammar::{Grammar, SymbolId};
use super::spec::Spec;
use crate::common::diagnostic::Diagnostics;
use crate::common::source::Source;

impl Spec {
    /// `text` is a whole `.y` file, named `test.y`, with no error.
    #[track_caller]
    pub fn from_text(text: &str) -> (Source, Self) {
        let (source, mut diagnostics) = (Source::new("test.y", text), Diagnostics::default());
        match super::read(&source, &Options::default(), &mut diagnostics) {
            Ok(spec) => (source, spec),
            Err(_) => panic!("{text}\n{}", diagnostics.render(&source, 25)),
        }
    }
}

impl Grammar {
    /// `text` is a whole `.y` file, or only its rules.
    #[track_caller]
    pub fn from_text(text: &str) -> Self {
        let separator = if text.contains("%%") { "" } else { "%% " };
        Spec::from_text(&format!("{separator}{text}")).1.grammar
    }

    /// The words of the language up to a length, found by applying the rules until nothing is new.
    pub fn words(&self, longest: usize) -> BTreeSet<Vec<SymbolId>> {
        let mut words = vec![BTreeSet::new(); self.symbols.len()];
        self.terminals().for_each(|terminal| words[terminal.index()] = BTreeSet::from([vec![terminal]]));
        loop {
            let before: usize = words.iter().map(BTreeSet::len).sum();
            for rule in self.rules[1..].iter().rev() {
                let made = rule.rhs.iter().fold(BTreeSet::from([Vec::new()]), |heads, symbol| {
                    let mut tails: Vec<&Vec<SymbolId>> = words[symbol.index()].iter().collect();
                    tails.sort_by_key(|tail| tail.len());
                    let fitting = |room| tails.iter().take_while(move |tail| tail.len() <= room);
                    heads
                        .iter()
                        .flat_map(|head| fitting(longest - head.len()).map(|tail| [&head[..], tail].concat()))
                        .collect()
                });
                words[rule.lhs.index()].extend(made);
            }
            if before == words.iter().map(BTreeSet::len).sum::<usize>() {
                return words.swap_remove(self.starts[0].symbol.index());
            }
        }
    }

    #[track_caller]
    pub fn named(&self, name: &str) -> SymbolId {
        SymbolId::new(self.symbols.iter().position(|symbol| symbol.name == name).expect("no symbol has this name"))
    }
}
