//! Retells one of rustc's messages in the terms of the spec.

use std::path::Path;
use std::rc::Rc;

use super::advice::{advise, for_unpaired_scanner};
use super::origin::{Files, Origin};
use super::rustc::{Message, Place};
use super::spelling::Spellings;
use crate::common::diagnostic::{Diagnostic, Footer, Label, Severity};
use crate::common::source::{Source, Span};
use crate::common::source_map::Fit;

/// A diagnostic quotes one file, so a message becomes several: itself, then each note that has a place.
pub struct Part {
    pub diagnostic: Diagnostic,
    pub source: Option<Rc<Source>>,
}

pub type Located<'a> = (&'a Place, Origin);

/// A message with its places found.
#[derive(Default)]
pub struct Retold<'a> {
    pub located: Vec<Located<'a>>,
    pub children: Vec<(&'a Message, Vec<Located<'a>>)>,
    pub spellings: Spellings,
    /// False if the message has nothing to do with a spec, and is shown as rustc wrote it.
    pub concerns_spec: bool,
    pub parts: Vec<Part>,
    /// The footers that are ours, and whether they take the place of rustc's.
    pub advice: Vec<Footer>,
    pub replaces_advice: bool,
}

pub fn retell<'a>(message: &'a Message, package: &Path, files: &mut Files) -> Retold<'a> {
    let located = locate(message, package, files);
    let children = message.children.iter().map(|child| (child, locate(child, package, files))).collect();
    let mut retold = Retold { located, children, ..Retold::default() };
    let unpaired = for_unpaired_scanner(message);
    for (_, origin) in retold.located.iter().chain(retold.children.iter().flat_map(|(_, located)| located)) {
        retold.spellings.extend(&origin.spellings);
        retold.concerns_spec |= (origin.in_spec || unpaired.is_some()) && !retold.located.is_empty();
    }
    let mut parts = retold.all_parts(message);
    let main = &mut parts[0].diagnostic;
    let theirs = main.footers.clone();
    if let Some(help) = unpaired {
        main.footers = vec![help];
        parts.truncate(1);
    } else if let Some((_, origin)) = retold.located.first().filter(|(_, origin)| origin.in_spec) {
        advise(main, origin);
    }
    let footers = &parts[0].diagnostic.footers;
    let added = footers.strip_prefix(&theirs[..]);
    Retold { advice: added.unwrap_or(footers).to_vec(), replaces_advice: added.is_none(), parts, ..retold }
}

/// The places of `message` that are in the user's files, the chief one first.
fn locate<'a>(message: &'a Message, package: &Path, files: &mut Files) -> Vec<Located<'a>> {
    let mut origin = |place: &Place| {
        let origins: Vec<_> = place.with_callers().filter_map(|at| files.origin(at, package)).collect();
        origins.iter().find(|origin| origin.in_spec).or(origins.last()).cloned()
    };
    let mut located: Vec<_> = message.spans.iter().filter_map(|place| Some((place, origin(place)?))).collect();
    located.sort_by_key(|(place, _)| !place.is_primary);
    let chief = located.first().filter(|(place, _)| place.is_primary).map(|(_, origin)| origin.span);
    // A secondary label on generated code would point at something that the user never wrote.
    located.retain(|(place, origin)| match origin.fit {
        _ if place.is_primary => true,
        Fit::Exact => true,
        Fit::Edited => Some(origin.span) != chief && !origin.span.range().is_empty(),
        Fit::Scaffold => false,
    });
    located
}

impl Retold<'_> {
    fn all_parts(&self, message: &Message) -> Vec<Part> {
        let mut parts = self.parts(message, &self.located);
        let code = message.code.as_ref().map(|code| code.code.clone());
        parts[0].diagnostic.code = code.filter(|code| code.starts_with('E'));
        for (child, located) in &self.children {
            let text = self.respell(&child.message);
            let footer = match child.level.as_str() {
                _ if child.is_suggestion() => self.suggestion(child, located).map(Footer::Help),
                _ if !located.is_empty() => {
                    parts.extend(self.parts(child, located));
                    None
                }
                _ if !child.spans.is_empty() || is_about_our_macro(&text) => None,
                "help" => Some(Footer::Help(text)),
                _ => Some(Footer::Note(text)),
            };
            parts[0].diagnostic.footers.extend(footer);
        }
        parts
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
        let is_located = |place: &Place| located.iter().any(|(found, _)| std::ptr::eq(*found, place));
        for place in message.spans.iter().filter(|place| !is_located(place)) {
            // What rustc says of our own declaration of `$1` holds its type, which the user needs.
            let text = place.label.as_deref().unwrap_or_default();
            if place.is_primary && !text.is_empty() || text.contains("has type") {
                parts[0].diagnostic.footers.push(Footer::Note(self.respell(text)));
            }
        }
        for (place, origin) in located {
            let text = self.respell(place.label.as_deref().unwrap_or_default());
            let same_file = |part: &Part| part.source.as_ref().is_some_and(|source| Rc::ptr_eq(source, &origin.source));
            match parts.iter_mut().find(|part| same_file(part)) {
                Some(part) => part.diagnostic.labels.push(Label { span: origin.span, text }),
                None => {
                    let diagnostic = Diagnostic::new(Severity::Note, text).at(origin.span);
                    parts.push(Part { diagnostic, source: Some(origin.source.clone()) });
                }
            }
        }
        parts
    }

    /// Whether a suggestion changes only the user's own text, and brings in none of the tool's.
    pub fn can_apply(&self, child: &Message, located: &[Located]) -> bool {
        let is_ours = |text: String| ["yy_", "yy.", "yyparser::", " // "].iter().any(|ours| text.contains(ours));
        let fits = |(place, origin): &Located| {
            origin.fit == Fit::Exact
                && !(origin.in_spec && (place.expansion.is_some() || is_ours(self.replacement(place))))
        };
        located.len() == child.spans.len() && located.iter().all(fits)
    }

    /// A suggestion to add `use` lines, as text, since the place that rustc has for them is seldom the user's.
    pub fn imports(&self, child: &Message) -> Option<String> {
        let add = |advice: String, place| {
            let text = self.replacement(place);
            text.trim_start().starts_with("use ").then(|| format!("{advice}\n{}", text.trim()))
        };
        child.spans.iter().try_fold(self.respell(&child.message), add).filter(|_| child.is_suggestion())
    }

    /// The advice, and the lines as they would then read. Advice to change generated code is dropped.
    fn suggestion(&self, child: &Message, located: &[Located]) -> Option<String> {
        let imports = self.imports(child);
        if imports.is_some() || !self.can_apply(child, located) {
            return imports;
        }
        let source = &located.first()?.1.source;
        let in_source = located.iter().filter(|(_, origin)| Rc::ptr_eq(&origin.source, source));
        let mut patches: Vec<_> = in_source.map(|(place, origin)| (origin.span, self.replacement(place))).collect();
        patches.sort_by_key(|&(span, _)| span);
        // Patches of the same text are alternatives, of which the first is shown.
        patches.dedup_by(|(later, _), (earlier, _)| later == earlier || later.start < earlier.end);
        Some(format!("{}:\n{}", self.respell(&child.message), patched_lines(source, &patches)))
    }

    fn replacement(&self, place: &Place) -> String {
        self.respell(place.suggested_replacement.as_deref().unwrap_or_default())
    }

    fn respell(&self, text: &str) -> String {
        self.spellings.respell(text)
    }
}

/// The lines that `patches` touch, patched.
fn patched_lines(source: &Source, patches: &[(Span, String)]) -> String {
    let mut lines = Vec::new();
    for near in patches.chunk_by(|(above, _), (below, _)| source.line(above.end) == source.line(below.start)) {
        let mut at = source.line_around(near[0].0.start).start;
        let mut line = String::new();
        for (span, text) in near {
            line.extend([source.slice(Span::new(at, span.start)), text]);
            at = span.end;
        }
        line += source.slice(Span::new(at, source.line_around(at).end));
        lines.push(line.trim().to_owned());
    }
    lines.join("\n")
}

pub fn is_about_our_macro(note: &str) -> bool {
    note.contains("originates in the macro `yy")
}
