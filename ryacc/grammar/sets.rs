//! Nullable, FIRST and FOLLOW. Each takes a number of set operations linear in the size of the grammar.

use fixedbitset::FixedBitSet;

use super::digraph::propagate;
use super::{Grammar, RuleId, SymbolId, TerminalSet};

/// By symbol: whether it derives the empty string.
pub fn nullable(grammar: &Grammar) -> FixedBitSet {
    deriving(grammar, |_| false)
}

/// By symbol: whether it derives any string of terminals.
pub fn productive(grammar: &Grammar) -> FixedBitSet {
    deriving(grammar, |symbol| grammar.is_terminal(symbol))
}

/// By symbol: whether it takes part in some sentence.
#[cfg(feature = "cli")]
pub fn useful(grammar: &Grammar) -> FixedBitSet {
    let productive = productive(grammar);
    let is_productive = |rhs: &&[SymbolId]| rhs.iter().all(|symbol| productive[symbol.index()]);
    let used = |lhs| grammar.right_sides(lhs).filter(is_productive).flatten().copied();
    grammar.reached(used(grammar.accept_symbol()), used)
}

/// The symbols that derive a string made only of `given` ones. Each rule counts down the symbols it still waits for.
fn deriving(grammar: &Grammar, given: impl Fn(SymbolId) -> bool) -> FixedBitSet {
    let mut waiting_for: Vec<usize> = grammar.rules.iter().map(|rule| rule.rhs.len()).collect();
    let (uses, symbols) = (grammar.uses(), (0..grammar.symbols.len()).map(SymbolId::new));
    let empty = grammar.rules.iter().filter(|rule| rule.rhs.is_empty()).map(|rule| rule.lhs);
    let mut count_down = |&(rule, _): &(RuleId, usize)| {
        waiting_for[rule.index()] -= 1;
        (waiting_for[rule.index()] == 0).then(|| grammar.rule(rule).lhs)
    };
    let roots = symbols.filter(|&symbol| given(symbol)).chain(empty);
    grammar.reached(roots, |symbol| Vec::from_iter(uses[symbol.index()].iter().filter_map(&mut count_down)))
}

/// The three sets of every symbol, terminals included.
#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: FixedBitSet,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = nullable(grammar);
        let first = first_sets(grammar, &nullable);
        let follow = follow_sets(grammar, &nullable, &first);
        Self { nullable, first, follow }
    }

    pub fn is_nullable(&self, symbol: SymbolId) -> bool {
        self.nullable[symbol.index()]
    }

    /// The terminals that can start `symbol`. There is no ε among them: see [`Self::is_nullable`].
    pub fn first(&self, symbol: SymbolId) -> &TerminalSet {
        &self.first[symbol.index()]
    }

    /// The terminals that can come right after `symbol`, `$end` included.
    pub fn follow(&self, symbol: SymbolId) -> &TerminalSet {
        &self.follow[symbol.index()]
    }

    /// Adds FIRST of `symbols` to `set`, and tells whether they are all nullable.
    pub fn add_first_of(&self, symbols: &[SymbolId], set: &mut TerminalSet) -> bool {
        symbols.iter().all(|&symbol| {
            set.union_with(self.first(symbol));
            self.is_nullable(symbol)
        })
    }
}

/// For `A → α X β` with α nullable, FIRST(A) includes FIRST(X).
fn first_sets(grammar: &Grammar, nullable: &FixedBitSet) -> Vec<TerminalSet> {
    let mut first = vec![grammar.no_terminals(); grammar.symbols.len()];
    grammar.terminals().for_each(|terminal| first[terminal.index()].insert(terminal.index()));
    let mut includes = vec![Vec::new(); grammar.symbols.len()];
    for rule in &grammar.rules {
        for symbol in &rule.rhs {
            includes[rule.lhs.index()].push(symbol.index());
            if !nullable[symbol.index()] {
                break;
            }
        }
    }
    propagate(&includes, &mut first);
    first
}

/// For `A → α X β`, FOLLOW(X) includes FIRST(β), and also FOLLOW(A) if β is nullable.
fn follow_sets(grammar: &Grammar, nullable: &FixedBitSet, first: &[TerminalSet]) -> Vec<TerminalSet> {
    let mut follow = vec![grammar.no_terminals(); grammar.symbols.len()];
    let mut includes = vec![Vec::new(); grammar.symbols.len()];
    let mut first_of_rest = grammar.no_terminals();
    for rule in &grammar.rules {
        first_of_rest.clear();
        let mut rest_is_nullable = true;
        for symbol in rule.rhs.iter().rev().map(|symbol| symbol.index()) {
            follow[symbol].union_with(&first_of_rest);
            if rest_is_nullable {
                includes[symbol].push(rule.lhs.index());
            }
            if !nullable[symbol] {
                first_of_rest.clear();
                rest_is_nullable = false;
            }
            first_of_rest.union_with(&first[symbol]);
        }
    }
    propagate(&includes, &mut follow);
    follow
}
