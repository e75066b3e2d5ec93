//! The word at the cursor, and which table of the manual can explain it. A line that is being typed is seldom in the
//! syntax tree, so this reads the line itself.

use super::document::{Document, Reading};
use super::manual::{self, Entry};
use crate::common::source::Span;

pub struct Cursor<'a> {
    /// With its `%`. It may be empty.
    pub word: Span,
    /// The line up to the word.
    pub before: &'a str,
    pub is_in_code: bool,
    /// The manual's table for the word, if it is a directive, a variable or an option.
    pub keywords: Option<&'static [Entry]>,
}

impl<'a> Cursor<'a> {
    pub fn new(document: &'a Document, offset: usize) -> Self {
        let (source, text) = (&document.source, document.source.text());
        let line = source.line_around(offset);
        let is_in_code = match document.reading() {
            Reading::Grammar(grammar) => grammar.code.iter().any(|code| code.start < offset && offset < code.end),
            Reading::Scanner(scanner) => scanner.code().any(|code| code.start < offset && offset <= code.end),
        };
        let is_grammar = document.grammar().is_some();
        let signs = match (is_in_code, is_grammar) {
            (true, _) => "_",
            (false, true) => "_-.",
            (false, false) => "_-",
        };
        let is_letter = |it: char| it.is_ascii_alphanumeric() || signs.contains(it);
        let before = text[line.start..offset].trim_end_matches(is_letter);
        let directive = before.strip_suffix('%').filter(|rest| !is_in_code && !rest.ends_with('%'));
        let before = directive.unwrap_or(before);
        let word =
            Span::new(line.start + before.len(), line.end - text[offset..line.end].trim_start_matches(is_letter).len());
        let is_in_value = before.matches('"').count() % 2 == 1 || before.trim_end().ends_with('=');
        let keywords = match is_grammar {
            _ if is_in_code => None,
            true if directive.is_some() => Some(&manual::GRAMMAR_DIRECTIVES),
            true => (before.trim() == "%define").then_some(&manual::VARIABLES),
            false if directive == Some("") => Some(&manual::SCANNER_DIRECTIVES),
            false => (before.starts_with("%option") && !is_in_value).then_some(&manual::OPTIONS),
        };
        Self { word, before, is_in_code, keywords: keywords.map(|entries| entries.as_slice()) }
    }
}
