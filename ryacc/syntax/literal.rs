//! The values of numbers, and of quoted characters and strings. Escapes are C's, and Rust's `\u{…}`.

use super::slips::longer_token;
use super::tree::Word;
#[cfg(feature = "cli")]
use super::tree::WordKind;
use crate::common::diagnostic::{Diagnostic, shortened};
use crate::common::source::{Source, Span};

/// Each escape letter, and what it stands for.
const ESCAPES: [(char, char); 7] =
    [('a', '\x07'), ('b', '\x08'), ('t', '\t'), ('n', '\n'), ('v', '\x0B'), ('f', '\x0C'), ('r', '\r')];

pub fn number(source: &Source, word: Word) -> Result<usize, Diagnostic> {
    let text = source.slice(word.span);
    let (digits, radix) = text.strip_prefix("0x").or(text.strip_prefix("0X")).map_or((text, 10), |hex| (hex, 16));
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        let error = Diagnostic::error(format!("`{}` is neither a number nor a name", shortened(text)));
        return Err(error.at(word.span).help("a name starts with a letter or `_`"));
    }
    let too_large = |_| Diagnostic::error("this number is too large").label(word.span, format!("over {}", i32::MAX));
    i32::from_str_radix(digits, radix).map(|value| value as usize).map_err(too_large)
}

pub fn character(source: &Source, word: Word) -> Result<char, Diagnostic> {
    let text = string(source, word)?;
    let mut characters = text.chars();
    let error = |message: &str| Diagnostic::error(message).at(word.span);
    match (characters.next(), characters.next()) {
        (Some(character), None) => Ok(character),
        (None, _) => Err(error("`''` holds no character").help("an empty alternative is written `%empty`")),
        _ => Err(error("single quotes hold one character").help(longer_token(source.slice(word.inside())))),
    }
}

pub fn string(source: &Source, word: Word) -> Result<String, Diagnostic> {
    source.explain_encoding(word.span).map_or(Ok(()), Err)?;
    let Span { start: mut at, end } = word.inside();
    let mut text = String::new();
    while let Some(first) = source.text()[at..end].chars().next() {
        let (value, length) = match first {
            '\\' => escape(&source.text()[at + 1..end]),
            _ => (Some(first), first.len_utf8()),
        };
        let span = Span::new(at, at + length);
        text.push(match value {
            Some('\0') => Err(Diagnostic::error("a token cannot hold NUL").at(span).help("the end is `YYEOF`"))?,
            Some(character) => character,
            None => Err(Diagnostic::error(format!("`{}` is not a valid escape", shortened(source.slice(span))))
                .at(span)
                .help(r"a backslash is written `\\`, and any character as `\u{1F600}`"))?,
        });
        at += length;
    }
    Ok(text)
}

/// The text that `'…'` or `"…"` stands for, if it is one well-formed literal.
#[cfg(feature = "cli")]
pub fn unquote(quoted: &str) -> Option<String> {
    ['\'', '"'].into_iter().find_map(|quote| quoted.strip_prefix(quote)?.strip_suffix(quote))?;
    let source = Source::new("", quoted);
    string(&source, Word { kind: WordKind::String, span: Span::new(0, source.text().len()) }).ok()
}

/// The value and the length of the escape whose backslash comes just before `text`.
fn escape(text: &str) -> (Option<char>, usize) {
    let digits = |from: usize, radix: u32, most: usize| {
        let count = text[from..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        (u32::from_str_radix(&text[from..from + count], radix).ok().and_then(char::from_u32), 1 + from + count)
    };
    let byte = |(value, length): (Option<char>, usize)| (value.filter(|&value| value <= '\u{FF}'), length);
    let exactly = |count: usize| {
        let (value, length) = digits(1, 16, count);
        (value.filter(|_| length == count + 2), length)
    };
    match text.chars().next().unwrap_or_default() {
        '0'..='7' => byte(digits(0, 8, 3)),
        'x' => byte(digits(1, 16, usize::MAX)),
        'u' if text.starts_with("u{") => match digits(2, 16, 6) {
            (value, length) if text[length - 1..].starts_with('}') => (value, length + 1),
            (_, length) => (None, length),
        },
        'u' => exactly(4),
        'U' => exactly(8),
        same @ ('\\' | '\'' | '"' | '?') => (Some(same), 2),
        other => (ESCAPES.iter().find(|(letter, _)| *letter == other).map(|&(_, value)| value), 1 + other.len_utf8()),
    }
}

/// The one name of a character token, however it was written: `'A'` for `'\x41'`.
pub fn character_name(character: char) -> String {
    match ESCAPES.iter().find(|(_, value)| *value == character) {
        Some((letter, _)) => format!("'\\{letter}'"),
        None if matches!(character, '\\' | '\'') => format!("'\\{character}'"),
        None if character.is_control() => format!("'\\{:03o}'", character as u32),
        None if character == '\u{FEFF}' => "'\\uFEFF'".into(),
        None => format!("'{character}'"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_of_c_and_of_rust() {
        assert_eq!(unquote(r#""\a\101\x41\u00e9\U0001F600\u{e9}\?\"\1011""#).unwrap(), "\x07AAé😀é?\"A1");
        for bad in [r#""\q""#, r#""\400""#, r#""\x100""#, r#""\x""#, r#""\u12""#, r#""\u{d800}""#, r#""\u{41""#] {
            assert_eq!(unquote(bad), None, "{bad}");
        }
    }

    #[test]
    fn a_character_name_reads_back() {
        for character in '\x01'..'\u{120}' {
            assert_eq!(unquote(&character_name(character)), Some(character.to_string()));
        }
    }
}
