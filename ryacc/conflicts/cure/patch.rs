//! Keeps a series of changes, each made to the result of the last, as edits of the first text.

use std::collections::BTreeSet;

use crate::common::diagnostic::Edit;
use crate::common::diagnostic::fix::apply_within;
use crate::common::source::Span;

/// The numbers of the changes that had a hand in an edit.
pub type Owners = BTreeSet<usize>;

#[derive(Clone, Default)]
pub struct Patch {
    /// In order.
    pub pieces: Vec<(Edit, Owners)>,
}

impl Patch {
    /// Adds `edits`, which are of `text`, the result so far. Where they overlap earlier ones, they become one with them.
    pub fn then(&self, text: &str, edits: &[Edit], owner: usize) -> Self {
        // Everything by its place in `text`. An old piece comes with its owners.
        let mut all: Vec<(Span, &Edit, Option<&Owners>)> = Vec::new();
        let mut growth = 0;
        for (edit, owners) in &self.pieces {
            let start = edit.span.start.wrapping_add_signed(growth);
            all.push((Span::new(start, start + edit.text.len()), edit, Some(owners)));
            growth += grown(edit);
        }
        all.extend(edits.iter().map(|edit| (edit.span, edit, None)));
        all.sort_by_key(|it| it.0);

        let (mut pieces, mut growth) = (Vec::new(), 0);
        let mut all = all.into_iter().peekable();
        while let Some(first) = all.next() {
            let (mut span, mut cluster) = (first.0, vec![first]);
            while let Some(next) = all.next_if(|next| next.0.start < span.end) {
                span.end = span.end.max(next.0.end);
                cluster.push(next);
            }
            let start = span.start.wrapping_add_signed(-growth);
            growth += cluster.iter().filter(|it| it.2.is_some()).map(|it| grown(it.1)).sum::<isize>();
            let new: Vec<Edit> = cluster.iter().filter(|it| it.2.is_none()).map(|it| it.1.clone()).collect();
            let owners = cluster.iter().filter_map(|it| it.2).flatten().copied().chain(new.first().map(|_| owner));
            let text = apply_within(text, span, &new).expect("these edits have been applied before");
            pieces
                .push((Edit::replace(Span::new(start, span.end.wrapping_add_signed(-growth)), text), owners.collect()));
        }
        Self { pieces }
    }

    /// The edits of `owners`. Those that touch are joined, so that their order cannot be mistaken.
    pub fn edits(&self, owners: &Owners) -> Vec<Edit> {
        let mut edits: Vec<Edit> = Vec::new();
        for (edit, _) in self.pieces.iter().filter(|piece| !piece.1.is_disjoint(owners)) {
            match edits.last_mut().filter(|last| last.span.end == edit.span.start) {
                Some(last) => *last = Edit::replace(last.span.to(edit.span), format!("{}{}", last.text, edit.text)),
                None => edits.push(edit.clone()),
            }
        }
        edits
    }
}

fn grown(edit: &Edit) -> isize {
    edit.text.len() as isize - edit.span.range().len() as isize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_patch_gives_what_its_changes_gave_in_turn() {
        let apply = |text: &str, edits: &[Edit]| apply_within(text, Span::new(0, text.len()), edits).unwrap();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let (mut text, mut patch) = ("abcdefgh".to_owned(), Patch::default());
            for owner in 0..4 {
                let mut ends = [0; 4].map(|_| random.usize(..=text.len()));
                ends.sort();
                let edit =
                    |it: &[usize]| Edit::replace(Span::new(it[0], it[1]), owner.to_string().repeat(random.usize(..3)));
                let edits: Vec<Edit> = ends.chunks(2).map(edit).collect();
                patch = patch.then(&text, &edits, owner);
                text = apply(&text, &edits);
                assert_eq!(apply("abcdefgh", &patch.edits(&(0..4).collect())), text);
            }
        }
    }
}
