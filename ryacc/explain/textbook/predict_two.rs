//! Whether two tokens of lookahead always choose a rule: LL(2), which is wider than strong LL(2).
//!
//! `A → α` and `A → β` clash on `a b` if, in some sentential form `… A γ`, both `α γ` and `β γ` can start with `a b`.
//! There may be exponentially many FIRST₂(γ), but for one pair only two facts of γ matter: whether it can start with
//! `b`, and whether with `a b`. So each `a` takes a few sets of `b`s for each symbol.

use std::collections::{BTreeMap, BTreeSet};

use fixedbitset::FixedBitSet;

use super::Notation;
use super::predict::Predictor;
use crate::ryacc::grammar::digraph::propagate;
use crate::ryacc::grammar::sets::Sets;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId, TerminalSet};

/// Each `a` takes a pass over the grammar, and all passes together read at most this many symbols.
const MOST_READS: usize = 5_000_000;
/// With more terminals than this, sets are wide and a read counts several times.
const TERMINALS_PER_READ: usize = 1000;

#[derive(Debug)]
pub struct TooLarge;

/// Such as "clash on a b: S → a b or S → a b c".
pub fn first_clash(notation: &Notation) -> Result<Option<String>, TooLarge> {
    let (grammar, predictor, sets) = (notation.grammar, Predictor::new(notation), Sets::new(notation.grammar));
    // By `a`: the rules between which it cannot choose alone.
    let mut rivals: BTreeMap<SymbolId, Vec<Vec<RuleId>>> = BTreeMap::new();
    for (first, prediction) in notation.nonterminals().flat_map(|lhs| predictor.row(lhs)) {
        if prediction.rules.len() > 1 {
            rivals.entry(first).or_default().push(prediction.rules);
        }
    }
    let describe = |tokens: &[SymbolId], [one, other]: [RuleId; 2]| {
        format!("clash on {}: {} or {}", notation.names(tokens).join(" "), notation.rule(one), notation.rule(other))
    };
    // The end is tried last, as it explains least.
    let at_end = rivals.remove(&SymbolId::END).map(|rivals| describe(&[SymbolId::END], [rivals[0][0], rivals[0][1]]));
    let size = grammar.symbols.len() + grammar.rules.iter().map(|rule| 1 + rule.rhs.len()).sum::<usize>();
    let mut reads = 0;
    for (first, rivals) in rivals.into_iter().filter(|(_, rivals)| !rivals.iter().all(|it| differ_at_once(grammar, it)))
    {
        reads += size * (1 + grammar.terminal_count / TERMINALS_PER_READ);
        if reads > MOST_READS {
            return at_end.map(Some).ok_or(TooLarge);
        }
        let after = After::new(grammar, &sets, first);
        if let Some((second, rules)) = rivals.iter().find_map(|rules| after.clash(rules)) {
            return Ok(Some(describe(&[first, second], rules)));
        }
    }
    Ok(at_end)
}

/// Whether each rule starts with two terminals, and no two rules with the same.
fn differ_at_once(grammar: &Grammar, rules: &[RuleId]) -> bool {
    let starts = rules.iter().filter_map(|&rule| grammar.rule(rule).rhs.get(..2));
    starts.filter(|two| two.iter().all(|&it| grammar.is_terminal(it))).collect::<BTreeSet<_>>().len() == rules.len()
}

/// What a string of symbols can derive, or any of several strings.
#[derive(Clone)]
struct Start {
    is_nullable: bool,
    /// Just `a`.
    is_single: bool,
    /// Each `b` such that it can start with `b`, and with `a b`.
    first: TerminalSet,
    second: TerminalSet,
}

/// The sets for one `a`, by symbol.
struct After<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    is_single: FixedBitSet,
    second: Vec<TerminalSet>,
    /// Each `b` such that some γ after the symbol can start with `a b`; and such that one γ can start with `b` too.
    followed: Vec<TerminalSet>,
    followed_both_ways: Vec<TerminalSet>,
}

impl<'a> After<'a> {
    fn new(grammar: &'a Grammar, sets: &'a Sets, first: SymbolId) -> Self {
        let none = || vec![grammar.no_terminals(); grammar.symbols.len()];
        let is_single = singles(grammar, sets, first);
        let mut after = Self { grammar, sets, is_single, second: none(), followed: none(), followed_both_ways: none() };

        let (mut second, mut starts_with) = (none(), vec![Vec::new(); grammar.symbols.len()]);
        for rule in &grammar.rules {
            second[rule.lhs.index()].union_with(&after.start_of(&rule.rhs, |_, _| ()).second);
            let skipped = rule.rhs.iter().take_while(|&&symbol| sets.is_nullable(symbol)).count();
            starts_with[rule.lhs.index()].extend(rule.rhs.iter().take(skipped + 1).map(|symbol| symbol.index()));
        }
        propagate(&starts_with, &mut second);
        after.second = second;

        after.followed = after.contexts(|lhs, rest| after.with_follow(lhs, rest));
        after.followed_both_ways = after.contexts(|lhs, rest| {
            let mut pairs = after.with_follow(lhs, rest);
            let mut firsts = rest.first.clone();
            if rest.is_nullable {
                firsts.union_with(sets.follow(lhs));
                pairs.union_with(&(&rest.first & &after.followed[lhs.index()]));
            }
            &pairs & &firsts
        });
        after
    }

    /// Also shows `visit` each symbol, with what the rest after it can derive.
    fn start_of(&self, symbols: &[SymbolId], mut visit: impl FnMut(SymbolId, &Start)) -> Start {
        let none = self.grammar.no_terminals();
        let mut rest = Start { is_nullable: true, is_single: false, first: none.clone(), second: none };
        for &symbol in symbols.iter().rev() {
            visit(symbol, &rest);
            let (is_nullable, is_single) = (self.sets.is_nullable(symbol), self.is_single[symbol.index()]);
            if !is_nullable {
                rest.second.clear();
            }
            rest.second.union_with(&self.second[symbol.index()]);
            if is_single {
                rest.second.union_with(&rest.first);
            }
            if !is_nullable {
                rest.first.clear();
            }
            rest.first.union_with(self.sets.first(symbol));
            rest.is_single = is_single && rest.is_nullable || is_nullable && rest.is_single;
            rest.is_nullable &= is_nullable;
        }
        rest
    }

    /// Each `b` such that the end of a rule of `lhs` reads the `a` of `a b`.
    fn with_follow(&self, lhs: SymbolId, rest: &Start) -> TerminalSet {
        if rest.is_single { &rest.second | self.sets.follow(lhs) } else { rest.second.clone() }
    }

    /// For `B → … A δ`, the set of `A` has `own(B, δ)`, and the set of `B` too if δ is nullable.
    fn contexts(&self, own: impl Fn(SymbolId, &Start) -> TerminalSet) -> Vec<TerminalSet> {
        let count = self.grammar.symbols.len();
        let (mut found, mut includes) = (vec![self.grammar.no_terminals(); count], vec![Vec::new(); count]);
        for rule in &self.grammar.rules {
            self.start_of(&rule.rhs, |symbol, rest| {
                if !self.grammar.is_terminal(symbol) {
                    found[symbol.index()].union_with(&own(rule.lhs, rest));
                    includes[symbol.index()].extend(rest.is_nullable.then_some(rule.lhs.index()));
                }
            });
        }
        propagate(&includes, &mut found);
        found
    }

    /// A `b`, and two of `rules` that `a b` predicts in one context.
    fn clash(&self, rules: &[RuleId]) -> Option<(SymbolId, [RuleId; 2])> {
        let lhs = self.grammar.rule(rules[0]).lhs;
        let start = |rule: RuleId| self.start_of(&self.grammar.rule(rule).rhs, |_, _| ());
        // All the rules so far as one, so that a thousand alternatives are not compared in pairs.
        let mut earlier = start(rules[0]);
        for &rule in &rules[1..] {
            let own = start(rule);
            if self.shared(lhs, &earlier, &own).is_some() {
                return rules.iter().find_map(|&rival| Some((self.shared(lhs, &start(rival), &own)?, [rival, rule])));
            }
            earlier.second.union_with(&own.second);
            earlier.is_single |= own.is_single;
            earlier.is_nullable |= own.is_nullable;
        }
        None
    }

    fn shared(&self, lhs: SymbolId, one: &Start, other: &Start) -> Option<SymbolId> {
        let (followed, both_ways) = (&self.followed[lhs.index()], &self.followed_both_ways[lhs.index()]);
        let mut shared = &self.with_follow(lhs, one) & &self.with_follow(lhs, other);
        for (_, rival) in [(one, other), (other, one)].into_iter().filter(|(empty, _)| empty.is_nullable) {
            shared.union_with(&if rival.is_nullable { followed.clone() } else { followed & &rival.second });
            if rival.is_single {
                shared.union_with(both_ways);
            }
        }
        shared.minimum().map(SymbolId::new)
    }
}

/// By symbol: whether it derives just `terminal`.
fn singles(grammar: &Grammar, sets: &Sets, terminal: SymbolId) -> FixedBitSet {
    let mut parents = vec![Vec::new(); grammar.symbols.len()];
    for rule in &grammar.rules {
        rule.lone_symbols(&sets.nullable).for_each(|symbol| parents[symbol.index()].push(rule.lhs));
    }
    grammar.reached([terminal], |symbol| std::mem::take(&mut parents[symbol.index()]))
}
