//! A `.y` file as it is written. No name is resolved yet, and no directive has a meaning.

use crate::common::code::Dialect;
use crate::common::id::define_id;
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
    /// Some code or comment is never closed, so where the grammar goes on is a guess. An editor can use the tree, but
    /// nothing more is reported about it.
    pub is_guessed: bool,
    /// By [`FormId`].
    pub forms: Vec<Form>,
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
    /// `X?`, `( … )` or `name( … )`
    Form(FormId),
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
            WordKind::Name | WordKind::Number | WordKind::Form(_) => self.span,
            _ => Span::new(self.span.start + 1, self.span.end - 1),
        }
    }

    pub fn is_symbol(self) -> bool {
        matches!(self.kind, WordKind::Name | WordKind::Character | WordKind::String)
    }
}

/// `lhs: … | … ;`, or in full `%rule %inline lhs(X, Y) <Type> : … ;`
#[derive(Clone, Debug)]
pub struct Rules {
    /// The `%rule`.
    pub keyword: Option<Span>,
    pub inline: Option<Span>,
    pub lhs: Part,
    pub parameters: Vec<Span>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// The `:` or `|` before it.
    pub opener: Span,
    pub parts: Vec<Part>,
    /// `%prec`, `%empty` and their like.
    pub modifiers: Vec<Directive>,
    /// The `#Label`, without the `#`.
    pub variant: Option<Span>,
}

/// A symbol, a form or an action.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub word: Word,
    /// The `<Type>` before an action, or after a form or a left side.
    pub tag: Option<Word>,
    /// The `[name]` after it, without the brackets.
    pub label: Option<Span>,
    /// Whether it is code after `%?`. That is a mid-rule action wherever it stands.
    pub is_predicate: bool,
}

impl Part {
    pub fn new(word: Word) -> Self {
        Self { word, tag: None, label: None, is_predicate: false }
    }

    pub fn is_form(&self) -> bool {
        matches!(self.word.kind, WordKind::Form(_))
    }
}

define_id! {
    /// A form comes right after the forms inside it, so a loop can visit them all, innermost first.
    FormId
}

#[derive(Clone, Debug)]
pub struct Form {
    pub span: Span,
    pub shape: Shape,
    /// The first of the forms inside it, or else itself.
    pub first_inner: FormId,
}

#[derive(Clone, Debug)]
pub enum Shape {
    /// `X?`, `X*` or `X+`.
    Suffix { operand: Part, sign: Span },
    /// `( a b | c )`
    Group(Vec<Vec<Part>>),
    /// `name(a, b)`
    Use { name: Span, arguments: Vec<Vec<Part>> },
}

impl Form {
    /// The parts right inside it.
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        let (operand, lists) = match &self.shape {
            Shape::Suffix { operand, .. } => (Some(operand), &[][..]),
            Shape::Group(lists) | Shape::Use { arguments: lists, .. } => (None, &lists[..]),
        };
        operand.into_iter().chain(lists.iter().flatten())
    }
}
