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

impl Showable for View {
    const REPORT: Self = Self::Report;

    fn needs_input(self) -> bool {
        matches!(self, Self::Tree | Self::Trace | Self::Derivation | Self::Ll1Trace | Self::Cyk)
    }

    fn takes_path(self) -> bool {
        matches!(self, Self::Items | Self::Table | Self::Merges | Self::Equations)
    }
}

#[derive(Clone, Debug, Default, clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Looking and trying")]
pub struct ViewArgs {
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

impl ViewArgs {
    pub fn transforms(&self) -> bool {
        !self.transform.is_empty()
    }

    /// The view to print in place of a parser, if the flags agree.
    pub fn view(&self) -> Result<Option<View>, Diagnostic> {
        let implied =
            [(self.run.is_some(), View::Tree), (self.path.is_some(), View::Items), (self.transforms(), View::Grammar)];
        let view = self.show.or(implied.iter().find(|it| it.0).map(|it| it.1));
        let (run, path) = (self.run.is_some(), self.path.is_some());
        ViewFlags { run, path, format: self.format.is_some(), html: self.html.is_some() }.check(view)?;
        Ok(view)
    }
}
