//! Spells the tokens for `syn`, and bounds how deep it will recurse over them.

use super::Outline;
use crate::common::code::TokenKind;

/// One line of ASCII that always splits into Rust's tokens. Only the structure is kept, not the values of literals.
pub struct Masked {
    pub text: String,
    /// By token: where it starts in `text`. The tokens of one mask share a place.
    pub offsets: Vec<usize>,
}

pub fn masked(outline: &Outline) -> Masked {
    let tokens = &outline.tokens;
    let mut mask_ends = vec![0; tokens.len()];
    outline.masks.iter().filter(|mask| !mask.is_empty()).for_each(|mask| mask_ends[mask.start] = mask.end);
    let (mut text, mut offsets, mut closers) = (String::new(), Vec::with_capacity(tokens.len()), Vec::new());
    let mut follows_mask = false;
    while let Some(token) = tokens.get(offsets.len()) {
        let index = offsets.len();
        let is_macro_variable = token.text == "$" && tokens.get(index + 1).is_some_and(|it| it.kind == TokenKind::Word);
        let mask_end = mask_ends[index].max(if is_macro_variable { index + 2 } else { 0 });
        let is_mask = mask_end > index;
        if is_mask || follows_mask || index > 0 && tokens[index - 1].span.end < token.span.start {
            text.push(' ');
        }
        follows_mask = is_mask;
        offsets.resize(mask_end.max(index + 1), text.len());
        text.push_str(match token.kind {
            _ if is_mask => "x",
            TokenKind::Word if token.text.is_ascii() && !token.text.starts_with("r#") => token.text,
            TokenKind::Word => "x",
            TokenKind::Number => "0",
            TokenKind::Lifetime => "'a",
            TokenKind::Char => "'c'",
            TokenKind::String => "\"\"",
            TokenKind::Punct('(' | '[' | '{') if outline.closer(index) > index => {
                closers.push(outline.closer(index));
                token.text
            }
            TokenKind::Punct(_) if closers.pop_if(|closer| *closer == index).is_some() => token.text,
            TokenKind::Punct(mark) if "!#$%&*+,-./:;<=>?@^|".contains(mark) => token.text,
            _ => "~",
        });
    }
    Masked { text, offsets }
}

/// Tokens of one group that may all be part of one expression, type or pattern.
#[derive(Default)]
struct Run {
    length: usize,
    /// The depth of the deepest group in it.
    inner: usize,
    /// After a `<` or a `|`, a comma may be part of it.
    spans_commas: bool,
    /// The depth of the deepest run before it in the group.
    deepest: usize,
}

impl Run {
    fn depth(&self) -> usize {
        self.deepest.max(self.length + self.inner)
    }
}

/// An upper bound on the depth of syn's tree. Any token can add a level, as in `- - - a` or `a + b + c`.
pub fn depth(outline: &Outline) -> usize {
    let (mut run, mut outer) = (Run::default(), Vec::new());
    for (index, token) in outline.tokens.iter().enumerate() {
        let starts_statement = token.kind == TokenKind::Word && !matches!(token.text, "else" | "as" | "in");
        let separates = match token.text {
            ";" => true,
            "," => !run.spans_commas,
            "=" => outline.text(index + 1) == ">" && outline.tokens[index + 1].span.start == token.span.end,
            text => outline.before(index) == "}" && (starts_statement || text == "#"),
        };
        if separates {
            run = Run { deepest: run.depth(), ..Run::default() };
        }
        run.length += 1;
        run.spans_commas |= matches!(token.text, "<" | "|");
        if outline.closer(index) > index {
            outer.push((std::mem::take(&mut run), outline.closer(index)));
        } else if let Some((holder, _)) = outer.pop_if(|(_, closer)| *closer == index) {
            run = Run { inner: holder.inner.max(run.depth()), ..holder };
        }
    }
    run.depth()
}
