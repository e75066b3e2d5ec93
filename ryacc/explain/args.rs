//! The flags that look at a grammar or try it, and which of them go together.

use std::fmt;
use std::path::PathBuf;

use clap::ValueEnum;

use crate::common::diagnostic::Diagnostic;
use crate::common::view::Format;
use crate::ryacc::grammar::transform::Transform;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum View {
    /// Counts of rules, states and conflicts, as Bison gives them
    Summary,
    /// The numbered rules
    Grammar,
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
    /// Whether the grammar is LL(1), LR(0), SLR(1), LALR(1) and LR(1)
    Classes,
    /// With --run: the parse tree
    Tree,
    /// With --run: each move of the LR parser
    Trace,
    /// With --run: the leftmost and rightmost derivations
    Derivation,
    /// With --run: each move of the LL(1) parser
    Ll1Trace,
    /// With --run: the CYK table
    Cyk,
    /// One HTML page; with --run it has a stepper
    Report,
}

impl View {
    fn needs_input(self) -> bool {
        matches!(self, Self::Tree | Self::Trace | Self::Derivation | Self::Ll1Trace | Self::Cyk)
    }

    fn takes_input(self) -> bool {
        self.needs_input() || self == Self::Report
    }

    fn takes_path(self) -> bool {
        matches!(self, Self::Items | Self::Table | Self::Merges | Self::Equations)
    }

    /// The names of those that are `suitable`.
    fn list(suitable: fn(Self) -> bool) -> String {
        let views = Self::value_variants().iter().filter(|&&view| suitable(view));
        views.map(Self::to_string).collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

#[derive(Clone, Debug, Default, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Looking and trying")]
pub struct Args {
    /// Print a view of the grammar, and write no parser
    #[arg(long, value_name = "VIEW")]
    pub show: Option<View>,

    /// The format of the view; dot and svg are for items and tree
    #[arg(long)]
    pub format: Option<Format>,

    /// Narrow the view to the state that these symbols lead to
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub path: Option<String>,

    /// Rewrite the grammar first, keeping its language; alone, print the result as a .y file
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub transform: Vec<Transform>,

    /// Parse the tokens in the file INPUT (`-` is standard input), and write no parser
    #[arg(long, value_name = "INPUT")]
    pub run: Option<PathBuf>,

    /// With --run: read real text, through this scanner
    #[arg(long, value_name = "FILE.l", requires = "run")]
    pub scanner: Option<PathBuf>,

    /// Also write a report as one HTML page
    #[arg(long, value_name = "FILE", require_equals = true)]
    pub html: Option<Option<PathBuf>>,
}

impl Args {
    /// Whether a view is asked for, in place of a parser.
    pub fn replaces_generation(&self) -> bool {
        self.show.is_some() || self.run.is_some() || self.path.is_some() || self.format.is_some() || self.transforms()
    }

    pub(super) fn transforms(&self) -> bool {
        !self.transform.is_empty()
    }

    /// The view to print, if the flags agree.
    pub(super) fn view(&self) -> Result<View, Diagnostic> {
        let implied =
            [(self.run.is_some(), View::Tree), (self.path.is_some(), View::Items), (self.transforms(), View::Grammar)];
        let Some(view) = self.show.or(implied.iter().find(|it| it.0).map(|it| it.1)) else {
            let error = Diagnostic::error("`--format` is the format of a view, and none is asked for");
            return Err(error.help(format!("add `--show` with one of {}", View::list(|_| true))));
        };
        let misfit = |flag: &str, fits: fn(View) -> bool| {
            let error = Diagnostic::error(format!("`{flag}` does not apply to the view `{view}`"));
            Err(error.note(format!("it applies to {}", View::list(fits))))
        };
        if self.run.is_none() && view.needs_input() {
            Err(Diagnostic::error(format!("the view `{view}` needs an input")).help("add `--run FILE`, or `--run -`"))
        } else if self.run.is_some() && !view.takes_input() && self.html.is_none() {
            misfit("--run", View::takes_input)
        } else if self.path.is_some() && !view.takes_path() {
            misfit("--path", View::takes_path)
        } else if self.format.is_some() && view == View::Report {
            misfit("--format", |view| view != View::Report)
        } else {
            Ok(view)
        }
    }
}
