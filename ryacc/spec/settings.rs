//! What directives, `%define`s and flags ask of the parser and its files.

use crate::common::diagnostic::Diagnostic;
use crate::common::source::Span;
use crate::ryacc::lr::table::TableOptions;
use crate::ryacc::lr::{DefaultReductions, LrType};

/// Text given in the file or with `-D`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    pub text: String,
    /// `None` when it came from the command line.
    pub span: Option<Span>,
}

/// `%define parse.backend`: the shape of the generated parser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Code, unless the automaton is too large to compile quickly.
    #[default]
    Auto,
    Code,
    Table,
}

/// Directives, `%define`s and flags together.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub lr_type: LrType,
    /// `None` is the default of the `lr_type`.
    pub default_reductions: Option<DefaultReductions>,
    pub keep_unreachable_states: bool,
    /// Whether a rule takes the precedence of its last token.
    pub default_precedence: bool,
    pub expected_shift_reduce: Option<(usize, Span)>,
    pub expected_reduce_reduce: Option<(usize, Span)>,
    pub value_type: Option<Setting>,
    pub token_derive: Option<Setting>,
    /// What the variant of each named token starts with.
    pub token_prefix: Option<Setting>,
    /// `%define api.ast`.
    pub ast: bool,
    pub ast_derive: Option<Setting>,
    /// `%locations`, which gives each node of the tree one.
    pub locations: bool,
    pub backend: Backend,
    pub push: bool,
    pub lac: bool,
    pub generics: Option<Setting>,
    pub no_std: Option<Span>,
    /// `%define api.error.cause`.
    pub causes: bool,
    pub simple_errors: bool,
    /// `%define parse.error custom`.
    pub custom_errors: Option<Span>,
    pub trace: bool,
    pub max_depth: Option<usize>,
    pub max_forest: Option<usize>,
    /// Where `%glr-parser` and `parse.repair` are asked for. The command line has the default span.
    pub glr: Option<Span>,
    pub repair: Option<Span>,
    pub no_line_marks: bool,
    /// Drop all user code and types, and generate a recogniser.
    pub no_actions: bool,
    /// Errors and notes on what the file asks for and Rust cannot give. Views and `--no-actions` leave them out.
    pub caveats: Vec<Diagnostic>,
    pub files: Files,
}

/// What the file says of the outputs. Flags override it.
#[derive(Clone, Debug, Default)]
pub struct Files {
    pub output: Option<String>,
    pub prefix: Option<String>,
    pub yacc: bool,
    pub verbose: bool,
}

impl Settings {
    pub fn table_options(&self) -> TableOptions {
        TableOptions {
            default_reductions: self.default_reductions.unwrap_or(self.lr_type.default_reductions()),
            keep_unreachable_states: self.keep_unreachable_states,
        }
    }
}
