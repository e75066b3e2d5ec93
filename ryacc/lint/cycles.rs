//! Finds nonterminals that derive themselves and nothing else, as in `a: b; b: a`.

use crate::common::diagnostic::{Diagnostic, shortened};
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId, sets};

/// The longest cycle that a message spells out.
const MOST_STEPS: usize = 6;

#[derive(Clone, Copy)]
enum Visit {
    New,
    /// At this depth of the current path.
    Open(usize),
    Done,
}

/// A warning for each symbol that a depth-first search comes back to.
pub fn warnings(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    let steps = unit_steps(grammar);
    let mut visits = vec![Visit::New; grammar.symbols.len()];
    let mut is_reported = vec![false; grammar.symbols.len()];
    // Each symbol on the path, and how many of its steps have been taken. The last leads to the next symbol.
    let mut path: Vec<(SymbolId, usize)> = Vec::new();
    for root in grammar.nonterminals() {
        let mut next = Some(root);
        loop {
            match next.map(|symbol| (symbol, visits[symbol.index()])) {
                Some((symbol, Visit::New)) => {
                    visits[symbol.index()] = Visit::Open(path.len());
                    path.push((symbol, 0));
                }
                Some((symbol, Visit::Open(depth))) if !is_reported[symbol.index()] => {
                    is_reported[symbol.index()] = true;
                    let cycle = path[depth..].iter().map(|&(from, taken)| steps[from.index()][taken - 1]);
                    found.push(warning(grammar, symbol, cycle));
                }
                _ => {}
            }
            let Some((symbol, taken)) = path.last_mut() else { break };
            next = steps[symbol.index()].get(*taken).map(|&(_, to)| to);
            *taken += 1;
            if next.is_none() {
                visits[symbol.index()] = Visit::Done;
                path.pop();
            }
        }
    }
    found
}

/// By symbol: each nonterminal that one of its rules can leave standing alone, the rest of the rule being nullable.
fn unit_steps(grammar: &Grammar) -> Vec<Vec<(RuleId, SymbolId)>> {
    let nullable = sets::nullable(grammar);
    let mut steps = vec![Vec::new(); grammar.symbols.len()];
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        let alone = rule.lone_symbols(&nullable).filter(|&symbol| !grammar.is_terminal(symbol));
        steps[rule.lhs.index()].extend(alone.map(|symbol| (id, symbol)));
    }
    steps
}

fn warning(grammar: &Grammar, start: SymbolId, cycle: impl ExactSizeIterator<Item = (RuleId, SymbolId)>) -> Diagnostic {
    let name = |symbol| shortened(grammar.name(symbol));
    let rest = if cycle.len() > MOST_STEPS { format!(" → … → {}", name(start)) } else { String::new() };
    let shown: Vec<_> = cycle.take(MOST_STEPS).collect();
    let names: Vec<_> = std::iter::once(start).chain(shown.iter().map(|&(_, to)| to)).map(name).collect();
    let mut warning = Diagnostic::warning(format!("the grammar has a cycle: {}{rest}", names.join(" → ")));
    for (rule, to) in shown.into_iter().map(|(rule, to)| (grammar.rule(rule), to)) {
        let reason = if rule.rhs.len() > 1 { ", as the rest can be empty" } else { "" };
        let label = format!("`{}` can be just `{}`{reason}", name(rule.lhs), name(to));
        warning = warning.label(rule.span.unwrap_or_default(), label);
    }
    warning.help("a parser could go round it for ever without reading a token: remove or change one of these rules")
}
