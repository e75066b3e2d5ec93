//! Shows rustc's messages in turn, without those that only repeat an earlier one or follow from it.

use std::collections::HashSet;
use std::path::Path;

use serde_json::{Value, json};

use super::origin::Files;
use super::tally::LeftOut;
use super::{message, moved, rustc};
use crate::common::cli::{Console, ErrorFormat};
use crate::common::diagnostic::render;

pub struct Reporter<'a> {
    console: &'a Console,
    files: Files,
    /// What has been shown. A type is copied to several places, and rustc finds its fault in each.
    retold: HashSet<String>,
    /// An import in a scanner's spec has failed. So will those that generated code makes through it.
    lacks_import: bool,
    left_out: LeftOut,
}

impl<'a> Reporter<'a> {
    pub fn new(console: &'a Console) -> Self {
        let files = Files::new(console.limits);
        Self { console, files, retold: HashSet::new(), lacks_import: false, left_out: LeftOut::default() }
    }

    pub fn show(&mut self, mut message: rustc::Message, package: &Path) {
        let console = self.console;
        self.left_out.correct(&mut message);
        let Some(retold) = self.retell(&message, package) else { return };
        let main = &retold.parts[0];
        match console.format {
            ErrorFormat::Json => console.say(&main.diagnostic, main.source.as_deref()),
            _ if retold.concerns_spec => console.print_error(self.rendered(&retold)),
            _ => console.print_error(message.rendered.as_deref().unwrap_or_default()),
        }
        // `moved` does not show these notes, since they would break into rustc's JSON.
        self.files.notes.drain(..).for_each(|note| console.say(&note, None));
    }

    /// The message as JSON, unless it is left out.
    pub fn moved(&mut self, mut message: rustc::Message, package: &Path) -> Option<Value> {
        self.left_out.correct(&mut message);
        let retold = self.retell(&message, package)?;
        let moved = retold.concerns_spec.then(|| moved::moved(&message, &retold, self.rendered(&retold), package));
        Some(json!(moved.as_ref().unwrap_or(&message)))
    }

    /// `None` if the message is left out.
    fn retell<'m>(&mut self, message: &'m rustc::Message, package: &Path) -> Option<message::Retold<'m>> {
        let retold = message::retell(message, package, &mut self.files);
        let repeats = retold.concerns_spec && !self.retold.insert(human(&retold, false));
        if self.follows_from_failed_import(message, package) || repeats {
            self.left_out.add(message);
            return None;
        }
        Some(retold)
    }

    fn rendered(&self, retold: &message::Retold) -> String {
        let main = &retold.parts[0];
        match self.console.format {
            ErrorFormat::Short => render::short(&main.diagnostic, main.source.as_deref(), "rustc") + "\n",
            _ => human(retold, self.console.color) + "\n",
        }
    }

    fn follows_from_failed_import(&mut self, message: &rustc::Message, package: &Path) -> bool {
        let Some(place) = message.spans.first().filter(|_| message.has_code(rustc::UNRESOLVED_IMPORT)) else {
            return false;
        };
        let origin = self.files.origin(place, package);
        self.lacks_import |= origin.as_ref().is_some_and(|origin| origin.in_scanner);
        (self.lacks_import || message.message.contains("::YY")) && origin.is_none()
    }
}

fn human(retold: &message::Retold, color: bool) -> String {
    retold.parts.iter().map(|part| render::human(&part.diagnostic, part.source.as_deref(), color) + "\n").collect()
}
