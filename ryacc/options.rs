//! What the caller asks for, beside what the file says.

use super::warnings::Warnings;
use crate::common::limits::Limits;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub defines: Vec<Define>,
    pub skeleton: Option<String>,
    /// Drop all user code and types, and generate a recogniser.
    pub no_actions: bool,
    pub no_line_marks: bool,
    pub warnings: Warnings,
    pub limits: Limits,
}

/// A `%define` from outside the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Define {
    pub name: String,
    /// As it would be written in the file: `ielr`, `{f64}`, or nothing.
    pub value: String,
    /// Whether it overrides the file, where otherwise the two must agree.
    pub force: bool,
}

impl Define {
    /// From `NAME` or `NAME=VALUE`.
    #[cfg(feature = "cli")]
    pub fn new(text: &str, force: bool) -> Self {
        let (name, value) = text.split_once('=').unwrap_or((text, ""));
        Self { name: name.to_owned(), value: value.to_owned(), force }
    }
}
