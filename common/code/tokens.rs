//! Splits user code into tokens, without recursion and without ever failing.

use crate::common::source::{Source, Span};

/// The lexical rules of the user's code. `C` covers C++ too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Rust,
    C,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// Blanks other than a line end.
    Space,
    Newline,
    /// A line comment stops before its `\n`.
    Comment,
    /// A name or a keyword.
    Word,
    /// A digit and the letters and digits after it; `.` is never part of it.
    Number,
    /// A lifetime or a label.
    Lifetime,
    Char,
    String,
    /// A string or comment that runs to the end of the text.
    Unclosed,
    Punct(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
}

/// Every token in `span`; together they cover it exactly.
pub fn tokens(source: &Source, span: Span, dialect: Dialect) -> impl Iterator<Item = Token<'_>> {
    let mut start = span.start;
    std::iter::from_fn(move || {
        let rest = &source.text()[start..span.end];
        let (kind, length) = first_token(rest, dialect)?;
        start += length;
        Some(Token { kind, text: &rest[..length], span: Span::new(start - length, start) })
    })
}

/// The tokens in `span` other than blanks and comments.
pub fn significant_tokens(source: &Source, span: Span, dialect: Dialect) -> impl Iterator<Item = Token<'_>> {
    tokens(source, span, dialect)
        .filter(|token| !matches!(token.kind, TokenKind::Space | TokenKind::Newline | TokenKind::Comment))
}

fn first_token(text: &str, dialect: Dialect) -> Option<(TokenKind, usize)> {
    let closed = |kind, length: Option<usize>| length.map_or((TokenKind::Unclosed, text.len()), |n| (kind, n));
    Some(match text.chars().next()? {
        '\n' => (TokenKind::Newline, 1),
        first if is_blank(first) => (TokenKind::Space, run(text, is_blank)),
        '/' if text.starts_with("//") => (TokenKind::Comment, run(text, |c| c != '\n')),
        '/' if text.starts_with("/*") => closed(TokenKind::Comment, block_comment(text, dialect)),
        '"' => closed(TokenKind::String, quoted(text, dialect)),
        '\'' => apostrophe(text, dialect),
        '0'..='9' => (TokenKind::Number, number(text, dialect)),
        first if is_word(first) => {
            let length = run(text, is_word);
            match raw_string_closer(&text[..length], &text[length..], dialect) {
                Some((opener, closer)) => {
                    let body = length + opener;
                    closed(TokenKind::String, text[body..].find(&closer).map(|at| body + at + closer.len()))
                }
                None if dialect == Dialect::Rust && text.starts_with("r#") && text[2..].starts_with(is_word) => {
                    (TokenKind::Word, 2 + run(&text[2..], is_word))
                }
                None => (TokenKind::Word, length),
            }
        }
        other => (TokenKind::Punct(other), other.len_utf8()),
    })
}

fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\x0B' | '\x0C')
}

fn is_word(character: char) -> bool {
    character == '_' || character.is_alphanumeric()
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

/// C++ allows `'` between digits.
fn number(text: &str, dialect: Dialect) -> usize {
    let mut length = run(text, is_word);
    while dialect == Dialect::C && matches!(text.as_bytes()[length..], [b'\'', b'0'..=b'9', ..]) {
        length += 1 + run(&text[length + 1..], is_word);
    }
    length
}

/// Only Rust's comments nest.
fn block_comment(text: &str, dialect: Dialect) -> Option<usize> {
    let (mut at, mut depth) = (2, 1_usize);
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"*/" => (at, depth) = (at + 2, depth - 1),
            b"/*" if dialect == Dialect::Rust => (at, depth) = (at + 2, depth + 1),
            _ => at += 1,
        }
    }
    Some(at)
}

/// A literal closed by the quote that opens it. In C a line end closes it too, as `#if 0` may hide a stray quote.
fn quoted(text: &str, dialect: Dialect) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\\' => at += 2,
            b'\n' if dialect == Dialect::C => return Some(at),
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn apostrophe(text: &str, dialect: Dialect) -> (TokenKind, usize) {
    const LONGEST_ESCAPE: usize = r"'\u{10_FFFF}'".len();
    let mut after = text[1..].chars();
    let literal = match (dialect, after.next(), after.next()) {
        (Dialect::C, ..) => quoted(text, dialect),
        (_, Some('\\'), _) => text.bytes().take(LONGEST_ESCAPE).skip(3).position(|b| b == b'\'').map(|at| at + 4),
        (_, Some(character), Some('\'')) if character != '\n' => Some(character.len_utf8() + 2),
        (_, Some(character), _) if is_word(character) => return (TokenKind::Lifetime, 1 + run(&text[1..], is_word)),
        _ => None,
    };
    literal.map_or((TokenKind::Punct('\''), 1), |length| (TokenKind::Char, length))
}

/// If `prefix` and `rest` open a raw string: how much of `rest` is the opener, and the text that closes it.
fn raw_string_closer(prefix: &str, rest: &str, dialect: Dialect) -> Option<(usize, String)> {
    match dialect {
        Dialect::Rust if matches!(prefix, "r" | "br" | "cr") => {
            let hashes = run(rest, |c| c == '#');
            rest[hashes..].starts_with('"').then(|| (hashes + 1, format!("\"{}", &rest[..hashes])))
        }
        Dialect::C if matches!(prefix, "R" | "LR" | "uR" | "UR" | "u8R") && rest.starts_with('"') => {
            let paren = rest.bytes().take(18).position(|byte| byte == b'(')?;
            Some((paren + 1, format!("){}\"", &rest[1..paren])))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str, dialect: Dialect) -> String {
        let source = Source::new("test", text);
        significant_tokens(&source, Span::new(0, text.len()), dialect).map(|t| t.text).collect::<Vec<_>>().join("·")
    }

    #[test]
    fn rust_quotes_and_comments_hide_braces() {
        let text = r##"'a: '}' '\'' '\u{7d}' /* /* } */ } */ r#""}"# "\"}" &'input x"##;
        assert_eq!(split(text, Dialect::Rust), r##"'a·:·'}'·'\''·'\u{7d}'·r#""}"#·"\"}"·&·'input·x"##);
    }

    #[test]
    fn a_raw_identifier_is_no_keyword() {
        assert_eq!(split("r#return + r", Dialect::Rust), "r#return·+·r");
    }

    #[test]
    fn c_comments_do_not_nest() {
        assert_eq!(split(r#"/* /* */ 'ab' 1'000 R"x()")x" }"#, Dialect::C), r#"'ab'·1'000·R"x()")x"·}"#);
    }
}
