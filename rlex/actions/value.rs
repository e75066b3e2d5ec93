//! The token that a `return` gives, as far as its text shows. Rust and C are read alike.

use std::ops::Range;

use super::helpers::Helpers;
use crate::common::code::{Outline, Token, TokenKind};
use crate::common::source::Span;
use crate::rlex::syntax::control_character;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    End,
    FirstCharacter,
    Character(char),
    /// A literal, or a constant that the spec defines as one, and how it is written.
    Number(u32, String),
    /// `NAME`, which the spec does not define.
    Name(String),
    /// `name` or `NAME(…)`, which is a token only if the grammar has it.
    MaybeName(String),
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Return {
    pub span: Span,
    pub value: Value,
    /// It has `yytext[0]` somewhere in it.
    pub passes_first: bool,
    /// The body of the helper that it starts with.
    pub helper: Option<Span>,
}

impl Return {
    /// It starts at the token `first`, and `tokens` are those of its value.
    pub fn new(outline: &Outline, first: usize, tokens: Range<usize>, helpers: &Helpers) -> Self {
        let is_first = |at: usize| outline.reads(at, &["*", "yytext"]) || outline.reads(at, &["yytext", "[", "0", "]"]);
        Self {
            span: outline.span(first..tokens.end),
            passes_first: tokens.clone().any(is_first),
            helper: helpers.get(outline.text(tokens.start)).and_then(|helper| helper.span()),
            value: value(outline, tokens, helpers).unwrap_or(Value::Unknown),
        }
    }
}

fn value(outline: &Outline, Range { mut start, mut end }: Range<usize>, helpers: &Helpers) -> Option<Value> {
    const LONGEST_FORM: usize = 6;
    loop {
        let words: Vec<&str> = (start..end).take(LONGEST_FORM).map(|index| outline.text(index)).collect();
        let encloses = |open: usize| outline.closer(start + open) + 1 == end;
        (start, end) = match words[..] {
            [] | ["YYEOF" | "YY_NULL"] => return Some(Value::End),
            ["*", "yytext"] | ["yytext", "[", "0", "]"] => return Some(Value::FirstCharacter),
            ["yytext", ".", "chars", "(", ")", "."] if outline.text(start + 6) == "next" => {
                return Some(Value::FirstCharacter);
            }
            [literal] | ["b", literal] if literal.starts_with('\'') => return character(literal).map(Value::Character),
            [_, _, _, ..] if outline.text(end - 2) == "as" => (start, end - 2),
            [_, ":", ":", ..] | ["(", "int" | "char", ")", ..] => (start + 3, end),
            ["(", _, ..] if encloses(0) => (start + 1, end - 1),
            ["YYChar" | "from", "(", _, ..] if encloses(1) => (start + 2, end - 1),
            [name, "(", ..] if encloses(1) => return Some(Value::MaybeName(name.into())),
            [word] => {
                return Some(match helpers.get(word).map(|helper| helper.body) {
                    Some([.., Token { text: "=", .. }, last]) if last.kind == TokenKind::Number => {
                        Value::Number(number(last.text)?, word.into())
                    }
                    None if word.starts_with(char::is_numeric) => Value::Number(number(word)?, word.into()),
                    None if word.starts_with(char::is_uppercase) => Value::Name(word.into()),
                    _ => Value::MaybeName(word.trim_start_matches("r#").into()),
                });
            }
            _ => return None,
        };
    }
}

pub fn number(literal: &str) -> Option<u32> {
    let digits = literal.split(['u', 'i']).next()?.replace('_', "");
    digits.strip_prefix("0x").map_or_else(|| digits.parse(), |hex| u32::from_str_radix(hex, 16)).ok()
}

pub fn character(literal: &str) -> Option<char> {
    let inside = literal.strip_prefix('\'')?.strip_suffix('\'')?;
    let number = |digits: &str, radix| char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    let Some(escape) = inside.strip_prefix('\\') else { return inside.parse().ok() };
    match escape.chars().next()? {
        'x' => number(&escape[1..], 16),
        'u' => number(escape[1..].trim_matches(['{', '}']), 16),
        '0'..='7' => number(escape, 8),
        other => Some(control_character(other).unwrap_or(other)),
    }
}
