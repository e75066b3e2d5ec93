//! `--remap`: runs rustc or cargo, and shows what it says of user code at its place in the `.l` or `.y`.
//!
//! The compiler is asked for JSON (`invocation`). A line of user code ends in a `// file:line` mark (`generated`), and
//! its columns are found by laying its tokens over those of the spec's line (`align`). `message` then retells what the
//! compiler said.

mod align;
mod generated;
mod invocation;
mod message;
mod rustc;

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
    let mut files = Files::new(console.limits);
    let mut line = Vec::new();
    while pipe.read_until(b'\n', &mut line)? > 0 {
        if let Ok(message) = serde_json::from_slice(&line) {
            show(&message, Path::new(""), &mut files, console);
        } else if let Ok(event) = serde_json::from_slice::<CargoEvent>(&line) {
            let package = Path::new(event.manifest_path.as_deref().unwrap_or_default()).parent();
            if let Some(message) = &event.message {
                show(message, package.unwrap_or(Path::new("")), &mut files, console);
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

fn show(message: &rustc::Message, package: &Path, files: &mut Files, console: &Console) {
    let json = console.format == ErrorFormat::Json;
    let Some(parts) = message::retell(message, package, files, json) else {
        return console.print_error(message.rendered.as_deref().unwrap_or_default());
    };
    if console.format == ErrorFormat::Human {
        for part in &parts {
            console.print_error(render::human(&part.diagnostic, part.source.as_deref(), console.color) + "\n");
        }
        console.print_error("\n");
    } else {
        console.say(&parts[0].diagnostic, parts[0].source.as_deref());
    }
}
