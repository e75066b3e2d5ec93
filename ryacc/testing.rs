//! Grammars from text, for unit tests.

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

    #[track_caller]
    pub fn named(&self, name: &str) -> SymbolId {
        SymbolId::new(self.symbols.iter().position(|symbol| symbol.name == name).expect("no symbol has this name"))
    }
}
