//! The flags that look at a scanner or try it, and which of them go together.

use std::path::PathBuf;

use clap::ValueEnum;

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

#[derive(Clone, Debug, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Looking and trying")]
pub struct Args {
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

impl Args {
    /// The view to print in place of a scanner, if the flags agree.
    pub fn view(&self) -> Result<Option<View>, Diagnostic> {
        let implied = match (&self.run, self.regex.is_some() || self.path.is_some()) {
            (Some(_), _) => Some(View::Matches),
            (None, wants_automaton) => wants_automaton.then_some(View::Dfa),
        };
        let view = self.show.or(implied);
        let needs_input = matches!(view, Some(View::Matches | View::Trace));
        let takes_path = matches!(view, Some(View::Nfa | View::Subsets | View::Partitions | View::Dfa));
        let (message, help) = if self.run.is_none() && needs_input {
            ("this view needs an input", "add `--run FILE`, or `--run -`")
        } else if self.run.is_some() && !needs_input && view != Some(View::Report) && self.html.is_none() {
            ("`--run` does not apply to this view", "it applies to matches, trace and report")
        } else if self.path.is_some() && !takes_path {
            ("`--path` does not apply to this view", "it applies to nfa, subsets, partitions and dfa")
        } else if self.start.is_some() && self.run.is_none() && self.path.is_none() {
            ("`--start` says where a run or a path begins, and there is none", "add `--run FILE` or `--path TEXT`")
        } else if self.format.is_some() && view.is_none() {
            ("`--format` is the format of a view, and none is asked for", "add `--show VIEW` or `--run FILE`")
        } else if self.format.is_some() && view == Some(View::Report) {
            ("`--format` does not apply to the report", "the report is always HTML")
        } else {
            return Ok(view);
        };
        Err(Diagnostic::error(message).help(help))
    }
}
