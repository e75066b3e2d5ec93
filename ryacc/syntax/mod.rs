//! From the text of a `.y` file to its syntax tree: [`mask`] hides the user's code, [`parse`] reads what is left, and
//! [`forms`] nests the brackets and signs of right sides.
//!
//! [`tree`] has the types, [`literal`] the values of numbers and quotes, and [`slips`] the messages.

mod forms;
pub mod literal;
mod mask;
mod parse;
pub mod slips;
pub mod tree;

use crate::common::code::{Dialect, TokenKind, guess_dialect, tokens};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};
use tree::File;

/// Gives a tree whatever the faults, so that the next stage can report more and an editor can answer about the rest.
pub fn read(source: &Source, diagnostics: &mut Diagnostics) -> File {
    if source.text().trim().is_empty() {
        let error = Diagnostic::error("the file is empty").at(Span::default());
        diagnostics.push(error.help("a grammar is declarations, `%%`, and rules such as `sum: NUM '+' NUM ;`"));
        return File::default();
    }
    let guess = guess_dialect(source);
    let mut reading = Reading::new(source, guess);
    if reading.diagnostics.check().is_err() {
        let other = Reading::new(source, if guess == Dialect::C { Dialect::Rust } else { Dialect::C });
        if other.is_flawless(source) {
            reading = other;
        }
    }
    diagnostics.items.append(&mut reading.diagnostics.items);
    reading.file
}

/// What comes of taking the user's code for one language.
struct Reading {
    file: File,
    code: Vec<Span>,
    diagnostics: Diagnostics,
}

impl Reading {
    fn new(source: &Source, dialect: Dialect) -> Self {
        let mut diagnostics = Diagnostics::default();
        let masked = mask::mask(source, dialect, &mut diagnostics);
        let mut doubtful = Diagnostics::default();
        let file = parse::parse(source, &masked, if masked.is_guessed { &mut doubtful } else { &mut diagnostics });
        let file = File { dialect, is_guessed: file.is_guessed || masked.is_guessed, ..file };
        Self { file, code: masked.code, diagnostics }
    }

    /// C's rules forgive a quote that is never closed, but faulty Rust must not pass for C on that account.
    fn is_flawless(&self, source: &Source) -> bool {
        let file = &self.file;
        let is_closed = |quoted: &str| quoted.len() > 1 && quoted.ends_with(['"', '\'']);
        self.diagnostics.check().is_ok()
            && self.code.iter().flat_map(|&block| tokens(source, block, file.dialect)).all(|token| {
                file.dialect == Dialect::Rust
                    || !matches!(token.kind, TokenKind::String | TokenKind::Char)
                    || is_closed(token.text)
            })
    }
}
