//! All that a command reads, writes and says goes through here.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anstream::AutoStream;
use clap::ColorChoice;

use super::{ErrorFormat, Stop, json, one_file};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed, render};
use crate::common::files::{self, Destination};
use crate::common::input;
use crate::common::limits::{Limits, Setting};
use crate::common::source::Source;

pub struct Console {
    pub limits: Limits,
    pub(super) format: ErrorFormat,
    pub(super) color: bool,
    tool: &'static str,
    /// The files that no output may replace, and what each is to this run.
    in_use: Vec<(PathBuf, &'static str)>,
}

impl Console {
    pub(super) fn new(tool: &'static str, color: ColorChoice, format: ErrorFormat, settings: &[Setting]) -> Self {
        let mut limits = Limits::default();
        settings.iter().for_each(|&setting| limits.set(setting));
        let color = match color {
            ColorChoice::Auto => AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never,
            choice => choice == ColorChoice::Always,
        };
        Self { limits, format, color, tool, in_use: Vec::new() }
    }

    /// Makes messages one line long, unless they are JSON.
    pub fn leave_out_excerpts(&mut self) {
        if self.format == ErrorFormat::Human {
            self.format = ErrorFormat::Short;
        }
    }

    /// Reads and decodes a text file; `-` is standard input.
    pub fn read(&mut self, path: &Path) -> Result<Source, Stop> {
        self.note_input(path);
        Source::read(path, &self.limits).map_err(|error| self.fail(error))
    }

    /// Reads a file's exact bytes; `-` is standard input.
    pub fn read_bytes(&mut self, path: &Path) -> Result<Vec<u8>, Stop> {
        self.note_input(path);
        input::read_bytes(path, &self.limits).map_err(|error| self.fail(error))
    }

    fn note_input(&mut self, path: &Path) {
        self.in_use.push((path.to_owned(), "an input"));
    }

    /// Runs stages on `source`, shows what they say, and stops if any of it is an error.
    pub fn stages<T>(
        &self,
        source: &Source,
        run: impl FnOnce(&mut Diagnostics) -> Result<T, Failed>,
    ) -> Result<T, Stop> {
        let mut diagnostics = Diagnostics::default();
        let result = run(&mut diagnostics);
        self.report(source, &diagnostics);
        Ok(diagnostics.check().and(result)?)
    }

    pub fn report(&self, source: &Source, diagnostics: &Diagnostics) {
        diagnostics.arranged(self.limits.messages).iter().for_each(|item| self.say(item, Some(source)));
    }

    /// Shows one message on standard error.
    pub fn say(&self, diagnostic: &Diagnostic, source: Option<&Source>) {
        if let Some(joined) = source.filter(|source| source.files().len() > 1) {
            let (diagnostic, file) = one_file::narrowed(diagnostic, joined);
            return self.say(&diagnostic, Some(file));
        }
        self.print_error(match self.format {
            ErrorFormat::Human => render::human(diagnostic, source, self.color) + "\n\n",
            ErrorFormat::Short => render::short(diagnostic, source, self.tool) + "\n",
            ErrorFormat::Json => format!("{}\n", json::message(diagnostic, source)),
        });
    }

    /// Shows an error that has no place in a file, for exit status 1.
    pub fn fail(&self, error: Diagnostic) -> Stop {
        self.say(&error, None);
        Stop::Fault
    }

    /// Shows an error in the command line, for exit status 2.
    pub fn usage(&self, error: Diagnostic) -> Stop {
        self.say(&error, None);
        Stop::Usage
    }

    /// Writes to standard error. If that fails there is nowhere to say so, and the work goes on.
    pub fn print_error(&self, text: impl AsRef<[u8]>) {
        let _ = AutoStream::always(io::stderr().lock()).write_all(text.as_ref());
    }

    /// Writes to standard output.
    pub fn print(&self, text: impl AsRef<[u8]>) -> Result<(), Stop> {
        self.stream(|out| out.write_all(text.as_ref()))
    }

    /// Lends out a buffered standard output, for text that is too long to build first.
    pub fn stream<T>(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T, Stop> {
        let mut out = io::BufWriter::new(io::stdout().lock());
        let written = write(&mut out).and_then(|value| out.flush().map(|()| value));
        written.map_err(|error| self.stop_writing(Path::new("<stdout>"), &error))
    }

    /// Writes one output whole. It never replaces an input, or another output of this run.
    pub fn write(&mut self, destination: &Destination, contents: impl AsRef<[u8]>) -> Result<(), Stop> {
        let Some(path) = destination.path() else { return self.print(contents) };
        if let Some((_, role)) = self.in_use.iter().find(|(used, _)| files::is_same_file(path, used)) {
            let error = Diagnostic::error(format!("`{}` is not replaced, because it is {role}", path.display()));
            return Err(self.fail(error.help("give the output another name, as with `-o FILE`")));
        }
        if let Destination::Default { flag, .. } = destination {
            files::refuse_foreign(path, self.tool, flag).map_err(|error| self.fail(error))?;
        }
        files::write(path, contents.as_ref()).map_err(|error| self.stop_writing(path, &error))?;
        self.in_use.push((path.to_owned(), "another output of this run"));
        Ok(())
    }

    fn stop_writing(&self, path: &Path, error: &io::Error) -> Stop {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Stop::ClosedPipe
        } else {
            self.fail(files::unwritable(path, error))
        }
    }
}
