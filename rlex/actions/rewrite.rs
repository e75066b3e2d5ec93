//! Turns the Flex spellings in a piece of user code into Rust.

use std::ops::Range;

use super::commands::Command;
use super::conditions::Use;
use super::reading::Reading;
use crate::common::code::{Edit, Outline};
use crate::common::rust::identifier;

/// What the surroundings of a piece of code ask of it.
#[derive(Clone, Copy)]
pub struct Needs {
    /// Its match is held.
    pub holds: bool,
    /// Errors may be waiting when it returns, and its token must come after them.
    pub defers: bool,
    /// Its increments of `yylineno` count the line ends that it has matched.
    pub counts_lines: bool,
}

impl Needs {
    /// The form of `command` that this code must use.
    pub fn form_of(self, command: Command) -> Command {
        if command == Command::Less && self.holds { Command::LessHeld } else { command }
    }
}

pub fn edits(reading: &Reading, conditions: &[Use], needs: Needs) -> Vec<Edit> {
    let outline = &reading.outline;
    let mut edits = Edits { outline, list: Vec::new() };
    for returned in reading.returns.iter().filter(|returned| !returned.is_empty()) {
        if needs.defers {
            edits.insert_before(returned.start, &format!("{}(", Command::AfterErrors.macro_name()));
        }
        let value = reading.unparenthesized(returned.clone());
        if value.len() == 1 && outline.text(value.start) == "YYEOF" {
            // Most token types have no `YYEOF`, so the scan is ended directly.
            edits.replace(returned.clone(), "yyscanner::Ok(yyscanner::None)");
        } else {
            // A `Box` may have to become a `Box<dyn …>`, which only a coercion does.
            let is_box =
                outline.reads(value.start, &["Box", ":", ":"]) && outline.closer(value.start + 4) + 1 == value.end;
            let (callee, method) = if is_box { ("yy_inferred", "") } else { ("YYReturned", ".yy_token()") };
            let (open, close) = if value == *returned { ("(", ")") } else { ("", "") };
            edits.wrap(returned.clone(), &format!("{callee}{open}"), &format!("{close}{method}"));
        }
        if needs.defers {
            edits.insert_after(returned.end - 1, ")");
        }
    }
    for (assignment, is_increment) in &reading.line_assignments {
        let counts = needs.counts_lines && *is_increment;
        edits.wrap(assignment.clone(), if counts { "yy_set_line!(+ " } else { "yy_set_line!(" }, ")");
    }
    for call in &reading.calls {
        let command = needs.form_of(call.command);
        let is_bare = !call.has_parentheses && call.argument.is_empty();
        edits.replace(call.name..call.name + 1, format!("{}{}", command.macro_name(), if is_bare { "()" } else { "" }));
        if !call.has_parentheses && !is_bare {
            edits.wrap(call.argument.clone(), "(", ")");
        }
        if command == Command::Begin && call.argument.len() == 1 && outline.text(call.argument.start) == "0" {
            edits.replace(call.argument.clone(), "StartCondition::INITIAL");
        }
    }
    for range in &reading.first_characters {
        edits.replace(range.clone(), format!("{}()", Command::First.macro_name()));
    }
    for &Use { index, may_be_token } in conditions {
        let (name, either) = (identifier(outline.text(index)), Command::TokenOrCondition.macro_name());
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
    outline: &'a Outline<'a>,
    list: Vec<Edit>,
}

impl Edits<'_> {
    fn replace(&mut self, tokens: Range<usize>, text: impl Into<String>) {
        self.list.push(Edit::replace(self.outline.span(tokens), text));
    }

    fn insert_before(&mut self, token: usize, text: &str) {
        let start = self.outline.tokens[token].span.start;
        let touches_word = self.outline.before(token) == "return" && self.outline.tokens[token - 1].span.end == start;
        self.list.push(Edit::insert(start, if touches_word { format!(" {text}") } else { text.to_string() }));
    }

    fn insert_after(&mut self, token: usize, text: &str) {
        self.list.push(Edit::insert(self.outline.tokens[token].span.end, text));
    }

    fn wrap(&mut self, tokens: Range<usize>, before: &str, after: &str) {
        self.insert_before(tokens.start, before);
        self.insert_after(tokens.end - 1, after);
    }
}
