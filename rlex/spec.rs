//! A checked `.l` file: what every later stage reads.

use regex_syntax::hir::{Dot, Hir};

use super::syntax::tree::UserCode;
use crate::common::code::significant_tokens;
use crate::common::id::define_id;
use crate::common::source::{Source, Span};

define_id! {
    /// A rule with a pattern, from 0 in file order. The default rule comes after the last.
    RuleId
}
define_id! {
    /// A start condition.
    ConditionId
}
define_id! {
    /// An action. Rules joined by `|` share one.
    ActionId
}

impl ConditionId {
    pub const INITIAL: Self = Self::new(0);
}

#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub options: Options,
    /// The names of the definitions.
    pub definitions: Vec<Span>,
    pub conditions: Vec<Condition>,
    pub rules: Vec<Rule>,
    /// The code of each action as written, with its braces but without `%{ %}`. It may be empty.
    pub actions: Vec<Span>,
    pub code: UserCode,
    /// One pattern on its own, as `--regex` gives: there is no default rule.
    pub is_bare_pattern: bool,
}

impl Spec {
    /// The rule that takes one character when no other matches.
    pub fn default_rule(&self) -> RuleId {
        RuleId::new(self.rules.len())
    }

    /// Users count rules from 1, and call the default rule 0.
    #[cfg(feature = "cli")]
    pub fn rule_number(&self, rule: RuleId) -> usize {
        if rule == self.default_rule() { 0 } else { rule.index() + 1 }
    }

    /// Whether text that no rule matches is an error.
    #[cfg(feature = "cli")]
    pub fn lacks_default_rule(&self) -> bool {
        self.options.no_default || self.is_bare_pattern
    }

    pub fn default_pattern(&self) -> Hir {
        Hir::dot(if self.options.bytes { Dot::AnyByte } else { Dot::AnyChar })
    }

    #[cfg(feature = "cli")]
    pub fn condition_named(&self, name: &str) -> Option<ConditionId> {
        self.conditions.iter().position(|condition| condition.name == name).map(ConditionId::new)
    }

    /// Every piece of the user's code but the values of options.
    pub fn all_code(&self) -> impl Iterator<Item = Span> {
        self.code.outside().chain(self.code.entry.iter().chain(&self.actions).copied())
    }

    pub fn says_reject(&self, source: &Source) -> bool {
        let code = self.actions.iter().chain(&self.options.pre_action);
        let mut likely = code.filter(|&&span| source.slice(span).contains("REJECT"));
        likely.any(|&span| significant_tokens(source, span, self.code.dialect).any(|token| token.text == "REJECT"))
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

impl Condition {
    pub fn initial() -> Self {
        Self { name: "INITIAL".into(), span: None, exclusive: false, end_action: None }
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The pattern as written.
    pub span: Span,
    /// Every condition in which the rule is active, in order.
    pub conditions: Vec<ConditionId>,
    /// The pattern begins with `^`.
    pub at_line_start: bool,
    /// Capture groups mark each branch of a `|` and each use of a definition, which keeps regex-syntax from merging
    /// them: the views show a pattern as it was written. Nothing is captured.
    pub head: Hir,
    /// What follows `/`; for `$`, a line end.
    pub trail: Option<Hir>,
    pub action: ActionId,
}

impl Rule {
    /// The head, then the trail if there is one.
    pub fn parts(&self) -> impl Iterator<Item = &Hir> {
        std::iter::once(&self.head).chain(&self.trail)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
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
    pub no_std: Option<Span>,
    /// Readers and writers must be `Send`.
    pub send: bool,
    /// True for `skip-bom`, and false for `keep-bom`.
    pub bom_option: Option<bool>,
    /// A byte-order mark at the start of an input is passed over, by that option or by default.
    pub skips_bom: bool,
    /// True for `main`, and false for `nomain`.
    pub main: Option<bool>,
    pub backend: Backend,
    /// The back end that the flags ask for, which overrides `backend`.
    pub backend_flag: Option<Backend>,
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
    /// No Rust will be written: only the patterns are wanted.
    pub patterns_only: bool,
    pub case_insensitive: bool,
    /// `%option yylineno`: an action's own count of lines is added to the scanner's, as in Flex.
    pub counts_lines: bool,
    /// `ab{3}` repeats `ab`.
    pub posix_compat: bool,
    /// As `posix_compat`, and definitions are expanded without parentheses.
    pub lex_compat: bool,
    pub outfile: Option<Span>,
    pub to_stdout: bool,
    /// Print the summary.
    pub verbose: bool,
    /// Write the report on backing up.
    pub backup: bool,
    pub no_warnings: bool,
}

impl Options {
    /// Whether the user's code may be in any language, since none of it is copied.
    pub fn ignores_code(&self) -> bool {
        self.no_actions || self.patterns_only
    }
}
