//! Precedence declarations to add to a grammar.

use std::collections::BTreeSet;

use crate::ryacc::conflicts::fork::{Choice, Fork};
use crate::ryacc::conflicts::trial::Trials;
use crate::ryacc::grammar::{Associativity, Grammar, Origin, Precedence, RuleId, Symbol, SymbolId};
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::resolve::{Resolution, Settled, Verdict};
use crate::ryacc::lr::table::Action;

/// A line such as `%left '+' '-'`.
#[derive(Clone, Debug)]
pub struct Line {
    pub associativity: Associativity,
    /// A number past the grammar's symbols stands for the marker.
    pub tokens: Vec<SymbolId>,
}

#[derive(Clone, Debug)]
pub struct Declarations {
    /// The lines to put above those that the grammar has, and below them.
    pub above: Vec<Line>,
    pub below: Vec<Line>,
    /// The rules that get `%prec` with the marker, which is a new token with this name.
    pub marked: BTreeSet<RuleId>,
    pub marker: String,
}

impl Declarations {
    /// None yet. The marker's name starts with `stem`.
    pub fn new(grammar: &Grammar, stem: &str) -> Self {
        let mut marker = stem.to_owned();
        while grammar.symbols.iter().any(|symbol| symbol.name == marker) {
            marker.push('_');
        }
        Self { above: Vec::new(), below: Vec::new(), marked: BTreeSet::new(), marker }
    }

    pub fn marker_of(grammar: &Grammar) -> SymbolId {
        SymbolId::new(grammar.symbols.len())
    }

    /// How a declaration spells `token`.
    pub fn name<'a>(&'a self, grammar: &'a Grammar, token: SymbolId) -> &'a str {
        match grammar.symbols.get(token.index()) {
            None => &self.marker,
            Some(symbol) if token == SymbolId::END && symbol.origin == Origin::BuiltIn => "YYEOF",
            Some(symbol) => &symbol.name,
        }
    }

    /// Whether they settle all of `forks` and leave the parser as it is otherwise. Unless they `may_reduce`, they must
    /// leave it as it is at the forks too.
    pub fn settle(&self, trials: &mut Trials, forks: &[Fork], may_reduce: bool) -> bool {
        let graph = trials.graph;
        if trials.work.spend(graph.grammar.rules.len() + graph.table.rows.len()).is_none() {
            return false;
        }
        let grammar = self.applied_to(graph.grammar);
        let targets: BTreeSet<_> = forks.iter().map(|fork| (fork.state, fork.token)).collect();
        let settles = graph.table.state_ids().zip(&graph.table.rows).all(|(id, row)| {
            if row.conflicts.is_empty() && row.resolutions.is_empty() {
                return true;
            }
            let settled = Settled::new(&grammar, graph.state(id));
            let is_old = |new: &&Resolution| {
                let at = row.resolutions.binary_search_by_key(&(new.rule, new.token), |old| (old.rule, old.token));
                at.is_ok_and(|at| row.resolutions[at] == **new)
            };
            let is_allowed = |new: &Resolution| {
                matches!((new.verdict, row.action(new.token)), (Verdict::Shift, Action::Shift(_)))
                    || (may_reduce && targets.contains(&(id, new.token)))
            };
            trials.work.spend(settled.resolutions.len()).is_some()
                && settled.resolutions.iter().filter(is_old).count() == row.resolutions.len()
                && settled.resolutions.iter().all(|new| is_old(&new) || is_allowed(new))
                && !settled.conflicts().iter().any(|left| left.shift && targets.contains(&(id, left.token)))
        });
        // Only in IELR(1) do the states themselves depend on precedence.
        settles && (trials.lr_type != LrType::Ielr || trials.improved(&grammar, forks).is_some())
    }

    /// The marker is in no rule, so it can go after the nonterminals, which keeps all numbers as they are.
    fn applied_to(&self, original: &Grammar) -> Grammar {
        let mut grammar = original.clone();
        let marker =
            Symbol { name: self.marker.clone(), alias: None, origin: Origin::Named, span: None, precedence: None };
        grammar.symbols.push(marker);
        let mut highest = self.above.len();
        for precedence in grammar.symbols.iter_mut().filter_map(|symbol| symbol.precedence.as_mut()) {
            precedence.level += self.above.len();
            highest = highest.max(precedence.level);
        }
        for (level, Line { associativity, tokens }) in (0..).zip(&self.above).chain((highest + 1..).zip(&self.below)) {
            let precedence = Some(Precedence { level, associativity: *associativity });
            tokens.iter().for_each(|token| grammar.symbols[token.index()].precedence = precedence);
        }
        for rule in &self.marked {
            grammar.rules[rule.index()].precedence_symbol = Some(Self::marker_of(original));
        }
        grammar
    }
}

/// Ranks the rules of `forks` below their tokens, so that the shifts win and are conflicts no more.
pub fn keep_shift(trials: &mut Trials, forks: &[Fork]) -> Option<Declarations> {
    let (grammar, table) = (trials.graph.grammar, trials.graph.table);
    if forks[0].winner != Choice::Shift {
        return None;
    }
    let tokens: BTreeSet<SymbolId> = forks.iter().map(|fork| fork.token).collect();
    let rules: BTreeSet<RuleId> = forks.iter().flat_map(|fork| fork.conflict(table).rules.iter().copied()).collect();
    let unranked = |token: &SymbolId| grammar.symbol(*token).precedence.is_none();
    let line = |tokens: Vec<_>| {
        Some(Line { associativity: Associativity::Unspecified, tokens }).filter(|it| !it.tokens.is_empty())
    };

    let token = grammar.symbol(forks[0].token);
    let is_word = tokens.len() == 1 && token.origin == Origin::Named;
    let mut by_marker =
        Declarations::new(grammar, &format!("LOWER_THAN_{}", if is_word { &token.name } else { "SHIFT" }));
    by_marker.below.extend(line(tokens.iter().copied().filter(unranked).collect()));

    // It reads better to rank a rule by its own last token, such as THEN, unless that is mere punctuation.
    let own: Option<BTreeSet<SymbolId>> = rules.iter().map(|&rule| grammar.rule(rule).precedence_symbol).collect();
    let is_punctuation =
        |it: &SymbolId| matches!(grammar.symbol(*it).origin, Origin::Character(c) if !c.is_alphabetic());
    let by_own = own
        .filter(|own| own.is_disjoint(&tokens) && !own.iter().any(|it| unranked(it) && is_punctuation(it)))
        .map(|own| Declarations {
            above: line(own.into_iter().filter(unranked).collect()).into_iter().collect(),
            ..by_marker.clone()
        });
    by_marker.above.extend(line(vec![Declarations::marker_of(grammar)]));
    by_marker.marked = rules;

    by_own.into_iter().chain([by_marker]).find(|it| it.settle(trials, forks, false))
}
