//! The one table type.

use super::{visible, width};

/// Text, which may have several lines.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub text: String,
    /// The anchor in the HTML page that it leads to.
    pub link: Option<String>,
    /// Whether it deserves attention, as a conflict does. Plain text cannot show this, so the words must say it too.
    pub marked: bool,
    /// Whether it needs mending. Only the page shows this, in red.
    pub is_faulty: bool,
}

impl Cell {
    pub fn link(self, anchor: impl Into<String>) -> Self {
        Self { link: Some(anchor.into()), ..self }
    }

    pub fn marked(self, marked: bool) -> Self {
        Self { marked, ..self }
    }
}

impl<T: std::fmt::Display> From<T> for Cell {
    fn from(value: T) -> Self {
        Self { text: value.to_string(), ..Self::default() }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Headings that are all empty are not shown.
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    /// Adds a row. Missing cells at its end are empty.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl Into<Cell>>) {
        let mut row: Vec<Cell> = cells.into_iter().map(Into::into).collect();
        debug_assert!(row.len() <= self.header.len());
        row.resize(self.header.len(), Cell::default());
        self.rows.push(row);
    }

    pub(super) fn has_header(&self) -> bool {
        self.header.iter().any(|heading| !heading.is_empty())
    }

    /// The table for a fixed-width font: the header, then the rows, each broken into as many lines as it needs.
    pub(super) fn grid(&self) -> Grid {
        let mut lines = vec![self.header.iter().map(|heading| visible(heading)).collect::<Vec<_>>()];
        for row in &self.rows {
            let mut cells: Vec<_> = row.iter().map(|cell| wrap(&cell.text).into_iter()).collect();
            for _ in 0..cells.iter().map(ExactSizeIterator::len).max().unwrap_or(0) {
                lines.push(cells.iter_mut().map(|cell| cell.next().unwrap_or_default()).collect());
            }
        }
        let widest = |column: usize| lines.iter().map(|line| width(&line[column])).max().unwrap_or(0);
        let widths = (0..self.header.len()).map(widest).collect();
        Grid { header: lines.remove(0), lines, widths }
    }
}

pub(super) struct Grid {
    pub header: Vec<String>,
    pub lines: Vec<Vec<String>>,
    pub widths: Vec<usize>,
}

/// The visible lines of `text`. Long ones are broken, at a blank if there is one, so that no cell widens a whole table.
pub(super) fn wrap(text: &str) -> Vec<String> {
    const LONGEST_LINE: usize = 100;
    let mut lines = Vec::new();
    for line in text.split('\n').map(visible) {
        let mut rest = line.as_str();
        while let Some((limit, _)) = rest.char_indices().nth(LONGEST_LINE) {
            let end = rest[..limit].rfind(' ').map_or(limit, |blank| blank + 1);
            lines.push(rest[..end].trim_end().to_string());
            rest = &rest[end..];
        }
        lines.push(rest.to_string());
    }
    lines
}
