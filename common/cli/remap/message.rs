//! Retells one of rustc's messages in the terms of the spec.

use std::path::Path;
use std::rc::Rc;

use super::advice::{advise, for_unpaired_scanner};
use super::align::{reference_for, word_length};
use super::generated::Files;
use super::line::{Fit, Origin};
use super::rustc::{Message, Place};
use crate::common::diagnostic::{Diagnostic, Severity};
use crate::common::source::{Source, Span};

/// A diagnostic quotes one file, so a message becomes several: itself, then each note that has a place.
pub struct Part {
    pub diagnostic: Diagnostic,
    pub source: Option<Rc<Source>>,
}

/// `None` if the message has nothing to do with a spec, unless it is wanted `anyway`.
pub fn retell(message: &Message, package: &Path, files: &mut Files, anyway: bool) -> Option<Vec<Part>> {
    let mut teller = Teller { package, files, spellings: Vec::new() };
    let located = teller.locate(message);
    let children: Vec<_> = message.children.iter().map(|child| (child, teller.locate(child))).collect();
    let everywhere = || located.iter().chain(children.iter().flat_map(|(_, located)| located));
    let concerns_spec = everywhere().any(|(_, origin)| origin.fit != Fit::Direct);
    let unpaired = for_unpaired_scanner(message);
    if !(anyway || (concerns_spec || unpaired.is_some()) && !located.is_empty()) {
        return None;
    }
    teller.spellings = everywhere().flat_map(|(_, origin)| origin.spellings.clone()).collect();

    let mut parts = teller.parts(message, &located);
    let code = message.code.as_ref().map(|code| code.code.clone());
    parts[0].diagnostic.code = code.filter(|code| code.starts_with('E'));
    if let Some(help) = unpaired {
        parts[0].diagnostic.footers = vec![help];
        return Some(parts);
    }
    for (child, located) in &children {
        let text = teller.respell(&child.message);
        let is_suggestion = child.spans.iter().any(|place| place.suggested_replacement.is_some());
        let main = parts[0].diagnostic.clone();
        parts[0].diagnostic = match child.level.as_str() {
            _ if is_suggestion => teller.suggestion(child, located).into_iter().fold(main, Diagnostic::help),
            _ if !located.is_empty() => {
                parts.extend(teller.parts(child, located));
                main
            }
            _ if !child.spans.is_empty() || is_about_our_macro(&text) => main,
            "help" => main.help(text),
            _ => main.note(text),
        };
    }
    if let Some((_, origin)) = located.first().filter(|(_, origin)| origin.fit != Fit::Direct) {
        advise(&mut parts[0].diagnostic, origin);
    }
    Some(parts)
}

type Located<'a> = (&'a Place, Origin);

struct Teller<'a> {
    package: &'a Path,
    files: &'a mut Files,
    spellings: Vec<(String, String)>,
}

impl Teller<'_> {
    /// The places of `message` that are in the user's files, the chief one first.
    fn locate<'m>(&mut self, message: &'m Message) -> Vec<Located<'m>> {
        let mut origin = |place: &Place| {
            let origins: Vec<_> = place.with_callers().filter_map(|at| self.files.origin(at, self.package)).collect();
            origins.iter().find(|origin| origin.fit != Fit::Direct).or(origins.last()).cloned()
        };
        let mut located: Vec<_> = message.spans.iter().filter_map(|place| Some((place, origin(place)?))).collect();
        located.sort_by_key(|(place, _)| !place.is_primary);
        let chief = located.first().filter(|(place, _)| place.is_primary).map(|(_, origin)| origin.span);
        // A remark on a call that the emitter wrote would only puzzle.
        located.retain(|(place, origin)| match origin.fit {
            _ if place.is_primary => true,
            Fit::Direct | Fit::Exact => true,
            Fit::Edited => Some(origin.span) != chief && !origin.span.range().is_empty(),
            Fit::Scaffold => false,
        });
        located
    }

    /// One part for each file that the message quotes.
    fn parts(&self, message: &Message, located: &[Located]) -> Vec<Part> {
        let severity = match message.level.as_str() {
            level if level.starts_with("error") => Severity::Error,
            "warning" => Severity::Warning,
            _ => Severity::Note,
        };
        let diagnostic = Diagnostic::new(severity, self.respell(&message.message));
        let mut parts = vec![Part { diagnostic, source: located.first().map(|(_, origin)| origin.source.clone()) }];
        for place in message.spans.iter().filter(|place| !located.iter().any(|(found, _)| std::ptr::eq(*found, *place)))
        {
            // What rustc says of our own declaration of `$1` holds its type, which the user needs.
            let text = place.label.as_deref().unwrap_or_default();
            if place.is_primary && !text.is_empty() || text.contains("has type") {
                parts[0].diagnostic = parts[0].diagnostic.clone().note(self.respell(text));
            }
        }
        for (place, origin) in located {
            let text = self.respell(place.label.as_deref().unwrap_or_default());
            let same_file = |part: &Part| part.source.as_ref().is_some_and(|source| Rc::ptr_eq(source, &origin.source));
            match parts.iter_mut().find(|part| same_file(part)) {
                Some(part) => part.diagnostic = part.diagnostic.clone().label(origin.span, text),
                None => {
                    let diagnostic = Diagnostic::new(Severity::Note, text).at(origin.span);
                    parts.push(Part { diagnostic, source: Some(origin.source.clone()) });
                }
            }
        }
        parts
    }

    /// The advice, and the lines as they would then read. Advice to change generated code is dropped.
    fn suggestion(&self, child: &Message, located: &[Located]) -> Option<String> {
        let advice = self.respell(&child.message);
        let replacement = |place: &Place| self.respell(place.suggested_replacement.as_deref().unwrap_or_default());
        let texts: Vec<String> = child.spans.iter().map(replacement).collect();
        if texts.iter().all(|text| text.trim_start().starts_with("use ")) {
            return Some(texts.iter().fold(advice, |advice, text| format!("{advice}\n{}", text.trim())));
        }
        if located.len() < child.spans.len()
            || located.iter().any(|(_, origin)| !matches!(origin.fit, Fit::Direct | Fit::Exact))
        {
            return None;
        }
        let source = &located.first()?.1.source;
        let mut patches: Vec<(Span, String)> = Vec::new();
        for (place, origin) in located.iter().filter(|(_, origin)| Rc::ptr_eq(&origin.source, source)) {
            patches.push((origin.span, replacement(place)));
        }
        patches.sort_by_key(|&(span, _)| span);
        // Patches of the same text are alternatives, of which the first is shown.
        patches.dedup_by(|(later, _), (earlier, _)| later == earlier || later.start < earlier.end);
        Some(format!("{advice}:\n{}", patched_lines(source, &patches)?))
    }

    /// `text` with the spec's `$1` and `$name` for the generated names.
    fn respell(&self, text: &str) -> String {
        let mut respelled = String::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let written = |word: &str| self.spellings.iter().find(|(ours, _)| ours == word).map(|pair| pair.1.clone());
            let starred = rest.strip_prefix('*').map(|name| 1 + word_length(name));
            let length = starred.filter(|&length| written(&rest[..length]).is_some()).unwrap_or(word_length(rest));
            let (word, after) = rest.split_at(length.max(first.len_utf8()));
            respelled += written(word).or_else(|| reference_for(word)).as_deref().unwrap_or(word);
            rest = after;
        }
        respelled
    }
}

/// The lines that `patches` touch, patched.
fn patched_lines(source: &Source, patches: &[(Span, String)]) -> Option<String> {
    let mut lines = Vec::new();
    for near in patches.chunk_by(|(above, _), (below, _)| source.line(above.end) == source.line(below.start)) {
        let mut at = source.line_span(source.line(near[0].0.start))?.start;
        let mut line = String::new();
        for (span, text) in near {
            line.extend([source.slice(Span::new(at, span.start)), text]);
            at = span.end;
        }
        line += source.slice(Span::new(at, source.line_span(source.line(at))?.end));
        lines.push(line.trim().to_owned());
    }
    Some(lines.join("\n"))
}

fn is_about_our_macro(note: &str) -> bool {
    note.contains("originates in the macro `yy")
}
