//! `--run`: a row, or a line of JSON, for each match.

use serde_json::{Value, json};

use crate::common::source::Source;
use crate::common::view::shortened;
use crate::rlex::explain::label;
use crate::rlex::explain::run::{Match, skipped_mark};
use crate::rlex::explain::utf8::starts_character;
use crate::rlex::spec::Spec;

/// Describes matches, which must come in order.
pub struct Matches<'a> {
    source: &'a Source,
    spec: &'a Spec,
    input: &'a [u8],
    /// The offset of the last match, and its line and column.
    place: (usize, usize, usize),
}

impl<'a> Matches<'a> {
    pub fn new(source: &'a Source, spec: &'a Spec, input: &'a [u8]) -> Self {
        Self { source, spec, input, place: (skipped_mark(&spec.options, input), 1, 1) }
    }

    fn line_and_column(&mut self, offset: usize) -> (usize, usize) {
        let (known, mut line, mut column) = self.place;
        for &byte in &self.input[known..offset] {
            if byte == b'\n' {
                (line, column) = (line + 1, 1);
            } else if self.spec.options.bytes || starts_character(byte) {
                column += 1;
            }
        }
        self.place = (offset, line, column);
        (line, column)
    }

    fn has_conditions(&self) -> bool {
        self.spec.conditions.len() > 1
    }

    pub fn header(&self) -> Vec<&'static str> {
        let condition = self.has_conditions().then_some("condition");
        ["at"].into_iter().chain(condition).chain(["text", "rule", "pattern"]).collect()
    }

    pub fn row(&mut self, found: &Match) -> Vec<String> {
        let (line, column) = self.line_and_column(found.range.start);
        let pattern = match self.spec.rules.get(found.rule.index()) {
            Some(rule) => shortened(self.source.slice(rule.span)),
            None if self.spec.lacks_default_rule() => "(no rule)".into(),
            None => "(the default rule)".into(),
        };
        let mut row = vec![format!("{line}:{column}")];
        row.extend(self.has_conditions().then(|| shortened(&self.spec.conditions[found.condition.index()].name)));
        let rule = self.spec.rule_number(found.rule).to_string();
        row.extend([label::quoted(&self.input[found.range.clone()]), rule, pattern]);
        row
    }

    pub fn json(&mut self, found: &Match) -> Value {
        let (line, column) = self.line_and_column(found.range.start);
        json!({
            "rule": self.spec.rule_number(found.rule),
            "start": found.range.start,
            "length": found.range.len(),
            "line": line,
            "column": column,
            "condition": self.spec.conditions[found.condition.index()].name,
            "text": String::from_utf8_lossy(&self.input[found.range.clone()]),
        })
    }
}
