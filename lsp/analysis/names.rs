//! The names in a spec, and every place where each is written.

use crate::common::source::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Name {
    /// A token or a nonterminal, as the grammar spells it.
    Symbol(String),
    /// A rule with this many parameters.
    Rule(String, usize),
    /// A parameter or a `[name]`, with the offset of the rule or alternative that it belongs to.
    Local(String, usize),
    Definition(String),
    Condition(String),
    /// A word in a scanner's code that may be a variant of `Token`. Only the grammar can tell.
    Variant(String),
}

impl Name {
    pub fn text(&self) -> &str {
        match self {
            Self::Symbol(text) | Self::Definition(text) | Self::Condition(text) | Self::Variant(text) => text,
            Self::Rule(text, _) | Self::Local(text, _) => text,
        }
    }
}

/// How a name is written at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Plain,
    /// Right after a `$` or an `@`, with no brackets.
    Reference,
    /// As a Rust identifier.
    Identifier,
    /// As a variant of `Token`.
    Variant,
    /// As the string that is its alias.
    Alias,
}

#[derive(Clone, Debug)]
pub struct Mention {
    pub name: Name,
    pub span: Span,
    pub spelling: Spelling,
    pub defines: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Token,
    Nonterminal,
    Definition,
    Condition,
    Pattern,
    Keyword,
}

/// One line of a file's outline.
pub struct Heading {
    pub kind: Kind,
    pub name: Span,
    pub whole: Span,
}

#[derive(Default)]
pub struct Names {
    pub mentions: Vec<Mention>,
    pub outline: Vec<Heading>,
}

impl Names {
    pub fn add(&mut self, name: Name, span: Span, spelling: Spelling) {
        self.mentions.push(Mention { name, span, spelling, defines: false });
    }

    pub fn define(&mut self, name: Name, span: Span) {
        self.mentions.push(Mention { name, span, spelling: Spelling::Plain, defines: true });
    }

    /// Puts all in the order of the file.
    pub fn sort(&mut self) {
        self.mentions.sort_by_key(|mention| mention.span);
        self.mentions.dedup_by_key(|mention| mention.span);
        self.outline.sort_by_key(|heading| heading.whole);
    }

    /// The mention at `offset`; where two touch, the second.
    pub fn at(&self, offset: usize) -> Option<&Mention> {
        self.mentions.iter().rfind(|mention| touches(mention.span, offset))
    }

    pub fn of(&self, name: Name) -> impl Iterator<Item = &Mention> {
        self.mentions.iter().filter(move |mention| mention.name == name)
    }
}

/// A cursor right after a word is still at that word.
pub fn touches(span: Span, offset: usize) -> bool {
    (span.start..=span.end).contains(&offset)
}

/// Whether a symbol is written as a character or a string.
pub fn is_literal(name: &str) -> bool {
    name.starts_with(['\'', '"'])
}

/// `name` as it is written after a `$` or an `@`.
pub fn as_reference(name: &str) -> String {
    if name.contains(['.', '-']) { format!("[{name}]") } else { name.to_owned() }
}
