//! From the text of a `.y` file to its syntax tree: [`mask`] hides the user's code, and [`parse`] reads what is left.

pub mod literal;
mod mask;
mod parse;
pub mod slips;
pub mod tree;

use crate::common::code::{Dialect, TokenKind, guess_dialect, tokens};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::source::{Source, Span};
use tree::File;

/// Reads as much as it can. It may report errors and still give a tree, so that the next stage can report more.
pub fn read(source: &Source, diagnostics: &mut Diagnostics) -> Result<File, Failed> {
    if source.text().trim().is_empty() {
        let error = Diagnostic::error("the file is empty").at(Span::default());
        return Err(
            diagnostics.fail(error.help("a grammar is declarations, `%%`, and rules such as `sum: NUM '+' NUM ;`"))
        );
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
    file: Result<File, Failed>,
    code: Vec<Span>,
    diagnostics: Diagnostics,
}

impl Reading {
    fn new(source: &Source, dialect: Dialect) -> Self {
        let mut diagnostics = Diagnostics::default();
        let Ok(masked) = mask::mask(source, dialect, &mut diagnostics) else {
            return Self { file: Err(Failed), code: Vec::new(), diagnostics };
        };
        let file = parse::parse(source, &masked, &mut diagnostics).map(|file| File { dialect, ..file });
        Self { file, code: masked.code, diagnostics }
    }

    /// C's rules forgive a quote that is never closed, but faulty Rust must not pass for C on that account.
    fn is_flawless(&self, source: &Source) -> bool {
        let Ok(file) = &self.file else { return false };
        let is_closed = |quoted: &str| quoted.len() > 1 && quoted.ends_with(['"', '\'']);
        self.diagnostics.check().is_ok()
            && self.code.iter().flat_map(|&block| tokens(source, block, file.dialect)).all(|token| {
                file.dialect == Dialect::Rust
                    || !matches!(token.kind, TokenKind::String | TokenKind::Char)
                    || is_closed(token.text)
            })
    }
}
