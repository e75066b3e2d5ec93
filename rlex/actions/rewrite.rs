//! Turns the Flex spellings in a piece of user code into Rust.

use std::ops::Range;

use super::commands::Command;
use super::conditions::Use;
use super::reading::Reading;
use crate::common::code::{Edit, Shape, TokenKind};
use crate::common::rust::identifier;

/// Methods whose result takes its type from where it goes, so a conversion would leave it without one.
const INFERRED: [&str; 5] = ["parse", "into", "try_into", "default", "collect"];
/// Methods that hand such a result on.
const UNWRAPPING: [&str; 7] = ["unwrap", "expect", "unwrap_or_default", "map_err", "ok", "ok_or", "ok_or_else"];

/// What the surroundings of a piece of code ask of it.
#[derive(Clone, Copy)]
pub struct Needs {
    pub holds: bool,
    /// Errors may be waiting when it returns.
    pub defers: bool,
}

pub fn edits(reading: &Reading, conditions: &[Use], needs: Needs) -> Vec<Edit> {
    let shape = &reading.shape;
    let mut edits = Edits { shape, list: Vec::new() };
    for returned in reading.returns.iter().filter(|returned| !returned.is_empty()) {
        if needs.defers {
            edits.wrap(returned.clone(), Command::AfterErrors.macro_name());
        }
        if reading.ends_scan(returned) {
            edits.replace(returned.clone(), "yyscanner::Ok(yyscanner::None)");
            continue;
        }
        let value = shape.unparenthesized(returned.clone());
        let conversion = if is_inferred(shape, value.clone()) { "yy_inferred" } else { "yy_token" };
        if value == *returned { edits.wrap(value, conversion) } else { edits.prefix(returned.start, conversion) }
    }
    for assignment in &reading.line_assignments {
        edits.wrap(assignment.clone(), "yy_set_line!");
    }
    for call in &reading.calls {
        let command = if call.command == Command::Less && needs.holds { Command::LessHeld } else { call.command };
        let name = call.name..call.name + 1;
        if call.has_parentheses {
            edits.replace(name, command.macro_name());
        } else if call.argument.is_empty() {
            edits.replace(name, format!("{}()", command.macro_name()));
        } else {
            edits.replace(name, command.macro_name());
            edits.wrap(call.argument.clone(), "");
        }
        if command == Command::Begin && call.argument.len() == 1 && shape.text(call.argument.start) == "0" {
            edits.replace(call.argument.clone(), "StartCondition::INITIAL");
        }
    }
    for range in &reading.first_characters {
        edits.replace(range.clone(), format!("{}()", Command::First.macro_name()));
    }
    for &Use { index, may_be_token } in conditions {
        let (name, either) = (identifier(shape.text(index)), Command::TokenOrCondition.macro_name());
        let path = if may_be_token { format!("{either}({name})") } else { format!("StartCondition::{name}") };
        edits.replace(index..index + 1, path);
    }
    for &index in &reading.breaks {
        edits.replace(index..index + 1, "continue");
    }
    // At one place, what is inserted comes before what is replaced.
    edits.list.sort_by_key(|edit| (edit.span.start, edit.span.end));
    edits.list
}

struct Edits<'a> {
    shape: &'a Shape<'a>,
    list: Vec<Edit>,
}

impl Edits<'_> {
    fn replace(&mut self, tokens: Range<usize>, text: impl Into<String>) {
        self.list.push(Edit::replace(self.shape.span(tokens), text));
    }

    fn prefix(&mut self, token: usize, text: &str) {
        let start = self.shape.tokens[token].span.start;
        let touches_word = self.shape.before(token) == "return" && self.shape.tokens[token - 1].span.end == start;
        self.list.push(Edit::insert(start, if touches_word { format!(" {text}") } else { text.to_string() }));
    }

    fn wrap(&mut self, tokens: Range<usize>, callee: &str) {
        self.prefix(tokens.start, &format!("{callee}("));
        self.list.push(Edit::insert(self.shape.span(tokens).end, ")"));
    }
}

/// Whether the expression takes its type from where it goes: arithmetic on plain numbers, a `Box`, or a call of one of
/// [`INFERRED`], perhaps unwrapped.
pub fn is_inferred(shape: &Shape, value: Range<usize>) -> bool {
    let is_arithmetic = |at: usize| match shape.tokens[at].kind {
        TokenKind::Number => !shape.text(at).ends_with("u8") && !shape.text(at).ends_with("i32"),
        kind => matches!(kind, TokenKind::Punct('+' | '-' | '*' | '<' | '|')),
    };
    let called = shape.siblings(value.clone()).filter(|&at| shape.text(at + 1) == "(");
    let last = called.filter(|&at| !UNWRAPPING.contains(&shape.text(at))).last();
    let infers = |at: usize| INFERRED.contains(&shape.text(at)) || shape.reads(at.wrapping_sub(3), &["Box", ":", ":"]);
    value.clone().all(is_arithmetic) || (last.is_some_and(infers) && matches!(shape.text(value.end - 1), ")" | "?"))
}
