//! `--error-format json`.

use serde_json::{Value, json};

use crate::common::diagnostic::render::tidy;
use crate::common::diagnostic::{Diagnostic, Fix, Footer};
use crate::common::source::{Source, Span};

pub fn message(diagnostic: &Diagnostic, source: Option<&Source>) -> Value {
    let labels: Vec<Value> = source
        .iter()
        .flat_map(|source| diagnostic.labels.iter().map(|item| place(item.span, &tidy(&item.text), source)))
        .collect();
    let fixes: Vec<Value> = source.iter().flat_map(|source| diagnostic.fixes().map(|item| fix(item, source))).collect();
    let (mut notes, mut help) = (Vec::new(), Vec::new());
    for footer in &diagnostic.footers {
        match footer {
            Footer::Note(text) => notes.push(tidy(text)),
            Footer::Help(_) | Footer::Fix(_) => help.push(tidy(footer.text())),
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
        "fixes": fixes,
    })
}

fn fix(fix: &Fix, source: &Source) -> Value {
    let edits: Vec<Value> = fix.edits.iter().map(|edit| place(edit.span, &edit.text, source)).collect();
    json!({ "title": tidy(&fix.title), "edits": edits })
}

fn place(span: Span, text: &str, source: &Source) -> Value {
    let span = source.clamp(span);
    let (start, end) = (source.position(span.start), source.position(span.end));
    json!({
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
        "text": text,
    })
}
