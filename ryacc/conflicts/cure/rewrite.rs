//! Other rules for the same language.

use crate::ryacc::conflicts::fork::Fork;
use crate::ryacc::conflicts::trial::Trials;
use crate::ryacc::grammar::{Grammar, Origin, Rule, RuleId, SymbolId};

/// A cure that takes more new rules than this is no help.
const MOST_RULES: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Idea {
    /// Move mid-rule actions to the end of their rules.
    MoveActions,
    /// Make a right-recursive list left-recursive.
    RecurseLeft(SymbolId),
    /// Write out the alternatives of nonterminals where they are used.
    Inline(Vec<SymbolId>),
    /// The same for the `op` of `e: e op e`, so that each operator's precedence applies.
    ExposeOperators(SymbolId),
}

#[derive(Clone, Debug)]
pub struct Rewrite {
    pub idea: Idea,
    /// Rules, each with the right sides to put in its place.
    pub changes: Vec<(RuleId, Vec<Vec<SymbolId>>)>,
}

impl Rewrite {
    /// Whether the grammar then has fewer conflicts by as many as `forks`.
    pub fn removes(&self, trials: &mut Trials, forks: &[Fork]) -> bool {
        let (grammar, is_new) = self.applied_to(trials.graph.grammar);
        let Some(table) = trials.improved(&grammar, forks) else { return false };

        // A new rule may have a precedence that only hides the conflict.
        let hidden = matches!(self.idea, Idea::RecurseLeft(_) | Idea::Inline(_))
            && table.rows.iter().flat_map(|row| &row.resolutions).any(|it| is_new[it.rule.index()]);
        !hidden
    }

    /// The new grammar and, by rule, whether it is new.
    fn applied_to(&self, grammar: &Grammar) -> (Grammar, Vec<bool>) {
        let mut rules = Vec::new();
        for (id, old) in grammar.rule_ids().zip(&grammar.rules) {
            let Some((_, sides)) = self.changes.iter().find(|change| change.0 == id) else {
                rules.push((old.clone(), false));
                continue;
            };
            for rhs in sides {
                let precedence_symbol = explicit_precedence(grammar, old).or(last_token(grammar, rhs));
                rules.push((Rule { rhs: rhs.clone(), precedence_symbol, ..*old }, true));
            }
        }
        let (rules, is_new) = rules.into_iter().unzip();
        (Grammar::new(grammar.symbols.clone(), grammar.terminal_count, rules, grammar.starts.clone()), is_new)
    }
}

/// The token of the rule's `%prec`, where that makes a difference.
pub fn explicit_precedence(grammar: &Grammar, rule: &Rule) -> Option<SymbolId> {
    rule.precedence_symbol.filter(|&token| Some(token) != last_token(grammar, &rule.rhs))
}

fn last_token(grammar: &Grammar, rhs: &[SymbolId]) -> Option<SymbolId> {
    rhs.iter().copied().rfind(|&symbol| grammar.is_terminal(symbol))
}

/// Takes the mid-rule actions that `fork` would run out of their rules.
pub fn move_actions(grammar: &Grammar, fork: Fork) -> Option<Rewrite> {
    let reduced = fork.rules().map(|rule| grammar.rule(rule).lhs);
    let actions: Vec<_> = reduced.filter(|&symbol| grammar.symbol(symbol).origin == Origin::MidRule).collect();
    Some(Rewrite { idea: Idea::MoveActions, ..inline(grammar, &actions)? })
}

pub fn expose_operators(grammar: &Grammar, rule: RuleId) -> Option<Rewrite> {
    let Rule { lhs, rhs, .. } = grammar.rule(rule);
    let &[first, operator, last] = &rhs[..] else { return None };
    let inlined =
        inline(grammar, &[operator]).filter(|_| [first, last] == [*lhs; 2] && !grammar.is_terminal(operator))?;
    Some(Rewrite { idea: Idea::ExposeOperators(operator), ..inlined })
}

/// `list: item | item sep list` becomes `item | list sep item`, and `%empty | item list` becomes `%empty | list item`.
pub fn recurse_left(grammar: &Grammar, list: SymbolId) -> Option<Rewrite> {
    let &[first, second] = grammar.rules_of(list) else { return None };
    [(first, second), (second, first)].into_iter().find_map(|(base, step)| {
        let item = &grammar.rule(base).rhs[..];
        let separator = grammar.rule(step).rhs.strip_prefix(item)?.strip_suffix(&[list])?;
        let turned = [&[list], separator, item].concat();
        (!turned[1..].contains(&list))
            .then(|| Rewrite { idea: Idea::RecurseLeft(list), changes: vec![(step, vec![turned])] })
    })
}

/// Replaces each use of `symbols` by each of their alternatives.
pub fn inline(grammar: &Grammar, symbols: &[SymbolId]) -> Option<Rewrite> {
    let mut changes = Vec::new();
    let mut room = MOST_RULES;
    let rules = grammar.rule_ids().zip(&grammar.rules);
    for (id, rule) in rules.filter(|(_, rule)| rule.rhs.iter().any(|symbol| symbols.contains(symbol))) {
        if symbols.contains(&rule.lhs) || rule.lhs == grammar.accept_symbol() {
            return None;
        }
        let mut sides = vec![Vec::new()];
        for symbol in &rule.rhs {
            if !symbols.contains(symbol) {
                sides.iter_mut().for_each(|side| side.push(*symbol));
                continue;
            }
            let alternatives = grammar.rules_of(*symbol).iter().map(|&it| &grammar.rule(it).rhs[..]);
            let longer = sides.iter().flat_map(|side| alternatives.clone().map(move |rhs| [&side[..], rhs].concat()));
            sides = Some(longer.take(room + 1).collect::<Vec<_>>()).filter(|sides| sides.len() <= room)?;
        }
        room -= sides.len();
        changes.push((id, sides));
    }
    let mut symbols = symbols.to_vec();
    symbols.dedup();
    (!changes.is_empty()).then_some(Rewrite { idea: Idea::Inline(symbols), changes })
}
