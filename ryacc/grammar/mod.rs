//! A checked, indexed context-free grammar, numbered as Bison numbers it. It holds no user code.
//!
//! [`sets`] finds nullable, FIRST and FOLLOW with the help of [`digraph`], and `transform` rewrites a grammar.

pub mod digraph;
pub mod sets;
#[cfg(feature = "cli")]
pub mod transform;

use fixedbitset::FixedBitSet;

use crate::common::id::define_id;
use crate::common::source::Span;

define_id! {
    /// A terminal or a nonterminal. Terminals come first.
    SymbolId
}
define_id! {
    /// A rule, with Bison's number.
    RuleId
}

impl SymbolId {
    pub const END: Self = Self::new(0);
    pub const ERROR: Self = Self::new(1);
    /// Any token that the grammar does not know.
    pub const UNDEFINED: Self = Self::new(2);
}

/// A set of terminals, by [`SymbolId::index`].
pub type TerminalSet = FixedBitSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    NonAssoc,
    /// `%precedence`: a tie stays a conflict.
    Unspecified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// Higher binds tighter.
    pub level: usize,
    pub associativity: Associativity,
}

/// How a symbol came to be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    /// `$end`, `error`, `$undefined` or `$accept`. A token numbered 0 renames `$end` and is `Named`.
    BuiltIn,
    #[default]
    Named,
    /// A literal such as `'+'`.
    Character(char),
    /// A string such as `"<="` that no name stands for.
    Literal,
    /// `$@1` or `@1`, which stands for a mid-rule action.
    MidRule,
    /// It stands for a form, such as `expr+` or `block(stmt)`, and is named as that is written.
    Form,
    /// With several start symbols, the token that selects one.
    StartSelector,
}

#[derive(Clone, Debug, Default)]
pub struct Symbol {
    /// As spelled in the file: `NUM`, `'+'`, `"<="`.
    pub name: String,
    /// The text of the string alias, or of a `Literal`, without quotes or escapes.
    pub alias: Option<String>,
    pub origin: Origin,
    /// Where it is declared, or else first used.
    pub span: Option<Span>,
    pub precedence: Option<Precedence>,
}

impl Symbol {
    pub fn new(name: impl Into<String>, origin: Origin, span: Option<Span>) -> Self {
        Self { name: name.into(), alias: None, origin, span, precedence: None }
    }

    /// Its name, if that is a word, as it is not for a literal, a form or a mid-rule action.
    pub fn identifier(&self) -> Option<&str> {
        matches!(self.origin, Origin::Named | Origin::BuiltIn).then_some(&self.name)
    }

    /// The usual name for a token whose alias is a word: `IF` for `"if"`.
    pub fn name_in_capitals(&self) -> Option<String> {
        let is_word = |text: &&str| {
            text.starts_with(|c: char| c.is_ascii_alphabetic())
                && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        self.alias.as_deref().filter(is_word).map(str::to_ascii_uppercase)
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub lhs: SymbolId,
    pub rhs: Vec<SymbolId>,
    /// The terminal that gives the rule its precedence: that of `%prec`, or else its last.
    pub precedence_symbol: Option<SymbolId>,
    /// The right side as written; for a mid-rule action, the action.
    pub span: Option<Span>,
}

impl Rule {
    /// The symbols that it can derive alone, because all the others are `nullable`.
    pub fn lone_symbols(&self, nullable: &FixedBitSet) -> impl Iterator<Item = SymbolId> {
        let needed = self.rhs.iter().filter(|symbol| !nullable[symbol.index()]).count();
        self.rhs.iter().copied().filter(move |symbol| needed == usize::from(!nullable[symbol.index()]))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct StartSymbol {
    pub symbol: SymbolId,
    /// `$accept: symbol $end`, or with several start symbols `$accept: selector symbol $end`.
    pub rule: RuleId,
    pub selector: Option<SymbolId>,
}

/// The notation that a grammar is written in. Views answer in it.
#[cfg(feature = "cli")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Yacc,
    /// `S -> aSb | ε`. Such a grammar keeps its useless symbols, and each of its terminals has an alias.
    Arrows,
}

/// `$accept` is the first nonterminal, and its rules are the first rules.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub symbols: Vec<Symbol>,
    pub terminal_count: usize,
    pub rules: Vec<Rule>,
    pub starts: Vec<StartSymbol>,
    #[cfg(feature = "cli")]
    pub style: Style,
    rules_by_lhs: Vec<Vec<RuleId>>,
}

impl Grammar {
    pub fn new(symbols: Vec<Symbol>, terminal_count: usize, rules: Vec<Rule>, starts: Vec<StartSymbol>) -> Self {
        let mut rules_by_lhs = vec![Vec::new(); symbols.len()];
        for (index, rule) in rules.iter().enumerate() {
            rules_by_lhs[rule.lhs.index()].push(RuleId::new(index));
        }
        Self {
            symbols,
            terminal_count,
            rules,
            starts,
            #[cfg(feature = "cli")]
            style: Style::Yacc,
            rules_by_lhs,
        }
    }

    #[cfg(feature = "cli")]
    pub fn in_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    pub fn symbol(&self, symbol: SymbolId) -> &Symbol {
        &self.symbols[symbol.index()]
    }

    pub fn name(&self, symbol: SymbolId) -> &str {
        &self.symbol(symbol).name
    }

    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.index()]
    }

    pub fn is_terminal(&self, symbol: SymbolId) -> bool {
        symbol.index() < self.terminal_count
    }

    pub fn accept_symbol(&self) -> SymbolId {
        SymbolId::new(self.terminal_count)
    }

    pub fn terminals(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (0..self.terminal_count).map(SymbolId::new)
    }

    /// `$accept` included.
    pub fn nonterminals(&self) -> impl Iterator<Item = SymbolId> + use<> {
        (self.terminal_count..self.symbols.len()).map(SymbolId::new)
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    pub fn rules_of(&self, lhs: SymbolId) -> &[RuleId] {
        &self.rules_by_lhs[lhs.index()]
    }

    pub fn right_sides(&self, lhs: SymbolId) -> impl Iterator<Item = &[SymbolId]> {
        self.rules_of(lhs).iter().map(|&rule| &self.rule(rule).rhs[..])
    }

    /// By symbol: each rule that it stands in, with its index in that right side.
    pub fn uses(&self) -> Vec<Vec<(RuleId, usize)>> {
        let mut uses = vec![Vec::new(); self.symbols.len()];
        for (id, rule) in self.rule_ids().zip(&self.rules) {
            rule.rhs.iter().enumerate().for_each(|(index, symbol)| uses[symbol.index()].push((id, index)));
        }
        uses
    }

    /// The `roots`, and every symbol that `next` leads to from them.
    pub fn reached<I: IntoIterator<Item = SymbolId>>(
        &self,
        roots: impl IntoIterator<Item = SymbolId>,
        mut next: impl FnMut(SymbolId) -> I,
    ) -> FixedBitSet {
        let (mut found, mut pending) = (FixedBitSet::with_capacity(self.symbols.len()), Vec::from_iter(roots));
        while let Some(symbol) = pending.pop() {
            if !found.put(symbol.index()) {
                pending.extend(next(symbol));
            }
        }
        found
    }

    pub fn rule_precedence(&self, rule: RuleId) -> Option<Precedence> {
        self.symbol(self.rule(rule).precedence_symbol?).precedence
    }

    pub fn no_terminals(&self) -> TerminalSet {
        TerminalSet::with_capacity(self.terminal_count)
    }
}
