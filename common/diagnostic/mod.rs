//! What the stages have to say about a spec, as values.
//!
//! `arrange` chooses which to show, and `render` spells each, with an `excerpt` of the source and the diff of a `fix`.

mod arrange;
mod excerpt;
pub mod fix;
pub mod render;
pub mod words;

pub use self::fix::{Edit, Fix};
pub use self::words::{closest, quote, shortened};
use super::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Note,
    Warning,
    Error,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// Text under the quoted source. It may span lines, which keep their layout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Footer {
    Note(String),
    Help(String),
    /// A help that can be applied to the source.
    Fix(Fix),
}

impl Footer {
    #[cfg(feature = "cli")]
    pub fn text(&self) -> &str {
        match self {
            Self::Note(text) | Self::Help(text) | Self::Fix(Fix { title: text, .. }) => text,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// The name by which `-W` flags select a warning.
    pub category: Option<&'static str>,
    /// rustc's number for an error that `--remap` retells.
    pub code: Option<String>,
    /// The first label is where the fault is; the others give context.
    pub labels: Vec<Label>,
    pub footers: Vec<Footer>,
}

impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), category: None, code: None, labels: Vec::new(), footers: Vec::new() }
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    pub fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.footers.push(Footer::Note(text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.footers.push(Footer::Help(text.into()));
        self
    }

    /// A help with the edits that carry it out. Several fixes of one diagnostic are alternatives.
    pub fn fix(mut self, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.footers.push(Footer::Fix(Fix::new(title, edits)));
        self
    }

    /// Offers `meant` in the place of the text at `span`.
    pub fn did_you_mean(self, span: Span, meant: &str) -> Self {
        self.fix(format!("did you mean `{meant}`?"), [Edit::replace(span, meant)])
    }

    #[cfg(feature = "cli")]
    pub fn fixes(&self) -> impl Iterator<Item = &Fix> {
        self.footers.iter().filter_map(|footer| if let Footer::Fix(fix) = footer { Some(fix) } else { None })
    }

    pub fn category(mut self, category: &'static str) -> Self {
        self.category = Some(category);
        self
    }
}

/// A stage gave up, and has put the reason in [`Diagnostics`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failed;

/// Everything said so far about one source.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    pub items: Vec<Diagnostic>,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.items.push(diagnostic);
    }

    /// Records an error after which the stage cannot go on.
    pub fn fail(&mut self, diagnostic: Diagnostic) -> Failed {
        self.push(diagnostic);
        Failed
    }

    /// From the index `first` on, drops each message that repeats the words and the place of an earlier one. A rule
    /// with parameters is read once for each use, and would report its faults each time.
    pub fn drop_repeats_from(&mut self, first: usize) {
        let mut seen = std::collections::HashSet::new();
        let mut later = self.items.split_off(first);
        later.retain(|item| seen.insert((item.message.clone(), item.labels.first().map(|label| label.span))));
        self.items.append(&mut later);
    }

    /// If `file` failed and has one of `endings`, it is probably for the other tool, and one error says enough.
    pub fn suspect_other_tool(&mut self, file: &str, endings: [&str; 2], help: &str) {
        let first = self.items.iter().find(|item| item.severity == Severity::Error);
        if let Some(first) = first.filter(|_| endings.iter().any(|ending| file.ends_with(ending))) {
            self.items = vec![first.clone().help(help)];
        }
    }

    pub fn keep_only_errors_if(&mut self, is_quiet: bool) {
        self.items.retain(|item| item.severity == Severity::Error || !is_quiet);
    }

    /// Fails if any error has been recorded.
    pub fn check(&self) -> Result<(), Failed> {
        if self.items.iter().any(|item| item.severity == Severity::Error) { Err(Failed) } else { Ok(()) }
    }
}
