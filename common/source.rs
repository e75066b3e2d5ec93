//! The text of a spec, and positions in it.

use std::ops::Range;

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

/// Bytes that are not UTF-8 stand in the text as the last private-use characters, so that every stage works on `&str`.
const RAW_BYTE_BASE: u32 = 0x10_FF00;

/// The byte that `character` stands for, if the file held a byte there that is not UTF-8.
pub fn raw_byte(character: char) -> Option<u8> {
    (character as u32).checked_sub(RAW_BYTE_BASE).and_then(|byte| u8::try_from(byte).ok()).filter(|byte| *byte >= 0x80)
}

/// A decoded file: UTF-8 with `\n` line ends and no byte-order mark, however it was saved.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
}

impl Source {
    /// `name` is what messages call the file.
    pub fn new(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Self {
        let mut text = String::new();
        for chunk in bytes.as_ref().utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().filter_map(|&byte| char::from_u32(RAW_BYTE_BASE + u32::from(byte))));
        }
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { name: name.into(), text, line_starts }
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

    /// The line, from 1, that holds the byte at `offset`.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The text of a line, without its `\n`.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        Some(Span::new(start, self.line_starts.get(line).map_or(self.text.len(), |next| next - 1)))
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line(offset);
        Position { line, column: 1 + self.text[self.line_starts[line - 1]..offset].chars().count() }
    }
}
