//! What the text and the graph both say of a state: its items, and which reductions it makes on which tokens.

use super::Report;
use crate::ryacc::grammar::{Rule, RuleId, SymbolId};
use crate::ryacc::lr::DefaultReductions;
use crate::ryacc::lr::automaton::State;
use crate::ryacc::lr::closure::closure;
use crate::ryacc::lr::resolve::{Settled, Verdict};
use crate::ryacc::lr::table::{Action, Row};

/// A reduction on one token that the default does not account for.
pub struct Listed {
    pub token: SymbolId,
    pub rule: RuleId,
    /// False if it loses a conflict.
    pub is_taken: bool,
}

impl Report<'_> {
    pub(super) fn state(&self, row: &Row) -> &State {
        self.automaton.state(row.origin)
    }

    /// `  3 lhs: a • b`. The left side is not repeated if `previous` has the same.
    pub(super) fn rule_line(
        &self,
        number: usize,
        rule: &Rule,
        dot: Option<usize>,
        previous: Option<SymbolId>,
    ) -> String {
        let lhs = self.name(rule.lhs);
        let head = if previous == Some(rule.lhs) { " ".repeat(lhs.len()) + "|" } else { format!("{lhs}:") };
        let mut words: Vec<&str> = rule.rhs.iter().map(|&symbol| self.name(symbol)).collect();
        if words.is_empty() {
            words.push("ε");
        }
        if let Some(dot) = dot {
            words.insert(if rule.rhs.is_empty() { 1 } else { dot }, "•");
        }
        format!("{number:3} {head} {}", words.join(" "))
    }

    pub(super) fn item_lines(&self, row: &Row, settled: &Settled) -> Vec<String> {
        let (grammar, state) = (&self.spec.grammar, self.state(row));
        let mut items = if self.details.itemsets { closure(grammar, &state.kernel) } else { state.kernel.clone() };
        items.sort_unstable();
        let shows_lookaheads = self.details.lookaheads && self.reads_lookahead(row);
        let mut previous = None;
        let lines = items.into_iter().map(|item| {
            let rule = grammar.rule(item.rule);
            let line = self.rule_line(item.rule.index(), rule, Some(item.dot as usize), previous.replace(rule.lhs));
            match settled.reductions.binary_search_by_key(&item.rule, |reduction| reduction.rule) {
                Ok(at) if shows_lookaheads && item.after_dot(grammar).is_empty() => {
                    format!("{line}  {}", self.token_list(settled.reductions[at].lookahead.ones().map(SymbolId::new)))
                }
                _ => line,
            }
        });
        lines.collect()
    }

    pub(super) fn token_list(&self, tokens: impl Iterator<Item = SymbolId>) -> String {
        format!("[{}]", tokens.map(|token| self.name(token)).collect::<Vec<_>>().join(", "))
    }

    /// Whether the lookaheads of the state's reductions play any part.
    fn reads_lookahead(&self, row: &Row) -> bool {
        let is_strict = self.spec.settings.table_options().default_reductions == DefaultReductions::Accepting;
        row.default != Action::Accept && (is_strict || !self.state(row).is_consistent(&self.spec.grammar))
    }

    /// The tokens that `%nonassoc` makes errors.
    pub(super) fn forbidden(row: &Row) -> impl Iterator<Item = SymbolId> {
        row.resolutions.iter().filter(|it| it.verdict == Verdict::Error).map(|it| it.token)
    }

    /// By token, then by rule. The default reduction is listed only where it has a rival.
    pub(super) fn listed_reductions(&self, row: &Row, settled: &Settled) -> Vec<Listed> {
        if !self.reads_lookahead(row) {
            return Vec::new();
        }
        let mut all = Vec::new();
        for reduction in &settled.reductions {
            all.extend(reduction.lookahead.ones().map(SymbolId::new).map(|token| Listed {
                token,
                rule: reduction.rule,
                is_taken: row.action(token) == Action::Reduce(reduction.rule),
            }));
        }
        all.sort_by_key(|listed| listed.token);
        all.retain(|listed| {
            let is_contested = row.conflicts.binary_search_by_key(&listed.token, |conflict| conflict.token).is_ok();
            !listed.is_taken || row.default != Action::Reduce(listed.rule) || is_contested
        });
        all
    }
}
