//! The user's command, changed so that the compiler speaks JSON.

use std::ffi::OsString;
use std::io::{self, PipeReader};
use std::path::Path;
use std::process::{Child, Command};

use crate::common::cli::{Console, ErrorFormat};

/// The output of the command that carries the messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    /// rustc.
    Stderr,
    /// A cargo command that may go on to run a program, which must keep its two outputs apart.
    Stdout,
    /// A cargo command that only builds. One pipe keeps its own remarks in order with rustc's.
    Both,
}

pub struct Invocation {
    words: Vec<OsString>,
    pub channel: Channel,
}

impl Invocation {
    /// The command's own flags for colour and short messages are moved to `console`.
    pub fn new(command: &[OsString], console: &mut Console) -> Self {
        let is_named = |word: &OsString, names: &[&str]| {
            let program = Path::new(word).file_name().unwrap_or_default().to_string_lossy();
            names.iter().any(|name| program.strip_prefix(name).is_some_and(is_version_or_extension))
        };
        let is_cargo = |word| is_named(word, &["cargo", "cross"]);
        // The compiler may stand behind a wrapper such as `env` or `sccache`.
        let compiler = command.iter().position(|word| is_cargo(word) || is_named(word, &["rustc", "clippy-driver"]));
        let mut invocation = Self { words: command.to_vec(), channel: Channel::Stderr };
        match compiler {
            Some(at) if is_cargo(&command[at]) => invocation.adapt_cargo(at, console),
            Some(_) => invocation.adapt_rustc(console),
            None => {}
        }
        invocation
    }

    fn adapt_rustc(&mut self, console: &mut Console) {
        self.take_style("--error-format", console);
        self.add("--error-format=json");
        if console.format == ErrorFormat::Short {
            self.add("--json=diagnostic-short");
        } else if console.color {
            self.add("--json=diagnostic-rendered-ansi");
        }
    }

    fn adapt_cargo(&mut self, cargo: usize, console: &mut Console) {
        const BUILDING: [&str; 8] = ["build", "b", "check", "c", "clippy", "doc", "rustc", "install"];
        const RUNNING: [&str; 5] = ["run", "r", "test", "t", "bench"];
        let subcommand = |words: &[OsString]| {
            (cargo..words.len()).find(|&at| BUILDING.iter().chain(&RUNNING).any(|name| words[at] == *name))
        };
        if subcommand(&self.words).is_none() {
            return;
        }
        self.take_style("--message-format", console);
        let Some(at) = subcommand(&self.words) else { return };
        self.channel = if RUNNING.iter().any(|name| self.words[at] == *name) { Channel::Stdout } else { Channel::Both };
        let format = match (console.format, console.color) {
            (ErrorFormat::Short, _) => "--message-format=json-diagnostic-short",
            (_, true) => "--message-format=json-diagnostic-rendered-ansi",
            (_, false) => "--message-format=json",
        };
        let color = if console.color { "--color=always" } else { "--color=never" };
        self.words.splice(at + 1..at + 1, [format.into(), color.into()]);
    }

    fn take_style(&mut self, format_flag: &str, console: &mut Console) {
        match self.take("--color").as_deref() {
            Some("always") => console.color = true,
            Some("never") => console.color = false,
            _ => {}
        }
        match self.take(format_flag).as_deref() {
            Some("short") => console.format = ErrorFormat::Short,
            Some("json") => console.format = ErrorFormat::Json,
            _ => {}
        }
    }

    /// Removes `flag VALUE` or `flag=VALUE`, and gives the value.
    fn take(&mut self, flag: &str) -> Option<String> {
        let joined = format!("{flag}=");
        let own = &self.words[..self.end_of_flags()];
        let at = own.iter().position(|word| word == flag || word.to_string_lossy().starts_with(&joined))?;
        let word = self.words.remove(at).to_string_lossy().into_owned();
        match word.strip_prefix(&joined) {
            Some(value) => Some(value.to_owned()),
            None => (at < self.words.len()).then(|| self.words.remove(at).to_string_lossy().into_owned()),
        }
    }

    fn add(&mut self, flag: &str) {
        self.words.insert(self.end_of_flags(), flag.into());
    }

    fn end_of_flags(&self) -> usize {
        self.words.iter().position(|word| word == "--").unwrap_or(self.words.len())
    }

    pub fn spawn(&self) -> io::Result<(Child, PipeReader)> {
        let mut command = Command::new(&self.words[0]);
        for variable in ["MAKEFLAGS", "MFLAGS"] {
            if let Ok(flags) = std::env::var(variable) {
                let usable: Vec<&str> = flags.split(' ').filter(|flag| !is_closed_jobserver(flag)).collect();
                command.env(variable, usable.join(" "));
            }
        }
        let (reader, writer) = io::pipe()?;
        match self.channel {
            Channel::Stderr => command.stderr(writer),
            Channel::Stdout => command.stdout(writer),
            Channel::Both => command.stdout(writer.try_clone()?).stderr(writer),
        };
        Ok((command.args(&self.words[1..]).spawn()?, reader))
    }
}

/// `make -j` names its job server's descriptors even to commands from which it withholds them, and rustc then warns.
fn is_closed_jobserver(flag: &str) -> bool {
    let descriptors = flag.strip_prefix("--jobserver-auth=").or(flag.strip_prefix("--jobserver-fds="));
    let reading = descriptors.and_then(|pair| pair.split_once(',')?.0.parse::<u32>().ok());
    reading.is_some_and(|descriptor| !Path::new(&format!("/dev/fd/{descriptor}")).exists())
}

/// What follows the name in `rustc`, `rustc-1.85` and `rustc.exe`.
fn is_version_or_extension(suffix: &str) -> bool {
    suffix.trim_end_matches(".exe").chars().all(|c| c.is_ascii_digit() || c == '-' || c == '.')
}
