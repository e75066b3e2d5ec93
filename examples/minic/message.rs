//! Errors and warnings about the program being compiled.

use crate::parser::{Location, ParseError};

pub struct Message {
    severity: &'static str,
    location: Location,
    text: String,
}

impl Message {
    pub fn error(location: &Location, text: impl Into<String>) -> Self {
        Self { severity: "error", location: location.clone(), text: text.into() }
    }

    pub fn warning(location: &Location, text: impl Into<String>) -> Self {
        Self { severity: "warning", ..Self::error(location, text) }
    }
}

impl From<ParseError> for Message {
    fn from(error: ParseError) -> Self {
        Self::error(&error.location, error.message)
    }
}

/// Prints messages in the order of the source, each above its line with the place underlined.
pub fn report(path: &str, source: &str, mut messages: Vec<Message>) {
    messages.sort_by_key(|message| message.location.span.start);
    for Message { severity, location, text } in messages {
        eprintln!("{path}:{location}: {severity}: {text}");
        if let Some(line) = source.lines().nth(location.first_line - 1) {
            let last =
                if location.last_line == location.first_line { location.last_column } else { line.chars().count() };
            let marks = "^".repeat(last.saturating_sub(location.first_column) + 1);
            eprintln!("  | {}\n  | {}{marks}", line.replace('\t', " "), " ".repeat(location.first_column - 1));
        }
    }
}
