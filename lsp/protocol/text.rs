//! Between the editor's positions and offsets in a `Source`.
//!
//! The editor counts UTF-16 units, and ends a line at each LF, CR LF or CR. A source has dropped the byte-order mark, and
//! has line ends of its own. But what is between line ends is the same in both.

use std::path::Path;

use lsp_types::{Position, Range, TextEdit};

use crate::common::diagnostic::Edit;
use crate::common::input::read_bytes;
use crate::common::limits::Limits;
use crate::common::source::{Span, transcode};
use crate::lsp::analysis::{Document, Language};

pub struct Text {
    pub document: Document,
    /// Where each of the editor's lines is in the source, without its end.
    lines: Vec<Span>,
    has_mark: bool,
    line_end: &'static str,
}

impl Text {
    pub fn new(language: Language, name: &str, text: &str, limits: Limits) -> Self {
        let document = Document::new(language, name, text, limits);
        let text = if document.refusal.is_some() { "" } else { text };
        let (unmarked, source) = (text.strip_prefix('\u{FEFF}'), document.source.text());
        let mut lines: Vec<Span> = Vec::new();
        for line in unmarked.unwrap_or(text).replace("\r\n", "\n").split(['\n', '\r']) {
            let start = lines.last().map_or(0, |above| {
                let ends = source[above.end..].bytes().take_while(|byte| b"\r\n".contains(byte));
                above.end + ends.take(if line.is_empty() { 1 } else { usize::MAX }).count()
            });
            lines.push(Span::new(start, start + line.len()));
        }
        let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
        Self { document, lines, has_mark: unmarked.is_some(), line_end }
    }

    /// A spec that is not open, as an editor would show it.
    pub fn read(path: &Path, limits: Limits) -> Option<Self> {
        let language = Language::of_file(path).filter(|_| path.is_file())?;
        let (name, bytes) = (path.file_name()?.to_string_lossy(), read_bytes(path, &limits).ok()?);
        Some(Self::new(language, &name, &String::from_utf8_lossy(&transcode(&bytes)), limits))
    }

    /// A position beyond a line or the text is at its end, and one inside a character is at its start.
    pub fn offset(&self, position: Position) -> usize {
        let source = &self.document.source;
        let Some(&line) = self.lines.get(position.line as usize) else { return source.text().len() };
        let mut units = usize::from(self.has_mark && position.line == 0);
        let is_beyond = |&(_, character): &(usize, char)| {
            units += character.len_utf16();
            units > position.character as usize
        };
        source.slice(line).char_indices().find(is_beyond).map_or(line.end, |(at, _)| line.start + at)
    }

    fn position(&self, offset: usize) -> Position {
        let number = self.lines.partition_point(|line| line.start <= offset) - 1;
        let line = self.lines[number];
        let units = self.document.source.slice(Span::new(line.start, offset.min(line.end))).encode_utf16().count();
        Position::new(number as u32, (units + usize::from(self.has_mark && number == 0)) as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        let span = self.document.source.clamp(span);
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn edit(&self, edit: &Edit) -> TextEdit {
        TextEdit::new(self.range(edit.span), edit.text.replace('\n', self.line_end))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_character_is_where_the_editor_has_it() {
        let pieces = ["a", "é", "漢", "😀", "\u{FEFF}", "\u{2028}", "\n", "\n", "\r\n", "\r", "[", "\""];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let raw: String = (0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            let text = Text::new(Language::Scanner, "s.l", &raw, Limits::default());
            let mut at = Position::new(0, 0);
            for (index, character) in raw.replace("\r\n", "\n").char_indices() {
                if matches!(character, '\r' | '\n') {
                    at = Position::new(at.line + 1, 0);
                    continue;
                }
                if (index, character) != (0, '\u{FEFF}') {
                    let offset = text.offset(at);
                    assert!(text.document.source.text()[offset..].starts_with(character), "{raw:?} at {at:?}");
                    assert_eq!(text.position(offset), at, "{raw:?}");
                }
                at.character += character.len_utf16() as u32;
            }
        }
    }
}
