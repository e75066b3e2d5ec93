//! Reads one item of `flex.pest` at any place in the file.

use pest::Parser;
use pest::iterators::Pair;

use crate::common::source::{Source, Span};

#[derive(pest_derive::Parser)]
#[grammar = "rlex/syntax/flex.pest"]
struct Flex;

/// The name of a rule in `flex.pest`.
pub type Kind = Rule;

/// A match of one rule of the grammar.
#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    pub span: Span,
    pub parts: Vec<Node>,
}

impl Node {
    /// The item at the start of `within`. Each `entry` of the grammar matches any text.
    pub fn read(entry: Kind, source: &Source, within: Span) -> Self {
        let pair = Flex::parse(entry, source.slice(within)).ok().and_then(|mut pairs| pairs.next());
        Self::of(pair.expect("every entry of the grammar ends in a catch-all"), within.start)
    }

    fn of(pair: Pair<Rule>, offset: usize) -> Self {
        let span = Span::new(offset + pair.as_span().start(), offset + pair.as_span().end());
        Self { kind: pair.as_rule(), span, parts: pair.into_inner().map(|part| Self::of(part, offset)).collect() }
    }

    pub fn leaf(kind: Kind, span: Span) -> Self {
        Self { kind, span, parts: Vec::new() }
    }

    /// The span of its first bytes.
    pub fn prefix(&self, length: usize) -> Span {
        Span::new(self.span.start, self.span.start + length)
    }

    pub fn has(&self, kind: Kind) -> bool {
        self.parts.iter().rev().any(|part| part.kind == kind)
    }

    pub fn spans_of(&self, kind: Kind) -> impl Iterator<Item = Span> {
        self.parts.iter().filter(move |part| part.kind == kind).map(|part| part.span)
    }
}
