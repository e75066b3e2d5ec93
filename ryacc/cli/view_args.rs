//! The flags that look at a grammar or try it, and which of them go together.

use std::path::PathBuf;

use clap::ValueEnum;

use crate::common::cli::{Showable, ViewFlags};
use crate::common::diagnostic::Diagnostic;
use crate::common::view::Format;
use crate::ryacc::grammar::transform::Transform;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum View {
    /// Counts of rules, states and conflicts, as Bison gives them
    Summary,
    /// The numbered rules
    Grammar,
    /// The types that `%define api.ast` derives
    Ast,
    /// Nullable, FIRST and FOLLOW
    Sets,
    /// The LL(1) table and its clashes
    Ll1,
    /// The sets of LR items
    Items,
    /// The LR table and its conflicts
    Table,
    /// The LR(1) states that LALR(1) joins
    Merges,
    /// The equations of the LALR(1) lookaheads
    Equations,
    /// Whether the grammar is LL(1), LL(2), LR(0), SLR(1), LALR(1) and LR(1)
    Classes,
    /// With --run: the parse tree
    Tree,
    /// With --run: how many parse trees the input has, and the first few
    Trees,
    /// With --run: each move of the LR parser
    Trace,
    /// With --run: the leftmost and rightmost derivations
    Derivation,
    /// With --run: each move of the LL(1) parser
    Ll1Trace,
    /// With --run: the CYK table, and a tree
    Cyk,
    /// One HTML page; with --run it has a stepper
    Report,
}

impl Showable for View {
    const REPORT: Self = Self::Report;

    fn needs_input(self) -> bool {
        matches!(self, Self::Tree | Self::Trees | Self::Trace | Self::Derivation | Self::Ll1Trace | Self::Cyk)
    }

    fn takes_path(self) -> bool {
        matches!(self, Self::Items | Self::Table | Self::Merges | Self::Equations)
    }
}

#[derive(Clone, Debug, Default, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Looking and trying")]
pub struct ViewArgs {
    /// Take this grammar in place of a file, written as 'S -> aSb | ε'
    #[arg(long, value_name = "RULES", allow_hyphen_values = true, conflicts_with = "file")]
    pub grammar: Option<String>,

    /// In a grammar with arrows and no blanks: the terminals of several characters, such as id,num
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    pub terminals: Vec<String>,

    /// Print a view of the grammar, and write no parser
    #[arg(long, value_name = "VIEW")]
    pub show: Option<View>,

    /// The format of the view; dot and svg are for items and trees
    #[arg(long)]
    pub format: Option<Format>,

    /// Narrow the view to the state that these symbols lead to
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub path: Option<String>,

    /// Rewrite the grammar first, keeping its language; alone, print the result
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub transform: Vec<Transform>,

    /// With --show sets or --transform: show the working, round by round
    #[arg(long)]
    pub steps: bool,

    /// Print FIRST of this string of symbols
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub first: Option<String>,

    /// Parse the tokens in the file INPUT (`-` is standard input), and write no parser
    #[arg(long, value_name = "INPUT", group = "input")]
    pub run: Option<PathBuf>,

    /// As --run, with the input in place
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, group = "input")]
    pub word: Option<String>,

    /// With --run: read real text, through this scanner
    #[arg(long, value_name = "FILE.l", requires = "input")]
    pub scanner: Option<PathBuf>,

    /// Also write a report as one HTML page
    #[arg(long, value_name = "FILE", require_equals = true)]
    pub html: Option<Option<PathBuf>>,
}

impl ViewArgs {
    pub fn transforms(&self) -> bool {
        !self.transform.is_empty()
    }

    /// The view to print in place of a parser, if the flags agree.
    pub fn view(&self) -> Result<Option<View>, Diagnostic> {
        let (run, path) = (self.run.is_some() || self.word.is_some(), self.path.is_some());
        let implied = [
            (self.first.is_some(), View::Sets),
            (run, View::Tree),
            (path, View::Items),
            (self.transforms() || self.grammar.is_some(), View::Grammar),
        ];
        let view = self.show.or(implied.iter().find(|it| it.0).map(|it| it.1));
        let run = run.then_some(if self.word.is_some() { "--word" } else { "--run" });
        ViewFlags { run, path, format: self.format.is_some(), html: self.html.is_some() }.check(view)?;
        if self.first.is_some() && view != Some(View::Sets) {
            return Err(Diagnostic::error("`--first` is a view of its own").help("leave out `--show`"));
        }
        if self.steps && (view == Some(View::Report) || view != Some(View::Sets) && !self.transforms()) {
            let error = Diagnostic::error("`--steps` has no working to show here");
            return Err(error.note("it applies to `--show sets`, and to `--transform` in any view but the report"));
        }
        Ok(view)
    }
}
