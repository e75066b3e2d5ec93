//! The views write a class from its members, as `[0-9A-Z_a-z]`. The page shows it as the spec has it.

use regex_syntax::hir::HirKind;
use rustc_hash::FxHashMap;

use super::label;
use super::theory::Patterns;
use crate::common::diagnostic::Diagnostics;
use crate::common::limits::Limits;
use crate::common::source::{Source, Span};
use crate::common::view::page::Track;
use crate::common::view::{Block, Document, Graph};
use crate::rlex::spec::Options;
use crate::rlex::syntax::tree::{Kind, Node, Trigger};
use crate::rlex::{check, syntax};

/// Each is read again by itself.
const MOST_CLASSES: usize = 500;

/// By a class's label: how it is first written.
pub struct Spellings(FxHashMap<String, String>);

impl Spellings {
    pub fn new(patterns: &Patterns, limits: &Limits) -> Self {
        let (source, spec, ignored) = (patterns.source, patterns.spec, &mut Diagnostics::default());
        let file = match spec.is_bare_pattern {
            true => syntax::read_pattern(source, limits, ignored),
            false => syntax::read(source, true, limits, ignored),
        };
        let of_rules =
            file.rules().filter_map(|it| if let Trigger::Pattern(it) = &it.trigger { Some(it) } else { None });
        let all = file.definitions.iter().map(|definition| &definition.pattern).chain(of_rules);
        let mut spellings = FxHashMap::default();
        for span in all.flat_map(|pattern| classes(&pattern.tokens)).take(MOST_CLASSES) {
            if let Some(label) = label_of(source.slice(span), &spec.options, limits) {
                spellings.entry(label).or_insert_with(|| source.slice(span).to_owned());
            }
        }
        Self(spellings)
    }

    pub fn respell(&self, label: &mut String) {
        if let Some(written) = self.0.get(label) {
            label.clone_from(written);
        }
    }

    pub fn in_graph(&self, graph: &mut Graph) {
        graph.edges.iter_mut().for_each(|edge| self.respell(&mut edge.label));
    }

    /// In a table, a class is a heading, a cell, or the start of a line such as `[a-z] → 4`.
    pub fn in_document(&self, mut document: Document) -> Document {
        let in_line = |line: &str| {
            let (label, rest) = line.split_at(line.rfind(" → ").unwrap_or(line.len()));
            format!("{}{rest}", self.0.get(label).map_or(label, String::as_str))
        };
        for block in &mut document.blocks {
            match block {
                Block::Graph(graph) => self.in_graph(graph),
                Block::Table(table) => {
                    for text in table.rows.iter_mut().flatten().map(|cell| &mut cell.text).chain(&mut table.header) {
                        *text = text.split('\n').map(in_line).collect::<Vec<_>>().join("\n");
                    }
                }
                _ => {}
            }
        }
        document
    }

    pub fn in_track(&self, track: &mut Track) {
        let mut pending = vec![track];
        while let Some(track) = pending.pop() {
            match track {
                Track::Terminal(label) => self.respell(label),
                Track::Sequence(tracks) | Track::Choice(tracks) => pending.extend(tracks),
                Track::Repeat { body, between } => pending.extend([&mut **body, &mut **between]),
                Track::Reference { .. } => {}
            }
        }
    }
}

/// Each bracket, with those that `{-}` and `{+}` join to it.
fn classes(tokens: &[Node]) -> impl Iterator<Item = Span> {
    let is_joint = |token: &Node| matches!(token.kind, Kind::union | Kind::difference);
    let runs = tokens.chunk_by(move |one, next| is_joint(one) || is_joint(next));
    runs.filter(|run| run[0].kind == Kind::class).map(|run| run[0].span.to(run[run.len() - 1].span))
}

/// `None` for a class of one character, which could be taken for any other text.
fn label_of(written: &str, options: &Options, limits: &Limits) -> Option<String> {
    let (source, ignored) = (Source::new("", written), &mut Diagnostics::default());
    let spec = check::check(&source, &syntax::read_pattern(&source, limits, ignored), options, limits, ignored);
    let mut pattern = &spec.rules.first()?.head;
    while let HirKind::Capture(group) = pattern.kind() {
        pattern = &group.sub;
    }
    let HirKind::Class(class) = pattern.kind() else { return None };
    Some(label::class(&label::ranges(class), options.bytes)).filter(|label| label.starts_with(['[', '\\']))
}
