//! The conflicts that precedence leaves, each with its cause, its trees and its cure.

use std::collections::BTreeSet;

use super::section;
use crate::common::diagnostic::{Diagnostic, Footer};
use crate::common::source::Source;
use crate::common::view::page::Page;
use crate::common::view::{Cell, Document, Table as Shown, Tree, shortened};
use crate::ryacc::conflicts::derivation::{Derivation, Expansion, Visit};
use crate::ryacc::conflicts::{Effort, Example, Explanation, Subject, explain};
use crate::ryacc::explain::textbook::states::States;
use crate::ryacc::explain::textbook::{Notation, state_anchor};
use crate::ryacc::lr::table::{RowId, Table};
use crate::ryacc::spec::Spec;

const STATES_IN_A_ROW: usize = 16;

/// `table` is the one that the parser is generated from.
pub fn add(page: &mut Page, source: &Source, spec: &Spec, states: &States, table: &Table) {
    let explanations =
        explain(&Subject { source, spec, automaton: &states.automaton, table }, &Effort::Brief.allowance(), |_| true);
    if explanations.is_empty() {
        return;
    }
    let left_out =
        table.shift_reduce() + table.reduce_reduce() - explanations.iter().map(|it| it.forks.len()).sum::<usize>();
    let mut intro = "Like conflicts are grouped. In a tree, • is where the parser stands.".to_string();
    if left_out > 0 {
        intro += &format!(" Another {left_out} are marked among the states; -Wcounterexamples explains them all.");
    }
    page.section(&section("Conflicts").paragraph(intro));
    let number = |state: RowId| states.try_number(table.row(state).origin);
    for explanation in explanations {
        let mut renumbered = explanation.clone();
        renumbered.forks[0].state = number(explanation.forks[0].state).map_or(RowId::START, RowId::new);
        let outline = renumbered.outline(spec);
        page.blocks(&place(source, &outline, &explanation, number));
        page.blocks(&remarks(&outline, |footer| matches!(footer, Footer::Note(_))));
        let figure = |it: &Example| (explanation.caption(it, spec, table), tree(states.notation, &it.derivation));
        page.trees(explanation.examples.iter().map(figure));
        page.blocks(&remarks(&outline, |footer| !matches!(footer, Footer::Note(_))));
    }
}

/// The heading, the rules at their lines, and links to the states.
fn place(
    source: &Source,
    outline: &Diagnostic,
    explanation: &Explanation,
    number: impl Fn(RowId) -> Option<usize>,
) -> Document {
    let mut rules = Shown::new(["", "", ""]);
    for label in &outline.labels {
        let line = format!("line {}", source.line(label.span.start));
        rules.row([
            Cell::from(line),
            Cell::from(shortened(source.slice(label.span))).marked(true),
            (&label.text).into(),
        ]);
    }
    let numbers: BTreeSet<usize> = explanation.forks.iter().filter_map(|fork| number(fork.state)).collect();
    let links: Vec<Cell> = numbers.iter().map(|&it| Cell::from(format!("state {it}")).link(state_anchor(it))).collect();
    let mut states = Shown::new(vec![""; links.len().min(STATES_IN_A_ROW)]);
    links.chunks(STATES_IN_A_ROW).for_each(|row| states.row(row.to_vec()));
    let document = Document::default().heading(&outline.message);
    if rules.rows.is_empty() { document.table(states) } else { document.table(rules).table(states) }
}

/// A remark is a sentence, and often some indented lines of code after it.
fn remarks(outline: &Diagnostic, is_wanted: impl Fn(&Footer) -> bool) -> Document {
    let mut document = Document::default();
    for footer in outline.footers.iter().filter(|footer| is_wanted(footer)) {
        let (mut lead, text) = match footer {
            Footer::Note(text) => ("Note: ", text),
            Footer::Help(text) => ("Help: ", text),
            Footer::Fix(fix) => ("Help: ", &fix.title),
        };
        let lines: Vec<&str> = text.lines().collect();
        for run in lines.chunk_by(|a, b| a.starts_with("  ") && b.starts_with("  ")) {
            document = match run[0].starts_with("  ") {
                true => document.code(run.iter().map(|line| &line[2..]).collect::<Vec<_>>().join("\n")),
                false => document.paragraph(format!("{lead}{}", run[0])),
            };
            lead = "";
        }
    }
    document
}

fn tree(notation: &Notation, derivation: &Derivation) -> Tree {
    let mut tree = Tree::default();
    // The children so far of the nodes that have been entered, and where those of each begin.
    let (mut finished, mut starts) = (Vec::new(), Vec::new());
    for visit in derivation.walk() {
        match visit {
            Visit::Enter(_) => starts.push(finished.len()),
            Visit::Dot => {
                let dot = tree.node("•", Vec::new());
                tree.nodes[dot].marked = true;
                finished.push(dot);
            }
            Visit::Exit(node) => {
                let mut children = finished.split_off(starts.pop().unwrap_or_default());
                if children.is_empty() && node.expansion != Expansion::Leaf {
                    children.push(tree.node("ε", Vec::new()));
                }
                finished.push(tree.node(notation.name(node.symbol), children));
            }
        }
    }
    tree
}
