//! Documents in GitHub's Markdown.

use super::{Block, Cell, Document, Table, text, visible};

pub fn render(document: &Document) -> String {
    let blocks = document.blocks.iter().filter_map(|block| match block {
        Block::Heading(text) => Some(format!("## {}\n", escape(text))),
        Block::Paragraph(text) => Some(paragraph(text)),
        Block::Code(code) => Some(fenced(&text::lines(code))),
        Block::Table(table) => Some(pipe_table(table)),
        Block::Tree(tree) => Some(fenced(&tree.outline())),
        Block::Graph(_) => None,
    });
    std::iter::once(format!("# {}\n", escape(&document.title))).chain(blocks).collect::<Vec<_>>().join("\n")
}

/// A first character that could start a list, a heading or code is written as an entity.
fn paragraph(text: &str) -> String {
    match text.chars().next() {
        Some(first @ ('-' | '+' | '=' | ' ' | '0'..='9')) => format!("&#{};{}\n", first as u32, escape(&text[1..])),
        _ => escape(text) + "\n",
    }
}

fn fenced(code: &str) -> String {
    let longest_run = code.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}text\n{code}{fence}\n")
}

fn pipe_table(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let cell = |cell: &Cell| match escape(cell.text.trim()) {
        text if cell.marked && !text.is_empty() => format!("**{text}**"),
        text => text,
    };
    let mut out = line(table.header.iter().map(|heading| escape(heading)).collect());
    out += &line(vec!["---".to_string(); table.header.len()]);
    out.extend(table.rows.iter().map(|row| line(row.iter().map(cell).collect())));
    out
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for (index, line) in text.split('\n').enumerate() {
        escaped.push_str(if index > 0 { "<br>" } else { "" });
        for character in visible(line).chars() {
            match character {
                '<' => escaped.push_str("&lt;"),
                '&' => escaped.push_str("&amp;"),
                '\\' | '`' | '*' | '_' | '[' | ']' | '>' | '|' | '#' | '$' | '~' => escaped.extend(['\\', character]),
                _ => escaped.push(character),
            }
        }
    }
    escaped
}
