//! The conflicts that precedence leaves, each with its cause, its trees and its cure.

use std::collections::BTreeSet;

use crate::common::diagnostic::Footer;
use crate::common::view::page::Page;
use crate::common::view::{Cell, Document, Table, Tree, shortened};
use crate::ryacc::conflicts::derivation::{Derivation, Expansion, Visit};
use crate::ryacc::conflicts::{Effort, Example, Explanation, Subject, explain};
use crate::ryacc::explain::textbook::states::States;
use crate::ryacc::explain::textbook::{Notation, state_anchor};

const STATES_IN_A_ROW: usize = 12;

/// Adds to the section that the caller has begun.
pub fn add(page: &mut Page, subject: &Subject, states: &States) {
    let Subject { source, spec, table, .. } = *subject;
    let explanations = explain(subject, &Effort::Brief.allowance(), |_| true);
    let explained: usize = explanations.iter().map(|it| it.forks.len()).sum();
    let mut intro = "Like conflicts are grouped. In a tree, • is where the parser stands.".to_string();
    if let left_out @ 1.. = table.shift_reduce() + table.reduce_reduce() - explained {
        intro += &format!(" Another {left_out} are among the states; `-Wcounterexamples` explains them all.");
    }
    page.remark("", &intro);
    for explanation in explanations {
        let outline = explanation.outline(spec);
        page.blocks(&Document::default().heading(&outline.message));
        if !outline.labels.is_empty() {
            let labels = outline.labels.iter();
            page.places(labels.map(|it| (source.line(it.span.start), shortened(source.slice(it.span)), &*it.text)));
        }
        page.blocks(&links(subject, states, &explanation));
        let (notes, advice) = outline.footers.split_at(outline.footers.len() - explanation.advice.len());
        notes.iter().for_each(|note| remark(page, "", note.text()));
        let figure = |it: &Example| (explanation.caption(it, spec, table), tree(states.notation, &it.derivation));
        page.trees(explanation.examples.iter().map(figure));
        for footer in advice {
            remark(page, if matches!(footer, Footer::Note(_)) { "" } else { "help" }, footer.text());
            if let Footer::Fix(fix) = footer {
                page.diff(&fix.diff(source));
            }
        }
    }
}

fn links(subject: &Subject, states: &States, explanation: &Explanation) -> Document {
    let origins = explanation.forks.iter().map(|fork| subject.table.row(fork.state).origin);
    let numbers: BTreeSet<usize> = origins.filter_map(|state| states.try_number(state)).collect();
    let links: Vec<Cell> = numbers.iter().map(|&it| Cell::from(format!("state {it}")).link(state_anchor(it))).collect();
    let mut table = Table::new(vec![""; links.len().min(STATES_IN_A_ROW)]);
    links.chunks(STATES_IN_A_ROW).for_each(|row| table.row(row.to_vec()));
    Document::default().table(table)
}

/// A footer is a sentence, and often some indented lines of code after it.
fn remark(page: &mut Page, class: &str, text: &str) {
    let (sentence, code) = text.split_once("\n  ").unwrap_or((text, ""));
    let first = sentence.get(..1).filter(|_| sentence.starts_with(|it: char| it.is_ascii_lowercase()));
    page.remark(class, &first.map_or(sentence.to_owned(), |first| first.to_uppercase() + &sentence[1..]));
    if !code.is_empty() {
        page.blocks(&Document::default().code(code.replace("\n  ", "\n")));
    }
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
