//! `--remap`: runs rustc or cargo, and shows what it says of user code at its place in the `.l` or `.y`.
//!
//! The compiler is asked for JSON (`invocation`). Each place in a generated file is looked up in that file's source map
//! (`origin`). `message` then retells what the compiler said, and `moved` makes JSON of it again if that was wanted.

mod advice;
mod invocation;
mod message;
mod moved;
mod origin;
mod rustc;
mod spelling;
mod tally;

use std::collections::HashSet;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::ExitStatus;

use serde::Deserialize;
use serde_json::{Value, json};

use super::{Console, ErrorFormat, Stop};
use crate::common::diagnostic::{Diagnostic, render};
use crate::common::files::describe;
use invocation::{Channel, Invocation, Wanted};
use origin::Files;
use tally::LeftOut;

pub fn run(command: &[OsString], console: &mut Console) -> Result<(), Stop> {
    let invocation = Invocation::new(command, console);
    let console = &*console;
    let outcome = invocation.spawn().and_then(|(mut child, pipe)| {
        let relayed = relay(BufReader::new(pipe), &invocation, console);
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

fn relay(mut pipe: impl BufRead, invocation: &Invocation, console: &Console) -> io::Result<()> {
    let mut reporter = Reporter {
        console,
        files: Files::new(console.limits),
        retold: HashSet::new(),
        lacks_import: false,
        left_out: LeftOut::default(),
    };
    let pass_on = |line: &[u8]| match invocation.channel {
        Channel::Stdout => io::stdout().write_all(line),
        _ => {
            console.print_error(line);
            Ok(())
        }
    };
    let mut line = Vec::new();
    while pipe.read_until(b'\n', &mut line)? > 0 {
        let mut object: Value = serde_json::from_slice(&line).unwrap_or_default();
        // Cargo wraps rustc's message in an event of its own.
        let reason = object["reason"].as_str().map(String::from);
        let manifest = object["manifest_path"].as_str().unwrap_or_default().to_owned();
        let package = Path::new(&manifest).parent().unwrap_or(Path::new(""));
        let inner = object.pointer_mut(if reason.is_some() { "/message" } else { "" });
        match inner.and_then(|inner| Some((rustc::Message::deserialize(&*inner).ok()?, inner))) {
            Some((message, inner)) if invocation.wanted == Wanted::Json => match reporter.moved(message, package) {
                Some(moved) if moved == *inner => pass_on(&line)?,
                Some(moved) => {
                    *inner = moved;
                    pass_on(format!("{object}\n").as_bytes())?;
                }
                None => {}
            },
            Some((message, _)) => reporter.show(message, package),
            None if reason.is_some() && invocation.wanted == Wanted::Text => {}
            None => pass_on(&line)?,
        }
        if invocation.runs_program && reason.as_deref() == Some("build-finished") {
            return forward(pipe);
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
        let Some(retold) = self.retell(&message, package) else { return };
        let main = &retold.parts[0];
        match console.format {
            ErrorFormat::Json => console.say(&main.diagnostic, main.source.as_deref()),
            _ if retold.concerns_spec => console.print_error(self.rendered(&retold)),
            _ => console.print_error(message.rendered.as_deref().unwrap_or_default()),
        }
        // Standard error must hold nothing but JSON when that is wanted, so only here are these said.
        self.files.notes.drain(..).for_each(|note| console.say(&note, None));
    }

    /// The message as JSON, unless it is left out.
    fn moved(&mut self, mut message: rustc::Message, package: &Path) -> Option<Value> {
        self.left_out.correct(&mut message);
        let retold = self.retell(&message, package)?;
        let moved = retold.concerns_spec.then(|| moved::moved(&message, &retold, self.rendered(&retold), package));
        Some(json!(moved.as_ref().unwrap_or(&message)))
    }

    /// `None` if the message is left out, because it only repeats an earlier one or follows from it.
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
