//! `--remap`: runs rustc or cargo, and shows what it says of user code at its place in the `.l` or `.y`.
//!
//! The compiler is asked for JSON (`invocation`). A line of user code ends in a `// file:line` mark (`generated`), and
//! its columns are found by laying its tokens over those of the spec's line (`align`, `line`). `message` then retells what the
//! compiler said.

mod advice;
mod align;
mod generated;
mod invocation;
mod line;
mod message;
mod rustc;
mod tally;

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::ExitStatus;

use serde::Deserialize;

use super::{Console, ErrorFormat, Stop};
use crate::common::diagnostic::{Diagnostic, render};
use crate::common::files::describe;
use generated::Files;
use invocation::{Channel, Invocation};
use tally::LeftOut;

pub fn run(command: &[OsString], console: &mut Console) -> Result<(), Stop> {
    let invocation = Invocation::new(command, console);
    let console = &*console;
    let outcome = invocation.spawn().and_then(|(mut child, pipe)| {
        let relayed = relay(BufReader::new(pipe), invocation.channel, console);
        let status = child.wait()?;
        relayed.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })?;
        Ok(status)
    });
    match outcome {
        Ok(status) => Err(Stop::Status(exit_code(status))),
        Err(error) => {
            let message = format!("cannot run `{}`: {}", command[0].display(), describe(&error));
            Err(console.fail(Diagnostic::error(message)))
        }
    }
}

/// A signal is told as a shell tells it.
fn exit_code(status: ExitStatus) -> u8 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return 128 + signal as u8;
    }
    status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(1)
}

/// One line of `cargo --message-format json`.
#[derive(Deserialize)]
struct CargoEvent {
    reason: String,
    manifest_path: Option<String>,
    message: Option<rustc::Message>,
}

fn relay(mut pipe: impl BufRead, channel: Channel, console: &Console) -> io::Result<()> {
    let mut reporter = Reporter {
        console,
        files: Files::new(console.limits),
        retold: HashSet::new(),
        lacks_import: false,
        left_out: LeftOut::default(),
    };
    let mut line = Vec::new();
    while pipe.read_until(b'\n', &mut line)? > 0 {
        if let Ok(message) = serde_json::from_slice(&line) {
            reporter.show(message, Path::new(""));
        } else if let Ok(event) = serde_json::from_slice::<CargoEvent>(&line) {
            let package = Path::new(event.manifest_path.as_deref().unwrap_or_default()).parent();
            if let Some(message) = event.message {
                reporter.show(message, package.unwrap_or(Path::new("")));
            } else if event.reason == "build-finished" && channel == Channel::Stdout {
                return forward(pipe);
            }
        } else if channel == Channel::Stdout {
            io::stdout().write_all(&line)?;
        } else {
            console.print_error(&line);
        }
        line.clear();
    }
    Ok(())
}

/// What the program of `cargo run` prints goes out at once, so that its prompts are seen.
fn forward(mut pipe: impl BufRead) -> io::Result<()> {
    let mut out = io::stdout().lock();
    while let bytes @ [_, ..] = pipe.fill_buf()? {
        let length = bytes.len();
        out.write_all(bytes)?;
        out.flush()?;
        pipe.consume(length);
    }
    Ok(())
}

struct Reporter<'a> {
    console: &'a Console,
    files: Files,
    /// A type is copied to several places, and rustc finds its fault in each.
    retold: HashSet<String>,
    /// An import in a scanner's spec has failed. So will those that generated code makes through it.
    lacks_import: bool,
    left_out: LeftOut,
}

impl Reporter<'_> {
    fn show(&mut self, mut message: rustc::Message, package: &Path) {
        let console = self.console;
        self.left_out.correct(&mut message);
        if self.follows_from_failed_import(&message, package) {
            return self.left_out.add(&message);
        }
        let Some(parts) = message::retell(&message, package, &mut self.files, console.format == ErrorFormat::Json)
        else {
            return console.print_error(message.rendered.as_deref().unwrap_or_default());
        };
        let human =
            |part: &message::Part| render::human(&part.diagnostic, part.source.as_deref(), console.color) + "\n";
        let text: String = parts.iter().map(human).collect();
        match console.format {
            _ if !self.retold.insert(text.clone()) => self.left_out.add(&message),
            ErrorFormat::Human => console.print_error(text + "\n"),
            ErrorFormat::Short | ErrorFormat::Json => console.say(&parts[0].diagnostic, parts[0].source.as_deref()),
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
