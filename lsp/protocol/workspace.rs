//! The open files, and the specs beside them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use lsp_types::Uri;

use super::text::Text;
use super::uri;
use super::worker::Worker;
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::Limits;
use crate::lsp::analysis::Language;
use crate::lsp::analysis::navigate::grammar_for;

pub struct OpenFile {
    pub uri: Uri,
    /// Its real path, if it is a file.
    pub path: Option<PathBuf>,
    pub version: i32,
    pub text: Arc<Text>,
    /// The last text that got past the early check.
    pub last_sound: Option<Arc<Text>>,
    /// About `text`, once a check has ended.
    pub diagnostics: Option<Vec<Diagnostic>>,
    /// When to show those of the early check, if the whole one has not ended by then.
    pub due: Option<Instant>,
    /// Each check has its own thread, so that a syntax error never waits for the table of an older text.
    pub early: Worker,
    pub whole: Worker,
}

impl OpenFile {
    pub fn current(&self) -> File {
        File { uri: self.uri.clone(), text: Arc::clone(&self.text) }
    }
}

/// One version of a spec, open or not.
pub struct File {
    pub uri: Uri,
    pub text: Arc<Text>,
}

pub struct Workspace {
    /// By URI.
    pub open: BTreeMap<String, OpenFile>,
    pub limits: Limits,
}

impl Workspace {
    pub fn at(&self, real_path: &Path) -> Option<&OpenFile> {
        self.open.values().find(|file| file.path.as_deref() == Some(real_path))
    }

    /// `file`, and then the specs in its folder that share its tokens.
    pub fn project(&self, file: &OpenFile) -> Vec<File> {
        let alone = vec![file.current()];
        let Some(path) = uri::to_path(&file.uri) else { return alone };
        let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let (grammars, scanners) = (self.beside(&path, Language::Grammar), self.beside(&path, Language::Scanner));
        let stems: Vec<String> = grammars.iter().map(|path| stem(path)).collect();
        let stems: Vec<&str> = stems.iter().map(String::as_str).collect();
        let fed_by =
            |path: &Path, text: &Text| grammar_for(&text.document, &stem(path), &stems).map(|at| &grammars[at]);
        let grammar = match file.text.document.language {
            Language::Grammar => Some(&path),
            Language::Scanner => fed_by(&path, &file.text),
        };
        let Some(grammar) = grammar else { return alone };
        let feeder = |scanner: &PathBuf| self.load(scanner).filter(|it| fed_by(scanner, &it.text) == Some(grammar));
        let feeders = scanners.iter().filter(|&other| *other != path).filter_map(feeder);
        let parser = Some(grammar).filter(|&other| *other != path).and_then(|grammar| self.load(grammar));
        alone.into_iter().chain(parser).chain(feeders).collect()
    }

    /// The specs of one kind in the folder of `path`, saved or not.
    fn beside(&self, path: &Path, language: Language) -> Vec<PathBuf> {
        let saved = path.parent().and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
        let open = self.open.values().filter_map(|file| uri::to_path(&file.uri));
        let mut paths: Vec<PathBuf> = saved.map(|entry| entry.path()).chain(open).collect();
        paths.retain(|other| other.parent() == path.parent() && Language::of_file(other) == Some(language));
        paths.sort();
        paths.dedup();
        paths
    }

    fn load(&self, path: &Path) -> Option<File> {
        match self.at(&uri::real(path)) {
            Some(file) => Some(file.current()),
            None => Some(File { uri: uri::from_path(path)?, text: Arc::new(Text::read(path, self.limits)?) }),
        }
    }
}
