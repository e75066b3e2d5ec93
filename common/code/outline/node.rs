//! The tree of an [`Outline`]. It is flat, so that nothing recurses to drop it.

use std::ops::Range;

use super::Outline;
use crate::common::source::Span;

/// The comment on each kind lists its children, and says what its [`Node::name`] is if it can have one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// `Statement`s. The name is its label.
    Block,
    /// A `Let`, an item or an expression. It takes in the attributes before that, and the `;` after it.
    Statement,
    /// In a statement or a condition: a `Pattern`, then any `Type`, value and `else` block.
    Let,
    /// A `fn`: its `Block`. It has a name.
    Function,
    /// A `macro_rules!`: the expressions found in it.
    MacroRules,
    /// Any other item. It is not looked into.
    Item,
    /// The `Pattern`s and `Type`s between its bars, then the body.
    Closure {
        is_move: bool,
    },
    /// Its `Block`.
    Async {
        is_move: bool,
    },
    /// The condition, a `Block`, and any `Block` or `If` after `else`.
    If,
    /// What is matched, then the `Arm`s.
    Match,
    /// A `Pattern`, any guard, and the body.
    Arm,
    /// Its `Block`. The name is its label, as for the next two.
    Loop,
    /// The condition and a `Block`.
    While,
    /// A `Pattern`, what it goes through, and a `Block`.
    For,
    /// Any value.
    Return,
    /// Any value. The name is its label, as for the next.
    Break,
    Continue,
    /// What stands before the `?`.
    Try,
    /// What is called, then the arguments.
    Call,
    /// The receiver, then the arguments. The name is the method's.
    MethodCall,
    /// What stands before the dot. The name is the field's.
    Field,
    /// The collection and the index.
    Index,
    /// The expressions found in its arguments, and the `Pattern` of `matches!`. The name is the last of its path.
    Macro,
    /// The name is the last of it.
    Path,
    Literal,
    /// The values of the fields. The name is the last of its path.
    Struct,
    /// `=`, `+=` and their like: both sides.
    Assign,
    /// `&&` or `||`: both sides.
    ShortCircuit,
    /// Both sides.
    Binary,
    /// `*`, `!` or `-`: the operand.
    Unary,
    /// The operand.
    Borrow {
        is_mut: bool,
    },
    /// The operand and a `Type`.
    Cast,
    /// What the parentheses hold.
    Paren,
    /// A tuple, an array, a range and so on: the expressions in it.
    Other,
    Pattern,
    Type,
    /// Code that is not Rust, or is too deep to parse: the expressions found in it.
    Unread,
}

pub struct Entry {
    pub kind: NodeKind,
    pub tokens: Range<usize>,
    /// The index of a token.
    pub name: Option<usize>,
    pub children: Vec<usize>,
}

pub struct Tree {
    /// Children come before their parents.
    pub entries: Vec<Entry>,
    parents: Vec<Option<usize>>,
    /// By token: the smallest node that holds it.
    pub holders: Vec<usize>,
}

impl Tree {
    pub fn new(entries: Vec<Entry>, token_count: usize) -> Self {
        let (mut parents, mut holders) = (vec![None; entries.len()], vec![entries.len() - 1; token_count]);
        for (id, entry) in entries.iter().enumerate() {
            let mut next = entry.tokens.start;
            for &child in &entry.children {
                parents[child] = Some(id);
                (next..entries[child].tokens.start).for_each(|token| holders[token] = id);
                next = entries[child].tokens.end;
            }
            (next..entry.tokens.end).for_each(|token| holders[token] = id);
        }
        Self { entries, parents, holders }
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) outline: &'a Outline<'a>,
    pub(super) id: usize,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl<'a> Node<'a> {
    pub(super) fn new(outline: &'a Outline<'a>, id: usize) -> Self {
        Self { outline, id }
    }

    fn entry(self) -> &'a Entry {
        &self.outline.tree().entries[self.id]
    }

    pub fn kind(self) -> NodeKind {
        self.entry().kind
    }

    /// Indexes of the outline's tokens. Only the root of empty code has none.
    pub fn tokens(self) -> Range<usize> {
        self.entry().tokens.clone()
    }

    pub fn span(self) -> Span {
        self.outline.span(self.tokens())
    }

    /// Whether its tokens are `texts`.
    pub fn is(self, texts: &[&str]) -> bool {
        self.tokens().len() == texts.len() && self.outline.reads(self.tokens().start, texts)
    }

    /// Empty if it has none. A call has the name of what it calls.
    pub fn name(self) -> &'a str {
        let named = self.child(0).filter(|_| self.kind() == NodeKind::Call).unwrap_or(self);
        named.entry().name.map_or("", |index| self.outline.text(index))
    }

    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        self.entry().children.iter().map(move |&id| Self { id, ..self })
    }

    pub fn child(self, index: usize) -> Option<Self> {
        self.entry().children.get(index).map(|&id| Self { id, ..self })
    }

    pub fn parent(self) -> Option<Self> {
        self.outline.tree().parents[self.id].map(|id| Self { id, ..self })
    }

    /// From its parent to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.parent(), |node| node.parent())
    }

    /// It and all that it holds, each after its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let first = std::iter::successors(Some(self), |node| node.child(0)).last().unwrap_or(self);
        (first.id..=self.id).map(move |id| Self { id, ..self })
    }

    /// Whether it is a pattern with a `ref mut` in it.
    pub fn binds_mutably(self) -> bool {
        self.kind() == NodeKind::Pattern && self.tokens().any(|index| self.outline.reads(index, &["ref", "mut"]))
    }

    /// What it is inside any parentheses.
    pub fn unparenthesized(self) -> Self {
        let inner = |node: &Self| node.child(0).filter(|_| node.kind() == NodeKind::Paren);
        std::iter::successors(Some(self), inner).last().unwrap_or(self)
    }
}
