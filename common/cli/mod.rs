//! The frame of both commands: the flags that they share, and how a run starts and ends.
//!
//! `getopt` reads flags as Flex and Bison do, and `views` checks those of `--show`. The `console` does all input and
//! output; it shows each message in `one_file`, as text or as `json`. `remap` is `--remap`.

mod console;
pub mod getopt;
mod json;
mod one_file;
mod remap;
mod views;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Arg, ArgMatches, Args, ColorChoice, Command, FromArgMatches, Parser, ValueEnum, value_parser};
use clap_complete::Shell;

pub use console::Console;
pub use views::{Showable, ViewFlags, refuse_output};

use super::diagnostic::Failed;
use super::limits::{Limits, Setting};

/// The stack of a thread that runs the stages. It has room for deep nesting, and is the same on every system. Memory is
/// taken only as it is used.
pub const STACK_BYTES: usize = 128 << 20;

/// The language server, given the tool's name. It is passed in, since it knows both tools.
pub type Serve = fn(&str, Limits) -> Result<(), Stop>;

/// Why a run ends early. Whatever there was to say has been said.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// A fault in the spec or its files, or input that `--run` rejects.
    Fault,
    Usage,
    /// The reader of the output has seen enough.
    ClosedPipe,
    /// The exit status of the compiler that `--remap` ran.
    Status(u8),
}

impl From<Failed> for Stop {
    fn from(_: Failed) -> Self {
        Self::Fault
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum ErrorFormat {
    #[default]
    Human,
    Short,
    Json,
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Messages and builds")]
struct SharedArgs {
    /// Colour the messages: auto does on a terminal, unless NO_COLOR is set
    #[arg(long, value_name = "WHEN", default_value = "auto", value_parser = color_choice)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "always")]
    color: ColorChoice,

    /// Write messages as rustc does, one to a line, or as JSON
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    error_format: ErrorFormat,

    /// Change a limit, such as file-size, dfa-states, lr-states or messages
    #[arg(long, value_name = "NAME=N")]
    limit: Vec<Setting>,

    /// Run the rustc or cargo command after `--`, and show its messages at their place in the .l or .y file
    #[arg(long)]
    remap: bool,

    /// Be a language server for .l and .y files, on standard input and output
    #[arg(long, conflicts_with = "remap")]
    lsp: bool,

    /// Print the completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<Shell>,

    /// Print the manual page
    #[arg(long, exclusive = true)]
    man: bool,
}

impl SharedArgs {
    fn console(&self, tool: &'static str) -> Console {
        Console::new(tool, self.color, self.error_format, &self.limit)
    }
}

/// Bison's words are accepted too.
fn color_choice(word: &str) -> Result<ColorChoice, &'static str> {
    match word {
        "always" | "yes" => Ok(ColorChoice::Always),
        "never" | "no" => Ok(ColorChoice::Never),
        "auto" | "tty" => Ok(ColorChoice::Auto),
        _ => Err("it is auto, always or never"),
    }
}

/// The flags that are one tool's own.
pub trait Flags: Parser {
    /// The long flags in the help that Flex or Bison has too. They can be shortened, as can all hidden ones.
    const INHERITED: &[&str];

    /// Settles what depends on the order of different flags.
    fn with_order(self, _matches: &ArgMatches) -> Self {
        self
    }
}

/// Runs a command whose own flags are `A`; the shared ones are added here. `tool` is its name.
pub fn main<A: Flags>(
    tool: &'static str,
    run: impl FnOnce(A, &mut Console) -> Result<(), Stop> + Send,
    serve: Serve,
) -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    let outcome = std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().name(tool.into()).stack_size(STACK_BYTES);
        match worker.spawn_scoped(scope, || dispatch(tool, &arguments, run, serve)) {
            Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(error) => {
                eprintln!("error: cannot start {tool}: {error}");
                Err(Stop::Fault)
            }
        }
    });
    ExitCode::from(match outcome {
        Ok(()) | Err(Stop::ClosedPipe) => 0,
        Err(Stop::Fault) => 1,
        Err(Stop::Usage) => 2,
        Err(Stop::Status(status)) => status,
    })
}

fn dispatch<A: Flags>(
    tool: &'static str,
    arguments: &[OsString],
    run: impl FnOnce(A, &mut Console) -> Result<(), Stop>,
    serve: Serve,
) -> Result<(), Stop> {
    let has = |flag: &str| arguments.iter().take_while(|argument| *argument != "--").any(|argument| argument == flag);
    if has("--remap") {
        return remap_command(tool, arguments);
    } else if has("--lsp") {
        // The files come from the editor, and none of the tool's own flags applies.
        let matches = read(tool, &with_shared_flags(Command::new(tool)), &[], arguments)?;
        return serve(tool, extract::<SharedArgs>(&matches)?.console(tool).limits);
    }
    let mut command = with_shared_flags(A::command().name(tool));
    let matches = read(tool, &command, A::INHERITED, arguments)?;
    let shared: SharedArgs = extract(&matches)?;
    let mut console = shared.console(tool);
    let mut page = Vec::new();
    if let Some(shell) = shared.completions {
        clap_complete::generate(shell, &mut command, tool, &mut page);
    } else if shared.man {
        clap_mangen::Man::new(command).render(&mut page).map_err(|_| Stop::Fault)?;
    } else {
        return run(extract::<A>(&matches)?.with_order(&matches), &mut console);
    }
    console.print(page)
}

/// With `--remap` there is no spec, and none of the tool's own flags applies.
fn remap_command(tool: &'static str, arguments: &[OsString]) -> Result<(), Stop> {
    let words = Arg::new("COMMAND").help("rustc or cargo, with its arguments").value_parser(value_parser!(OsString));
    let command = Command::new(tool).override_usage(format!("{tool} --remap [OPTIONS] -- <COMMAND>..."));
    let command = with_shared_flags(command.arg(words.required(true).num_args(1..).trailing_var_arg(true)));
    let matches = read(tool, &command, &[], arguments)?;
    let words: Vec<OsString> = matches.get_many("COMMAND").into_iter().flatten().cloned().collect();
    remap::run(&words, &mut extract::<SharedArgs>(&matches)?.console(tool))
}

/// As with getopt, a flag that is given twice has its last value.
fn with_shared_flags(command: Command) -> Command {
    SharedArgs::augment_args(command).version(env!("CARGO_PKG_VERSION")).args_override_self(true)
}

fn read(tool: &'static str, command: &Command, inherited: &[&str], words: &[OsString]) -> Result<ArgMatches, Stop> {
    let mut command = command.clone();
    command.build();
    let inherited = [inherited, &["help", "version"]].concat();
    let refuse = |error| Console::new(tool, ColorChoice::Auto, ErrorFormat::Human, &[]).usage(error);
    let words = getopt::respelled(&command, &inherited, words).map_err(refuse)?;
    command.try_get_matches_from(words).map_err(stop_for)
}

fn extract<A: FromArgMatches>(matches: &ArgMatches) -> Result<A, Stop> {
    A::from_arg_matches(matches).map_err(stop_for)
}

/// clap gives `--help` and `--version` as errors too.
fn stop_for(error: clap::Error) -> Stop {
    let _ = error.print();
    if error.use_stderr() { Stop::Usage } else { Stop::Status(0) }
}
