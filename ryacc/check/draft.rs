//! A rule while the file is being read.

use super::symbols::EntryId;
use crate::common::source::Span;
use crate::ryacc::spec::{Occurrence, RuleCode};

/// A rule whose symbols have no numbers yet.
#[derive(Clone, Debug)]
pub struct Draft {
    pub lhs: EntryId,
    pub rhs: Vec<EntryId>,
    /// The symbol of `%prec`.
    pub precedence: Option<(EntryId, Span)>,
    pub span: Option<Span>,
    /// For a mid-rule action: the index of the draft that holds it, and its index in that right side.
    pub holder: Option<(usize, usize)>,
    pub code: RuleCode,
}

impl Draft {
    pub fn new(lhs: EntryId, rhs: Vec<EntryId>) -> Self {
        let code = RuleCode { rhs: vec![Occurrence::default(); rhs.len()], ..RuleCode::default() };
        Self { lhs, rhs, precedence: None, span: None, holder: None, code }
    }
}
