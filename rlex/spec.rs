//! A checked `.l` file: what every later stage reads.

use regex_syntax::hir::Hir;

use crate::common::code::Dialect;
use crate::common::id::define_id;
use crate::common::source::Span;

define_id! {
    /// A rule with a pattern, from 0 in file order. The default rule comes after the last.
    RuleId
}
define_id! {
    /// A start condition; `INITIAL` is 0.
    ConditionId
}
define_id! {
    /// An action. Rules joined by `|` share one.
    ActionId
}

#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub options: Options,
    pub conditions: Vec<Condition>,
    pub rules: Vec<Rule>,
    /// The code of each action as written, with its braces but without `%{ %}`. It may be empty.
    pub actions: Vec<Span>,
    pub code: UserCode,
}

impl Spec {
    /// The rule that takes one character when no other matches.
    pub fn default_rule(&self) -> RuleId {
        RuleId::new(self.rules.len())
    }
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub name: String,
    /// `None` for `INITIAL`.
    pub span: Option<Span>,
    pub exclusive: bool,
    /// The `<<EOF>>` action that applies here.
    pub end_action: Option<ActionId>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The pattern as written.
    pub span: Span,
    /// Every condition in which the rule is active, in order.
    pub conditions: Vec<ConditionId>,
    /// The pattern begins with `^`.
    pub at_line_start: bool,
    pub head: Hir,
    /// What follows `/`; for `$`, a line end.
    pub trail: Option<Hir>,
    pub action: ActionId,
}

/// The code outside actions, without its delimiters.
#[derive(Clone, Debug, Default)]
pub struct UserCode {
    pub dialect: Dialect,
    pub top: Vec<Span>,
    /// `%{ %}`, indented code and comments among the definitions.
    pub prologue: Vec<Span>,
    /// Code at the head of the rules, run on each entry to `yylex`.
    pub entry: Vec<Span>,
    pub epilogue: Option<Span>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    #[default]
    Auto,
    Code,
    Table,
}

/// The module that ryacc wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParserPath {
    Written(Span),
    /// `bison-bridge` alone, which means `super::parser`.
    Sibling,
}

/// `%option`s and flags together. A span is the text between an option's quotes.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub parser: Option<ParserPath>,
    pub token_type: Option<Span>,
    pub extra_type: Option<Span>,
    pub pre_action: Option<Span>,
    pub user_init: Option<Span>,
    pub bytes: bool,
    pub zero_copy: Option<Span>,
    /// `main` or `nomain`.
    pub main: Option<bool>,
    pub backend: Backend,
    pub simd: bool,
    /// Text that no rule matches is an error, not echoed.
    pub no_default: bool,
    /// Print each match to standard error.
    pub debug: bool,
    pub no_line_marks: bool,
    /// Drop all user code and types, and generate a recogniser.
    pub no_actions: bool,
    /// Some action says `REJECT`, so the automaton keeps every rule that a state accepts.
    pub uses_reject: bool,
}
