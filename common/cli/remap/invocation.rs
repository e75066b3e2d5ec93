//! The user's command, changed so that the compiler speaks JSON.

use std::ffi::OsString;
use std::io::{self, PipeReader};
use std::ops::Range;
use std::path::Path;
use std::process::{Child, Command};

use crate::common::cli::{Console, ErrorFormat};

/// The output of the command that carries the messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    /// rustc, or a command that is not known.
    Stderr,
    /// A cargo command whose two outputs must stay apart.
    Stdout,
    /// A cargo command that only builds. One pipe keeps its own remarks in order with rustc's.
    Both,
    /// A cargo command that compiles nothing. It keeps its terminal.
    Neither,
}

/// What the user's command asks to have printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Text,
    Json,
    /// Cargo's `json-render-diagnostics`: rustc's messages as text, and all else as JSON.
    JsonButMessages,
}

pub struct Invocation {
    words: Vec<OsString>,
    pub channel: Channel,
    pub wanted: Wanted,
    /// The command also runs a program, as `cargo run` does, whose output follows the build's.
    pub runs_program: bool,
}

impl Invocation {
    /// The command's own flags for colour and short messages are copied to `console`.
    pub fn new(command: &[OsString], console: &mut Console) -> Self {
        let is_named = |word: &OsString, names: &[&str]| {
            let program = Path::new(word).file_name().unwrap_or_default().to_string_lossy().to_lowercase();
            names.iter().any(|name| program.strip_prefix(name).is_some_and(is_version_or_extension))
        };
        let is_cargo = |word| is_named(word, &["cargo", "cross"]);
        // The compiler may stand behind a wrapper such as `env` or `sccache`. As the last word, in `which rustc` or
        // `make rustc`, it is not being run.
        let but_last = &command[..command.len() - 1];
        let compiler = but_last.iter().position(|word| is_cargo(word) || is_named(word, &["rustc", "clippy-driver"]));
        let mut invocation =
            Self { words: command.to_vec(), channel: Channel::Stderr, wanted: Wanted::Text, runs_program: false };
        match compiler {
            Some(at) if is_cargo(&command[at]) => invocation.adapt_cargo(at, console),
            Some(_) => invocation.adapt_rustc(console),
            None => {}
        }
        invocation
    }

    fn adapt_rustc(&mut self, console: &mut Console) {
        let formats = self.values("--error-format");
        if formats.iter().any(|format| format == "json") {
            return self.keep_json(&self.values("--json"), console);
        }
        self.copy_style(&formats, console);
        self.remove("--color");
        self.remove("--error-format");
        self.add("--error-format=json");
        if console.format == ErrorFormat::Short {
            self.add("--json=diagnostic-short");
        } else if console.color {
            self.add("--json=diagnostic-rendered-ansi");
        }
    }

    fn adapt_cargo(&mut self, cargo: usize, console: &mut Console) {
        const BUILDING: [&str; 11] =
            ["build", "b", "check", "c", "clippy", "doc", "d", "fix", "rustc", "rustdoc", "install"];
        const RUNNING: [&str; 5] = ["run", "r", "test", "t", "bench"];
        let is_among =
            |names: &[&str]| self.subcommand(cargo).is_some_and(|at| names.iter().any(|it| self.words[at] == *it));
        let only_builds = is_among(&BUILDING);
        self.runs_program = is_among(&RUNNING);
        let formats = self.values("--message-format");
        let renders = formats.iter().any(|format| format == "json-render-diagnostics");
        if !renders && formats.iter().any(|format| format.starts_with("json")) {
            self.channel = Channel::Stdout;
            return self.keep_json(&formats, console);
        }
        if !only_builds && !self.runs_program {
            self.channel = Channel::Neither;
            return;
        }
        self.channel = if self.runs_program || renders { Channel::Stdout } else { Channel::Both };
        self.wanted = if renders { Wanted::JsonButMessages } else { Wanted::Text };
        self.copy_style(&formats, console);
        self.remove("--message-format");
        let format = match (console.format, console.color) {
            (ErrorFormat::Short, _) => "--message-format=json-diagnostic-short",
            (_, true) => "--message-format=json-diagnostic-rendered-ansi",
            (_, false) => "--message-format=json",
        };
        let color = if console.color { "--color=always" } else { "--color=never" };
        let flags = [format].into_iter().chain(self.values("--color").is_empty().then_some(color));
        let after = self.subcommand(cargo).map_or(self.words.len(), |at| at + 1);
        self.words.splice(after..after, flags.map(OsString::from));
    }

    /// The first word after `cargo` that is no toolchain, flag or value of a flag.
    fn subcommand(&self, cargo: usize) -> Option<usize> {
        let takes_value =
            |at: usize| ["--color", "--config", "--explain", "-C", "-Z"].iter().any(|it| self.words[at] == *it);
        let is_flag = |at: usize| self.words[at].to_string_lossy().starts_with(['-', '+']);
        (cargo + 1..self.words.len()).find(|&at| !is_flag(at) && !takes_value(at - 1))
    }

    /// The command stays as it is. Its `options` say how the text inside the JSON is to look.
    fn keep_json(&mut self, options: &[String], console: &mut Console) {
        let has = |ending| options.iter().any(|option| option.ends_with(ending));
        self.wanted = Wanted::Json;
        console.color = has("diagnostic-rendered-ansi");
        console.format = if has("diagnostic-short") { ErrorFormat::Short } else { ErrorFormat::Human };
    }

    fn copy_style(&self, formats: &[String], console: &mut Console) {
        match self.values("--color").last().map(String::as_str) {
            Some("always") => console.color = true,
            Some("never") => console.color = false,
            _ => {}
        }
        if formats.iter().any(|format| format.ends_with("short")) {
            console.format = ErrorFormat::Short;
        }
    }

    /// Each `flag VALUE` or `flag=VALUE`: its words, and the value.
    fn occurrences(&self, flag: &str) -> Vec<(Range<usize>, String)> {
        let own: Vec<_> = self.words[..self.end_of_flags()].iter().map(|word| word.to_string_lossy()).collect();
        let occurrence = |at: usize| match own[at].strip_prefix(flag)? {
            "" => Some((at..at + 2, own.get(at + 1).filter(|value| !value.starts_with('-'))?.to_lowercase())),
            joined => Some((at..at + 1, joined.strip_prefix('=')?.to_lowercase())),
        };
        (0..own.len()).filter_map(occurrence).collect()
    }

    /// The values of `flag`, split at commas.
    fn values(&self, flag: &str) -> Vec<String> {
        self.occurrences(flag).iter().flat_map(|(_, value)| value.split(',')).map(String::from).collect()
    }

    fn remove(&mut self, flag: &str) {
        for (words, _) in self.occurrences(flag).into_iter().rev() {
            self.words.drain(words);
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
            Channel::Neither => {
                drop(writer);
                &mut command
            }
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
