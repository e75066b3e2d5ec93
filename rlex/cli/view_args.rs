//! The flags that look at a scanner or try it, and which of them go together.

use std::path::PathBuf;

use clap::ValueEnum;

use crate::common::cli::{Showable, ViewFlags};
use crate::common::diagnostic::Diagnostic;
use crate::common::files::is_standard_stream;
use crate::common::view::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum View {
    /// Counts of rules and states
    Summary,
    /// Thompson's NFA, or the automaton as it is given or changed
    Nfa,
    /// The subset construction: each DFA state with its NFA states
    Subsets,
    /// Each round of minimisation
    Partitions,
    /// The minimal DFA
    Dfa,
    /// An expression, by state elimination
    Regex,
    /// A right-linear grammar
    Grammar,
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

    /// Take this automaton in place of a file; its lines are `start A`, `final C D` and moves `A a B`
    #[arg(long, value_name = "FILE", conflicts_with_all = ["file", "regex", "start"])]
    pub automaton: Option<PathBuf>,

    /// Say whether this whole word is accepted, with the states after each letter
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with_all = ["run", "path"])]
    pub word: Option<String>,

    /// Say whether this pattern has the same words, or give a shortest that only one has
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["word", "run", "path", "show"])]
    pub equals: Option<String>,

    /// Take the words that are not accepted
    #[arg(long)]
    pub complement: bool,

    /// Keep the words that this pattern has too
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    pub intersect: Vec<String>,

    /// Add the sink, so that every state has a move on every letter
    #[arg(long)]
    pub total: bool,

    /// The letters that words are made of, if not just those that are used
    #[arg(long, value_name = "LETTERS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,

    /// Narrow the view to the state that these characters lead to
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub path: Option<String>,

    /// Scan the file INPUT (`-` is standard input), and write no scanner
    #[arg(long, value_name = "INPUT")]
    pub run: Option<PathBuf>,

    /// The start condition in which --run, --path or --word begins
    #[arg(long, value_name = "NAME")]
    pub start: Option<String>,

    /// Also write a report as one HTML page
    #[arg(long, value_name = "FILE", require_equals = true)]
    pub html: Option<Option<PathBuf>>,

    /// `--complement` and `--intersect` apply in the order in which they are written.
    #[arg(skip)]
    pub products_before_complement: usize,
}

impl ViewArgs {
    /// Whether the flags ask about a language of whole words, rather than about a scanner.
    pub fn is_about_language(&self) -> bool {
        let is_changed = self.complement || self.total || !self.intersect.is_empty() || self.alphabet.is_some();
        let is_asked =
            self.word.is_some() || self.equals.is_some() || matches!(self.show, Some(View::Regex | View::Grammar));
        self.automaton.is_some() || is_changed || is_asked
    }

    /// The view to print in place of a scanner, if the flags agree.
    pub fn view(&self) -> Result<Option<View>, Diagnostic> {
        let (run, path) = (self.run.is_some(), self.path.is_some());
        let implied = [
            (run, View::Matches),
            (self.word.is_some(), View::Nfa),
            (self.regex.is_some() || path || self.is_about_language(), View::Dfa),
        ];
        let view = self.show.or(implied.iter().find(|it| it.0).map(|it| it.1));
        ViewFlags { run: run.then_some("--run"), path, format: self.format.is_some(), html: self.html.is_some() }
            .check(view)?;
        if self.word.is_some() && !matches!(view, Some(View::Nfa | View::Subsets | View::Dfa)) {
            return Err(Diagnostic::error("`--word` is tried on an automaton").note("it applies to nfa, subsets, dfa"));
        }
        if [&self.automaton, &self.run].into_iter().flatten().filter(|path| is_standard_stream(path)).count() > 1 {
            return Err(Diagnostic::error("the automaton and the input cannot both be standard input"));
        }
        if self.start.is_some() && !run && !path && !self.is_about_language() {
            let error = Diagnostic::error("`--start` says where a run or a path begins, and there is none");
            return Err(error.help("add `--run FILE` or `--path TEXT`"));
        }
        Ok(view)
    }
}
