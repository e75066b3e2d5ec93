//! Guesses the precedence lines for an expression grammar, from the shape of its rules and the usual meaning of signs.

use std::collections::{BTreeMap, BTreeSet};

use super::precedence::{Declarations, Line, Slot, spelling};
use super::step::Settles;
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
    /// It ends a phrase such as `IF e THEN e ELSE e`, whose last operand reaches as far as it can. The number
    /// is its length, so that ELSE binds tighter than THEN.
    Phrase(usize),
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
    let purpose = "rank the operators (later lines bind tighter; this order is a guess)";
    let mut declarations = Declarations::new(grammar, purpose, Settles::Operators, "UNARY");
    let mut ranks: BTreeMap<SymbolId, Rank> = BTreeMap::new();
    for fork in forks {
        let operand = grammar.rule(fork.loser).rhs.last();
        let is_binary =
            graph.items_before(fork.state, fork.token).any(|it| grammar.rule(it.rule).rhs.last() == operand);
        let rank = if is_binary { binary_rank(grammar, fork.token) } else { Rank::Postfix };
        ranks.entry(fork.token).and_modify(|known| *known = rank.min(*known)).or_insert(rank);
    }
    for fork in forks.iter().filter(|fork| grammar.rule_precedence(fork.loser).is_none()) {
        let rule = grammar.rule(fork.loser);
        let Some(token) = rule.precedence_symbol else { continue };
        let rank = match rule.rhs.len() {
            _ if !grammar.is_terminal(rule.rhs[0]) => binary_rank(grammar, token),
            2 => Rank::Prefix,
            // A cast, as in `'(' type ')' e`.
            _ if grammar.symbol(rule.rhs[0]).origin == Origin::Character('(') => Rank::Prefix,
            length => Rank::Phrase(length),
        };
        // A sign such as '-' is binary as well, so its prefix rule needs a rank of its own.
        if rank == Rank::Prefix && (rule.rhs.len() > 2 || ranks.get(&token).is_some_and(|&it| it != rank)) {
            declarations.marked.insert(fork.loser);
        } else {
            ranks.entry(token).or_insert(rank);
        }
    }

    let mut lines: BTreeMap<Rank, Vec<String>> = BTreeMap::new();
    for (token, rank) in ranks.into_iter().filter(|&(token, _)| grammar.symbol(token).precedence.is_none()) {
        lines.entry(rank).or_default().push(spelling(grammar, token));
    }
    if !declarations.marked.is_empty() {
        lines.entry(Rank::Prefix).or_default().push(declarations.marker.clone());
    }
    let declared = declared_ranks(grammar);
    for (rank, tokens) in lines {
        let associativity = match rank {
            Rank::Customary(row) => CUSTOMARY[row].0,
            Rank::Binary(_) => Left,
            Rank::Power => Right,
            Rank::Phrase(_) | Rank::Prefix | Rank::Postfix => Unspecified,
        };
        let equal = declared.iter().find(|it| it.0 == rank).map(|it| Slot::With(it.1));
        let below_next = declared.iter().find(|it| it.0 > rank).map_or(Slot::Tightest, |it| Slot::Above(it.1));
        let slot = if matches!(rank, Rank::Phrase(_)) { Slot::Loosest } else { equal.unwrap_or(below_next) };
        declarations.lines.push(Line { slot, associativity, tokens });
    }
    declarations
}

/// The tokens that have a precedence and whose usual rank can be told, the loosest first.
fn declared_ranks(grammar: &Grammar) -> Vec<(Rank, SymbolId)> {
    let prefix_rules = grammar.rules.iter().filter(|rule| rule.rhs.len() == 2 && grammar.is_terminal(rule.rhs[0]));
    let prefixes: BTreeSet<SymbolId> = prefix_rules.filter_map(|rule| rule.precedence_symbol).collect();
    let rank = |token| match binary_rank(grammar, token) {
        Rank::Binary(_) => prefixes.contains(&token).then_some((Rank::Prefix, token)),
        rank => Some((rank, token)),
    };
    let mut ranks: Vec<_> =
        grammar.terminals().filter(|&it| grammar.symbol(it).precedence.is_some()).filter_map(rank).collect();
    ranks.sort_by_key(|&(_, token)| grammar.symbol(token).precedence.map(|it| it.level));
    ranks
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
