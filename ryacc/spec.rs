//! A checked `.y` file: the grammar, and the user's code, types and settings beside it.

use super::grammar::{Grammar, Rule, RuleId, SymbolId};
use super::lr::table::TableOptions;
use super::lr::{DefaultReductions, LrType};
use crate::common::code::Dialect;
use crate::common::diagnostic::Diagnostic;
use crate::common::source::Span;

#[derive(Clone, Debug)]
pub struct Spec {
    /// Without useless nonterminals and rules.
    pub grammar: Grammar,
    /// By symbol: the text between `<` and `>`, which is a type or a field of `%union`.
    pub tags: Vec<Option<Span>>,
    /// By rule.
    pub rule_code: Vec<RuleCode>,
    pub code: UserCode,
    pub settings: Settings,
    pub listing: Listing,
}

/// What only reports and warnings need.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    /// By terminal: the number that a C scanner would return.
    pub token_codes: Vec<usize>,
    /// By terminal: its alias, as it is written.
    pub aliases: Vec<Option<Span>>,
    /// By terminal: where it is given a precedence.
    pub precedences: Vec<Option<Span>>,
    /// The token of each `%prec`, useless rules included.
    pub prec_tokens: Vec<SymbolId>,
    /// Their numbers follow those of the grammar's symbols.
    pub useless_nonterminals: Vec<String>,
    /// Their numbers follow those of the grammar's rules.
    pub useless_rules: Vec<Rule>,
}

/// A symbol on either side of a rule, as its action may refer to it.
#[derive(Clone, Debug, Default)]
pub struct Occurrence {
    pub span: Span,
    /// The `[name]` after it.
    pub name: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub struct RuleCode {
    pub lhs: Occurrence,
    pub rhs: Vec<Occurrence>,
    /// With its braces.
    pub action: Option<Span>,
    /// For the empty rule of a mid-rule action: the rule that holds it, and its index in that right side.
    pub mid_rule: Option<(RuleId, usize)>,
    /// The rule's own `%expect` and `%expect-rr`.
    pub expected_shift_reduce: Option<(usize, Span)>,
    pub expected_reduce_reduce: Option<(usize, Span)>,
}

/// The code outside rules, without its delimiters.
#[derive(Clone, Debug, Default)]
pub struct UserCode {
    pub dialect: Dialect,
    /// `%code top`.
    pub top: Vec<Span>,
    /// `%{ %}` and every other `%code`, in file order.
    pub prologue: Vec<Span>,
    /// The body of each `%union`.
    pub unions: Vec<Span>,
    /// Each `name: Type` of `%parse-param` and `%param`.
    pub parameters: Vec<Span>,
    pub initial_actions: Vec<Span>,
    pub epilogue: Option<Span>,
}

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
    pub expected_shift_reduce: Option<(usize, Span)>,
    pub expected_reduce_reduce: Option<(usize, Span)>,
    pub value_type: Option<Setting>,
    pub token_derive: Option<Setting>,
    /// What the variant of each named token starts with.
    pub token_prefix: Option<Setting>,
    pub backend: Backend,
    pub push: bool,
    pub lac: bool,
    pub simple_errors: bool,
    pub trace: bool,
    pub max_depth: Option<usize>,
    /// `%glr-parser`: the grammar can be analysed, but not generated.
    pub glr: Option<Span>,
    pub no_line_marks: bool,
    /// Drop all user code and types, and generate a recogniser.
    pub no_actions: bool,
    /// Errors and notes on what the file asks for and Rust cannot give. They stand only if its code is generated.
    pub caveats: Vec<Diagnostic>,
    pub files: Files,
}

/// What the file says of the outputs. Flags come before it.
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
