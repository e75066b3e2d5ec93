//! The text of a spec, and positions in it.

mod decode;
mod joined;

use std::ops::Range;

pub use decode::raw_byte;
#[cfg(feature = "cli")]
pub use decode::transcode;

/// A range of bytes in a [`Source`]'s text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, later: Span) -> Self {
        Self::new(self.start, later.end)
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// A decoded file: UTF-8 with `\n` line ends and no byte-order mark, however it was saved.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    /// Where a character stands for a byte that is not UTF-8, in order.
    raw_bytes: Vec<usize>,
    /// If several files were joined, these, and where each starts.
    files: Vec<Source>,
    file_starts: Vec<usize>,
}

impl Source {
    /// `name` is what messages call the file.
    pub fn new(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Self {
        let (text, raw_bytes) = decode::decode(bytes.as_ref());
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { name: name.into(), text, line_starts, raw_bytes, files: Vec::new(), file_starts: Vec::new() }
    }

    #[cfg(feature = "cli")]
    pub fn renamed(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// `span` without the blanks at its ends.
    pub fn trimmed(&self, span: Span) -> Span {
        let start = span.end - self.slice(span).trim_start().len();
        Span::new(start, start + self.slice(span).trim().len())
    }

    /// `span`, moved back as far as is needed for it to cover whole characters of the text.
    pub fn clamp(&self, span: Span) -> Span {
        let boundary =
            |at: usize| (0..=at.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0);
        Span::new(boundary(span.start), boundary(span.end.max(span.start)))
    }

    /// The byte that the file held at `offset`, if it is not UTF-8.
    pub fn raw_byte_at(&self, offset: usize) -> Option<u8> {
        self.raw_bytes.binary_search(&offset).ok()?;
        raw_byte(self.text[offset..].chars().next()?)
    }

    /// The offset of the first byte in `span` that is not UTF-8.
    pub fn first_raw_byte(&self, span: Span) -> Option<usize> {
        self.raw_bytes.get(self.raw_bytes.partition_point(|&at| at < span.start)).copied().filter(|&at| at < span.end)
    }

    /// The text in `span` as it can be shown: a byte that is not UTF-8 becomes U+FFFD.
    pub fn readable(&self, span: Span) -> impl Iterator<Item = char> {
        self.slice(span).char_indices().map(move |(at, character)| match self.raw_byte_at(span.start + at) {
            Some(_) => char::REPLACEMENT_CHARACTER,
            None => character,
        })
    }

    /// The line, from 1, that holds the byte at `offset`.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The text of a line, without its `\n`.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        Some(Span::new(start, self.line_starts.get(line).map_or(self.text.len(), |next| next - 1)))
    }

    /// The text of the line that holds `offset`, without its `\n`.
    pub fn line_around(&self, offset: usize) -> Span {
        self.line_span(self.line(offset)).unwrap_or_default()
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line(offset);
        Position { line, column: 1 + self.text[self.line_starts[line - 1]..offset].chars().count() }
    }

    /// The inverse of [`position`](Self::position). A column past the end of its line is at that end.
    #[cfg(feature = "cli")]
    pub fn offset(&self, line: usize, column: usize) -> Option<usize> {
        let line = self.line_span(line)?;
        Some(self.slice(line).char_indices().nth(column.checked_sub(1)?).map_or(line.end, |(at, _)| line.start + at))
    }
}
