//! What corresponds between one generated line and the spec's line that its mark names.

use std::rc::Rc;

use super::align::{Piece, align, pieces, reference_for};
use crate::common::source::{Source, Span};

/// A place in a file that the user wrote.
#[derive(Clone)]
pub struct Origin {
    pub source: Rc<Source>,
    pub span: Span,
    pub fit: Fit,
    pub in_scanner: bool,
    /// Generated names on those lines and how the spec spells them, those at this place first.
    pub spellings: Vec<(String, String)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// The file is not a spec, but one that rustc read.
    Direct,
    /// Both ends are at the user's own tokens.
    Exact,
    /// The place takes in an edit of the emitter's.
    Edited,
    /// The line is the emitter's own, written on behalf of the spec's.
    Scaffold,
}

pub struct LineMap {
    spec: Rc<Source>,
    /// The spec's line, without the blanks around it.
    whole: Span,
    /// Spans in the generated file, each with its span in the spec.
    pairs: Vec<(Span, Span)>,
    spellings: Vec<(String, String)>,
    is_scaffold: bool,
    /// How many words of the generated line are not in the spec's.
    pub foreign_words: usize,
}

impl LineMap {
    /// `None` if this is not the spec that was copied: a word in `focus` is missing, and no edit explains that.
    pub fn new(generated: &[Piece], focus: Span, occurrence: usize, spec: Rc<Source>, line: usize) -> Option<Self> {
        let mut written = pieces(&spec, spec.line_span(line)?);
        let whole = written.first()?.span.to(written.last()?.span);
        // An option's name may be spelled like its value.
        if spec.slice(whole).starts_with("%option") {
            written.retain(|piece| !spec.text()[piece.span.end..].starts_with("=\""));
        }
        let pairs = align(generated, &written, focus, occurrence);
        let is_paired = |piece: &Piece| pairs.binary_search_by_key(&piece.span, |(ours, _)| ours.span).is_ok();
        let (found, foreign): (Vec<&Piece>, Vec<_>) =
            generated.iter().filter(|piece| piece.is_word()).partition(|piece| is_paired(piece));
        let is_edited = foreign.iter().any(|piece| piece.is_reserved())
            || pairs.iter().any(|(ours, theirs)| ours.text != theirs.text);
        if !is_edited && (pairs.is_empty() || foreign.iter().any(|piece| piece.overlaps(focus))) {
            return None;
        }

        let mut references: Vec<_> = pairs.iter().filter(|(ours, theirs)| ours.text != theirs.text).collect();
        references.sort_by_key(|(ours, _)| !ours.overlaps(focus));
        let mut spellings = Vec::new();
        for (ours, theirs) in references {
            // A value that is still on the parser's stack is reached through a `*` that the user did not write.
            if generated.iter().any(|star| star.text == "*" && star.span.end == ours.span.start && !is_paired(star)) {
                spellings.push((format!("*{}", ours.text), theirs.text.to_owned()));
            }
            spellings.push((ours.text.to_owned(), theirs.text.to_owned()));
        }
        let is_scaffold = foreign.len() > 2 && found.iter().all(|piece| is_reference(piece));
        let pairs = pairs.iter().map(|(ours, theirs)| (ours.span, theirs.span)).collect();
        Some(Self { whole, pairs, spellings, is_scaffold, foreign_words: foreign.len(), spec })
    }

    /// What `span` covers of the spec, if this is its first line of user code and `last` is its last.
    pub fn through(self, last: LineMap, span: Span, in_scanner: bool) -> Origin {
        // A span may begin or end inside a piece, as in a format string; a reference is taken whole.
        let carry = |(ours, theirs): (Span, Span), at: usize| {
            let inside = ours.start < at && at < ours.end && ours.range().len() == theirs.range().len();
            inside.then(|| theirs.start + (at - ours.start))
        };
        let after = self.pairs.iter().find(|(ours, _)| ours.end > span.start);
        let before = last.pairs.iter().rfind(|(ours, _)| ours.start < span.end);
        let start = after.map(|&pair| carry(pair, span.start).unwrap_or(pair.1.start));
        let end = before.map(|&pair| carry(pair, span.end).unwrap_or(pair.1.end));
        let opens = after.is_some_and(|(ours, _)| ours.start <= span.start);
        let closes = before.is_some_and(|(ours, _)| ours.end >= span.end);
        let (mapped, is_exact) = match (start, end) {
            (Some(start), Some(end)) if start < end => (Span::new(start, end), opens && closes),
            (_, Some(end)) if span.start == span.end && closes => (Span::new(end, end), true),
            (Some(start), _) if span.start == span.end => (Span::new(start, start), opens),
            _ if self.is_scaffold => (self.whole, false),
            _ => (self.replaced(end, start), false),
        };
        let fit = match (self.is_scaffold, is_exact) {
            (true, _) => Fit::Scaffold,
            (false, true) => Fit::Exact,
            (false, false) => Fit::Edited,
        };
        let spellings = [self.spellings, last.spellings].concat();
        Origin { span: self.spec.clamp(mapped), source: self.spec, fit, in_scanner, spellings }
    }

    /// What an edit of the emitter's stands for, given where the user's nearest tokens end and start again.
    fn replaced(&self, end: Option<usize>, start: Option<usize>) -> Span {
        let gap = Span::new(end.unwrap_or(self.whole.start), start.unwrap_or(self.whole.end));
        let inside = pieces(&self.spec, self.spec.clamp(gap));
        match (inside.first(), inside.last()) {
            (Some(first), Some(last)) if end.is_some() == start.is_some() => first.span.to(last.span),
            (Some(first), _) if end.is_some() => first.span,
            (_, Some(last)) => last.span,
            _ => Span::new(gap.start, gap.start),
        }
    }
}

fn is_reference(piece: &Piece) -> bool {
    reference_for(piece.text).is_some()
}
