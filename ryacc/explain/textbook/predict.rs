//! The LL(1) table: which rules of a nonterminal each terminal predicts.

use std::collections::BTreeMap;

use super::Notation;
use crate::ryacc::grammar::sets::Sets;
use crate::ryacc::grammar::{RuleId, SymbolId};

/// The rules that one terminal predicts. More than one is a clash.
#[derive(Clone, Default)]
pub struct Prediction {
    pub rules: Vec<RuleId>,
    /// How many of them can start with the terminal. The others derive ε, and it is in FOLLOW.
    starting: usize,
}

impl Prediction {
    /// The kind of clash, if there is one.
    pub fn clash(&self) -> Option<&'static str> {
        match (self.rules.len(), self.starting) {
            (0 | 1, _) => None,
            (_, 0) => Some("FOLLOW/FOLLOW"),
            (_, 1) => Some("FIRST/FOLLOW"),
            _ => Some("FIRST/FIRST"),
        }
    }
}

pub struct Predictor<'a> {
    notation: &'a Notation<'a>,
    sets: Sets,
}

impl<'a> Predictor<'a> {
    pub fn new(notation: &'a Notation) -> Self {
        Self { notation, sets: Sets::new(notation.grammar) }
    }

    /// `A → α` is predicted by FIRST(α), and by FOLLOW(A) too if α is nullable.
    pub fn row(&self, lhs: SymbolId) -> BTreeMap<SymbolId, Prediction> {
        let grammar = self.notation.grammar;
        let mut row: BTreeMap<SymbolId, Prediction> = BTreeMap::new();
        for &rule in grammar.rules_of(lhs) {
            let mut first = grammar.no_terminals();
            let is_nullable = self.sets.add_first_of(&grammar.rule(rule).rhs, &mut first);
            for terminal in first.union(if is_nullable { self.sets.follow(lhs) } else { &first }) {
                let prediction = row.entry(SymbolId::new(terminal)).or_default();
                prediction.rules.push(rule);
                prediction.starting += usize::from(first[terminal]);
            }
        }
        row
    }

    /// Such as "FIRST/FIRST clash on NUM: e → NUM or e → NUM e".
    pub fn describe_clash(&self, terminal: SymbolId, prediction: &Prediction) -> Option<String> {
        let kind = prediction.clash()?;
        let rules = prediction.rules.iter().take(3).map(|&rule| self.notation.rule(rule));
        let more = if prediction.rules.len() > 3 { " or …" } else { "" };
        let (token, rules) = (self.notation.name(terminal), rules.collect::<Vec<_>>().join(" or "));
        Some(format!("{kind} clash on {token}: {rules}{more}"))
    }
}
