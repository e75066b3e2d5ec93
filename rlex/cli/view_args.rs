//! The flags that look at a scanner or try it, and which of them go together.

use std::path::PathBuf;

use clap::ValueEnum;

use crate::common::cli::{Showable, ViewFlags};
use crate::common::diagnostic::Diagnostic;
use crate::common::view::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum View {
    /// Counts of rules and states
    Summary,
    /// Thompson's NFA
    Nfa,
    /// The subset construction: each DFA state with its NFA states
    Subsets,
    /// Each round of minimisation
    Partitions,
    /// The minimal DFA
    Dfa,
    /// With --run: the rule and the text of each match
    Matches,
    /// With --run: the states of each match, backing up, and which rules tied
    Trace,
    /// One HTML page; with --run it has a stepper
    Report,
}

impl Showable for View {
    const REPORT: Self = Self::Report;

    fn needs_input(self) -> bool {
        matches!(self, Self::Matches | Self::Trace)
    }

    fn takes_path(self) -> bool {
        matches!(self, Self::Nfa | Self::Subsets | Self::Partitions | Self::Dfa)
    }
}

#[derive(Clone, Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Looking and trying")]
pub struct ViewArgs {
    /// Print a view of the automata, and write no scanner
    #[arg(long, value_name = "VIEW")]
    pub show: Option<View>,

    /// The format of the view; dot and svg are for nfa, subsets and dfa
    #[arg(long)]
    pub format: Option<Format>,

    /// Take this one pattern in place of a file
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true, conflicts_with = "file")]
    pub regex: Option<String>,

    /// Narrow the view to the state that these characters lead to
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub path: Option<String>,

    /// Scan the file INPUT (`-` is standard input), and write no scanner
    #[arg(long, value_name = "INPUT")]
    pub run: Option<PathBuf>,

    /// The start condition in which --run or --path begins
    #[arg(long, value_name = "NAME")]
    pub start: Option<String>,

    /// Also write a report as one HTML page
    #[arg(long, value_name = "FILE", require_equals = true)]
    pub html: Option<Option<PathBuf>>,
}

impl ViewArgs {
    /// The view to print in place of a scanner, if the flags agree.
    pub fn view(&self) -> Result<Option<View>, Diagnostic> {
        let implied = match (&self.run, self.regex.is_some() || self.path.is_some()) {
            (Some(_), _) => Some(View::Matches),
            (None, wants_automaton) => wants_automaton.then_some(View::Dfa),
        };
        let view = self.show.or(implied);
        let (run, path) = (self.run.is_some(), self.path.is_some());
        ViewFlags { run: run.then_some("--run"), path, format: self.format.is_some(), html: self.html.is_some() }
            .check(view)?;
        if self.start.is_some() && !run && !path {
            let error = Diagnostic::error("`--start` says where a run or a path begins, and there is none");
            return Err(error.help("add `--run FILE` or `--path TEXT`"));
        }
        Ok(view)
    }
}
