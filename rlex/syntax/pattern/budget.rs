//! The limits on a pattern, checked as it grows.

use super::Parser;
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::Limit;

impl Parser<'_, '_> {
    pub(super) fn check_depth(&self, depth: usize) -> Result<(), Diagnostic> {
        let limit = self.reader.limits.nesting;
        let refusal = || Limit::Nesting.refusal(limit, "this pattern is nested too deeply").at(self.so_far());
        if depth > limit { Err(refusal()) } else { Ok(()) }
    }

    pub(super) fn check_size(&self, size: usize) -> Result<(), Diagnostic> {
        let limit = self.reader.limits.pattern_size;
        let message = "this pattern is too large once its definitions and counts are written out";
        if size > limit { Err(Limit::PatternSize.refusal(limit, message).at(self.so_far())) } else { Ok(()) }
    }

    /// Counts work and memory, against the limits on one pattern and on all together.
    pub(super) fn spend(&mut self, size: usize) -> Result<(), Diagnostic> {
        self.size += size;
        self.reader.total_size += size;
        let limit = self.reader.limits.nfa_states;
        if self.reader.total_size > limit {
            let error = Limit::NfaStates.refusal(limit, "the NFA is too large");
            return Err(error.label(self.so_far(), "it passes the limit at this rule"));
        }
        self.check_size(self.size)
    }
}
