//! Copies the types that options name. A scanner has one lifetime, `'input`, so every borrow in them is for that.

use crate::common::code::{Copier, Dialect, Edit, TokenKind, significant_tokens};
use crate::common::source::Span;

/// From one of these on, a borrow may belong to a function's signature.
const BINDERS: [&str; 5] = ["fn", "Fn", "FnMut", "FnOnce", "for"];

pub fn copy(copier: Copier, span: Span) -> String {
    let tokens = significant_tokens(copier.source, span, Dialect::Rust);
    let mut tokens = tokens.take_while(|token| !BINDERS.contains(&token.text)).peekable();
    let mut edits = Vec::new();
    while let Some(token) = tokens.next() {
        if token.kind == TokenKind::Lifetime && token.text != "'static" {
            edits.push(Edit::replace(token.span, "'input"));
        } else if token.text == "&" && tokens.peek().is_none_or(|next| next.kind != TokenKind::Lifetime) {
            edits.push(Edit::replace(token.span, "&'input "));
        }
    }
    copier.copy(span, &edits)
}
