//! Matches the `<…>` of types that stand outside Rust's own syntax: in tags, and in lists of declarations.

use super::Token;

/// `tokens` start with a `<`. Gives the `>` that closes it. The error is the token that cannot be in a type, if any.
pub fn closing_angle<'a>(tokens: impl IntoIterator<Item = Token<'a>>) -> Result<Token<'a>, Option<Token<'a>>> {
    let (mut angles, mut brackets, mut previous) = (0_usize, 0_usize, "");
    for token in tokens {
        match (std::mem::replace(&mut previous, token.text), token.text) {
            // A block is a const argument, as in `Matrix<{ N + 1 }>`.
            (_, "[") | ("<" | "," | ";", "{") => brackets += 1,
            (_, "]" | "}") if brackets > 0 => brackets -= 1,
            (_, ";" | "<" | ">") if brackets > 0 => {}
            (_, "<") => angles += 1,
            ("-", ">") => {}
            (_, ">") if angles <= 1 => return Ok(token),
            (_, ">") => angles -= 1,
            (_, ";" | "{" | "}" | "|" | "%" | "$") => return Err(Some(token)),
            _ => {}
        }
    }
    Err(None)
}

/// The pieces of a list of types or declarations, between commas or semicolons. None is empty.
pub fn split_list<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
    let (mut index, mut depth, mut angles_end) = (0, 0_usize, 0);
    let separates = move |token: &Token| {
        index += 1;
        match token.text {
            _ if token.span.start < angles_end => {}
            "<" if depth == 0 => {
                angles_end = closing_angle(tokens[index - 1..].iter().copied()).map_or(usize::MAX, |it| it.span.end);
            }
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            "," | ";" => return depth == 0,
            _ => {}
        }
        false
    };
    tokens.split(separates).filter(|piece| !piece.is_empty())
}
