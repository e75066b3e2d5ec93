//! `parser.output`, laid out as Bison's so that course notes and scripts hold for both.

use std::cmp::Ordering;

use serde::Serialize;

use super::Report;
use crate::common::diagnostic::{Diagnostic, render};
use crate::common::template::{Templates, built_in};
use crate::ryacc::conflicts::{Effort, Subject, explain};
use crate::ryacc::grammar::{Associativity, Rule, RuleId, SymbolId};
use crate::ryacc::lr::resolve::{Resolution, Settled, Verdict};
use crate::ryacc::lr::table::{Action, Row, RowId};

#[derive(Serialize)]
struct Overview<'a> {
    useless_nonterminals: &'a [String],
    unused_terminals: Vec<&'a str>,
    useless_in_grammar: Vec<Vec<String>>,
    useless_in_parser: Vec<Vec<String>>,
    conflicts: Vec<Conflicts>,
    rules: Vec<Vec<String>>,
    terminals: Vec<Uses<'a>>,
    nonterminals: Vec<Uses<'a>>,
}

#[derive(Serialize)]
struct Conflicts {
    state: RowId,
    shift_reduce: usize,
    reduce_reduce: usize,
}

/// A symbol, and the rules that it is in.
#[derive(Serialize)]
struct Uses<'a> {
    name: &'a str,
    tag: Option<&'a str>,
    number: usize,
    left: &'a [RuleId],
    right: Vec<RuleId>,
}

#[derive(Serialize)]
struct StateText<'a> {
    number: RowId,
    items: Vec<String>,
    /// Shifts, errors, reductions and gotos, without the kinds that the state lacks.
    groups: Vec<Vec<Move<'a>>>,
    solved: Vec<Solved<'a>>,
}

#[derive(Serialize)]
struct Move<'a> {
    /// Padded to the width of its group.
    symbol: String,
    kind: &'static str,
    /// A state or a rule.
    target: usize,
    lhs: &'a str,
}

#[derive(Serialize)]
struct Solved<'a> {
    rule: RuleId,
    token: &'a str,
    verdict: &'static str,
    reason: String,
}

impl<'a> Report<'a> {
    /// States are rendered one by one, as the report of a large grammar has a million lines.
    pub fn text(&self) -> Result<String, Diagnostic> {
        let templates = Templates::new(built_in!("ryacc/output/grammar.txt", "ryacc/output/state.txt"))?;
        let mut text = templates.render("ryacc/output/grammar.txt", &self.overview())?;
        for state in self.table.state_ids() {
            text += &templates.render("ryacc/output/state.txt", &self.state_text(state))?;
            self.check_size(text.len(), state.index())?;
        }
        if self.details.counterexamples {
            let subject =
                Subject { source: self.source, spec: self.spec, automaton: self.automaton, table: self.table };
            for explanation in explain(&subject, &Effort::Thorough.allowance(), |_| true) {
                let message = explanation.diagnostic(self.spec, self.table);
                text += &format!("\n\n{}\n", render::human(&message, Some(self.source), false));
            }
        }
        Ok(text + &format!("\n\n{}\n", Self::signature()))
    }

    fn overview(&self) -> Overview<'a> {
        let (grammar, listing) = (&self.spec.grammar, &self.spec.listing);
        let mut uses = self.uses();
        let nonterminals = uses.split_off(grammar.terminal_count);
        let mut in_precedence = grammar.no_terminals();
        in_precedence.extend(listing.prec_tokens.iter().map(|token| token.index()));
        let own_terminals = SymbolId::UNDEFINED.index() + 1..grammar.terminal_count;
        let unused = own_terminals.filter(|&token| uses[token].right.is_empty() && !in_precedence[token]);
        let unused_terminals = unused.map(|token| uses[token].name).collect();
        uses.remove(SymbolId::UNDEFINED.index());
        uses.sort_by_key(|terminal| terminal.number);
        let useless_in_parser = self.table.useless_rules(grammar);
        let conflicts = self.table.state_ids().zip(&self.table.rows).filter(|(_, row)| !row.conflicts.is_empty());
        Overview {
            useless_nonterminals: &listing.useless_nonterminals,
            unused_terminals,
            useless_in_grammar: self.rule_groups((grammar.rules.len()..).zip(&listing.useless_rules)),
            useless_in_parser: self.rule_groups(useless_in_parser.iter().map(|&id| (id.index(), grammar.rule(id)))),
            conflicts: conflicts
                .map(|(state, row)| Conflicts {
                    state,
                    shift_reduce: row.shift_reduce(),
                    reduce_reduce: row.reduce_reduce(),
                })
                .collect(),
            rules: self.rule_groups(grammar.rules.iter().enumerate()),
            terminals: uses,
            nonterminals,
        }
    }

    /// By symbol.
    fn uses(&self) -> Vec<Uses<'a>> {
        let (spec, symbols) = (self.spec, (0..).map(SymbolId::new));
        let uses = symbols.zip(spec.grammar.uses()).map(|(symbol, places)| Uses {
            name: self.name(symbol),
            tag: spec.tags[symbol.index()].map(|tag| self.source.slice(tag)),
            number: spec.listing.token_codes.get(symbol.index()).copied().unwrap_or(symbol.index()),
            left: spec.grammar.rules_of(symbol),
            right: places.chunk_by(|a, b| a.0 == b.0).map(|in_one_rule| in_one_rule[0].0).collect(),
        });
        uses.collect()
    }

    /// A line for each rule, in runs that share a left side.
    fn rule_groups<'r>(&self, rules: impl Iterator<Item = (usize, &'r Rule)>) -> Vec<Vec<String>> {
        let rules: Vec<_> = rules.collect();
        let lines = |run: &[(usize, &Rule)]| {
            let mut previous = None;
            run.iter().map(|&(number, rule)| self.rule_line(number, rule, None, previous.replace(rule.lhs))).collect()
        };
        rules.chunk_by(|(_, first), (_, second)| first.lhs == second.lhs).map(lines).collect()
    }

    fn state_text(&self, number: RowId) -> StateText<'a> {
        let row = self.table.row(number);
        let settled = Settled::new(&self.spec.grammar, self.state(row));
        let plain = |symbol, kind, target| Move { symbol: self.name(symbol).to_owned(), kind, target, lhs: "" };
        let shifts = row.actions.iter().filter_map(|&(token, action)| match action {
            Action::Shift(target) => Some(plain(token, "shift", target.index())),
            _ => None,
        });
        let mut groups: Vec<Vec<Move>> = vec![
            shifts.collect(),
            Self::forbidden(row).map(|token| plain(token, "error", 0)).collect(),
            self.reductions(row, &settled),
            row.gotos.iter().map(|&(symbol, target)| plain(symbol, "goto", target.index())).collect(),
        ];
        groups.retain(|group| !group.is_empty());
        for group in &mut groups {
            let width = group.iter().map(|it| it.symbol.chars().count()).max().unwrap_or_default();
            group.iter_mut().for_each(|it| it.symbol += &" ".repeat(width - it.symbol.chars().count()));
        }
        let solved = row.resolutions.iter().filter(|_| self.details.solved).filter_map(|&it| self.solved(it));
        StateText { number, items: self.item_lines(row, &settled), groups, solved: solved.collect() }
    }

    fn reductions(&self, row: &Row, settled: &Settled) -> Vec<Move<'a>> {
        let reduce = |symbol: &str, kind, rule: RuleId| {
            let lhs = self.name(self.spec.grammar.rule(rule).lhs);
            Move { symbol: symbol.to_owned(), kind, target: rule.index(), lhs }
        };
        let listed = self.listed_reductions(row, settled).into_iter();
        let listed = listed.map(|it| reduce(self.name(it.token), if it.is_taken { "reduce" } else { "lost" }, it.rule));
        let default = match row.default {
            Action::Reduce(rule) => Some(reduce("$default", "reduce", rule)),
            Action::Accept => Some(reduce("$default", "accept", RuleId::new(0))),
            _ => None,
        };
        listed.chain(default).collect()
    }

    fn solved(&self, Resolution { rule, token, verdict }: Resolution) -> Option<Solved<'a>> {
        let grammar = &self.spec.grammar;
        let (of_rule, of_token) = (grammar.rule_precedence(rule)?, grammar.symbol(token).precedence?);
        let (rule_name, token) = (self.name(grammar.rule(rule).precedence_symbol?), self.name(token));
        let reason = match (of_rule.level.cmp(&of_token.level), of_token.associativity) {
            (Ordering::Less, _) => format!("{rule_name} < {token}"),
            (Ordering::Greater, _) => format!("{token} < {rule_name}"),
            (_, Associativity::Left) => format!("%left {token}"),
            (_, Associativity::Right) => format!("%right {token}"),
            _ => format!("%nonassoc {token}"),
        };
        let verdict = match verdict {
            Verdict::Shift => "shift",
            Verdict::Reduce => "reduce",
            Verdict::Error => "an error",
        };
        Some(Solved { rule, token, verdict, reason })
    }
}
