//! A grammar that is being rewritten.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ryacc::grammar::{Grammar, Origin, Rule, StartSymbol, Symbol, SymbolId, sets};

/// The right side of a rule.
pub type Body = Vec<SymbolId>;

/// The limit was passed while the rules of this nonterminal were being written.
pub struct TooLarge(pub SymbolId);

pub struct Draft {
    symbols: Vec<Symbol>,
    terminal_count: usize,
    pub starts: Vec<StartSymbol>,
    /// By symbol. A nonterminal with none is no longer part of the grammar.
    bodies: Vec<Vec<Body>>,
    /// By symbol: the symbol of the user's grammar that it is, or was made for.
    originals: Vec<SymbolId>,
    /// Each name that is taken, and the last number that was tried after it.
    names: FxHashMap<String, usize>,
    limit: usize,
    written: usize,
}

impl Draft {
    /// A mid-rule action goes, and with it the nonterminal that stands for it.
    pub fn new(grammar: &Grammar, limit: usize) -> Self {
        let is_kept = |symbol: &SymbolId| grammar.symbol(*symbol).origin != Origin::MidRule;
        let mut draft = Self {
            symbols: grammar.symbols.iter().map(|symbol| Symbol { precedence: None, ..symbol.clone() }).collect(),
            terminal_count: grammar.terminal_count,
            starts: grammar.starts.clone(),
            bodies: vec![Vec::new(); grammar.symbols.len()],
            originals: (0..grammar.symbols.len()).map(SymbolId::new).collect(),
            names: grammar.symbols.iter().map(|symbol| (symbol.name.clone(), 1)).collect(),
            limit,
            written: 0,
        };
        for lhs in grammar.nonterminals().skip(1).filter(is_kept) {
            let body = |&rule| grammar.rule(rule).rhs.iter().copied().filter(is_kept).collect();
            draft.bodies[lhs.index()] = grammar.rules_of(lhs).iter().map(body).collect();
        }
        draft
    }

    pub fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    pub fn symbol(&self, symbol: SymbolId) -> &Symbol {
        &self.symbols[symbol.index()]
    }

    pub fn is_terminal(&self, symbol: SymbolId) -> bool {
        symbol.index() < self.terminal_count
    }

    /// Those that have rules now.
    pub fn nonterminals(&self) -> Vec<SymbolId> {
        (0..self.symbols.len()).map(SymbolId::new).filter(|&symbol| !self.bodies(symbol).is_empty()).collect()
    }

    pub fn original(&self, symbol: SymbolId) -> SymbolId {
        self.originals[symbol.index()]
    }

    pub fn bodies(&self, lhs: SymbolId) -> &[Body] {
        &self.bodies[lhs.index()]
    }

    pub fn take(&mut self, lhs: SymbolId) -> Vec<Body> {
        std::mem::take(&mut self.bodies[lhs.index()])
    }

    /// Replaces the rules of `lhs`. Repeated rules and `A → A` say nothing, and are left out.
    pub fn set(&mut self, lhs: SymbolId, bodies: Vec<Body>) {
        let mut bodies = distinct(bodies);
        bodies.retain(|body| body != &[lhs]);
        self.bodies[lhs.index()] = bodies;
    }

    /// Counts a right side of `length` symbols against the limit. Call it before making one.
    pub fn charge(&mut self, lhs: SymbolId, length: usize) -> Result<(), TooLarge> {
        self.written += length + 1;
        if self.written > self.limit { Err(TooLarge(lhs)) } else { Ok(()) }
    }

    /// A new nonterminal, named after the one that it helps.
    pub fn helper(&mut self, owner: SymbolId, suffix: &str) -> SymbolId {
        self.add(owner, format!("{}_{suffix}", self.symbol(self.original(owner)).name))
    }

    /// A new nonterminal. If `wanted` is taken, a number follows it.
    pub fn add(&mut self, owner: SymbolId, wanted: String) -> SymbolId {
        let mut name = wanted.clone();
        while self.names.contains_key(&name) {
            let number = self.names.entry(wanted.clone()).and_modify(|number| *number += 1).or_default();
            name = format!("{wanted}{number}");
        }
        self.names.insert(name.clone(), 1);
        self.symbols.push(Symbol { name, alias: None, origin: Origin::Named, span: None, precedence: None });
        self.originals.push(self.original(owner));
        self.bodies.push(Vec::new());
        SymbolId::new(self.symbols.len() - 1)
    }

    /// Puts a new start symbol above each `chosen` one that is on a right side.
    pub fn isolate_starts(&mut self, chosen: impl Fn(SymbolId) -> bool) {
        let used: FxHashSet<SymbolId> = self.bodies.iter().flatten().flatten().copied().collect();
        for index in 0..self.starts.len() {
            let old = self.starts[index].symbol;
            if used.contains(&old) && chosen(old) {
                let new = self.helper(old, "start");
                self.set(new, vec![vec![old]]);
                self.starts[index].symbol = new;
            }
        }
    }

    pub fn nullable(&self) -> FixedBitSet {
        sets::nullable(&self.as_grammar())
    }

    /// Ends a step: removes the rules that derive no word, then those that no start symbol reaches.
    pub fn clean(&mut self) {
        let productive = sets::productive(&self.as_grammar());
        let mut old = std::mem::replace(&mut self.bodies, vec![Vec::new(); self.symbols.len()]);
        let mut pending: Vec<SymbolId> = self.starts.iter().map(|start| start.symbol).collect();
        while let Some(lhs) = pending.pop() {
            let mut bodies = std::mem::take(&mut old[lhs.index()]);
            bodies.retain(|body| body.iter().all(|symbol| productive[symbol.index()]));
            pending.extend(bodies.iter().flatten());
            self.bodies[lhs.index()].append(&mut bodies);
        }
        self.written = 0;
    }

    /// The start symbols come first, and each helper follows the nonterminal that it was made for.
    pub fn finish(&self) -> Grammar {
        let mut order = self.nonterminals();
        let is_start = |symbol: SymbolId| self.starts.iter().any(|start| start.symbol == symbol);
        order.sort_by_key(|&symbol| (!is_start(symbol), self.original(symbol)));
        self.grammar(&order)
    }

    /// With the same symbol numbers.
    fn as_grammar(&self) -> Grammar {
        self.grammar(&(self.terminal_count + 1..self.symbols.len()).map(SymbolId::new).collect::<Vec<_>>())
    }

    fn grammar(&self, nonterminals: &[SymbolId]) -> Grammar {
        let accept = SymbolId::new(self.terminal_count);
        let mut symbols = self.symbols[..=accept.index()].to_vec();
        let mut numbers: Vec<SymbolId> = (0..self.symbols.len()).map(SymbolId::new).collect();
        for &old in nonterminals {
            numbers[old.index()] = SymbolId::new(symbols.len());
            symbols.push(self.symbol(old).clone());
        }
        let rule = |lhs: SymbolId, body: &Body| {
            let rhs = body.iter().map(|symbol| numbers[symbol.index()]).collect();
            Rule { lhs: numbers[lhs.index()], rhs, precedence_symbol: None, span: None }
        };
        let start_rule = |start: &StartSymbol| {
            rule(accept, &start.selector.into_iter().chain([start.symbol, SymbolId::END]).collect())
        };
        let others = nonterminals.iter().flat_map(|&lhs| self.bodies(lhs).iter().map(move |body| rule(lhs, body)));
        let rules = self.starts.iter().map(start_rule).chain(others).collect();
        let starts = self.starts.iter().map(|&start| StartSymbol { symbol: numbers[start.symbol.index()], ..start });
        Grammar::new(symbols, self.terminal_count, rules, starts.collect())
    }
}

/// The first of each, in order.
pub fn distinct(mut bodies: Vec<Body>) -> Vec<Body> {
    let mut seen = FxHashSet::default();
    bodies.retain(|body| seen.insert(body.clone()));
    bodies
}
