//! A `.y` file as it is written. No name is resolved yet, and no directive has a meaning.

use crate::common::code::Dialect;
use crate::common::source::Span;

#[derive(Clone, Debug, Default)]
pub struct File {
    /// Both sections, in order.
    pub items: Vec<Item>,
    /// The first `%%`.
    pub separator: Option<Span>,
    pub epilogue: Option<Span>,
    /// How the user's code had to be read.
    pub dialect: Dialect,
    /// Text that made no sense and has been reported. It may have been meant to define the names in it.
    pub skipped: Vec<Span>,
}

#[derive(Clone, Debug)]
pub enum Item {
    /// What is between `%{` and `%}`.
    Prologue(Span),
    Directive(Directive),
    Rules(Rules),
}

#[derive(Clone, Debug)]
pub struct Directive {
    /// With its `%`.
    pub keyword: Span,
    pub arguments: Vec<Word>,
}

impl Directive {
    pub fn span(&self) -> Span {
        self.keyword.to(self.arguments.last().map_or(self.keyword, |last| last.span))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordKind {
    Name,
    Number,
    /// `'+'`
    Character,
    /// `"<="`
    String,
    /// `<Type>`
    Tag,
    /// `{ … }`
    Code,
}

#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub kind: WordKind,
    /// With its quotes or brackets.
    pub span: Span,
}

impl Word {
    /// What is between its quotes or brackets, if it has any.
    pub fn inside(self) -> Span {
        match self.kind {
            WordKind::Name | WordKind::Number => self.span,
            _ => Span::new(self.span.start + 1, self.span.end - 1),
        }
    }

    pub fn is_symbol(self) -> bool {
        matches!(self.kind, WordKind::Name | WordKind::Character | WordKind::String)
    }
}

/// `lhs: … | … ;`
#[derive(Clone, Debug)]
pub struct Rules {
    pub lhs: Part,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// The `:` or `|` before it.
    pub opener: Span,
    pub parts: Vec<Part>,
    /// `%prec`, `%empty` and their like.
    pub modifiers: Vec<Directive>,
}

/// A symbol or an action.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub word: Word,
    /// The `<Type>` before an action.
    pub tag: Option<Word>,
    /// The `[name]` after it, without the brackets.
    pub label: Option<Span>,
}
