//! rustc's JSON messages, as far as they are read.

use serde::Deserialize;

pub const UNRESOLVED_IMPORT: &str = "E0432";

#[derive(Deserialize)]
pub struct Message {
    pub message: String,
    pub code: Option<Code>,
    pub level: String,
    pub spans: Vec<Place>,
    pub children: Vec<Message>,
    /// As rustc would have shown it.
    pub rendered: Option<String>,
}

#[derive(Deserialize)]
pub struct Code {
    /// `E0308`, or the name of a lint.
    pub code: String,
}

/// Lines and columns count from 1, columns in characters; the end is excluded.
#[derive(Deserialize)]
pub struct Place {
    pub file_name: String,
    pub line_start: usize,
    pub line_end: usize,
    pub column_start: usize,
    pub column_end: usize,
    pub is_primary: bool,
    pub label: Option<String>,
    pub suggested_replacement: Option<String>,
    pub expansion: Option<Box<Expansion>>,
}

#[derive(Deserialize)]
pub struct Expansion {
    /// Where the macro was called.
    pub span: Place,
}

impl Message {
    pub fn has_code(&self, wanted: &str) -> bool {
        self.code.as_ref().is_some_and(|code| code.code == wanted)
    }
}

impl Place {
    /// This place, then each macro call that led to it.
    pub fn with_callers(&self) -> impl Iterator<Item = &Place> {
        std::iter::successors(Some(self), |place| place.expansion.as_ref().map(|expansion| &expansion.span))
    }
}
