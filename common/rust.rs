//! Names, literals and lists of numbers, as the templates need them for Rust.

use serde::Serialize;

const KEYWORDS: [&str; 48] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else", "enum",
    "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod", "move",
    "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];
const KEYWORDS_WITHOUT_RAW_FORM: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// The name of a token or a start condition as a Rust identifier.
pub fn identifier(name: &str) -> String {
    let name = name.replace(['.', '-'], "_");
    if KEYWORDS.contains(&name.as_str()) {
        format!("r#{name}")
    } else if KEYWORDS_WITHOUT_RAW_FORM.contains(&name.as_str()) {
        format!("{name}_")
    } else {
        name
    }
}

/// A `u8` literal that shows the character if it has one.
pub fn byte_literal(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".to_string(),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04X}"),
    }
}

/// The elements of an array, in indented lines. A template is too slow for hundreds of thousands of them.
#[derive(Serialize)]
pub struct Numbers {
    text: String,
    length: usize,
}

impl Numbers {
    pub fn new(numbers: impl IntoIterator<Item = impl TryInto<u64>>) -> Self {
        const WIDTH: usize = 100;
        const MARGIN: &str = "   ";
        let (mut text, mut line_start, mut length) = (MARGIN.to_string(), 0, 0);
        for number in numbers {
            if text.len() - line_start > WIDTH {
                line_start = text.len();
                text.extend(["\n", MARGIN]);
            }
            text.push(' ');
            push_digits(&mut text, number.try_into().ok().expect("a table has no negative number"));
            text.push(',');
            length += 1;
        }
        Self { text, length }
    }
}

/// Several times as fast as `write!`, which tells on tables of a million numbers.
fn push_digits(text: &mut String, number: u64) {
    if number >= 10 {
        push_digits(text, number / 10);
    }
    text.push(char::from(b'0' + (number % 10) as u8));
}
