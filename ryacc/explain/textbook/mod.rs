//! A grammar and its automata as textbooks write them: `S' → S` with no final state, and `$` for the end.
//!
//! [`states`] numbers the states, [`lookaheads`] completes their items, and [`actions`] fills in the table. [`predict`] is
//! LL(1) and [`predict_two`] is LL(2). [`words`] reads the names of symbols back.

pub mod actions;
pub mod lookaheads;
pub mod predict;
pub mod predict_two;
pub mod states;
pub mod words;

use crate::ryacc::grammar::{Grammar, RuleId, SymbolId, TerminalSet};
use crate::ryacc::lr::automaton::Item;

/// How many symbols of a stack, an input or a sentential form are shown. More would make long runs quadratic.
pub const WINDOW: usize = 24;

/// A table with a column for each symbol becomes a list of its entries when it would be wider than this.
pub const MOST_COLUMNS: usize = 64;

pub struct Notation<'g> {
    pub grammar: &'g Grammar,
    /// Those that some rule uses, with `$` last.
    pub terminals: Vec<SymbolId>,
    accept_name: String,
    end_name: &'static str,
}

impl<'g> Notation<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut used = vec![false; grammar.symbols.len()];
        grammar.rules.iter().flat_map(|rule| &rule.rhs).for_each(|symbol| used[symbol.index()] = true);
        let mut terminals: Vec<SymbolId> = grammar.terminals().filter(|terminal| used[terminal.index()]).collect();
        terminals.rotate_left(1);
        // A grammar with arrows may have an `S'` or a `$` of its own.
        let is_taken = |name: &str| grammar.symbols.iter().any(|symbol| symbol.name == name);
        let mut accept_name = format!("{}'", grammar.name(grammar.starts[0].symbol));
        while is_taken(&accept_name) {
            accept_name.push('\'');
        }
        Self { grammar, terminals, accept_name, end_name: if is_taken("$") { "$end" } else { "$" } }
    }

    /// Without `S'`.
    pub fn nonterminals(&self) -> impl Iterator<Item = SymbolId> + use<> {
        self.grammar.nonterminals().skip(1)
    }

    /// Without those of `S'`.
    pub fn rules(&self) -> impl Iterator<Item = RuleId> + use<> {
        self.grammar.rule_ids().skip(self.grammar.starts.len())
    }

    pub fn name(&self, symbol: SymbolId) -> &str {
        match symbol {
            SymbolId::END => self.end_name,
            _ if symbol == self.grammar.accept_symbol() => &self.accept_name,
            _ => self.grammar.name(symbol),
        }
    }

    pub fn names(&self, symbols: &[SymbolId]) -> Vec<&str> {
        symbols.iter().map(|&symbol| self.name(symbol)).collect()
    }

    /// The members of `set`, with `$` last.
    pub fn set(&self, set: &TerminalSet) -> Vec<&str> {
        let others = set.ones().map(SymbolId::new).filter(|&terminal| terminal != SymbolId::END);
        others.chain(set[SymbolId::END.index()].then_some(SymbolId::END)).map(|terminal| self.name(terminal)).collect()
    }

    /// The right side of `rule`, which for `S'` has no `$`.
    pub fn rhs(&self, rule: RuleId) -> &'g [SymbolId] {
        let rhs = &self.grammar.rule(rule).rhs;
        if rule.index() < self.grammar.starts.len() { &rhs[..rhs.len() - 1] } else { rhs }
    }

    pub fn lhs(&self, rule: RuleId) -> SymbolId {
        self.grammar.rule(rule).lhs
    }

    /// `A → x y`, or `A → ε`.
    pub fn rule(&self, rule: RuleId) -> String {
        let rhs = self.rhs(rule);
        format!("{} → {}", self.name(self.lhs(rule)), if rhs.is_empty() { "ε".into() } else { self.first_few(rhs) })
    }

    /// `A → x • y`.
    pub fn item(&self, item: Item) -> String {
        let (before, after) = self.rhs(item.rule).split_at(item.dot as usize);
        joined([self.name(self.lhs(item.rule)), "→", &self.last_few(before), "•", &self.first_few(after)])
    }

    pub fn first_few(&self, symbols: &[SymbolId]) -> String {
        first_few(symbols.iter().map(|&symbol| self.name(symbol)))
    }

    pub fn last_few(&self, symbols: &[SymbolId]) -> String {
        last_few(symbols.iter().rev().map(|&symbol| self.name(symbol)))
    }
}

/// The words that are not empty, with blanks between them.
pub fn joined<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    words.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The first [`WINDOW`] of `words`.
pub fn first_few(words: impl Iterator<Item = impl ToString>) -> String {
    window(words).join(" ")
}

/// The last [`WINDOW`] of some words, which are given from the last.
pub fn last_few(backwards: impl Iterator<Item = impl ToString>) -> String {
    let mut words = window(backwards);
    words.reverse();
    words.join(" ")
}

fn window(mut words: impl Iterator<Item = impl ToString>) -> Vec<String> {
    let mut shown: Vec<String> = words.by_ref().take(WINDOW).map(|word| word.to_string()).collect();
    shown.extend(words.next().map(|_| "…".to_string()));
    shown
}

/// Where the HTML page shows a state.
pub fn state_anchor(number: usize) -> String {
    format!("state-{number}")
}

/// Where the HTML page shows the rules of a nonterminal.
pub fn symbol_anchor(symbol: SymbolId) -> String {
    format!("symbol-{symbol}")
}
