//! `--error-format json`.

use serde_json::{Value, json};

use crate::common::diagnostic::render::tidy;
use crate::common::diagnostic::{Diagnostic, Footer, Label};
use crate::common::source::Source;

pub fn message(diagnostic: &Diagnostic, source: Option<&Source>) -> Value {
    let labels: Vec<Value> =
        source.iter().flat_map(|source| diagnostic.labels.iter().map(|item| label(item, source))).collect();
    let (mut notes, mut help) = (Vec::new(), Vec::new());
    for footer in &diagnostic.footers {
        match footer {
            Footer::Note(text) => notes.push(tidy(text)),
            Footer::Help(text) => help.push(tidy(text)),
        }
    }
    json!({
        "severity": diagnostic.severity.name(),
        "message": tidy(&diagnostic.message),
        "file": source.map(Source::name),
        "line": labels.first().map(|first| &first["line"]),
        "column": labels.first().map(|first| &first["column"]),
        "category": diagnostic.category,
        "code": diagnostic.code,
        "labels": labels,
        "notes": notes,
        "help": help,
    })
}

fn label(label: &Label, source: &Source) -> Value {
    let span = source.clamp(label.span);
    let (start, end) = (source.position(span.start), source.position(span.end));
    json!({
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
        "text": tidy(&label.text),
    })
}
