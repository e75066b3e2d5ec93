//! One level of parentheses while it is being read.

use regex_syntax::hir::{Capture, Hir, Repetition};

use crate::common::source::Span;
use crate::rlex::syntax::Flags;

/// A finished part of a pattern, and its measures.
pub struct Piece {
    pub pattern: Hir,
    /// With counted repeats written out.
    pub size: usize,
    pub depth: usize,
}

impl Piece {
    pub fn leaf(pattern: Hir, size: usize) -> Self {
        Self { pattern, size: size.max(1), depth: 0 }
    }

    fn join(pieces: Vec<Self>, join: fn(Vec<Hir>) -> Hir) -> Self {
        Self {
            size: pieces.iter().fold(0, |sum, piece| sum.saturating_add(piece.size)),
            depth: pieces.iter().map(|piece| piece.depth).max().unwrap_or(0),
            pattern: join(pieces.into_iter().map(|piece| piece.pattern).collect()),
        }
    }

    pub fn sequence(pieces: Vec<Self>) -> Self {
        Self::join(pieces, Hir::concat)
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self {
            pattern: Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(self.pattern) }),
            size: self.size.saturating_mul(max.unwrap_or(min).max(1) as usize),
            depth: self.depth + 1,
        }
    }

    /// Keeps the piece from being merged with its neighbours, as `a|b` would be into `[ab]`.
    pub fn kept_apart(self, name: Option<&str>) -> Self {
        let capture = Capture { index: 0, name: name.map(Into::into), sub: Box::new(self.pattern) };
        Self { pattern: Hir::capture(capture), ..self }
    }
}

pub struct Group {
    /// The `(`, the `{name}`, or the start of the whole pattern.
    pub opener: Span,
    pub flags: Flags,
    /// The finished branches, and the `|` after the last of them.
    branches: Vec<Piece>,
    pub last_bar: Option<Span>,
    /// The branch being read.
    pub pieces: Vec<Piece>,
}

impl Group {
    pub fn new(opener: Span, flags: Flags) -> Self {
        Self { opener, flags, branches: Vec::new(), last_bar: None, pieces: Vec::new() }
    }

    pub fn end_branch(&mut self) {
        self.branches.push(Piece::sequence(std::mem::take(&mut self.pieces)));
    }

    /// Takes what has been read, and leaves the group empty.
    pub fn take(&mut self) -> Piece {
        let last = Piece::sequence(std::mem::take(&mut self.pieces));
        if self.last_bar.take().is_none() {
            return last;
        }
        let branches = self.branches.drain(..).chain([last]).map(|branch| branch.kept_apart(None));
        Piece::join(branches.collect(), Hir::alternation)
    }
}
