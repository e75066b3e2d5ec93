//! Changes to a source that a diagnostic offers.

use crate::common::source::{Source, Span};

/// Puts `text` in the place of `span`. An empty span inserts, and an empty text deletes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::replace(Span::new(at, at), text)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What the help says. It is one line, since an editor shows it in a menu.
    pub title: String,
    /// In the order of the file, and not overlapping. Their spans are all in the unchanged text.
    pub edits: Vec<Edit>,
}

/// One line of a diff.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DiffLine {
    /// `-` for an old line, `+` for a new one, and a blank for one that stays.
    pub sign: char,
    /// In the unchanged file. A new line has none.
    pub number: Option<usize>,
    pub text: String,
}

impl Fix {
    /// Insertions at one place keep their order.
    pub fn new(title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.span);
        Self { title: title.into(), edits }
    }

    /// The lines that change. Where lines are only added, the line above is shown too, to give their place.
    pub fn diff(&self, source: &Source) -> Vec<DiffLine> {
        let mut lines = Vec::new();
        for edits in self.edits.chunk_by(|above, below| source.line(below.span.start) <= source.line(above.span.end)) {
            let (first, last) = (source.line(edits[0].span.start), source.line(edits[edits.len() - 1].span.end));
            let Some((top, bottom)) = source.line_span(first).zip(source.line_span(last)) else { continue };
            let Some(new) = apply_within(source.text(), top.to(bottom), edits) else { continue };
            let old: Vec<&str> = source.slice(top.to(bottom)).split('\n').collect();
            let new: Vec<&str> = new.split('\n').collect();
            let above = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
            let pairs_below = old[above..].iter().rev().zip(new[above..].iter().rev());
            let below = pairs_below.take_while(|(old, new)| old == new).count();
            let (old, new) = (&old[above..old.len() - below], &new[above..new.len() - below]);

            let line = |sign, number, text: &str| DiffLine { sign, number, text: text.to_owned() };
            let (start, shown) = (first + above, lines.iter().rev().find_map(|it: &DiffLine| it.number));
            if let Some(span) = source.line_span(start - 1).filter(|_| old.is_empty() && shown != Some(start - 1)) {
                lines.push(line(' ', Some(start - 1), source.slice(span)));
            }
            lines.extend(old.iter().zip(start..).map(|(text, number)| line('-', Some(number), text)));
            lines.extend(new.iter().map(|text| line('+', None, text)));
        }
        lines
    }
}

/// The part `within` of `text` after `edits`, unless they overlap, are out of order or split a character.
pub fn apply_within(text: &str, within: Span, edits: &[Edit]) -> Option<String> {
    let (mut result, mut copied_until) = (String::new(), within.start);
    for edit in edits {
        result.push_str(text.get(copied_until..edit.span.start)?);
        result.push_str(&edit.text);
        copied_until = edit.span.end;
    }
    Some(result + text.get(copied_until..within.end)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::diagnostic::{Diagnostic, render};

    #[test]
    fn a_fix_is_shown_as_a_diff() {
        let source = Source::new("g.y", "one\ntwo\nthree\nfour five\nsix\n");
        let edit = |start, end, text| Edit::replace(Span::new(start, end), text);
        let edits = [edit(19, 23, "5"), edit(4, 4, "half\n"), edit(14, 18, "4"), edit(24, 28, "")];
        let shown = render::human(&Diagnostic::error("wrong").fix("count", edits), Some(&source), false);
        let diff: Vec<&str> = shown.lines().skip_while(|line| !line.ends_with("help: count")).map(str::trim).collect();
        assert_eq!(diff[1..], ["1   one", "+ half", "4 - four five", "+ 4 5", "5 - six"]);
    }

    #[test]
    fn overlapping_edits_do_not_apply() {
        let edits = [Edit::replace(Span::new(0, 2), "x"), Edit::replace(Span::new(1, 3), "y")];
        assert_eq!(apply_within("abc", Span::new(0, 3), &edits[..1]).as_deref(), Some("xc"));
        assert_eq!(apply_within("abc", Span::new(0, 3), &edits), None);
    }
}
