//! What a parser, or the grammar itself, makes of an input; and the views `tree` and `trees` of that.

use serde_json::{Value, json};

use super::forest::{self, Count, Forest, TooLarge, Verdict};
use super::input::Input;
use super::{Outcome, most_moves, too_many_moves};
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::Limit;
use crate::common::view::{Document, Tree};
use crate::ryacc::explain::textbook::Notation;
use crate::ryacc::grammar::{RuleId, SymbolId};

const MOST_DRAWN: usize = 5;

pub struct Reading {
    /// The keys of every run.
    pub json: Value,
    /// After an error, the trees that a parser had on its stack.
    pub tree: Tree,
    /// Those of a whole tree, if the grammar has one. A parser may reject the input even so.
    pub reductions: Option<Vec<RuleId>>,
    pub rejection: Option<Diagnostic>,
    pub is_ambiguous: bool,
}

impl Reading {
    /// The first tree that the grammar has for `input`.
    pub fn of_grammar(notation: &Notation, input: &Input, limit: usize) -> Result<Self, Diagnostic> {
        let mut json = json!({"accepted": false, "reductions": []});
        let forest = match parse(notation, input, limit, &mut json)? {
            Ok(forest) => forest,
            Err(error) => {
                let (tree, rejection) = (Tree::default(), Some(error));
                return Ok(Self { json, tree, reductions: None, rejection, is_ambiguous: false });
            }
        };
        let mut trees = forest.trees(most_moves(input.tokens.len()));
        let reductions = trees.next().and_then(Result::ok).ok_or_else(|| too_many_moves(input.tokens.len()))?;
        let (mut tree, is_ambiguous) = (Tree::default(), trees.next().is_some());
        draw(notation, input, &reductions, &mut tree);
        (json["reductions"], json["ambiguous"]) = (json!(reductions), is_ambiguous.into());
        Ok(Self { json, tree, reductions: Some(reductions), rejection: None, is_ambiguous })
    }

    /// A view of it, whose `blocks` are added to a document with the keys of every run.
    pub fn outcome(mut self, title: &str, blocks: impl FnOnce(Document, &mut Self) -> Document) -> Outcome {
        let mut document = blocks(Document::new(title, self.json.take()), &mut self);
        if self.is_ambiguous {
            document = document.paragraph("The input has more than one tree: see `--show trees`.");
        }
        Outcome { document, rejection: self.rejection }
    }
}

/// The forest, or the syntax error. It sets `accepted` and `error` in `json`.
fn parse(
    notation: &Notation,
    input: &Input,
    limit: usize,
    json: &mut Value,
) -> Result<Result<Forest, Diagnostic>, Diagnostic> {
    let first = input.start(notation.grammar);
    let too_large =
        |TooLarge| Limit::ForestSize.refusal(limit, "finding every tree of this input takes too many steps");
    let verdict = forest::parse(notation.grammar, &input.tokens[first..], limit).map_err(too_large)?;
    json["accepted"] = matches!(verdict, Verdict::Sentence(_)).into();
    Ok(match verdict {
        Verdict::Sentence(forest) => Ok(forest),
        Verdict::Stuck { position, expected } => {
            json["error"] = input.error_keys(notation, first + position, &expected);
            Err(input.syntax_error(notation, first + position, &expected))
        }
    })
}

/// `--show tree`. In JSON it is a list of nodes with the root last, since nesting could be too deep for a reader.
pub fn tree(reading: Reading, with_json: bool) -> Outcome {
    reading.outcome("Parse tree", |mut document, reading| {
        if with_json {
            document.json["tree"] = json!(reading.tree);
        }
        document.tree(std::mem::take(&mut reading.tree))
    })
}

/// `--show trees`. A picture has the trees `side_by_side`.
pub fn trees(notation: &Notation, input: &Input, limit: usize, side_by_side: bool) -> Result<Outcome, Diagnostic> {
    let mut document = Document::new("Parse trees", json!({"accepted": false, "count": "0", "trees": []}));
    let forest = match parse(notation, input, limit, &mut document.json)? {
        Ok(forest) => forest,
        Err(error) => {
            let document = document.paragraph("The input has no parse tree.");
            let document = if side_by_side { document.tree(Tree::default()) } else { document };
            return Ok(Outcome { document, rejection: Some(error) });
        }
    };
    let too_many = |TooLarge| Limit::ForestSize.refusal(limit, "this input has too many trees to count");
    let (count, in_words) = match forest.count(limit).map_err(too_many)? {
        Count::Finite(count) => (count.to_string(), count.to_string()),
        Count::Infinite => ("infinite".to_owned(), "infinitely many".to_owned()),
    };
    let found = forest.trees(most_moves(input.tokens.len()) / MOST_DRAWN);
    let drawn: Vec<Vec<RuleId>> = found.take(MOST_DRAWN).map_while(Result::ok).collect();
    let rest = match drawn.len() {
        all if all.to_string() == count => String::new(),
        0 => " The first is too large to draw.".to_owned(),
        some => format!(" Here are {some} of them."),
    };
    let noun = if count == "1" { "tree" } else { "trees" };
    document = document.paragraph(format!("The input has {in_words} parse {noun}.{rest}"));

    let (mut together, mut values) = (Tree::default(), Vec::new());
    for (reductions, number) in drawn.iter().zip(1..) {
        let mut tree = Tree::default();
        draw(notation, input, reductions, if side_by_side { &mut together } else { &mut tree });
        values.push(json!({"reductions": reductions, "tree": tree}));
        if !side_by_side {
            document = document.heading(format!("Tree {number}")).tree(tree);
        }
    }
    (document.json["count"], document.json["trees"]) = (count.into(), values.into());
    Ok(Outcome { document: if side_by_side { document.tree(together) } else { document }, rejection: None })
}

/// The rules of a tree from the top down and from the left, given them from the bottom up.
pub fn preorder(notation: &Notation, reductions: &[RuleId]) -> Vec<RuleId> {
    let (mut nodes, mut stack) = (Vec::new(), Vec::new());
    for &rule in reductions {
        let count = notation.rhs(rule).iter().filter(|&&symbol| !notation.grammar.is_terminal(symbol)).count();
        nodes.push((rule, stack.split_off(stack.len() - count)));
        stack.push(nodes.len() - 1);
    }
    let mut rules = Vec::new();
    while let Some(node) = stack.pop() {
        rules.push(nodes[node].0);
        stack.extend(nodes[node].1.iter().rev());
    }
    rules
}

/// Adds to `tree` the one that has these `reductions`.
pub fn draw(notation: &Notation, input: &Input, reductions: &[RuleId], tree: &mut Tree) {
    let mut rules = preorder(notation, reductions).into_iter().map(|rule| (rule, Vec::new()));
    // The rules that lack some children, with those that they have.
    let mut open: Vec<(RuleId, Vec<usize>)> = rules.next().into_iter().collect();
    let mut position = input.start(notation.grammar);
    while let Some((rule, mut children)) = open.pop() {
        match notation.rhs(rule).get(children.len()) {
            Some(&symbol) if notation.grammar.is_terminal(symbol) => {
                children.push(tree.node(input.label(notation, position), Vec::new()));
                position += usize::from(symbol != SymbolId::END);
                open.push((rule, children));
            }
            Some(_) => open.extend([(rule, children)].into_iter().chain(rules.next())),
            None => {
                if children.is_empty() {
                    children.push(tree.node("ε", Vec::new()));
                }
                let node = tree.node(notation.name(notation.lhs(rule)), children);
                open.last_mut().into_iter().for_each(|parent| parent.1.push(node));
            }
        }
    }
}
