//! A `.l` file as it is written. No name is resolved yet, and no option or pattern has a meaning.

pub use super::grammar::{Kind, Node};
use crate::common::code::Dialect;
use crate::common::source::Span;

#[derive(Clone, Debug, Default)]
pub struct File {
    pub settings: Vec<Setting>,
    pub conditions: Vec<Condition>,
    pub definitions: Vec<Definition>,
    /// The second section, in order.
    pub items: Vec<Item>,
    pub code: UserCode,
    /// Where a fault, such as a brace that is never closed, left the rest of the file to be guessed.
    pub guessed_from: Option<usize>,
    /// The file is one pattern and nothing else, as `--regex` gives.
    pub is_bare_pattern: bool,
}

impl File {
    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.items.iter().filter_map(|item| if let Item::Rule(rule) = item { Some(rule) } else { None })
    }

    /// Every piece of the user's code but the values of options.
    pub fn all_code(&self) -> impl Iterator<Item = Span> {
        let actions =
            self.rules().filter_map(|rule| if let Action::Code(code) = rule.action { Some(code) } else { None });
        self.code.outside().chain(self.code.entry.iter().copied()).chain(actions)
    }
}

/// The code outside actions, without its delimiters.
#[derive(Clone, Debug, Default)]
pub struct UserCode {
    pub dialect: Dialect,
    pub top: Vec<Span>,
    /// `%{ %}` and indented code among the definitions.
    pub prologue: Vec<Span>,
    /// Code at the head of the rules, run on each entry to `yylex`.
    pub entry: Vec<Span>,
    pub epilogue: Option<Span>,
}

impl UserCode {
    /// The code that is no part of `yylex`.
    pub fn outside(&self) -> impl Iterator<Item = Span> {
        self.top.iter().chain(&self.prologue).chain(&self.epilogue).copied()
    }
}

/// One `name` or `name="value"` of an `%option` line. The value is without its quotes.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    pub name: Span,
    pub value: Option<Span>,
}

/// One name of a `%s` or `%x` line.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    pub name: Span,
    pub exclusive: bool,
}

/// A line `NAME pattern`.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Span,
    pub pattern: Pattern,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    /// Groups are not paired up, since a definition may hold half of one. A `{name}` is a [`Kind::reference`].
    pub tokens: Vec<Node>,
    /// It goes on beyond the limit on a pattern's size, and the rest has no tokens.
    pub is_cut: bool,
}

#[derive(Clone, Debug)]
pub enum Item {
    Rule(Rule),
    /// `<A,B>{`, whose span includes the brace. Every scope is closed, unless the file has a fault.
    OpenScope(Prefix),
    CloseScope,
    /// The `%{` of code between rules.
    StrayCode(Span),
}

/// `<A,B>` or `<*>`.
#[derive(Clone, Debug, Default)]
pub struct Prefix {
    pub span: Span,
    pub is_every: bool,
    pub names: Vec<Span>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub prefix: Option<Prefix>,
    pub trigger: Trigger,
    pub action: Action,
}

#[derive(Clone, Debug)]
pub enum Trigger {
    Pattern(Pattern),
    /// `<<EOF>>`
    EndOfInput(Span),
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    /// With its braces but without `%{ %}`. It may be empty.
    Code(Span),
    /// The `|` that stands for the action of the next rule.
    Next(Span),
}
