//! Gives each token of a pattern its meaning: escapes are decoded and classes become sets.

use super::charset::CharSet;
use super::class;
use super::decoder::Decoder;
use crate::common::diagnostic::{Diagnostic, quote};
use crate::common::source::Span;
use crate::rlex::syntax::tree::{Kind, Node};

/// With `bytes`, the characters up to U+00FF stand for the bytes.
#[derive(Debug)]
pub enum Lexeme {
    /// Characters in a row; an operator after them takes the last.
    Run(Vec<char>),
    Quoted(Vec<char>),
    Set(CharSet),
    Dot,
    /// `*`, `+` or `?`.
    Repeat(u32, Option<u32>),
    /// `{n}`, `{n,}` or `{n,m}`.
    Count(u32, Option<u32>),
    Union,
    Difference,
    /// `(`, or `(?flags:`.
    Open,
    Close,
    Bar,
    Slash,
    Caret,
    Dollar,
    Comment,
}

/// The meaning of any token but a blank, a `/* comment */` or a `{name}`.
pub fn lexeme(decoder: &mut Decoder, token: &Node, ignore_case: bool) -> Result<Lexeme, Diagnostic> {
    Ok(match token.kind {
        Kind::plain_run => {
            decoder.check_look_alikes(token)?;
            Lexeme::Run(decoder.characters(token)?)
        }
        Kind::octal | Kind::hex | Kind::unicode | Kind::escaped => Lexeme::Run(decoder.characters(token)?),
        Kind::string => Lexeme::Quoted(decoder.string(token)?),
        Kind::class => Lexeme::Set(class::brackets(decoder, token, ignore_case)?),
        Kind::property => Lexeme::Set(class::property(decoder, token, ignore_case)?),
        Kind::empty_word => Lexeme::Quoted(Vec::new()),
        Kind::no_word => Lexeme::Set(CharSet::empty()),
        Kind::dot => Lexeme::Dot,
        Kind::star => Lexeme::Repeat(0, None),
        Kind::plus => Lexeme::Repeat(1, None),
        Kind::question => Lexeme::Repeat(0, Some(1)),
        Kind::count => count(decoder.text(token), token.span)?,
        Kind::union => Lexeme::Union,
        Kind::difference => Lexeme::Difference,
        Kind::open | Kind::flag_group => Lexeme::Open,
        Kind::close => Lexeme::Close,
        Kind::bar => Lexeme::Bar,
        Kind::slash => Lexeme::Slash,
        Kind::caret => Lexeme::Caret,
        Kind::dollar => Lexeme::Dollar,
        Kind::group_comment => Lexeme::Comment,
        _ => return Err(stray(decoder.text(token), token)),
    })
}

fn count(text: &str, span: Span) -> Result<Lexeme, Diagnostic> {
    // A count that overflows is past the limit on a pattern's size anyway.
    let number = |digits: &str| (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX));
    let inside = &text.replace(['{', '}', ' ', '\t'], "");
    let (min, max) = inside.split_once(',').unwrap_or((inside, inside));
    let (min, max) = (number(min).unwrap_or(0), number(max));
    if max.is_some_and(|max| max < min) {
        let error = Diagnostic::error(format!("the count {} runs backwards", quote(text))).at(span);
        return Err(error.help("put the smaller number first"));
    }
    Ok(Lexeme::Count(min, max))
}

fn stray(text: &str, token: &Node) -> Diagnostic {
    let (message, help) = match text {
        "{" => (
            "this `{` starts neither a definition's name nor a count",
            "write `{NAME}`, `{2}`, `{2,}` or `{2,5}`, or `\"{\"` for the character; an action follows a blank",
        ),
        "}" => ("this `}` closes nothing", "to match the character, write `\"}\"`"),
        "\\" => ("a pattern cannot end in `\\`", "to match a backslash, write `\\\\`"),
        _ => ("this comment is never closed", "add `)`"),
    };
    Diagnostic::error(message).at(token.prefix(1)).help(help)
}
