//! What a `build.rs` calls.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed, render};
use crate::common::files;
use crate::common::limits::{Limits, Setting};
use crate::common::source::Source;
use crate::{rlex, ryacc};

/// Generates Rust from one spec, in a build script. Options go in the spec, as `%option` and `%define`.
///
/// ```no_run
/// use rlex_ryacc::Build;
///
/// fn main() -> Result<(), rlex_ryacc::Error> {
///     Build::scanner("src/scanner.l").run()?;
///     Build::parser("src/sql.y").output("parser.rs").limit("lr-states", 500_000).run()?;
///     Ok(())
/// }
/// ```
///
/// The crate takes each file in with `mod scanner { include!(concat!(env!("OUT_DIR"), "/scanner.rs")); }`.
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `run` is called"]
pub struct Build {
    tool: Tool,
    spec: PathBuf,
    output: PathBuf,
    limits: Vec<(String, usize)>,
}

#[derive(Clone, Copy, Debug)]
enum Tool {
    Rlex,
    Ryacc,
}

impl Build {
    /// A scanner from a `.l` file, whose path is relative to the package. It gets no `main` of its own.
    pub fn scanner(spec: impl AsRef<Path>) -> Self {
        Self::new(Tool::Rlex, spec.as_ref())
    }

    /// A parser from a `.y` file, whose path is relative to the package.
    pub fn parser(spec: impl AsRef<Path>) -> Self {
        Self::new(Tool::Ryacc, spec.as_ref())
    }

    fn new(tool: Tool, spec: &Path) -> Self {
        Self { tool, spec: spec.to_owned(), output: files::default_name(spec, "rs"), limits: Vec::new() }
    }

    /// Names the output, relative to `OUT_DIR`. The default is the spec's stem, with `_` for `.` and `-`, and `.rs`.
    pub fn output(mut self, name: impl AsRef<Path>) -> Self {
        self.output = name.as_ref().to_owned();
        self
    }

    /// Changes a limit, as `--limit NAME=N` does.
    pub fn limit(mut self, name: &str, value: usize) -> Self {
        self.limits.push((name.to_owned(), value));
        self
    }

    /// Writes the Rust, and gives its path. Cargo is told of any warnings, and to run again when the spec changes.
    ///
    /// # Errors
    /// If the spec has a fault, a file cannot be read or written, or another spec has the same output.
    pub fn run(self) -> Result<PathBuf, Error> {
        println!("cargo:rerun-if-changed={}", self.spec.display());
        let limits = self.limits().map_err(Error::new)?;
        let path = self.claim_output().map_err(Error::new)?;
        let source = Source::read(&self.spec, &limits).map_err(Error::new)?;
        let mut diagnostics = Diagnostics::default();
        let code = self.generate(&source, limits, &mut diagnostics);
        let messages = diagnostics.render(&source, limits.messages);
        let Ok(code) = diagnostics.check().and(code) else { return Err(Error { messages }) };
        messages.trim_end().lines().for_each(|line| println!("cargo:warning={line}"));
        let written = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        written
            .and_then(|()| files::write(&path, code.as_bytes()))
            .map_err(|error| Error::new(files::unwritable(&path, &error)))?;
        Ok(path)
    }

    fn limits(&self) -> Result<Limits, Diagnostic> {
        let mut limits = Limits::default();
        for (name, value) in &self.limits {
            limits.set(Setting::new(name, *value).map_err(Diagnostic::error)?);
        }
        Ok(limits)
    }

    /// Two specs with one stem would otherwise overwrite each other's output unnoticed.
    fn claim_output(&self) -> Result<PathBuf, Diagnostic> {
        static CLAIMS: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());
        let Some(folder) = std::env::var_os("OUT_DIR") else {
            return Err(Diagnostic::error("OUT_DIR is not set").help("call `Build::run` from a build script"));
        };
        let path = Path::new(&folder).join(&self.output);
        let mut claims = CLAIMS.lock().unwrap_or_else(PoisonError::into_inner);
        let rival = claims.iter().find(|(output, spec)| *output == path && *spec != self.spec);
        let cause = match rival {
            Some((_, spec)) => format!("it was generated from `{}`", spec.display()),
            None if files::is_same_file(&path, &self.spec) => "it is an input".to_owned(),
            None => {
                claims.push((path.clone(), self.spec.clone()));
                return Ok(path);
            }
        };
        let error = Diagnostic::error(format!("`{}` is not replaced, because {cause}", self.output.display()));
        Err(error.help(format!("name the output of `{}` with `.output(\"NAME.rs\")`", self.spec.display())))
    }

    fn generate(&self, source: &Source, limits: Limits, diagnostics: &mut Diagnostics) -> Result<String, Failed> {
        match self.tool {
            Tool::Rlex => {
                let flags = rlex::spec::Options { main: Some(false), ..Default::default() };
                rlex::generate(source, &flags, &limits, diagnostics)
            }
            Tool::Ryacc => ryacc::generate(source, &ryacc::Options { limits, ..Default::default() }, diagnostics),
        }
    }
}

/// Why nothing was generated. `Debug` shows the same messages as `Display`, so `main` can return it.
#[derive(Clone)]
pub struct Error {
    messages: String,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.messages.trim_end())
    }
}

impl fmt::Debug for Error {
    /// `main` puts `Error: ` before this.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "no Rust was generated\n\n{self}")
    }
}

impl std::error::Error for Error {}

impl Error {
    fn new(diagnostic: Diagnostic) -> Self {
        Self { messages: render::human(&diagnostic, None, false) }
    }
}
