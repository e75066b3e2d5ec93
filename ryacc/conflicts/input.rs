//! Turns an example into tokens, and checks that the parser really meets the conflict on them.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::derivation::Form;
use super::effort::Work;
use super::fork::Fork;
use super::graph::Graph;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};
use crate::ryacc::lr::interpret::{Interpreter, Move};

/// A longer input explains nothing.
const LONGEST_INPUT: usize = 80;
/// The length of `error`, which cannot be typed, and of other tokens to avoid.
const AVOIDED_LENGTH: usize = 20;
const MOST_TRIES: usize = 4;
/// The work that each rule adds to finding the shortest strings.
const RULE_COST: usize = 8;
const MOST_MOVES: usize = 10_000;

/// The shortest tokens that one of `forms` derives, if they lead the parser to `fork` at their dot.
pub fn find(graph: &Graph, fork: Fork, forms: &[Form], shortest: &Shortest, work: &mut Work) -> Option<Form> {
    let grammar = graph.grammar;
    let mut shortest = Cow::Borrowed(shortest);
    let mut avoided = Vec::new();
    for _ in 0..MOST_TRIES {
        let inputs: Vec<Form> = forms.iter().filter_map(|form| shortest.expand(grammar, form)).collect();
        if let Some(input) = inputs.iter().find(|input| reaches(graph, fork, input)) {
            return Some(input.clone());
        }
        // Most likely the token before the dot has a conflict of its own with the one after it.
        let first = inputs.first()?;
        avoided.push(*first.symbols[..first.dot].last()?);
        work.spend(RULE_COST * grammar.rules.len())?;
        shortest = Cow::Owned(Shortest::new(grammar, &avoided));
    }
    None
}

/// By symbol: the length of the shortest string that it derives, and for a nonterminal the rule to begin with.
#[derive(Clone)]
pub struct Shortest(Vec<Option<(usize, Option<RuleId>)>>);

impl Shortest {
    /// Dijkstra's algorithm, as Knuth generalised it: a rule is offered once all its symbols have their length.
    pub fn new(grammar: &Grammar, avoided: &[SymbolId]) -> Self {
        let length = |token| if token == SymbolId::ERROR || avoided.contains(&token) { AVOIDED_LENGTH } else { 1 };
        let mut queue: BinaryHeap<_> = grammar.terminals().map(|token| Reverse((length(token), token, None))).collect();
        let uses = grammar.uses();
        // By rule: how many symbols it still waits for, and the length of the others.
        let mut progress: Vec<(usize, usize)> = grammar.rules.iter().map(|rule| (rule.rhs.len(), 0)).collect();
        for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
            queue.extend(rule.rhs.is_empty().then_some(Reverse((0, rule.lhs, Some(id)))));
        }
        let mut shortest = vec![None; grammar.symbols.len()];
        while let Some(Reverse((length, symbol, rule))) = queue.pop() {
            if shortest[symbol.index()].is_some() {
                continue;
            }
            shortest[symbol.index()] = Some((length, rule));
            for &(user, _) in &uses[symbol.index()] {
                let (waiting, total) = &mut progress[user.index()];
                (*waiting, *total) = (*waiting - 1, total.saturating_add(length));
                queue.extend((*waiting == 0).then_some(Reverse((*total, grammar.rule(user).lhs, Some(user)))));
            }
        }
        Self(shortest)
    }

    fn expand(&self, grammar: &Grammar, form: &Form) -> Option<Form> {
        let mut symbols = self.tokens(grammar, &form.symbols[..form.dot])?;
        let dot = symbols.len();
        symbols.extend(self.tokens(grammar, &form.symbols[form.dot..])?);
        Some(Form { symbols, dot })
    }

    pub fn tokens(&self, grammar: &Grammar, symbols: &[SymbolId]) -> Option<Vec<SymbolId>> {
        let mut pending: Vec<SymbolId> = symbols.iter().rev().copied().collect();
        let mut tokens = Vec::new();
        while let Some(symbol) = pending.pop() {
            match self.0[symbol.index()]? {
                (0, _) => {}
                (_, Some(rule)) => pending.extend(grammar.rule(rule).rhs.iter().rev()),
                (_, None) if tokens.len() < LONGEST_INPUT => tokens.push(symbol),
                (_, None) => return None,
            }
        }
        Some(tokens)
    }
}

/// An earlier conflict, or precedence, may send the parser another way.
fn reaches(graph: &Graph, fork: Fork, input: &Form) -> bool {
    let mut parser = Interpreter::new(graph.grammar, graph.table, &input.symbols);
    for _ in 0..MOST_MOVES {
        if parser.position() == input.dot && parser.state() == fork.state {
            return parser.lookahead() == fork.token;
        }
        if parser.position() > input.dot || matches!(parser.step(), Move::Stop(_)) {
            break;
        }
    }
    false
}
