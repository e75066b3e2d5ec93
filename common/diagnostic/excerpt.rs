//! Cuts out the little of a source that a diagnostic quotes, so that its cost does not depend on the file.

use std::ops::Range;

use super::Label;
use crate::common::source::{Source, Span};

/// A line with more bytes is shown only around its labels.
const LONG_LINE: usize = 200;
/// Bytes shown on each side of where a label starts in a long line.
const CONTEXT: usize = 50;
/// A label that covers more lines marks only its first.
const TALL_LABEL: usize = 8;
/// Labels further apart than this many lines go into separate excerpts.
const FAR: usize = 2000;
const MOST_LABELS: usize = 20;
const ELLIPSIS: &str = "...";

/// Consecutive lines of a source.
pub struct Excerpt {
    pub first_line: usize,
    pub text: String,
    /// The index of each label here, and its place in `text`.
    pub marks: Vec<(usize, Range<usize>)>,
}

/// The excerpt with the first label comes first.
pub fn excerpts(source: &Source, labels: &[Label]) -> Vec<Excerpt> {
    let mut spans: Vec<(usize, Span)> =
        labels.iter().take(MOST_LABELS).map(|label| marked_part(source, label.span)).enumerate().collect();
    spans.sort_by_key(|&(_, span)| span);
    let mut excerpts: Vec<Excerpt> = spans
        .chunk_by(|(_, above), (_, below)| source.line(below.start) <= source.line(above.start) + FAR)
        .map(|near| excerpt(source, near))
        .collect();
    excerpts.sort_by_key(|excerpt| excerpt.marks.iter().map(|&(index, _)| index).min());
    excerpts
}

fn marked_part(source: &Source, span: Span) -> Span {
    let Span { start, end } = source.clamp(span);
    let end = start + source.text()[start..end].trim_end_matches('\n').len();
    let line = source.line(start);
    match source.line_span(line) {
        Some(first) if source.line(end) - line >= TALL_LABEL => Span::new(start, first.end),
        _ => Span::new(start, end),
    }
}

fn excerpt(source: &Source, spans: &[(usize, Span)]) -> Excerpt {
    let first_line = source.line(spans[0].1.start);
    let last_line = spans.iter().map(|(_, span)| source.line(span.end)).max().unwrap_or(first_line);
    let mut text = String::new();
    // Where each character of the source that is kept went in `text`.
    let mut places: Vec<(usize, usize)> = Vec::new();
    for line in (first_line..=last_line).filter_map(|line| source.line_span(line)) {
        let mut copied_until = line.start;
        for window in windows(source, line, spans) {
            if window.start > copied_until {
                text.push_str(ELLIPSIS);
            }
            let window = Span::new(window.start.max(copied_until), window.end);
            for ((at, _), character) in source.slice(window).char_indices().zip(source.readable(window)) {
                places.push((window.start + at, text.len()));
                text.push(character);
            }
            places.push((window.end, text.len()));
            copied_until = window.end;
        }
        if copied_until < line.end {
            text.push_str(ELLIPSIS);
        }
        text.push('\n');
    }
    let place = |offset| places[places.partition_point(|&(kept, _)| kept <= offset) - 1].1;
    let marks = spans.iter().map(|&(index, span)| (index, place(span.start)..place(span.end))).collect();
    Excerpt { first_line, text, marks }
}

/// The parts of `line` to show, in order. They may overlap.
fn windows(source: &Source, line: Span, spans: &[(usize, Span)]) -> Vec<Span> {
    if line.end - line.start <= LONG_LINE {
        return vec![line];
    }
    let around =
        |at: usize| source.clamp(Span::new(at.saturating_sub(CONTEXT).max(line.start), (at + CONTEXT).min(line.end)));
    let starts = spans.iter().map(|(_, span)| span.start).filter(|start| (line.start..=line.end).contains(start));
    let windows: Vec<Span> = starts.map(around).collect();
    if windows.is_empty() { vec![around(line.start)] } else { windows }
}
