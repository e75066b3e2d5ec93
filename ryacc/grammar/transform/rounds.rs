//! The nullable, productive and reachable nonterminals, in the rounds in which one finds them by hand.

use crate::ryacc::grammar::{Grammar, SymbolId};

/// By round: the nonterminals that have a rule made of those of earlier rounds, and perhaps of terminals.
pub fn deriving(grammar: &Grammar, with_terminals: bool) -> Vec<Vec<SymbolId>> {
    let rules = &grammar.rules[grammar.starts.len()..];
    let (mut waiting_for, mut used_in) = (vec![0; rules.len()], vec![Vec::new(); grammar.symbols.len()]);
    for (index, rule) in rules.iter().enumerate() {
        for symbol in rule.rhs.iter().filter(|&&symbol| !(with_terminals && grammar.is_terminal(symbol))) {
            waiting_for[index] += 1;
            used_in[symbol.index()].push(index);
        }
    }
    let first = rules.iter().zip(&waiting_for).filter(|(_, count)| **count == 0).map(|(rule, _)| rule.lhs).collect();
    in_rounds(grammar, first, |symbol, next| {
        for &index in &used_in[symbol.index()] {
            waiting_for[index] -= 1;
            next.extend((waiting_for[index] == 0).then_some(rules[index].lhs));
        }
    })
}

/// By round: the start symbols, then the nonterminals in their rules, and so on.
pub fn reach(grammar: &Grammar) -> Vec<Vec<SymbolId>> {
    in_rounds(grammar, grammar.starts.iter().map(|start| start.symbol).collect(), |lhs, next| {
        next.extend(grammar.right_sides(lhs).flatten());
    })
}

/// A breadth-first search among the nonterminals, level by level.
fn in_rounds(
    grammar: &Grammar,
    mut found: Vec<SymbolId>,
    mut visit: impl FnMut(SymbolId, &mut Vec<SymbolId>),
) -> Vec<Vec<SymbolId>> {
    let (mut rounds, mut is_seen) = (Vec::new(), vec![false; grammar.symbols.len()]);
    loop {
        found.retain(|&symbol| !grammar.is_terminal(symbol) && !std::mem::replace(&mut is_seen[symbol.index()], true));
        if found.is_empty() {
            return rounds;
        }
        let round = std::mem::take(&mut found);
        round.iter().for_each(|&symbol| visit(symbol, &mut found));
        rounds.push(round);
    }
}
