//! `--show cyk`: the table of Cocke, Younger and Kasami, which decides the language of any grammar.

use fixedbitset::FixedBitSet;
use serde_json::json;

use super::input::Input;
use super::{Outcome, reading};
use crate::common::diagnostic::Diagnostic;
use crate::common::view::{Cell, Document, Table, Tree};
use crate::ryacc::explain::textbook::Notation;
use crate::ryacc::explain::views;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};

/// Time is cubic in the input and the table is quadratic, with a column for each token.
const MOST_TOKENS: usize = 200;

/// The grammar is in Chomsky normal form. If it was `converted` for this, its rules are shown too.
pub fn table(notation: &Notation, converted: bool, input: &Input) -> Result<Outcome, Diagnostic> {
    let (grammar, first) = (notation.grammar, input.start(notation.grammar));
    let (start, tokens) = (grammar.starts[0].symbol, &input.tokens[first..]);
    if tokens.len() > MOST_TOKENS {
        let error = Diagnostic::error(format!("a CYK table is made for at most {MOST_TOKENS} tokens"));
        return Err(error.label(input.span(first + MOST_TOKENS), "this is one too many"));
    }
    let spans = fill(grammar, tokens);
    let reductions = trace_back(grammar, tokens, &spans);
    let accepted = reductions.is_some();

    let names = |set: &FixedBitSet| set.ones().map(|symbol| notation.name(SymbolId::new(symbol))).collect::<Vec<_>>();
    let rows: Vec<Vec<Vec<&str>>> = spans.iter().map(|row| row.iter().map(names).collect()).collect();
    let headings = (first..input.tokens.len()).map(|position| input.name(notation, position));
    let mut table = Table::new(["length".to_string()].into_iter().chain(headings));
    for (row, length) in rows.iter().zip(1..) {
        let cells = row.iter().map(|names| if names.is_empty() { "∅".into() } else { names.join(" ").into() });
        table.row([Cell::from(length)].into_iter().chain(cells));
    }
    let mut document = Document::new("CYK table", json!({"accepted": accepted, "table": rows}));
    if converted {
        document = document.paragraph("In Chomsky normal form:");
        document.blocks.extend(views::grammar::numbered(notation).blocks);
    }
    let verdict =
        format!("{} {} the input", notation.name(start), if accepted { "derives" } else { "does not derive" });
    let rejection = (!accepted).then(|| Diagnostic::error(&verdict));
    let mut tree = Tree::default();
    reductions.iter().for_each(|reductions| reading::draw(notation, input, reductions, &mut tree));
    document.json["tree"] = json!(tree);
    Ok(Outcome { document: document.table(table).paragraph(verdict + ".").tree(tree), rejection })
}

/// The rules of one tree, from the bottom up, if the start symbol derives the whole input.
fn trace_back(grammar: &Grammar, tokens: &[SymbolId], spans: &[Vec<FixedBitSet>]) -> Option<Vec<RuleId>> {
    let derives = |symbol: SymbolId, start: usize, length: usize| spans[length - 1][start][symbol.index()];
    let (mut rules, mut pending) = (Vec::new(), vec![(grammar.starts[0].symbol, 0, tokens.len())]);
    while let Some((lhs, start, length)) = pending.pop() {
        let parts = |rule: RuleId| match grammar.rule(rule).rhs[..] {
            [left, right] => (1..length)
                .map(|split| vec![(left, start, split), (right, start + split, length - split)])
                .find(|halves| halves.iter().all(|&(symbol, start, length)| derives(symbol, start, length))),
            ref rhs => (rhs == &tokens[start..start + length]).then(Vec::new),
        };
        let (rule, parts) = grammar.rules_of(lhs).iter().find_map(|&rule| Some((rule, parts(rule)?)))?;
        rules.push(rule);
        pending.extend(parts);
    }
    rules.reverse();
    Some(rules)
}

/// `spans[length - 1][start]` holds the nonterminals that derive those tokens.
fn fill(grammar: &Grammar, tokens: &[SymbolId]) -> Vec<Vec<FixedBitSet>> {
    // By the first symbol of its right side: each rule's second symbol, if it has one, and its left side.
    let mut rules = vec![Vec::new(); grammar.symbols.len()];
    for rule in grammar.rules[grammar.starts.len()..].iter().filter(|rule| !rule.rhs.is_empty()) {
        rules[rule.rhs[0].index()].push((rule.rhs.get(1), rule.lhs.index()));
    }
    let mut spans: Vec<Vec<FixedBitSet>> = Vec::new();
    for length in 1..=tokens.len() {
        let cell = |start: usize| {
            let mut found = FixedBitSet::with_capacity(grammar.symbols.len());
            if length == 1 {
                found.extend(rules[tokens[start].index()].iter().map(|&(_, lhs)| lhs));
            }
            for split in 1..length {
                let (left, right) = (&spans[split - 1][start], &spans[length - split - 1][start + split]);
                let candidates = left.ones().flat_map(|symbol| &rules[symbol]);
                found.extend(candidates.filter(|it| it.0.is_some_and(|second| right[second.index()])).map(|it| it.1));
            }
            found
        };
        spans.push((0..=tokens.len() - length).map(cell).collect());
    }
    spans
}
