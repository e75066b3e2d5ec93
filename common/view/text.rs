//! Documents for a terminal.

use super::table::wrap;
use super::{Block, Document, Table, visible, width};

pub fn render(document: &Document) -> String {
    let blocks = document.blocks.iter().filter_map(|block| match block {
        Block::Heading(text) => Some(visible(text) + "\n"),
        Block::Paragraph(text) => Some(wrap(text).join("\n") + "\n"),
        Block::Code(text) => Some(lines(text)),
        Block::Table(table) => Some(aligned(table)),
        Block::Tree(tree) => Some(tree.outline()),
        Block::Graph(_) => None,
    });
    blocks.collect::<Vec<_>>().join("\n")
}

/// Each line of `text`, visible and ended.
pub fn lines(text: &str) -> String {
    text.lines().map(|line| visible(line) + "\n").collect()
}

fn aligned(table: &Table) -> String {
    let grid = table.grid();
    let rule: Vec<String> = grid.widths.iter().map(|&width| "─".repeat(width)).collect();
    let head = [&grid.header, &rule].into_iter().filter(|_| table.has_header());
    let mut out = String::new();
    for line in head.chain(&grid.lines) {
        for (cell, column_width) in line.iter().zip(&grid.widths) {
            out.push_str(cell);
            out.extend(std::iter::repeat_n(' ', column_width - width(cell) + 2));
        }
        out.truncate(out.trim_end_matches(' ').len());
        out.push('\n');
    }
    out
}
