//! The structure of a piece of the user's Rust, as `syn` reads it.
//!
//! [`mask`] spells the tokens so that `syn` can take them, and refuses what is too deep for it. [`lower`] turns syn's
//! tree into a flat list of [`Node`]s, each a range of our tokens. [`recover`] does so for code that does not parse,
//! such as C or the arguments of a macro. [`flow`] and [`ending`] answer questions about the result.

mod ending;
mod expression;
mod flow;
mod lower;
mod mask;
mod node;
mod recover;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::ops::Range;

pub use ending::Ending;
use node::Tree;
pub use node::{Node, NodeKind};

use super::{Dialect, Token, TokenKind, significant_tokens};
use crate::common::source::{Source, Span};

/// Statements, without braces around them. They are parsed only when a [`Node`] is first asked for.
pub struct Outline<'a> {
    /// Without blanks and comments.
    pub tokens: Vec<Token<'a>>,
    /// For a bracket that opens a group, the index of the one that closes it; for any other token, its own.
    closers: Vec<usize>,
    masks: Vec<Range<usize>>,
    tree: OnceCell<Tree>,
}

impl<'a> Outline<'a> {
    pub fn new(source: &'a Source, span: Span, dialect: Dialect) -> Self {
        let tokens: Vec<_> = significant_tokens(source, span, dialect).collect();
        let (mut closers, mut open): (Vec<_>, Vec<usize>) = ((0..tokens.len()).collect(), Vec::new());
        for (index, token) in tokens.iter().enumerate() {
            match (open.last().map(|&at| tokens[at].text), token.text) {
                (_, "(" | "[" | "{") => open.push(index),
                (Some("("), ")") | (Some("["), "]") | (Some("{"), "}") => {
                    open.pop().into_iter().for_each(|at| closers[at] = index);
                }
                _ => {}
            }
        }
        Self { tokens, closers, masks: Vec::new(), tree: OnceCell::new() }
    }

    /// Makes the parser read `tokens` as one name, a [`NodeKind::Path`]. This is for `@$`, `BEGIN X` and their like.
    pub fn mask(&mut self, tokens: Range<usize>) {
        self.masks.push(tokens);
        self.tree.take();
    }

    /// The text of a token; empty past either end.
    pub fn text(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    /// The text of the token before the one at `index`.
    pub fn before(&self, index: usize) -> &'a str {
        self.text(index.wrapping_sub(1))
    }

    /// Whether the tokens from `index` on are `texts`.
    pub fn reads(&self, index: usize, texts: &[&str]) -> bool {
        texts.iter().enumerate().all(|(offset, text)| self.text(index.wrapping_add(offset)) == *text)
    }

    pub fn has(&self, text: &str) -> bool {
        self.tokens.iter().any(|token| token.text == text)
    }

    /// `tokens` is not empty.
    pub fn span(&self, tokens: Range<usize>) -> Span {
        self.tokens[tokens.start].span.to(self.tokens[tokens.end - 1].span)
    }

    /// The bracket that closes the one at `index`, or else `index`.
    pub fn closer(&self, index: usize) -> usize {
        self.closers.get(index).copied().unwrap_or(index)
    }

    /// The first `,`, `;` or closing bracket from `index` on that is in no group.
    pub fn expression_end(&self, index: usize) -> usize {
        expression_end(&self.tokens, &self.closers, index)
    }

    /// A name by itself: not a field, a method, a macro or part of a path.
    pub fn is_free_name(&self, index: usize) -> bool {
        let is_field = self.before(index) == "." && self.text(index.wrapping_sub(2)) != ".";
        let is_in_path = self.reads(index.wrapping_sub(2), &[":", ":"]) || self.reads(index + 1, &[":", ":"]);
        let is_macro = self.text(index + 1) == "!" && self.text(index + 2) != "=";
        let is_defined = matches!(self.before(index), "fn" | "$");
        self.tokens[index].kind == TokenKind::Word && !(is_field || is_in_path || is_macro || is_defined)
    }

    /// The [`NodeKind::Block`] of all the statements.
    pub fn root(&self) -> Node<'_> {
        Node::new(self, self.tree().entries.len() - 1)
    }

    /// Every node, each after its children. That is the order in which expressions finish.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        (0..self.tree().entries.len()).map(|id| Node::new(self, id))
    }

    /// The smallest node that holds the token at `index`.
    pub fn node_at(&self, index: usize) -> Node<'_> {
        Node::new(self, self.tree().holders[index])
    }

    fn tree(&self) -> &Tree {
        self.tree.get_or_init(|| Tree::new(lower::entries(self), self.tokens.len()))
    }
}

fn expression_end(tokens: &[Token], closers: &[usize], mut index: usize) -> usize {
    while tokens.get(index).is_some_and(|token| !matches!(token.text, "," | ";" | ")" | "]" | "}")) {
        index = closers[index] + 1;
    }
    index
}
