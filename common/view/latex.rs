//! Documents for pdflatex. They need only the packages of a basic installation.

use std::fmt::Write;

use super::table::wrap;
use super::{Block, Document, Table, width};

/// The width in points of a typewriter character, and of the space between two columns.
const CHARACTER_WIDTH: f64 = 5.25;
const COLUMN_GAP: f64 = 12.0;

pub fn render(document: &Document) -> String {
    let mut body = format!("\\section*{{{}}}\n", prose(&document.title));
    let mut text_width: f64 = 450.0;
    for block in &document.blocks {
        let (latex, block_width) = match block {
            Block::Heading(text) => (format!("\\subsection*{{{}}}\n", prose(text)), 0.0),
            Block::Paragraph(text) => (prose(text) + "\n", 0.0),
            Block::Code(code) => lines(code),
            Block::Table(table) => long_table(table),
            Block::Tree(tree) => lines(&tree.outline()),
            Block::Graph(_) => continue,
        };
        let _ = write!(body, "\n{latex}");
        text_width = text_width.max(block_width);
    }
    // The paper grows with the widest table, up to the largest length that TeX knows.
    let paper_width = (text_width + 120.0).min(16_000.0);
    format!(
        "\\documentclass{{article}}\n\\usepackage[paperwidth={paper_width:.0}pt,margin=50pt]{{geometry}}\n\
         \\usepackage{{longtable}}\n\\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{6pt}}\n\
         \\begin{{document}}\n{body}\\end{{document}}\n"
    )
}

fn lines(code: &str) -> (String, f64) {
    let lines: Vec<String> = code.lines().flat_map(wrap).collect();
    let body: String = lines.iter().map(|line| format!("\\mbox{{{}}}\\par\n", escape(line, "~"))).collect();
    let widest = lines.iter().map(|line| width(line)).max().unwrap_or(0);
    (format!("{{\\ttfamily\\setlength{{\\parskip}}{{0pt}}\n{body}}}\n"), widest as f64 * CHARACTER_WIDTH)
}

fn long_table(table: &Table) -> (String, f64) {
    let grid = table.grid();
    let line = |cells: &[String]| cells.iter().map(|cell| escape(cell, "~")).collect::<Vec<_>>().join(" & ");
    let mut out = format!("{{\\ttfamily\n\\begin{{longtable}}[l]{{|{}}}\n\\hline\n", "l|".repeat(grid.widths.len()));
    if table.has_header() {
        let _ = writeln!(out, "{} \\\\ \\hline \\endhead", line(&grid.header));
    }
    out.extend(grid.lines.iter().map(|cells| line(cells) + " \\\\\n"));
    out.push_str("\\hline\n\\end{longtable}}\n");
    (out, grid.widths.iter().map(|&width| width as f64 * CHARACTER_WIDTH + COLUMN_GAP).sum())
}

fn prose(text: &str) -> String {
    wrap(text).iter().map(|line| escape(line, " ")).collect::<Vec<_>>().join("\n")
}

/// Only the typewriter font has all of ASCII. A character that no standard font has is spelled `U+1F600`.
fn escape(text: &str, blank: &str) -> String {
    let mut out = String::new();
    for character in text.chars() {
        let _ = match (character, math(character)) {
            (_, Some(command)) => write!(out, "\\ensuremath{{{command}}}"),
            (' ', _) => write!(out, "{blank}"),
            ('\'', _) => write!(out, "\\texttt{{\\char13}}"),
            ('`', _) => write!(out, "\\texttt{{\\char18}}"),
            ('│', _) => write!(out, "|"),
            ('├' | '└', _) => write!(out, "+"),
            // Braces stop ligatures, and keep the first character of a row from being an argument of `\\`.
            ('-' | '[' | ']' | '*', _) => write!(out, "{{{character}}}"),
            ('\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '<' | '>' | '|' | '"', _) => {
                write!(out, "\\texttt{{\\char{}}}", character as u32)
            }
            ('!'..='~' | 'À'..='Ï' | 'Ñ'..='Ý' | 'ß'..='ï' | 'ñ'..='ý', _) => write!(out, "{character}"),
            _ => write!(out, "\\textsf{{U+{:04X}}}", character as u32),
        };
    }
    out
}

fn math(character: char) -> Option<&'static str> {
    Some(match character {
        '→' => "\\rightarrow",
        '←' => "\\leftarrow",
        '⇒' => "\\Rightarrow",
        'ε' => "\\varepsilon",
        '•' => "\\bullet",
        '·' => "\\cdot",
        '∪' => "\\cup",
        '∅' => "\\emptyset",
        '∈' => "\\in",
        '…' => "\\ldots",
        '␣' => "\\sqcup",
        _ => return None,
    })
}
