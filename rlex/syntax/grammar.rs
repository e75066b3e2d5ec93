//! Reads one item of `flex.pest` at any place in the file.

use pest::Parser;
use pest::iterators::Pair;

use crate::common::source::{Source, Span};

#[derive(pest_derive::Parser)]
#[grammar = "rlex/syntax/flex.pest"]
struct Flex;

/// A match of one rule of the grammar.
#[derive(Clone)]
pub struct Node<'a> {
    pair: Pair<'a, Rule>,
    offset: usize,
}

impl<'a> Node<'a> {
    /// The item at the start of `within`. Each `entry` of the grammar matches any text.
    pub fn read(entry: Rule, source: &'a Source, within: Span) -> Self {
        let pair = Flex::parse(entry, source.slice(within)).ok().and_then(|mut pairs| pairs.next());
        Self { pair: pair.expect("every entry of the grammar ends in a catch-all"), offset: within.start }
    }

    pub fn rule(&self) -> Rule {
        self.pair.as_rule()
    }

    pub fn text(&self) -> &'a str {
        self.pair.as_str()
    }

    pub fn span(&self) -> Span {
        Span::new(self.offset + self.pair.as_span().start(), self.offset + self.pair.as_span().end())
    }

    /// The span of its first bytes.
    pub fn prefix(&self, length: usize) -> Span {
        Span::new(self.span().start, self.span().start + length)
    }

    pub fn children(&self) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let offset = self.offset;
        self.pair.clone().into_inner().map(move |pair| Self { pair, offset })
    }

    pub fn child(&self, rule: Rule) -> Option<Node<'a>> {
        self.children().find(|child| child.rule() == rule)
    }
}
