//! Draws a derivation as text: its leaves in a line, and under them a bracket for each rule, in the order of reduction.
//!
//! ```text
//! e '+' e • '*' e
//! └─────┘          e: e '+' e
//! └─────────────┘  e: e '*' e
//! ```

use std::ops::Range;

use super::derivation::{Derivation, Expansion, Node, Visit};
use super::words::rule_text;
use crate::ryacc::grammar::{Grammar, SymbolId};
use crate::ryacc::spec::Spec;

pub const DOT: &str = "•";
/// Lines longer than this wrap in a terminal.
const WIDTH: usize = 100;
/// A chain of more rules like `a: b` than this takes one line.
const LONGEST_CHAIN: usize = 2;
const MOST_LINES: usize = 30;

/// A rule, or a chain of rules, and what it covers.
struct Bracket<'a> {
    columns: Range<usize>,
    depth: usize,
    node: &'a Node,
    /// For a chain: the symbol at its bottom, and its length.
    chain: Option<(SymbolId, usize)>,
}

pub fn draw(spec: &Spec, derivation: &Derivation) -> Vec<String> {
    let (leaves, brackets) = lay_out(&spec.grammar, derivation);
    let width = leaves.chars().count();
    let mut brackets = shorten_chains(brackets);
    let mut lines = vec![leaves];
    if width > WIDTH {
        // Too wide for brackets, so nesting is shown by indentation, from the root down.
        brackets.sort_by_key(|bracket| (bracket.columns.start, bracket.depth));
        let mut open: Vec<usize> = Vec::new();
        for bracket in brackets.iter().take(MOST_LINES + 1) {
            open.retain(|&depth| depth < bracket.depth);
            lines.push(format!("{}└ {}", "  ".repeat(open.len()), bracket.label(spec)));
            open.push(bracket.depth);
        }
    } else {
        lines.extend(brackets.iter().take(MOST_LINES + 1).map(|bracket| bracket.line(spec, width)));
    }
    if let Some(last) = lines.get_mut(MOST_LINES + 1) {
        *last = format!("and {} more rules", brackets.len() - MOST_LINES);
    }
    lines
}

fn lay_out<'a>(grammar: &Grammar, derivation: &'a Derivation) -> (String, Vec<Bracket<'a>>) {
    let (mut words, mut brackets) = (Vec::new(), Vec::new());
    // Where the next word starts, and where the last one other than the dot ended.
    let (mut column, mut end) = (0, 0);
    let mut starts: Vec<Option<usize>> = Vec::new();
    for visit in derivation.walk() {
        match visit {
            Visit::Enter(node) if node.children.is_empty() => {
                let word = if node.expansion == Expansion::Leaf { grammar.name(node.symbol) } else { "ε" };
                starts.push(None);
                starts.iter_mut().rev().take_while(|start| start.is_none()).for_each(|start| *start = Some(column));
                end = column + word.chars().count();
                column = end + 1;
                words.push(word);
            }
            Visit::Enter(_) => starts.push(None),
            Visit::Dot => {
                column += 2;
                words.push(DOT);
            }
            Visit::Exit(node) => {
                let columns = starts.pop().flatten().unwrap_or(end)..end;
                if node.expansion != Expansion::Leaf {
                    brackets.push(Bracket { columns, depth: starts.len(), node, chain: None });
                }
            }
        }
    }
    (words.join(" "), brackets)
}

/// The first rule of a chain stays, since it may be the one in conflict.
fn shorten_chains(brackets: Vec<Bracket<'_>>) -> Vec<Bracket<'_>> {
    let mut shortened = Vec::new();
    let mut brackets = brackets.into_iter().peekable();
    while let Some(bottom) = brackets.next() {
        let mut chain: Vec<_> = std::iter::from_fn(|| brackets.next_if(|it| it.columns == bottom.columns)).collect();
        let length = chain.len();
        if length > LONGEST_CHAIN {
            chain.drain(..length - 1);
            chain[0].chain = Some((bottom.node.symbol, length));
        }
        shortened.push(bottom);
        shortened.extend(chain);
    }
    shortened
}

impl Bracket<'_> {
    fn line(&self, spec: &Spec, width: usize) -> String {
        let shape =
            self.columns.len().checked_sub(2).map_or("┴".to_owned(), |inner| format!("└{}┘", "─".repeat(inner)));
        let drawn = " ".repeat(self.columns.start) + &shape;
        let label = self.label(spec);
        let fits = width + 2 + label.chars().count() <= WIDTH;
        format!("{drawn:width$}  {}", if fits { &label } else { spec.grammar.name(self.node.symbol) })
    }

    fn label(&self, spec: &Spec) -> String {
        let grammar = &spec.grammar;
        let name = grammar.name(self.node.symbol);
        match (self.chain, self.node.expansion) {
            (Some((bottom, length)), _) => format!("{name}, from {} by {length} rules", grammar.name(bottom)),
            (None, Expansion::Rule(rule)) => rule_text(spec, rule),
            (None, _) => format!("{name}, left empty"),
        }
    }
}
