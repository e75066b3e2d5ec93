//! The HTML report: one page that needs no other file and no network.
//!
//! Each part becomes text as soon as it is added, so that a large grammar needs little more memory than its page.

mod automaton;
mod prose;
mod railroad;
mod stepper;

use serde_json::{Value, json};

use self::automaton::Pool;
pub use self::automaton::{Card, Move};
use self::prose::prose;
pub use self::railroad::{Railroad, Track};
pub use self::stepper::{Step, Stepper};
use super::{Block, Cell, Document, Graph, Table, Tree, svg, text, visible};
use crate::common::diagnostic::Diagnostic;
use crate::common::diagnostic::fix::DiffLine;
use crate::common::template::{Templates, built_in};

/// So many rows of a table go to the template at once.
const BATCH: usize = 200;
/// Where the sections and the data go in the frame of the page.
const GAP: &str = "\0";

/// Sections, in the order in which they are added.
pub struct Page {
    tool: &'static str,
    file: String,
    templates: Templates,
    titles: Vec<String>,
    body: Result<String, Diagnostic>,
    pool: Pool,
    /// The automaton that `#state-3` and the stepper mean.
    main: Option<usize>,
    stepper: Option<Stepper>,
}

impl Page {
    pub fn new(tool: &'static str, file: &str) -> Result<Self, Diagnostic> {
        let file = visible(std::path::Path::new(file).file_name().and_then(|name| name.to_str()).unwrap_or(file));
        let templates = Templates::new(built_in![
            "report/page.html",
            "report/part.html",
            "report/prose.html",
            "report/style.css",
            "report/cards.js",
            "report/walker.js",
            "report/stepper.js",
        ])?;
        let (titles, pool) = Default::default();
        Ok(Self { tool, file, templates, titles, body: Ok(String::new()), pool, main: None, stepper: None })
    }

    /// Starts a section with the title and the blocks of `document`.
    pub fn section(&mut self, document: &Document) -> &mut Self {
        self.titles.push(visible(&document.title));
        self.append(json!({"kind": "section", "number": self.titles.len(), "title": self.titles.last()}));
        self.blocks(document);
        self
    }

    /// Adds the blocks of `document`.
    pub fn blocks(&mut self, document: &Document) {
        for block in &document.blocks {
            match block {
                Block::Heading(text) => self.append(json!({"kind": "heading", "text": prose(text)})),
                Block::Paragraph(text) => self.remark("", text),
                Block::Code(text) => self.append(json!({"kind": "code", "text": text::lines(text)})),
                Block::Table(table) => self.table(table),
                Block::Tree(tree) => match svg::tree(&document.title, tree) {
                    Some(_) => self.trees([(String::new(), tree.clone())]),
                    None => self.append(json!({"kind": "code", "text": tree.outline()})),
                },
                Block::Graph(graph) => {
                    let number = self.pool.add(&[], Card::all_of(graph));
                    let svg = svg::graph(&document.title, graph);
                    self.append(json!({"kind": "automaton", "number": number, "svg": svg}));
                }
            }
        }
    }

    /// Adds a paragraph of a class of the style sheet: `good`, `bad`, `help` or none.
    pub fn remark(&mut self, class: &str, text: &str) {
        self.append(json!({"kind": "paragraph", "class": class, "text": prose(text)}));
    }

    /// Adds places in the file: each a line number, the text there and what is to be said of it.
    pub fn places<'a>(&mut self, places: impl Iterator<Item = (usize, String, &'a str)>) {
        let places: Vec<Value> = places.map(|(line, code, text)| json!([line, visible(&code), prose(text)])).collect();
        self.append(json!({"kind": "places", "places": places}));
    }

    pub fn diff(&mut self, lines: &[DiffLine]) {
        let line = |it: &DiffLine| json!([it.number, it.sign, visible(&it.text.replace('\t', "    "))]);
        self.append(json!({"kind": "diff", "lines": lines.iter().map(line).collect::<Vec<_>>()}));
    }

    /// Adds trees side by side, each under its caption.
    pub fn trees(&mut self, trees: impl IntoIterator<Item = (String, Tree)>) {
        let figure = |(title, tree): (String, Tree)| json!({"text": prose(&title), "svg": svg::tree(&title, &tree)});
        self.figures(trees.into_iter().map(figure));
    }

    /// Adds syntax diagrams.
    pub fn railroads(&mut self, railroads: impl IntoIterator<Item = Railroad>) {
        let figure = |one: Railroad| json!({"text": [visible(&one.title)], "anchor": one.anchor, "svg": one.svg()});
        self.figures(railroads.into_iter().map(figure));
    }

    /// Adds the page's main automaton. Without `columns`, the stepper shows only one row of its table.
    pub fn automaton(&mut self, picture: Option<&Graph>, columns: &[String], cards: impl IntoIterator<Item = Card>) {
        let number = *self.main.insert(self.pool.add(columns, cards));
        let svg = picture.and_then(|graph| svg::graph("The automaton", graph));
        self.append(json!({"kind": "automaton", "number": number, "svg": svg, "is_main": true}));
    }

    /// Adds the page's one stepper.
    pub fn stepper(&mut self, stepper: Stepper) {
        let tree = stepper.tree.as_ref().and_then(|tree| svg::tree("The tree so far", tree));
        self.append(json!({"kind": "stepper", "tree": tree, "stack_title": visible(&stepper.stack_title)}));
        self.stepper = Some(stepper);
    }

    fn table(&mut self, table: &Table) {
        let header: Vec<String> = table.header.iter().map(|heading| visible_lines(heading)).collect();
        let cell = |it: &Cell| json!([visible_lines(&it.text), it.link, it.marked, it.is_faulty]);
        self.append(json!({"kind": "table", "header": header, "has_header": table.has_header()}));
        for rows in table.rows.chunks(BATCH) {
            let rows: Vec<Vec<Value>> = rows.iter().map(|row| row.iter().map(cell).collect()).collect();
            self.append(json!({"kind": "rows", "rows": rows}));
        }
        self.append(json!({"kind": "end of table"}));
    }

    fn figures(&mut self, figures: impl Iterator<Item = Value>) {
        self.append(json!({"kind": "figures"}));
        for mut figure in figures {
            figure["kind"] = "figure".into();
            self.append(figure);
        }
        self.append(json!({"kind": "end of figures"}));
    }

    fn append(&mut self, part: Value) {
        match (&mut self.body, self.templates.render("report/part.html", &part)) {
            (Ok(body), Ok(text)) => body.push_str(&text),
            (_, Err(error)) => self.body = Err(error),
            (Err(_), _) => {}
        }
    }

    /// The page starts with `<!DOCTYPE html>`, then a comment `<!-- Generated by TOOL … -->`.
    pub fn render(self) -> Result<String, Diagnostic> {
        let context = json!({
            "tool": self.tool, "version": env!("CARGO_PKG_VERSION"), "file": self.file, "titles": self.titles, "gap": GAP,
        });
        let frame = self.templates.render("report/page.html", &context)?;
        let [head, middle, tail] = frame.split(GAP).collect::<Vec<_>>()[..] else {
            unreachable!("the frame has two gaps")
        };
        let data = serde_json::to_string(&(self.pool, self.main, self.stepper)).unwrap_or_default();
        let mut page = self.body?;
        page.insert_str(0, head);
        // Without a `<`, no text can end the script element that holds the data.
        page.extend([middle, &data.replace('<', "\\u003c"), tail]);
        Ok(page)
    }
}

fn visible_lines(text: &str) -> String {
    text.split('\n').map(visible).collect::<Vec<_>>().join("\n")
}
