//! Copies user code into a generated file, marking each line with where it came from.

use super::{Dialect, TokenKind, tokens};
use crate::common::source::{Source, Span};
use crate::common::template::comment_text;

/// Replaces whole tokens of user code, or inserts between them when the span is empty. The text holds no line end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::replace(Span::new(at, at), text)
    }
}

#[derive(Clone, Copy)]
pub struct Copier<'a> {
    pub source: &'a Source,
    /// Whether lines end in a comment such as `// parser.y:23`.
    pub line_marks: bool,
}

impl Copier<'_> {
    /// The code in `span`, line for line, with `edits` applied; they are in order and do not overlap.
    ///
    /// The result may end in a `//` comment, so a line end must follow it. It may hold strings of several lines, so it
    /// must not be indented.
    pub fn copy(&self, span: Span, edits: &[Edit]) -> String {
        let mut out = String::new();
        let mut edits = edits.iter().peekable();
        let mut replaced_until = span.start;
        let mut line_has_code = false;
        for token in tokens(self.source, span, Dialect::Rust) {
            while let Some(edit) = edits.next_if(|edit| edit.span.start <= token.span.start) {
                out.push_str(&edit.text);
                replaced_until = replaced_until.max(edit.span.end);
                line_has_code = true;
            }
            match token.kind {
                TokenKind::Newline => {
                    self.mark(&mut out, token.span.start, &mut line_has_code);
                    out.push('\n');
                }
                _ if token.span.start < replaced_until => {}
                TokenKind::Space => out.push_str(token.text),
                TokenKind::Comment => {
                    let first_line = token.text.find('\n').map(|length| token.span.start + length);
                    let split = first_line.unwrap_or(token.span.end);
                    out.extend(self.comment(Span::new(token.span.start, split)));
                    if first_line.is_some() {
                        self.mark(&mut out, token.span.start, &mut line_has_code);
                    }
                    out.extend(self.comment(Span::new(split, token.span.end)));
                }
                _ => {
                    out.push_str(token.text);
                    line_has_code = true;
                }
            }
        }
        out.extend(edits.map(|edit| edit.text.as_str()));
        self.mark(&mut out, span.end, &mut line_has_code);
        out
    }

    /// What ends a line that stands for the code at `offset`: ` // parser.y:23`, or nothing.
    pub fn line_mark(&self, offset: usize) -> String {
        if !self.line_marks {
            return String::new();
        }
        // The mark may stand inside a block comment, which the file's name must neither open nor close.
        let name = comment_text(self.source.name()).replace('*', "\\u{2a}");
        format!(" // {name}:{}", self.source.line(offset))
    }

    fn mark(&self, out: &mut String, offset: usize, line_has_code: &mut bool) {
        if std::mem::take(line_has_code) && self.line_marks {
            out.truncate(out.trim_end_matches([' ', '\t']).len());
            out.push_str(&self.line_mark(offset));
        }
    }

    /// rustc refuses a bare CR in a doc comment, and a byte that is not UTF-8 anywhere.
    fn comment(&self, span: Span) -> impl Iterator<Item = char> {
        self.source.readable(span).map(|character| if character == '\r' { ' ' } else { character })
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
        assert_eq!(copied, "f(yy1); // p.y:1\n\n// note\ng(\"a\nb\") // p.y:5");
    }
}
