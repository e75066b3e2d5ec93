//! Chooses the diagnostics to show when there are too many, and puts them in order.

use rustc_hash::FxHashMap;

use super::{Diagnostic, Diagnostics, Severity};

impl Diagnostics {
    /// What to show, in the order of the file: at most `most` of each severity, then a count of the rest.
    /// The categories take turns for these places, so that a flood of one does not hide another.
    pub fn arranged(&self, most: usize) -> Vec<Diagnostic> {
        let all = self.in_file_order();
        let mut turns: FxHashMap<_, usize> = FxHashMap::default();
        let mut turn_of = |item: &Diagnostic| {
            *turns.entry((item.severity as usize, item.category)).and_modify(|turn| *turn += 1).or_default()
        };
        let mut shown: Vec<(usize, usize)> = all.iter().map(|item| turn_of(item)).zip(0..).collect();
        shown.sort_unstable();

        let mut counts = [0; 3];
        shown.retain(|&(_, index)| {
            let count = &mut counts[all[index].severity as usize];
            *count += 1;
            *count <= most
        });
        shown.sort_unstable_by_key(|&(_, index)| index);
        let severities = [Severity::Error, Severity::Warning, Severity::Note].into_iter();
        let omitted = severities.filter_map(|severity| note_on_omitted(severity, counts[severity as usize], most));
        shown.into_iter().map(|(_, index)| all[index].clone()).chain(omitted).collect()
    }

    /// A diagnostic that has no place stays behind the one that it followed.
    fn in_file_order(&self) -> Vec<&Diagnostic> {
        let (mut place, mut placed) = (0, Vec::new());
        for item in &self.items {
            place = item.labels.first().map_or(place, |label| label.span.start);
            placed.push((place, item));
        }
        placed.sort_by_key(|&(place, _)| place);
        placed.dedup();
        placed.into_iter().map(|(_, item)| item).collect()
    }
}

fn note_on_omitted(severity: Severity, count: usize, most: usize) -> Option<Diagnostic> {
    let message = match count.checked_sub(most)? {
        0 => return None,
        1 => format!("1 more {} is not shown", severity.name()),
        more => format!("{more} more {}s are not shown", severity.name()),
    };
    Some(Diagnostic::new(Severity::Note, message).help(format!("`--limit messages={count}` shows all")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::source::Span;

    #[test]
    fn a_flood_of_one_category_does_not_hide_another() {
        let warning = |at, category| Diagnostic::warning("w").category(category).at(Span::new(at, at + 1));
        let items = (0..50).map(|at| warning(at, "other")).chain([warning(50, "conflicts-sr")]).collect();
        let shown: Vec<_> = Diagnostics { items }.arranged(3).iter().map(|item| item.category).collect();
        assert_eq!(shown, [Some("other"), Some("other"), Some("conflicts-sr"), None]);
    }
}
