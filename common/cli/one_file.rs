//! A message quotes one file, though a spec may be joined from several.

use crate::common::diagnostic::{Diagnostic, Footer, Label};
use crate::common::source::{Position, Source, Span};

/// `diagnostic` in the terms of the file that holds its fault. A label in another file becomes a note.
pub fn narrowed<'a>(diagnostic: &Diagnostic, joined: &'a Source) -> (Diagnostic, &'a Source) {
    let place = |span: Span| {
        let (index, start) = joined.file_at(span.start);
        (index, joined.files()[index].clamp(Span::new(span.start - start, span.end.saturating_sub(start))))
    };
    let home = diagnostic.labels.first().map_or(0, |label| place(label.span).0);
    let mut narrowed = Diagnostic { labels: Vec::new(), footers: Vec::new(), ..diagnostic.clone() };
    for Label { span, text } in &diagnostic.labels {
        let (index, span) = place(*span);
        let file = &joined.files()[index];
        narrowed = if index == home {
            narrowed.label(span, text)
        } else {
            let Position { line, column } = file.position(span.start);
            let text = if text.is_empty() { "see here" } else { text };
            narrowed.note(format!("{}:{line}:{column}: {text}", file.name()))
        };
    }
    narrowed.footers.extend(diagnostic.footers.iter().cloned().map(|footer| match footer {
        Footer::Fix(fix) if fix.edits.iter().any(|edit| place(edit.span).0 != home) => Footer::Help(fix.title),
        Footer::Fix(mut fix) => {
            fix.edits.iter_mut().for_each(|edit| edit.span = place(edit.span).1);
            Footer::Fix(fix)
        }
        other => other,
    }));
    (narrowed, &joined.files()[home])
}
