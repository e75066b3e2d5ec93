//! Runs the build command of the editor's settings under `--remap`, and reads what rustc says of the specs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde::Deserialize;

use super::text::Text;
use super::uri;
use crate::common::diagnostic::{Diagnostic, Severity};
use crate::common::limits::Limits;
use crate::common::source::{Source, Span};

/// What rustc has said of one spec.
pub struct Built {
    /// As it was saved.
    pub text: Text,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Default)]
pub struct Outcome {
    /// By real path.
    pub specs: BTreeMap<PathBuf, Built>,
    /// What the command printed, if it failed with no error in any spec.
    pub failure: Option<String>,
}

/// A line of `--error-format json`.
#[derive(Deserialize)]
struct Message {
    severity: String,
    message: String,
    file: Option<PathBuf>,
    code: Option<String>,
    labels: Vec<Label>,
    notes: Vec<String>,
    help: Vec<String>,
}

#[derive(Deserialize)]
struct Label {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    text: String,
}

pub fn run(command: &[String], folder: &Path, limits: Limits) -> Outcome {
    let output = std::env::current_exe().and_then(|tool| {
        let mut tool = Command::new(tool);
        tool.args(["--error-format", "json", "--remap", "--"]).args(command).current_dir(folder);
        tool.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped()).output()
    });
    let output = match output {
        Ok(output) => output,
        Err(error) => return Outcome { failure: Some(error.to_string()), ..Outcome::default() },
    };
    let (mut specs, mut others) = (BTreeMap::new(), Vec::new());
    for line in String::from_utf8_lossy(&output.stderr).lines() {
        let Ok(message) = serde_json::from_str::<Message>(line) else {
            others.push(line.to_owned());
            continue;
        };
        let path = uri::real(&folder.join(message.file.clone().unwrap_or_default()));
        if !specs.contains_key(&path) {
            specs.extend(Text::read(&path, limits).map(|text| (path.clone(), Built { text, diagnostics: Vec::new() })));
        }
        match specs.get_mut(&path) {
            Some(built) => built.diagnostics.push(message.located(&built.text.document.source)),
            None => others.push(format!("{}: {}", message.severity, message.message)),
        }
    }
    let is_explained = specs.values().flat_map(|it: &Built| &it.diagnostics).any(|it| it.severity == Severity::Error);
    let first_error = others.iter().position(|line| line.contains("error")).unwrap_or_default();
    Outcome { specs, failure: (!output.status.success() && !is_explained).then(|| others[first_error..].join("\n")) }
}

impl Message {
    fn located(self, source: &Source) -> Diagnostic {
        let offset = |line, column| source.offset(line, column).unwrap_or(source.text().len());
        let severity = [Severity::Error, Severity::Warning].into_iter().find(|it| it.name() == self.severity);
        let mut diagnostic = Diagnostic::new(severity.unwrap_or(Severity::Note), self.message);
        diagnostic.code = self.code;
        for Label { line, column, end_line, end_column, text } in self.labels {
            diagnostic = diagnostic.label(Span::new(offset(line, column), offset(end_line, end_column)), text);
        }
        self.help.into_iter().fold(self.notes.into_iter().fold(diagnostic, Diagnostic::note), Diagnostic::help)
    }
}

impl Built {
    /// The messages at their places in `now`. Those about the part that has been edited since the build are dropped.
    pub fn still_in(&self, now: &Source) -> Vec<Diagnostic> {
        let (old, new) = (self.text.document.source.text().as_bytes(), now.text().as_bytes());
        let above = old.iter().zip(new).take_while(|(old, new)| old == new).count();
        let below =
            old[above..].iter().rev().zip(new[above..].iter().rev()).take_while(|(old, new)| old == new).count();
        let moved = |diagnostic: &Diagnostic| {
            let mut diagnostic = diagnostic.clone();
            for span in diagnostic.labels.iter_mut().map(|label| &mut label.span).filter(|span| span.end > above) {
                if span.start < old.len() - below {
                    return None;
                }
                *span = Span::new(span.start + new.len() - old.len(), span.end + new.len() - old.len());
            }
            Some(diagnostic)
        };
        self.diagnostics.iter().filter_map(moved).collect()
    }
}
