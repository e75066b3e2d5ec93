//! What `--show` prints. A view fills a [`Document`] with tables, graphs and trees, and this module spells it in every
//! [`Format`]. Views hand over plain text only, so nothing in a spec can become markup.
//!
//! `table`, `graph` and `tree` are the types. `text`, `markdown`, `latex`, `dot`, `svg` (with `layout`) and the HTML
//! `page` spell them.

mod dot;
mod graph;
mod latex;
mod layout;
mod markdown;
pub mod page;
mod svg;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tree;

use std::fmt::Write;

pub use graph::{Edge, Graph, Node, Shape};
pub use table::{Cell, Table};
pub use tree::Tree;

use super::diagnostic::words::cut;
use super::diagnostic::{Diagnostic, closest};
use super::source::raw_byte;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Markdown,
    Latex,
    Dot,
    Svg,
}

#[derive(Clone, Debug)]
pub enum Block {
    Heading(String),
    Paragraph(String),
    /// Lines that keep their layout.
    Code(String),
    Table(Table),
    /// Left out where nothing can be drawn, so a table beside it should hold the same facts.
    Graph(Graph),
    Tree(Tree),
}

/// One view: blocks for people, and a value for scripts.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub title: String,
    pub blocks: Vec<Block>,
    pub json: serde_json::Value,
}

impl Document {
    pub fn new(title: impl Into<String>, json: serde_json::Value) -> Self {
        Self { title: title.into(), blocks: Vec::new(), json }
    }

    pub fn heading(self, text: impl Into<String>) -> Self {
        self.with(Block::Heading(text.into()))
    }

    pub fn paragraph(self, text: impl Into<String>) -> Self {
        self.with(Block::Paragraph(text.into()))
    }

    pub fn code(self, text: impl Into<String>) -> Self {
        self.with(Block::Code(text.into()))
    }

    pub fn table(self, table: Table) -> Self {
        self.with(Block::Table(table))
    }

    pub fn graph(self, graph: Graph) -> Self {
        self.with(Block::Graph(graph))
    }

    pub fn tree(self, tree: Tree) -> Self {
        self.with(Block::Tree(tree))
    }

    fn with(mut self, block: Block) -> Self {
        self.blocks.push(block);
        self
    }

    /// The document in `format`, with a last line end. DOT and SVG show its first graph or tree.
    pub fn render(&self, format: Format) -> Result<String, Diagnostic> {
        let picture = self.blocks.iter().find(|block| matches!(block, Block::Graph(_) | Block::Tree(_)));
        match (format, picture) {
            (Format::Text, _) => Ok(text::render(self)),
            (Format::Json, _) => Ok(format!("{}\n", self.json)),
            (Format::Markdown, _) => Ok(markdown::render(self)),
            (Format::Latex, _) => Ok(latex::render(self)),
            (Format::Dot, Some(Block::Graph(graph))) => Ok(dot::graph(&self.title, graph)),
            (Format::Dot, Some(Block::Tree(tree))) => Ok(dot::tree(&self.title, tree)),
            (Format::Svg, Some(Block::Graph(graph))) => svg::graph(&self.title, graph).ok_or_else(too_large_to_draw),
            (Format::Svg, Some(Block::Tree(tree))) => svg::tree(&self.title, tree).ok_or_else(too_large_to_draw),
            _ => Err(Diagnostic::error("this view has no graph or tree to draw")
                .help("its formats are text, json, markdown and latex")),
        }
    }
}

fn too_large_to_draw() -> Diagnostic {
    Diagnostic::error("this picture is too large to draw")
        .help("narrow an automaton with `--path`, or give the output of `--format dot` to Graphviz")
}

/// The error for a view, a symbol or a step of a path that does not exist. `what` is a singular noun.
pub fn unknown(what: &str, word: &str, valid: impl IntoIterator<Item = impl AsRef<str>>) -> Diagnostic {
    not_among(format!("there is no {what} `{}`", shortened(word)), word, valid)
}

/// An error that lists the `valid` words, and suggests the one that `word` may be a slip for.
pub fn not_among(message: String, word: &str, valid: impl IntoIterator<Item = impl AsRef<str>>) -> Diagnostic {
    const MOST_LISTED: usize = 60;
    let valid: Vec<String> = valid.into_iter().map(|name| shortened(name.as_ref())).collect();
    let listed = valid[..valid.len().min(MOST_LISTED)].join(" ");
    let error = Diagnostic::error(message).note(match valid.len() {
        0 => "nothing is valid here".to_string(),
        1..=MOST_LISTED => format!("valid here: {listed}"),
        count => format!("valid here: {listed} and {} more", count - MOST_LISTED),
    });
    // A quoted character such as `'+'` is one edit from every other, so a guess would be useless.
    let is_character = word.chars().count() == 3 && word.starts_with('\'');
    match closest(word, valid.iter().map(String::as_str)).filter(|_| !is_character) {
        Some(meant) => error.help(format!("did you mean `{meant}`?")),
        None => error,
    }
}

/// `text` on one line, with an escape for each character that does not show.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if let Some(byte) = raw_byte(character) {
            let _ = write!(shown, "\\x{byte:02X}");
        } else if character.is_control()
            || matches!(character, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
            || matches!(character, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
        {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// [`visible`] text, cut to a length that suits a message or a label.
pub fn shortened(text: &str) -> String {
    visible(&cut(text, 60))
}

/// The columns that `text` takes in a fixed-width font.
fn width(text: &str) -> usize {
    unicode_width::UnicodeWidthStr::width(text)
}
