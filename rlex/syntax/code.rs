//! Finds where the user's code ends.

use super::reader::Reader;
use crate::common::code::{Token, TokenKind, tokens, unclosed};
use crate::common::diagnostic::{Diagnostic, Failed};
use crate::common::source::Span;

/// What ends a piece of code.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Line,
    /// The first line end outside braces, unless a `(` is open and the next line is indented.
    Action,
    /// The brace that closes the first one.
    Brace,
    PercentBrace,
}

impl Reader<'_> {
    /// The rest of the line, and more if a string or comment runs on.
    pub fn code_line(&mut self) -> Result<Span, Failed> {
        self.code(End::Line, None)
    }

    pub fn action_code(&mut self) -> Result<Span, Failed> {
        self.code(End::Action, None).map(|code| self.trim(code))
    }

    /// The code between the `{` that comes next and its `}`.
    pub fn braced_code(&mut self) -> Result<Span, Failed> {
        self.code(End::Brace, None).map(|code| Span::new(code.start + 1, code.end))
    }

    /// The code between `opener`, a `%{` just read, and its `%}`. The rest of that line is dropped, as in Flex.
    pub fn code_block(&mut self, opener: Span) -> Result<Span, Failed> {
        let code = self.code(End::PercentBrace, Some(opener))?;
        self.skip_line();
        Ok(code)
    }

    /// Skips a comment outside code, whose `/*` has just been read. As in Flex, it does not nest.
    pub fn comment(&mut self, opener: Span) -> Result<(), Failed> {
        let Some(length) = self.source.slice(self.rest()).find("*/") else {
            return Err(self.diagnostics.fail(Diagnostic::error("this comment is never closed").at(opener)));
        };
        self.at += length + "*/".len();
        Ok(())
    }

    fn code(&mut self, end: End, opener: Option<Span>) -> Result<Span, Failed> {
        let start = self.at;
        match self.find_end(end, opener) {
            Ok(terminator) => {
                self.at = terminator.end;
                Ok(Span::new(start, terminator.start))
            }
            Err(error) => {
                self.code_is_broken = true;
                Err(self.diagnostics.fail(error))
            }
        }
    }

    fn find_end(&self, end: End, mut opener: Option<Span>) -> Result<Span, Diagnostic> {
        let text = self.source.text();
        let counts_braces = matches!(end, End::Action | End::Brace);
        let mut depth = 0_usize;
        let mut parentheses = Vec::new();
        let mut long_string: Option<Token> = None;
        for token in tokens(self.source, self.rest(), self.spec.code.dialect) {
            let (span, after) = (token.span, &text[token.span.end..]);
            match token.kind {
                TokenKind::Punct('{') if counts_braces => {
                    opener = opener.or(Some(span));
                    depth += 1;
                }
                TokenKind::Punct('}') if counts_braces && depth <= 1 => {
                    if end == End::Brace {
                        return Ok(span);
                    }
                    if opener.take().is_none() {
                        return Err(blame(long_string, Diagnostic::error("this `}` closes nothing").at(span)));
                    }
                    depth = 0;
                }
                TokenKind::Punct('}') if counts_braces => depth -= 1,
                TokenKind::Punct('%') if end == End::PercentBrace && after.starts_with('}') => {
                    return Ok(Span::new(span.start, span.end + 1));
                }
                TokenKind::Punct('(') if end == End::Action && depth == 0 => parentheses.push(span),
                TokenKind::Punct(')') if depth == 0 => drop(parentheses.pop()),
                TokenKind::Newline if opener.is_none() => match parentheses.first() {
                    None => return Ok(span),
                    Some(_) if after.starts_with([' ', '\t']) => {}
                    Some(&open) => {
                        let error = Diagnostic::error("this `(` is never closed").at(open);
                        return Err(blame(
                            long_string,
                            error.help("an action of several lines goes between `{` and `}`"),
                        ));
                    }
                },
                TokenKind::Newline if after.starts_with("%%") => break,
                TokenKind::String if long_string.is_none() && token.text.contains('\n') => long_string = Some(token),
                TokenKind::Unclosed => return Err(blame(long_string, unclosed(token))),
                _ => {}
            }
        }
        let Some(opener) = opener else { return Ok(Span::new(text.len(), text.len())) };
        let (open, close) = if end == End::PercentBrace { ("%{", "%}") } else { ("{", "}") };
        let error = Diagnostic::error(format!("this `{open}` is never closed")).label(opener, "the code starts here");
        Err(blame(long_string, error.help(format!("add `{close}` where the code ends"))))
    }
}

/// A missing `"` makes the string end at some later quote, and the fault show far from its cause.
fn blame(long_string: Option<Token>, error: Diagnostic) -> Diagnostic {
    let Some(Token { span, .. }) = long_string else { return error };
    let mut error =
        error.label(Span::new(span.start, span.start + 1), "this string runs past its line: is a `\"` missing?");
    error.labels.rotate_right(1);
    error
}
