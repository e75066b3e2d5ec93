//! Finds where the user's code ends, and guesses if it has no end.

use super::cursor::Cursor;
use crate::common::code::{Token, TokenKind, tokens, unclosed};
use crate::common::diagnostic::Diagnostic;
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

pub fn action(cursor: &mut Cursor) -> Span {
    let code = read(cursor, End::Action, None);
    cursor.trim(code)
}

/// The code between the `{` that comes next and its `}`.
pub fn braced(cursor: &mut Cursor) -> Span {
    let code = read(cursor, End::Brace, None);
    Span::new(code.start + 1, code.end)
}

/// The code between `opener`, a `%{` just read, and its `%}`. The rest of that line is dropped, as in Flex.
pub fn block(cursor: &mut Cursor, opener: Span) -> Span {
    let code = read(cursor, End::PercentBrace, Some(opener));
    cursor.skip_line();
    code
}

/// Skips a comment outside code, whose `/*` has just been read. As in Flex, it does not nest.
pub fn comment(cursor: &mut Cursor, opener: Span) {
    match cursor.ahead().find("*/") {
        Some(length) => cursor.at += length + "*/".len(),
        None => {
            cursor.guess_from(opener.start, Diagnostic::error("this comment is never closed").at(opener));
            cursor.at = cursor.rest_of_line().end;
        }
    }
}

/// Whether the line that `indentation` begins comes right after the last of `code`.
pub fn continues(code: &[Span], indentation: Span) -> bool {
    code.last().is_some_and(|last| last.end + 1 == indentation.start)
}

/// Adds the line that `indentation` begins to `code`, unless it is a comment. A string or comment in it may run on.
pub fn indented(cursor: &mut Cursor, indentation: Span, code: &mut Vec<Span>) {
    let continues = continues(code, indentation);
    if !continues && cursor.ahead().starts_with("/*") {
        cursor.at += "/*".len();
        comment(cursor, Span::new(indentation.end, cursor.at));
        if cursor.rest_of_line_trimmed().range().is_empty() {
            return cursor.skip_line();
        }
        return code.push(read(cursor, End::Line, None));
    }
    let line = read(cursor, End::Line, None);
    match code.last_mut() {
        Some(last) if continues => last.end = line.end,
        _ => code.push(indentation.to(line)),
    }
}

fn read(cursor: &mut Cursor, end: End, opener: Option<Span>) -> Span {
    let start = cursor.at;
    let terminator = find_end(cursor, end, opener).unwrap_or_else(|error| {
        cursor.guess_from(start, error);
        likely_end(cursor, end)
    });
    cursor.at = terminator.end;
    Span::new(start, terminator.start)
}

/// Guesses where code that is never closed was meant to end: before the next likely rule or directive.
fn likely_end(cursor: &Cursor, end: End) -> Span {
    let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let before = &cursor.source.text()[..cursor.at];
    let own_margin = margin(before.rsplit('\n').next().unwrap_or_default());
    let is_code = |line: &&str| match (end, line.trim_start()) {
        (End::Line, _) => false,
        (_, "") => true,
        (End::Action, text) => margin(line) > own_margin || margin(line) == own_margin && text.starts_with('}'),
        _ => {
            let is_pattern =
                |word: &str| word.starts_with(['[', '"', '(', '\\']) || word.len() > 2 && word.starts_with('{');
            margin(line) > 0 || !line.starts_with('%') && !line.split_whitespace().nth(1).is_some_and(is_pattern)
        }
    };
    let lines = cursor.ahead().split('\n').skip(1).take_while(is_code);
    let at = cursor.rest_of_line().end + lines.map(|line| line.len() + 1).sum::<usize>();
    Span::new(at, at)
}

fn find_end(cursor: &Cursor, end: End, mut opener: Option<Span>) -> Result<Span, Diagnostic> {
    let text = cursor.source.text();
    let counts_braces = matches!(end, End::Action | End::Brace);
    let mut depth = 0_usize;
    let mut parentheses = Vec::new();
    let mut long_string: Option<Token> = None;
    for token in tokens(cursor.source, cursor.rest(), cursor.dialect) {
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
                    return Err(blame(long_string, error.help("an action of several lines goes between `{` and `}`")));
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

/// Points `error` at a string of several lines, if there is one. A missing `"` makes a fault show far from its cause.
fn blame(long_string: Option<Token>, error: Diagnostic) -> Diagnostic {
    let Some(Token { span, .. }) = long_string else { return error };
    let mut error =
        error.label(Span::new(span.start, span.start + 1), "this string runs past its line: is a `\"` missing?");
    error.labels.rotate_right(1);
    error
}
