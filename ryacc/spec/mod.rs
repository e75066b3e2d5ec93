//! A checked `.y` file: the grammar, and the user's code, types and [`settings`] beside it.

mod settings;

use fixedbitset::FixedBitSet;
#[cfg(feature = "cli")]
pub use settings::Files;
pub use settings::{Backend, Setting, Settings};

use super::grammar::{Grammar, Origin, Rule, RuleId, StartSymbol, SymbolId};
use super::options::Options;
use crate::common::code::Dialect;
use crate::common::source::Span;

#[derive(Clone, Debug)]
pub struct Spec {
    /// Without useless nonterminals and rules.
    pub grammar: Grammar,
    /// By symbol: the text between `<` and `>`, which is a type or a field of `%union`.
    pub tags: Vec<Option<Span>>,
    /// By symbol.
    pub sugar: Vec<Sugar>,
    /// By rule.
    pub rule_code: Vec<RuleCode>,
    pub code: UserCode,
    pub settings: Settings,
    pub listing: Listing,
    /// If any rule is written out at its uses. `grammar` and `rule_code` are then those of the copies.
    pub inlining: Option<Box<Inlining>>,
}

#[derive(Clone, Debug)]
pub struct Inlining {
    /// Each alternative and form as one rule. Its symbols are those of the copies, and then those that no copy holds.
    pub written: Spec,
    /// By copy: its tree of written rules, in postorder.
    pub steps: Vec<Vec<Step>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The next symbol of the copy.
    Symbol,
    /// Reduces the last few symbols by this written rule.
    Rule(RuleId),
}

/// What `%rule` or a form says of a nonterminal.
#[derive(Clone, Debug, Default)]
pub struct Sugar {
    pub is_inline: bool,
    /// For a use of a rule with parameters: each parameter, and the symbol that it stands for.
    pub arguments: Vec<(String, SymbolId)>,
    /// Sorting by this puts each form after the forms that it is made of.
    pub order: usize,
}

/// An action that ryacc makes up for a rule of a form. Messages about it point at the form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Made {
    /// `None`
    Absent,
    /// `Some($1)`
    Present,
    /// An empty `Vec`.
    NoItems,
    /// `vec![$1]`
    FirstItem,
    /// `$1`, with the last symbol pushed onto it.
    NextItem,
    /// The value of the symbol at this index.
    Same(usize),
    /// `Box::new($1)`
    Boxed,
    /// `($1, @1)`
    Located,
    /// A tuple of the values that its symbols have. One value stands alone.
    Tuple,
}

impl Spec {
    /// The spec whose rules the actions belong to.
    pub fn written(&self) -> &Spec {
        self.inlining.as_ref().map_or(self, |inlining| &inlining.written)
    }

    /// The rule's tree of written rules, in postorder.
    pub fn steps(&self, rule: RuleId) -> Vec<Step> {
        match &self.inlining {
            Some(inlining) => inlining.steps[rule.index()].clone(),
            None => self.grammar.rule(rule).rhs.iter().map(|_| Step::Symbol).chain([Step::Rule(rule)]).collect(),
        }
    }

    /// The written rules whose actions run when the parser reduces by `rule`, in order.
    pub fn written_rules(&self, rule: RuleId) -> impl Iterator<Item = RuleId> {
        let steps = self.inlining.iter().flat_map(move |inlining| &inlining.steps[rule.index()]);
        let rules = steps.filter_map(|step| if let Step::Rule(rule) = step { Some(*rule) } else { None });
        rules.chain(self.inlining.is_none().then_some(rule))
    }

    /// The alternative that `rule` is, or is a copy of.
    pub fn written_rule(&self, rule: RuleId) -> RuleId {
        self.written_rules(rule).last().unwrap_or(rule)
    }

    /// Whether the rule is not an alternative of the file as it stands there: a copy, or a rule of a form.
    pub fn is_expanded(&self, rule: RuleId) -> bool {
        let lhs = self.grammar.symbol(self.grammar.rule(rule).lhs);
        self.written_rules(rule).count() > 1 || lhs.origin == Origin::Form
    }

    /// Whether ryacc makes up the symbol's actions, as it does for a standard form or a group.
    pub fn is_made(&self, symbol: SymbolId) -> bool {
        self.grammar.rules_of(symbol).first().is_some_and(|rule| self.rule_code[rule.index()].made.is_some())
    }

    /// Whether the symbol is a use of a rule with parameters, such as `block(stmt)`.
    pub fn is_instance(&self, symbol: SymbolId) -> bool {
        !self.sugar[symbol.index()].arguments.is_empty()
    }

    /// Numbers the symbols in `first` before the others, and gives the new number of each. The terminals must be in it.
    pub fn with_symbols_first(mut self, first: &FixedBitSet) -> (Self, Vec<SymbolId>) {
        fn reordered<T: Clone>(items: &[T], first: &FixedBitSet) -> Vec<T> {
            first.ones().chain(first.zeroes()).map(|old| items[old].clone()).collect()
        }
        let mut numbers = vec![SymbolId::END; first.len()];
        first.ones().chain(first.zeroes()).enumerate().for_each(|(new, old)| numbers[old] = SymbolId::new(new));
        // Useless nonterminals are numbered after all of these, and stay so.
        let renumber = |symbol: &mut SymbolId| *symbol = numbers.get(symbol.index()).copied().unwrap_or(*symbol);
        let Grammar { symbols, terminal_count, mut rules, mut starts, .. } = self.grammar;
        for rule in rules.iter_mut().chain(&mut self.listing.useless_rules) {
            rule.rhs.iter_mut().chain([&mut rule.lhs]).for_each(renumber);
        }
        starts.iter_mut().for_each(|StartSymbol { symbol, .. }| renumber(symbol));
        self.sugar.iter_mut().flat_map(|sugar| &mut sugar.arguments).for_each(|(_, symbol)| renumber(symbol));
        let grammar = Grammar::new(reordered(&symbols, first), terminal_count, rules, starts);
        (Self { grammar, tags: reordered(&self.tags, first), sugar: reordered(&self.sugar, first), ..self }, numbers)
    }
}

/// What only reports and warnings need.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the report reads some fields"))]
pub struct Listing {
    /// What the file was read with, so that an edited copy can be read alike.
    pub options: Options,
    /// By terminal: the number that a C scanner would return.
    pub token_codes: Vec<usize>,
    /// By terminal: its alias, as it is written.
    pub aliases: Vec<Option<Span>>,
    /// By terminal: where it is given a precedence.
    pub precedences: Vec<Option<Span>>,
    /// The token of each `%prec`, useless rules included.
    pub prec_tokens: Vec<SymbolId>,
    /// Their numbers follow those of the grammar's symbols.
    pub useless_nonterminals: Vec<String>,
    /// Their numbers follow those of the grammar's rules.
    pub useless_rules: Vec<Rule>,
}

/// A symbol on either side of a rule, as its action may refer to it.
#[derive(Clone, Debug, Default)]
pub struct Occurrence {
    pub span: Span,
    /// The `[name]` after it.
    pub name: Option<String>,
    /// What an action calls it if it has no `[name]`, where that is not the symbol's name: `X` for `X*` or for a
    /// parameter `X`, and `block` for `block(stmt)`.
    pub own_name: Option<String>,
    /// For a form: what `api.ast` names its field after.
    pub field_name: Option<String>,
    /// It is written as a parameter of its rule.
    pub is_parameter: bool,
}

#[derive(Clone, Debug, Default)]
pub struct RuleCode {
    pub lhs: Occurrence,
    pub rhs: Vec<Occurrence>,
    /// With its braces.
    pub action: Option<Span>,
    pub made: Option<Made>,
    /// The `#Label`, without the `#`.
    pub variant: Option<Span>,
    /// Whether its precedence comes from a `%prec`.
    pub has_prec: bool,
    /// For the empty rule of a mid-rule action: the rule that holds it, and its index in that right side.
    pub mid_rule: Option<(RuleId, usize)>,
    /// The rule's own `%expect` and `%expect-rr`.
    pub expected_shift_reduce: Option<(usize, Span)>,
    pub expected_reduce_reduce: Option<(usize, Span)>,
    pub glr: GlrCode,
}

/// What steers a GLR parser in one rule.
#[derive(Clone, Debug, Default)]
pub struct GlrCode {
    /// Its `%dprec`, or 0.
    pub dprec: u32,
    /// The function of its `%merge`.
    pub merger: Option<Setting>,
    /// Whether its action is a `%?{…}`. The rule is then that of a mid-rule action.
    pub is_predicate: bool,
}

/// One token of a `%repair`.
#[derive(Clone, Copy, Debug)]
pub struct Repair {
    pub token: SymbolId,
    pub name: Span,
    /// With its braces.
    pub code: Span,
}

/// The code outside rules, without its delimiters.
#[derive(Clone, Debug, Default)]
pub struct UserCode {
    pub dialect: Dialect,
    /// `%code top`.
    pub top: Vec<Span>,
    /// `%{ %}` and every other `%code`, in file order.
    pub prologue: Vec<Span>,
    /// The body of each `%union`.
    pub unions: Vec<Span>,
    /// Each `name: Type` of `%parse-param` and `%param`.
    pub parameters: Vec<Span>,
    pub initial_actions: Vec<Span>,
    pub repairs: Vec<Repair>,
    pub epilogue: Option<Span>,
}

impl UserCode {
    /// All the blocks above the rules.
    pub fn above_rules(&self) -> impl Iterator<Item = Span> {
        self.top.iter().chain(&self.prologue).copied()
    }
}
