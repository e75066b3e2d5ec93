//! A place in the file, and the faults met on the way to it.

use super::grammar::{Kind, Node};
use crate::common::code::Dialect;
use crate::common::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::common::source::{Source, Span};

/// A file with this many faults is not a spec, and reading on would only take time.
pub const MOST_FAULTS: usize = 1000;
/// How many faults a guess counts for, since the search for a missing end may have covered the whole file.
const FAULTS_PER_GUESS: usize = 100;

pub struct Cursor<'a> {
    pub source: &'a Source,
    pub dialect: Dialect,
    /// The offset of the first byte not yet read.
    pub at: usize,
    pub diagnostics: Diagnostics,
    pub faults: usize,
    pub guessed_from: Option<usize>,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Source, dialect: Dialect) -> Self {
        Self { source, dialect, at: 0, diagnostics: Diagnostics::default(), faults: 0, guessed_from: None }
    }

    pub fn rest(&self) -> Span {
        Span::new(self.at, self.source.text().len())
    }

    pub fn ahead(&self) -> &'a str {
        self.source.slice(self.rest())
    }

    pub fn is_done(&self) -> bool {
        self.ahead().is_empty() || self.faults >= MOST_FAULTS
    }

    pub fn at_line_start(&self) -> bool {
        self.at == 0 || self.source.text().as_bytes()[self.at - 1] == b'\n'
    }

    /// Reads the next item.
    pub fn item(&mut self, entry: Kind) -> Node {
        let node = Node::read(entry, self.source, self.rest());
        self.at = node.span.end;
        node
    }

    /// What is left of this line, without its end.
    pub fn rest_of_line(&self) -> Span {
        Span::new(self.at, self.at + self.ahead().find('\n').unwrap_or(self.ahead().len()))
    }

    /// The same, without the blanks at its ends.
    pub fn rest_of_line_trimmed(&self) -> Span {
        self.trim(self.rest_of_line())
    }

    pub fn skip_line(&mut self) {
        self.at = (self.rest_of_line().end + 1).min(self.source.text().len());
    }

    /// `span` without the ASCII blanks at its ends. A no-break space stays, so that it is reported.
    pub fn trim(&self, span: Span) -> Span {
        let text = self.source.slice(span).trim_ascii_start();
        let start = span.end - text.len();
        Span::new(start, start + text.trim_ascii_end().len())
    }

    /// After a guess nothing is reported, since it might be the guess that is wrong.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.faults += usize::from(diagnostic.severity == Severity::Error);
        if self.guessed_from.is_none() {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports a fault after which the text from `offset` on can only be guessed at.
    pub fn guess_from(&mut self, offset: usize, error: Diagnostic) {
        self.report(error);
        self.faults += FAULTS_PER_GUESS;
        self.guessed_from.get_or_insert(offset);
    }
}
