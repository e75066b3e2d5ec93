//! Turns the Flex spellings in a piece of user code into Rust.

use std::ops::Range;

use super::commands::Command;
use super::conditions::ConditionNames;
use super::reading::Reading;
use super::shape::Shape;
use crate::common::code::Edit;
use crate::common::rust::identifier;

/// Methods whose result takes its type from where it goes, so a conversion would leave it without one.
const INFERRED: [&str; 5] = ["parse", "into", "try_into", "default", "collect"];

/// What the surroundings of a piece of code ask of it.
#[derive(Clone, Copy)]
pub struct Needs {
    pub holds: bool,
    /// Errors may be waiting when it returns.
    pub defers: bool,
}

pub fn edits(reading: &Reading, conditions: &ConditionNames, needs: Needs) -> Vec<Edit> {
    let shape = &reading.shape;
    let mut edits = Edits { shape, list: Vec::new() };
    for returned in reading.returns.iter().filter(|returned| !returned.is_empty()) {
        if needs.defers {
            edits.wrap(returned.clone(), Command::AfterErrors.macro_name());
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
    for index in conditions.uses(reading) {
        edits.replace(index..index + 1, format!("StartCondition::{}", identifier(shape.text(index))));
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

/// Whether the expression ends in a call of one of [`INFERRED`], perhaps unwrapped.
fn is_inferred(shape: &Shape, value: Range<usize>) -> bool {
    let siblings = std::iter::successors(Some(value.start), |&at| Some(shape.closer(at) + 1));
    let called = siblings.take_while(|&at| at < value.end).filter(|&at| shape.text(at + 1) == "(");
    let is_unwrapping = |name: &str| matches!(name, "unwrap" | "expect" | "unwrap_or_default");
    let last = called.map(|at| shape.text(at)).filter(|name| !is_unwrapping(name)).last();
    last.is_some_and(|name| INFERRED.contains(&name)) && matches!(shape.text(value.end - 1), ")" | "?")
}
