//! `--remap`: runs rustc or cargo, and shows what it says of user code at its place in the `.l` or `.y`.
//!
//! The compiler is asked for JSON (`invocation`), and this file gives each message (`rustc`) to the `reporter`. Each
//! place in a generated file is looked up in that file's source map (`origin`). `message` then retells what rustc
//! said, in the spec's `spelling` and with `advice`, and `moved` makes JSON of it again if that was wanted.

mod advice;
mod invocation;
mod message;
mod moved;
mod origin;
mod reporter;
mod rustc;
mod spelling;
mod tally;

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::ExitStatus;

use serde::Deserialize;
use serde_json::Value;

use super::{Console, Stop};
use crate::common::diagnostic::Diagnostic;
use crate::common::files::describe;
use invocation::{Channel, Invocation, Wanted};
use reporter::Reporter;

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

/// Death by a signal gives 128 plus its number, as in a shell.
fn exit_code(status: ExitStatus) -> u8 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return 128 + signal as u8;
    }
    status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(1)
}

fn relay(mut pipe: impl BufRead, invocation: &Invocation, console: &Console) -> io::Result<()> {
    let mut reporter = Reporter::new(console);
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
