//! A JSON value that borrows from its text, and how it is printed.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter, Write};

/// The parser's stack is on the heap, but printing and dropping a value recurse.
pub const MAX_DEPTH: usize = 512;

pub enum Value<'input> {
    Null,
    Bool(bool),
    /// As written, so that no digit is lost.
    Number(&'input str),
    String(Cow<'input, str>),
    Array(Vec<Value<'input>>),
    Object(Vec<Member<'input>>),
}

pub type Member<'input> = (Cow<'input, str>, Value<'input>);

/// The letter after a backslash, and what the two stand for.
const ESCAPES: [(char, char); 7] =
    [('"', '"'), ('\\', '\\'), ('b', '\x08'), ('f', '\x0C'), ('n', '\n'), ('r', '\r'), ('t', '\t')];

/// The scanner has checked the escapes. Half a surrogate pair becomes U+FFFD.
pub fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let mut units = Vec::new();
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let letter = char::from(escape.as_bytes()[0]);
        if letter == 'u' {
            units.extend(u16::from_str_radix(&escape[1..5], 16));
            rest = &escape[5..];
        } else {
            units.push(ESCAPES.iter().find(|escape| escape.0 == letter).map_or(letter, |escape| escape.1) as u16);
            rest = &escape[1..];
        }
    }
    units.extend(rest.encode_utf16());
    Cow::Owned(String::from_utf16_lossy(&units))
}

impl Display for Value<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.write(out, 0)
    }
}

impl Value<'_> {
    fn write(&self, out: &mut Formatter, indent: usize) -> fmt::Result {
        match self {
            Value::Null => out.write_str("null"),
            Value::Bool(truth) => write!(out, "{truth}"),
            Value::Number(digits) => out.write_str(digits),
            Value::String(text) => write_string(out, text),
            Value::Array(items) => write_list(out, indent, ['[', ']'], items, |out, item| item.write(out, indent + 2)),
            Value::Object(members) => write_list(out, indent, ['{', '}'], members, |out, (name, value)| {
                write_string(out, name)?;
                out.write_str(": ")?;
                value.write(out, indent + 2)
            }),
        }
    }
}

fn write_list<T>(
    out: &mut Formatter,
    indent: usize,
    [open, close]: [char; 2],
    items: &[T],
    write_item: impl Fn(&mut Formatter, &T) -> fmt::Result,
) -> fmt::Result {
    out.write_char(open)?;
    for (index, item) in items.iter().enumerate() {
        write!(out, "{}\n{:indent$}  ", if index > 0 { "," } else { "" }, "")?;
        write_item(out, item)?;
    }
    if !items.is_empty() {
        write!(out, "\n{:indent$}", "")?;
    }
    out.write_char(close)
}

fn write_string(out: &mut Formatter, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        match ESCAPES.iter().find(|escape| escape.1 == character) {
            Some((letter, _)) => write!(out, "\\{letter}")?,
            None if character < ' ' => write!(out, "\\u{:04x}", u32::from(character))?,
            None => out.write_char(character)?,
        }
    }
    out.write_char('"')
}
