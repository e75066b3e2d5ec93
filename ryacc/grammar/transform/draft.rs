//! A grammar that is being rewritten.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::names::Names;
use super::rounds;
pub use super::working::Body;
use super::working::Working;
use crate::ryacc::grammar::{Grammar, Origin, Rule, StartSymbol, Symbol, SymbolId, sets};

/// The limit was passed while the rules of this nonterminal were being written.
pub struct TooLarge(pub SymbolId);

#[derive(Clone)]
pub struct Draft {
    symbols: Vec<Symbol>,
    terminal_count: usize,
    pub starts: Vec<StartSymbol>,
    /// By symbol. A nonterminal with none is no longer part of the grammar.
    bodies: Vec<Vec<Body>>,
    /// By symbol: the symbol of the user's grammar that it is, or was made for.
    originals: Vec<SymbolId>,
    names: Names,
    /// If the steps are to be shown.
    pub working: Option<Working>,
    limit: usize,
    written: usize,
}

impl Draft {
    /// A mid-rule action goes, and with it the nonterminal that stands for it.
    pub fn new(grammar: &Grammar, has_steps: bool, limit: usize) -> Self {
        let is_kept = |symbol: &SymbolId| grammar.symbol(*symbol).origin != Origin::MidRule;
        let mut draft = Self {
            symbols: grammar.symbols.iter().map(|symbol| Symbol { precedence: None, ..symbol.clone() }).collect(),
            terminal_count: grammar.terminal_count,
            starts: grammar.starts.clone(),
            bodies: vec![Vec::new(); grammar.symbols.len()],
            originals: (0..grammar.symbols.len()).map(SymbolId::new).collect(),
            names: Names::new(grammar),
            working: None,
            limit,
            written: 0,
        };
        for lhs in grammar.nonterminals().skip(1).filter(is_kept) {
            let body = |&rule| grammar.rule(rule).rhs.iter().copied().filter(is_kept).collect();
            draft.bodies[lhs.index()] = grammar.rules_of(lhs).iter().map(body).collect();
        }
        for form in draft.symbols.iter_mut().filter(|symbol| symbol.origin == Origin::Form) {
            (form.name, form.origin) = (draft.names.for_form(&form.name), Origin::Named);
        }
        draft.working = has_steps.then(|| Working::new(&draft.bodies, limit));
        draft
    }

    pub fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    fn symbol(&self, symbol: SymbolId) -> &Symbol {
        &self.symbols[symbol.index()]
    }

    pub fn name(&self, symbol: SymbolId) -> &str {
        &self.symbol(symbol).name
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
        self.working.iter_mut().for_each(|working| working.touched.push(lhs));
    }

    /// Counts a right side of `length` symbols against the limit. Call it before making one.
    pub fn charge(&mut self, lhs: SymbolId, length: usize) -> Result<(), TooLarge> {
        self.written += length + 1;
        if self.written > self.limit { Err(TooLarge(lhs)) } else { Ok(()) }
    }

    /// Keeps what `rewrite` does only if it stays within a lower `limit`, and tells whether it did.
    pub fn attempt(&mut self, limit: usize, rewrite: impl FnOnce(&mut Self) -> Result<(), TooLarge>) -> bool {
        let mut trial = Self { limit: limit.min(self.limit), ..self.clone() };
        rewrite(&mut trial).map(|()| *self = Self { limit: self.limit, ..trial }).is_ok()
    }

    /// A new nonterminal, named after the one that it helps.
    pub fn helper(&mut self, owner: SymbolId, suffix: &str) -> SymbolId {
        let name = self.names.helper(&self.symbols[self.original(owner).index()].name, suffix);
        self.add(owner, name)
    }

    /// A new nonterminal that derives only `terminal`.
    pub fn stand_in(&mut self, owner: SymbolId, terminal: SymbolId) -> SymbolId {
        let name = self.names.stand_in(&self.symbols[terminal.index()]);
        let stand_in = self.add(owner, name);
        self.set(stand_in, vec![vec![terminal]]);
        stand_in
    }

    fn add(&mut self, owner: SymbolId, name: String) -> SymbolId {
        self.symbols.push(Symbol::new(name, Origin::Named, None));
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
                self.step(|_| "add a start symbol that is on no right side".into());
            }
        }
    }

    pub fn nullable(&self) -> FixedBitSet {
        sets::nullable(&self.as_grammar())
    }

    /// Ends a step: removes the rules that derive no word, then those that no start symbol reaches.
    pub fn clean(&mut self) {
        self.remove_unproductive();
        let reached: FxHashSet<SymbolId> = rounds::reach(&self.as_grammar()).concat().into_iter().collect();
        for lhs in self.nonterminals().into_iter().filter(|lhs| !reached.contains(lhs)) {
            self.set(lhs, Vec::new());
        }
        self.step(|_| "remove what is not reached".into());
        self.written = 0;
    }

    fn remove_unproductive(&mut self) {
        let productive = sets::productive(&self.as_grammar());
        let is_productive = |body: &Body| body.iter().all(|symbol| productive[symbol.index()]);
        for lhs in self.nonterminals() {
            if !self.bodies(lhs).iter().all(is_productive) {
                let kept = self.take(lhs).into_iter().filter(is_productive).collect();
                self.set(lhs, kept);
            }
        }
        self.step(|_| "remove what derives no word".into());
    }

    /// Shows the rounds in which `clean` finds the useful symbols.
    pub fn explain_usefulness(&mut self) {
        self.rounds("derive a word", |grammar| rounds::deriving(grammar, true));
        self.remove_unproductive();
        self.rounds("are reached", rounds::reach);
    }

    /// Shows the nonterminals that each round of `find` adds. `what` says what they do, such as "derive ε".
    pub fn rounds(&mut self, what: &str, find: impl Fn(&Grammar) -> Vec<Vec<SymbolId>>) {
        let rounds = if self.working.is_some() { find(&self.as_grammar()) } else { return };
        for (symbols, round) in rounds.iter().zip(1..) {
            let names: Vec<&str> = symbols.iter().map(|&symbol| self.name(symbol)).collect();
            let action = format!("{what}, round {round}: {}", names.join(" "));
            self.working.iter_mut().for_each(|working| working.add(action.clone(), Vec::new()));
        }
    }

    /// Shows the rules that have changed since the last step, if any have, as the result of `action`.
    pub fn step(&mut self, action: impl FnOnce(&Self) -> String) {
        let Some(working) = &mut self.working else { return };
        let rules = working.changes(&self.symbols, &self.bodies);
        if !rules.is_empty() {
            let action = action(self);
            self.working.iter_mut().for_each(|working| working.add(action.clone(), rules.clone()));
        }
    }

    /// The start symbols come first, and each helper follows the nonterminal that it was made for.
    pub fn finish(&self) -> Grammar {
        let mut order = self.nonterminals();
        order.extend(self.starts.iter().map(|start| start.symbol).filter(|&start| self.bodies(start).is_empty()));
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
        Grammar::new(symbols, self.terminal_count, rules, starts.collect()).in_style(self.names.style)
    }
}

/// The first of each, in order.
pub fn distinct(mut bodies: Vec<Body>) -> Vec<Body> {
    let mut seen = FxHashSet::default();
    bodies.retain(|body| seen.insert(body.clone()));
    bodies
}
