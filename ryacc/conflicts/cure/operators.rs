//! Guesses the precedence lines for an expression grammar, from the shape of its rules and the usual meaning of signs.

use std::collections::BTreeMap;

use super::precedence::{Declarations, Line};
use crate::ryacc::conflicts::fork::Fork;
use crate::ryacc::conflicts::graph::Graph;
use crate::ryacc::grammar::Associativity::{self, Left, Right, Unspecified};
use crate::ryacc::grammar::{Grammar, Origin, SymbolId};

/// The order of C and of mathematics, loosest first: signs, and the words of token names that commonly stand for them.
const CUSTOMARY: [(Associativity, &str); 11] = [
    (Left, ", ; COMMA SEMICOLON"),
    (Right, "= := <- += -= *= /= ASSIGN ASSIGNOP"),
    (Right, "? : QUESTION COLON"),
    (Left, "|| OR"),
    (Left, "&& AND"),
    (Left, "|"),
    (Left, "&"),
    (Left, "== != <> < > <= >= EQ NE NEQ LT GT LE GE LEQ GEQ EQUAL EQUALS LESS GREATER RELOP"),
    (Left, "<< >> SHL SHR LSHIFT RSHIFT"),
    (Left, "+ - PLUS MINUS ADD SUB ADDOP"),
    (Left, "* / % TIMES STAR MUL MULT MULTIPLY MULOP DIV DIVIDE SLASH MOD"),
];
const POWER: &str = "^ ** POW POWER";

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// It ends a phrase such as `IF e THEN e ELSE e`, whose last operand reaches as far as it can.
    Phrase,
    /// A binary operator in this row of `CUSTOMARY`.
    Customary(usize),
    /// Any other gets a line of its own.
    Binary(SymbolId),
    Prefix,
    /// `-a^b` is `-(a^b)`.
    Power,
    Postfix,
}

pub fn declarations(graph: &Graph, forks: &[Fork]) -> Declarations {
    let grammar = graph.grammar;
    let mut declarations = Declarations::new(grammar, "UNARY");
    let mut ranks: BTreeMap<SymbolId, Rank> = BTreeMap::new();
    for fork in forks {
        let operand = grammar.rule(fork.loser).rhs.last();
        let is_binary =
            graph.items_before(fork.state, fork.token).any(|it| grammar.rule(it.rule).rhs.last() == operand);
        ranks.insert(fork.token, if is_binary { binary_rank(grammar, fork.token) } else { Rank::Postfix });
    }
    for fork in forks.iter().filter(|fork| grammar.rule_precedence(fork.loser).is_none()) {
        let rule = grammar.rule(fork.loser);
        let Some(token) = rule.precedence_symbol else { continue };
        let rank = match rule.rhs.len() {
            _ if rule.rhs.first() == rule.rhs.last() => binary_rank(grammar, token),
            2 => Rank::Prefix,
            _ => Rank::Phrase,
        };
        // A sign such as '-' is binary as well, so its prefix rule needs a rank of its own.
        if *ranks.entry(token).or_insert(rank) != rank && rank == Rank::Prefix {
            declarations.marked.insert(fork.loser);
            ranks.insert(Declarations::marker_of(grammar), rank);
        }
    }

    let mut lines: BTreeMap<Rank, Vec<SymbolId>> = BTreeMap::new();
    let is_new = |token: &SymbolId| grammar.symbols.get(token.index()).is_none_or(|it| it.precedence.is_none());
    ranks
        .into_iter()
        .filter(|(token, _)| is_new(token))
        .for_each(|(token, rank)| lines.entry(rank).or_default().push(token));
    let loosest_declared = grammar.terminals().filter(|it| !is_new(it)).map(|it| binary_rank(grammar, it)).min();
    for (rank, tokens) in lines {
        let associativity = match rank {
            Rank::Customary(row) => CUSTOMARY[row].0,
            Rank::Binary(_) => Left,
            Rank::Power => Right,
            Rank::Phrase | Rank::Prefix | Rank::Postfix => Unspecified,
        };
        let goes_above = loosest_declared.is_some_and(|declared| rank < declared);
        if goes_above { &mut declarations.above } else { &mut declarations.below }.push(Line { associativity, tokens });
    }
    declarations
}

fn binary_rank(grammar: &Grammar, token: SymbolId) -> Rank {
    let symbol = grammar.symbol(token);
    let spelling = match symbol.origin {
        Origin::Character(sign) => sign.to_string(),
        _ => format!("{} {}", symbol.alias.as_deref().unwrap_or_default(), symbol.name.to_uppercase()),
    };
    let is_among = |words: &str| spelling.split([' ', '_']).any(|word| words.split(' ').any(|known| known == word));
    match CUSTOMARY.iter().position(|(_, words)| is_among(words)) {
        Some(row) => Rank::Customary(row),
        None if is_among(POWER) => Rank::Power,
        None => Rank::Binary(token),
    }
}
