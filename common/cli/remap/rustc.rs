//! rustc's JSON messages. What is not read is kept in `rest`, so that a message can be written again.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub const UNRESOLVED_IMPORT: &str = "E0432";

#[derive(Clone, Default, Deserialize, Serialize)]
pub struct Message {
    /// It comes first, as in rustc's own output: `$message_type`.
    #[serde(flatten)]
    pub rest: Map<String, Value>,
    pub message: String,
    pub code: Option<Code>,
    pub level: String,
    pub spans: Vec<Place>,
    pub children: Vec<Message>,
    /// As rustc would have shown it.
    pub rendered: Option<String>,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct Code {
    /// `E0308`, or the name of a lint.
    pub code: String,
    #[serde(flatten)]
    rest: Map<String, Value>,
}

/// Lines and columns count from 1, columns in characters; the end is excluded.
#[derive(Clone, Deserialize, Serialize)]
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
    #[serde(flatten)]
    pub rest: Map<String, Value>,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct Expansion {
    /// Where the macro was called.
    pub span: Place,
    #[serde(flatten)]
    rest: Map<String, Value>,
}

impl Message {
    pub fn is_suggestion(&self) -> bool {
        self.spans.iter().any(|place| place.suggested_replacement.is_some())
    }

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
