//! The reader of user code. [`tokens`] tells code from strings and comments, in Rust and in C. An [`Outline`] is the
//! structure of an action, [`items`] finds what a prologue defines, and `angles` where a type ends. `foreign` refuses
//! C, with the advice in `idioms`, and `copy` writes code into a generated file.

mod angles;
mod copy;
mod foreign;
mod idioms;
mod items;
mod outline;
mod tokens;

pub use angles::{closing_angle, split_list};
pub use copy::Copier;
pub use foreign::{guess_dialect, refuse_c};
#[cfg(feature = "cli")]
pub use idioms::advice_on_call;
pub use items::items;
pub use outline::{Ending, Node, NodeKind, Outline};
pub use tokens::{Dialect, Token, TokenKind, significant_tokens, tokens};

use super::diagnostic::Diagnostic;
pub use super::diagnostic::Edit;
use super::source::{Source, Span};

/// The block that opens with the `{` at `open`, braces included.
pub fn braced_block(source: &Source, open: usize, dialect: Dialect) -> Result<Span, Diagnostic> {
    let mut depth = 0_usize;
    let mut cause = None;
    for token in tokens(source, Span::new(open, source.text().len()), dialect) {
        match token.kind {
            TokenKind::Punct('{') => depth += 1,
            TokenKind::Punct('}') if depth <= 1 => return Ok(Span::new(open, token.span.end)),
            TokenKind::Punct('}') => depth -= 1,
            // A typographic quote, or the second byte of a GBK character, may have upset the pairing of quotes.
            TokenKind::Unclosed => return Err(cause.unwrap_or_else(|| unclosed(token))),
            _ => cause = cause.or_else(|| garbled(source, token)),
        }
    }
    // In `‘{’`, the brace was meant as a token.
    let after = Span::new(open + 1, open + 1 + source.text()[open + 1..].chars().next().map_or(0, char::len_utf8));
    let error = Diagnostic::error("this `{` is never closed").label(Span::new(open, open + 1), "the code starts here");
    Err(source.explain_stray(after).unwrap_or(error))
}

/// The error for a token that an encoding or a word processor has spoiled.
fn garbled(source: &Source, token: Token) -> Option<Diagnostic> {
    match token.kind {
        TokenKind::Punct(character) if !character.is_ascii() => source.explain_stray(token.span),
        TokenKind::String | TokenKind::Char => source.explain_encoding(token.span),
        _ => None,
    }
}

/// The error for a [`TokenKind::Unclosed`] token.
pub fn unclosed(token: Token) -> Diagnostic {
    let (what, opener) = if token.text.starts_with("/*") { ("comment", 2) } else { ("string", 1) };
    Diagnostic::error(format!("this {what} is never closed")).at(Span::new(token.span.start, token.span.start + opener))
}
