//! rustc's own JSON for a message, with its places moved into the spec.

use std::path::Path;

use serde_json::{Value, json};

use super::message::{Located, Retold, is_about_our_macro};
use super::origin::Origin;
use super::rustc::{Message, Place};
use crate::common::diagnostic::Footer;
use crate::common::source::{Source, Span};

/// `package` is the folder of the Cargo package, or empty.
pub fn moved(message: &Message, retold: &Retold, rendered: String, package: &Path) -> Message {
    let mover = Mover { retold, package };
    let mut children = Vec::new();
    for (child, located) in retold.children.iter().filter(|_| !retold.replaces_advice) {
        let is_told = if child.is_suggestion() { retold.can_apply(child, located) } else { !located.is_empty() };
        if is_told || child.spans.is_empty() && !is_about_our_macro(&child.message) {
            children.push(mover.message(child, located));
        } else if let Some(text) = retold.imports(child) {
            children.push(Message { message: text, level: child.level.clone(), ..Message::default() });
        }
    }
    let help = |advice: &Footer| Message { message: advice.text().into(), level: "help".into(), ..Message::default() };
    children.extend(retold.advice.iter().map(help));
    Message { children, rendered: Some(rendered), ..mover.message(message, &retold.located) }
}

struct Mover<'a> {
    retold: &'a Retold<'a>,
    package: &'a Path,
}

impl Mover<'_> {
    /// Places in the tool's own code are left out.
    fn message(&self, message: &Message, located: &[Located]) -> Message {
        let mut spans: Vec<Place> = located.iter().map(|(place, origin)| self.place(place, origin)).collect();
        if let Some(chief) = spans.first_mut() {
            chief.is_primary = true;
        }
        Message { message: self.retold.spellings.respell(&message.message), spans, ..message.clone() }
    }

    fn place(&self, place: &Place, Origin { source, span, in_spec, .. }: &Origin) -> Place {
        let respell = |text: &Option<String>| text.as_deref().map(|text| self.retold.spellings.respell(text));
        let (label, suggested_replacement) = (respell(&place.label), respell(&place.suggested_replacement));
        let mut place = Place { label, suggested_replacement, ..place.clone() };
        if !in_spec {
            return place;
        }
        let (start, end) = (source.position(span.start), source.position(span.end));
        let quoted = |number| {
            let text: String = source.readable(source.line_span(number).unwrap_or_default()).collect();
            let from = if number == start.line { start.column } else { 1 };
            let to = if number == end.line { end.column } else { text.chars().count() + 1 };
            json!({ "text": text, "highlight_start": from, "highlight_end": to })
        };
        let text: Value = (start.line..=end.line).map(quoted).collect();
        let bytes = in_saved_file(source, *span);
        let more = [("byte_start", bytes.start.into()), ("byte_end", bytes.end.into()), ("text", text)];
        place.rest.extend(more.map(|(key, value)| (key.to_owned(), value)));
        Place {
            file_name: self.file_name(source),
            line_start: start.line,
            line_end: end.line,
            column_start: start.column,
            column_end: end.column,
            expansion: None,
            ..place
        }
    }

    /// Cargo names files from the root of the workspace, where it has put its lock file.
    fn file_name(&self, source: &Source) -> String {
        if self.package.as_os_str().is_empty() {
            return source.name().into();
        }
        let path = std::path::absolute(source.name()).unwrap_or_default();
        let root = self.package.ancestors().find(|folder| folder.join("Cargo.lock").is_file());
        root.and_then(|root| path.strip_prefix(root).ok()).unwrap_or(&path).display().to_string()
    }
}

/// rustc's offsets count a byte-order mark and carriage returns, which a [`Source`] has dropped.
fn in_saved_file(source: &Source, span: Span) -> Span {
    let saved = std::fs::read(source.name()).unwrap_or_default();
    let mark = if saved.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 };
    let offset = |at: usize| {
        let line = source.line(at);
        let above: usize = saved[mark..].split_inclusive(|&byte| byte == b'\n').take(line - 1).map(<[u8]>::len).sum();
        let before = Span::new(source.line_span(line).unwrap_or_default().start, at);
        let width = |(index, it): (usize, char)| source.raw_byte_at(before.start + index).map_or(it.len_utf8(), |_| 1);
        mark + above + source.slice(before).char_indices().map(width).sum::<usize>()
    };
    Span::new(offset(span.start), offset(span.end))
}
