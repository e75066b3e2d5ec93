//! Copies user code into a generated file, marking each line with where it came from.
//!
//! What a [`Copier`] gives holds the tags of the source map. Such text may be trimmed and joined, but not compared or
//! escaped, and the whole file must go through [`Copier::finish`].

use super::{Dialect, TokenKind, significant_tokens, tokens};
use crate::common::diagnostic::Edit;
use crate::common::source::{Source, Span};
use crate::common::source_map::{self, Kind};
use crate::common::template::comment_text;

#[derive(Clone, Copy)]
pub struct Copier<'a> {
    pub source: &'a Source,
    /// Whether lines end in a comment such as `// parser.y:23`, and the file in a source map.
    pub line_marks: bool,
}

impl Copier<'_> {
    /// The code in `span`, line for line, with `edits` applied; they are in order and do not overlap. Each
    /// replaces whole tokens or inserts between them, and its text holds no line end.
    ///
    /// The result may end in a `//` comment, so a line end must follow it. It may hold strings of several lines, so it
    /// must not be indented.
    pub fn copy(&self, span: Span, edits: &[Edit]) -> String {
        let mut out = Output::new(*self);
        let mut edits = edits.iter().peekable();
        let mut replaced_until = span.start;
        for token in tokens(self.source, span, Dialect::Rust) {
            while let Some(edit) = edits.next_if(|edit| edit.span.start <= token.span.start) {
                out.edit(edit);
                replaced_until = replaced_until.max(edit.span.end);
            }
            match token.kind {
                TokenKind::Newline => {
                    out.end_line(token.span.start);
                    out.text.push('\n');
                }
                _ if token.span.start < replaced_until => {}
                TokenKind::Space if out.line_has_code => out.copy(token.span),
                TokenKind::Space => out.text.push_str(token.text),
                TokenKind::Comment => out.comment(token.span),
                _ => out.copy(token.span),
            }
        }
        edits.for_each(|edit| out.edit(edit));
        out.end_line(span.end);
        out.text
    }

    /// `text`, which the tool wrote for the code at `origin`. If it has the same tokens, each leads back to its own
    /// place; otherwise all of it leads to the whole origin.
    pub fn made_up(&self, text: &str, origin: Span) -> String {
        self.token_for_token(text, origin).unwrap_or_else(|| {
            let mut out = String::new();
            self.tag(&mut out, Kind::MadeUp, origin, text);
            out
        })
    }

    fn token_for_token(&self, mut text: &str, origin: Span) -> Option<String> {
        let mut out = Output::new(*self);
        for token in significant_tokens(self.source, origin, Dialect::Rust) {
            let (blanks, rest) = text.split_at(text.len() - text.trim_start().len());
            text = rest.strip_prefix(token.text)?;
            if !blanks.is_empty() {
                out.flush();
                out.text.push_str(blanks);
            }
            out.copy(token.span);
        }
        out.flush();
        text.is_empty().then_some(out.text)
    }

    /// The end for a generated line that stands for the code at `origin`: ` // parser.y:23`, or nothing without marks.
    pub fn span_mark(&self, origin: Span) -> String {
        let mut out = String::new();
        self.tag(&mut out, Kind::Line, origin, "");
        out + &self.comment_for(origin.start)
    }

    /// As [`span_mark`](Self::span_mark), for the whole line that holds `offset`.
    pub fn line_mark(&self, offset: usize) -> String {
        self.span_mark(self.source.trimmed(self.source.line_around(offset)))
    }

    /// The generated file, given what its template rendered.
    pub fn finish(&self, rendered: &str) -> String {
        source_map::finish(rendered, self.source)
    }

    fn comment_for(&self, offset: usize) -> String {
        if !self.line_marks {
            return String::new();
        }
        let (name, line) = self.source.file_and_line(offset);
        // The mark may stand inside a block comment, which the file's name must neither open nor close.
        format!(" // {}:{line}", comment_text(name).replace('*', "\\u{2a}"))
    }

    fn tag(&self, out: &mut String, kind: Kind, origin: Span, text: &str) {
        if self.line_marks { source_map::tag(out, kind, origin, text) } else { out.push_str(text) }
    }
}

/// The copy so far.
struct Output<'a> {
    copier: Copier<'a>,
    text: String,
    /// Neighbouring tokens that are still to be written, as one piece of the map.
    run: Span,
    line_has_code: bool,
}

impl<'a> Output<'a> {
    fn new(copier: Copier<'a>) -> Self {
        Self { copier, text: String::new(), run: Span::default(), line_has_code: false }
    }

    fn copy(&mut self, token: Span) {
        if self.run.end != token.start {
            self.flush();
            self.run.start = token.start;
        }
        self.run.end = token.end;
        self.line_has_code = true;
    }

    fn flush(&mut self) {
        let run = std::mem::take(&mut self.run);
        if run.start < run.end {
            self.copier.tag(&mut self.text, Kind::Copied, run, self.copier.source.slice(run));
        }
    }

    fn edit(&mut self, edit: &Edit) {
        self.flush();
        self.copier.tag(&mut self.text, Kind::Edited, edit.span, &edit.text);
        self.line_has_code = true;
    }

    /// Only doc comments are in the map, since rustc says nothing of the others.
    fn comment(&mut self, span: Span) {
        let source = self.copier.source;
        let is_doc = ["///", "//!", "/**", "/*!"].iter().any(|opener| source.slice(span).starts_with(opener));
        let write = |out: &mut Self, part: Span| {
            // rustc refuses a bare CR in a doc comment, and a byte that is not UTF-8 anywhere.
            let text: String = source.readable(part).map(|it| if it == '\r' { ' ' } else { it }).collect();
            let kind = if text.len() == part.range().len() { Kind::Copied } else { Kind::Edited };
            if is_doc { out.copier.tag(&mut out.text, kind, part, &text) } else { out.text.push_str(&text) }
        };
        self.flush();
        let Some(length) = source.slice(span).find('\n') else { return write(self, span) };
        write(self, Span::new(span.start, span.start + length));
        self.end_line(span.start);
        write(self, Span::new(span.start + length, span.end));
    }

    fn end_line(&mut self, offset: usize) {
        self.run.end = self.run.start + self.copier.source.slice(self.run).trim_end_matches([' ', '\t']).len();
        self.flush();
        if std::mem::take(&mut self.line_has_code) && self.copier.line_marks {
            self.text.truncate(self.text.trim_end_matches([' ', '\t']).len());
            self.text.push_str(&self.copier.comment_for(offset));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_every_line_of_code_but_not_inside_a_string() {
        let source = Source::new("p.y", "f($1);  \n\n// note\ng(\"a\nb\")");
        let copier = Copier { source: &source, line_marks: true };
        let copied = copier.copy(Span::new(0, source.text().len()), &[Edit::replace(Span::new(2, 4), "yy1")]);
        assert!(copier.finish(&copied).starts_with("f(yy1); // p.y:1\n\n// note\ng(\"a\nb\") // p.y:5\n"));
    }
}
