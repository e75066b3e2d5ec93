//! The functions, constants and macros that the code outside actions defines, in Rust or in C.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::commands::{Command, switches_buffer_in_c};
use crate::common::code::{Outline, Token, TokenKind};
use crate::common::source::{Source, Span};

pub struct Helper<'a> {
    /// The block of a function, or what follows the name of a constant or a macro.
    pub body: &'a [Token<'a>],
    /// It gives a command that steers, or calls an earlier helper that does. Only helpers in C can.
    pub steers: bool,
    /// It is a macro of C's with a `return`.
    pub returns: bool,
}

impl Helper<'_> {
    pub fn span(&self) -> Option<Span> {
        Some(self.body.first()?.span.to(self.body.last()?.span))
    }
}

pub type Helpers<'a> = FxHashMap<&'a str, Helper<'a>>;

pub fn find<'a>(source: &Source, outside: &'a [Outline<'a>]) -> Helpers<'a> {
    let mut helpers = Helpers::default();
    for outline in outside {
        let (mut at, mut function) = (0, "");
        while at < outline.tokens.len() {
            let mut next = outline.closer(at) + 1;
            match outline.text(at) {
                "#" if outline.text(at + 1) == "define" && at + 3 <= outline.tokens.len() => {
                    let is_on_next_line = |&index: &usize| {
                        let gap = outline.tokens[index - 1].span.end..outline.tokens[index].span.start;
                        source.text()[gap].contains('\n') && outline.before(index) != "\\"
                    };
                    next = (at + 3..outline.tokens.len()).find(is_on_next_line).unwrap_or(outline.tokens.len());
                    add(&mut helpers, outline, outline.text(at + 2), at + 3..next, true);
                }
                "const" if outline.text(at + 2) == ":" => {
                    next = (at..outline.tokens.len()).find(|&index| outline.text(index) == ";").unwrap_or(at + 3);
                    add(&mut helpers, outline, outline.text(at + 1), at + 2..next, false);
                }
                "fn" if outline.text(at + 1) != "(" => function = outline.text(at + 1),
                "(" if function.is_empty() => function = outline.before(at),
                "{" => add(&mut helpers, outline, std::mem::take(&mut function), at..next, false),
                ";" => function = "",
                _ => {}
            }
            at = next;
        }
    }
    helpers
}

fn add<'a>(helpers: &mut Helpers<'a>, outline: &'a Outline<'a>, name: &'a str, body: Range<usize>, is_macro: bool) {
    let steers = |index: usize| {
        let (word, is_called) = (outline.text(index), outline.text(index + 1) == "(");
        let has_operand = word == "BEGIN" && outline.text(index + 1).starts_with(char::is_alphanumeric);
        let is_command = match Command::spelled(word) {
            Some((Command::Input, _)) => is_called && matches!(outline.text(index + 2), ")" | "yyscanner"),
            Some((command, _)) => command.steers() && (is_called || is_macro || has_operand),
            None => switches_buffer_in_c(word) || helpers.get(word).is_some_and(|helper| helper.steers),
        };
        is_command && outline.is_free_name(index)
    };
    let steers = body.clone().filter(|&index| outline.tokens[index].kind == TokenKind::Word).any(steers);
    let body = &outline.tokens[body];
    let returns = |token: &Token| token.text == "return" || helpers.get(token.text).is_some_and(|it| it.returns);
    helpers.insert(name, Helper { body, steers, returns: is_macro && body.iter().any(returns) });
}
