//! The items of a prologue or an epilogue. There may be megabytes of them, so they are only told apart here: make an
//! [`Outline`](super::Outline) of the one that matters.

use super::{Dialect, Token, TokenKind, significant_tokens};
use crate::common::source::{Source, Span};

const KEYWORDS: [&str; 12] =
    ["const", "enum", "fn", "impl", "macro_rules", "mod", "static", "struct", "trait", "type", "union", "use"];

pub struct Item<'a> {
    /// `fn`, `type`, `const`, `macro_rules` and so on.
    pub keyword: &'a str,
    /// The first name after the keyword.
    pub name: Token<'a>,
    /// With its attributes.
    pub span: Span,
}

/// The named items in `span` that are inside no other.
pub fn items(source: &Source, span: Span) -> impl Iterator<Item = Item<'_>> {
    let mut tokens = significant_tokens(source, span, Dialect::Rust);
    std::iter::from_fn(move || Some(next_item(&mut tokens)?.0)).flatten()
}

/// How many tokens the first item has.
pub(super) fn item_length<'a>(mut tokens: impl Iterator<Item = Token<'a>>) -> usize {
    next_item(&mut tokens).map_or(0, |(_, length)| length)
}

/// The next item, if it has a name, and how many tokens it has.
fn next_item<'a>(tokens: &mut impl Iterator<Item = Token<'a>>) -> Option<(Option<Item<'a>>, usize)> {
    let (mut keyword, mut name, mut span, mut length, mut depth) = ("", None, None::<Span>, 0, 0_usize);
    for token in tokens {
        (span, length) = (Some(span.unwrap_or(token.span).to(token.span)), length + 1);
        match token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ if depth > 0 || name.is_some() || token.kind != TokenKind::Word => {}
            word if KEYWORDS.contains(&word) && matches!(keyword, "" | "const") => keyword = word,
            "async" | "extern" | "mut" | "unsafe" => {}
            _ => name = Some(token).filter(|_| !keyword.is_empty()),
        }
        let ends_in_block = !matches!(keyword, "const" | "static" | "type" | "use");
        if depth == 0 && (token.text == ";" || token.text == "}" && ends_in_block) {
            break;
        }
    }
    let span = span?;
    Some((name.map(|name| Item { keyword, name, span }), length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_outermost_items_are_found() {
        let text = "#[a(fn)] pub(crate) const fn f() { fn g() {} } static mut N: fn() = || { 1 }; m! { fn h() {} } \
                    macro_rules! k { () => {} } type T = u8; struct S(u8); mod m { fn main() {} }";
        let source = Source::new("test", text);
        let found: Vec<_> =
            items(&source, Span::new(0, text.len())).map(|it| [it.keyword, it.name.text].join(" ")).collect();
        assert_eq!(found, ["fn f", "static N", "macro_rules k", "type T", "struct S", "mod m"]);
    }
}
