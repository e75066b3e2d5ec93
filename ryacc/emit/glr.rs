//! What a GLR parser has beside the deterministic one, which it is until a conflict.

use std::borrow::Cow;

use fixedbitset::FixedBitSet;
use serde::Serialize;

use super::items::Marked;
use crate::common::code::Copier;
use crate::common::rust::Numbers;
use crate::ryacc::actions::{Spelling, TypeId, Values};
use crate::ryacc::glr::{self, arrays::Arrays};
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::inline::Reach;
use crate::ryacc::lr::table::{Action, Row, Table};
use crate::ryacc::spec::Spec;

#[derive(Serialize)]
pub struct Glr {
    modules: Vec<Module>,
    arrays: Vec<Array>,
    rules: Vec<Rule>,
    max_forest: usize,
    predicates: Vec<Predicate>,
    mergers: Vec<Merger>,
    /// The types of what can be part of a merged reading.
    cloned: Vec<TypeId>,
    /// By nonterminal: whether an action in it reads a symbol before it.
    reads_under: Numbers,
}

#[derive(Serialize)]
struct Module {
    name: &'static str,
    text: String,
}

#[derive(Serialize)]
struct Array {
    name: &'static str,
    #[serde(flatten)]
    numbers: Numbers,
}

#[derive(Serialize)]
struct Rule {
    left: u32,
    length: u32,
    dprec: u32,
    merger: u32,
    is_predicate: bool,
}

#[derive(Serialize)]
struct Predicate {
    rule: RuleId,
    /// How many of the symbols before it it reads or reaches across.
    reach: usize,
}

/// A function of `%merge`, for one type.
#[derive(Serialize)]
struct Merger {
    number: u32,
    stack: Option<TypeId>,
    /// `None` with `--no-actions`.
    function: Option<Marked>,
}

/// Without a conflict, a GLR parser is the deterministic one.
pub fn can_split(spec: &Spec, table: &Table) -> bool {
    spec.settings.glr.is_some() && table.rows.iter().any(|row| contested(row).next().is_some())
}

/// Recovery shifts `error` whatever else could be done.
fn contested(row: &Row) -> impl Iterator<Item = SymbolId> {
    let tokens = row.conflicts.iter().map(|conflict| conflict.token);
    tokens.filter(|&token| token != SymbolId::ERROR && row.action(token) != Action::Error)
}

/// For a parser that `splits`: the table with an error for each conflict, so that the deterministic loop stops there,
/// and one that lists every move, for finding what can be on the stack.
pub fn certain_and_possible(table: &Table, splits: bool) -> [Cow<'_, Table>; 2] {
    let [mut certain, mut possible] = [Cow::Borrowed(table), Cow::Borrowed(table)];
    for (state, row) in table.rows.iter().enumerate().filter(|(_, row)| splits && !row.conflicts.is_empty()) {
        let actions = &mut certain.to_mut().rows[state].actions;
        actions.splice(..0, contested(row).map(|token| (token, Action::Error)));
        actions.sort_by_key(|entry| entry.0);
        actions.dedup_by_key(|entry| entry.0);
        for conflict in &row.conflicts {
            let reductions = conflict.rules.iter().map(|&rule| (conflict.token, Action::Reduce(rule)));
            possible.to_mut().rows[state].actions.extend(reductions);
        }
    }
    [certain, possible]
}

impl Glr {
    pub fn new(copier: Copier, spec: &Spec, values: &Values, table: &Table) -> Self {
        let (grammar, arrays, reach) =
            (&spec.grammar, Arrays::new(spec, table), Reach::new(copier.source, spec.written()));
        let (tables, has_actions) = (arrays.tables(), !spec.settings.no_actions);
        let mut mergers = Vec::new();
        for ((rule, code), packed) in grammar.rules.iter().zip(&spec.rule_code).zip(tables.rules) {
            let Some(name) = &code.glr.merger else { continue };
            let function = has_actions.then(|| Marked::new(copier, &Spelling::from_text(&name.text, name.span)));
            mergers.push(Merger { number: packed.merger, stack: values.stack(rule.lhs), function });
        }
        mergers.sort_by_key(|merger| (merger.number, merger.stack));
        mergers.dedup_by_key(|merger| (merger.number, merger.stack));
        let predicates = grammar.rule_ids().filter(|rule| spec.rule_code[rule.index()].glr.is_predicate);
        let reach_of = |symbol| if has_actions { reach.of(symbol) } else { 0 };
        Self {
            modules: glr::MODULES.iter().map(|&(name, text)| Module { name, text: indented(text) }).collect(),
            arrays: arrays
                .named()
                .map(|(name, numbers)| Array { name, numbers: Numbers::new(numbers.iter().copied()) })
                .into(),
            rules: tables
                .rules
                .iter()
                .map(|&glr::Rule { left, length, dprec, merger, is_predicate }| Rule {
                    left,
                    length,
                    dprec,
                    merger,
                    is_predicate,
                })
                .collect(),
            max_forest: glr::max_forest(spec),
            predicates: predicates.map(|rule| Predicate { rule, reach: reach_of(grammar.rule(rule).lhs) }).collect(),
            mergers,
            cloned: cloned(spec, values),
            reads_under: Numbers::new(grammar.nonterminals().map(|symbol| reach_of(symbol) > 0)),
        }
    }
}

fn indented(text: &str) -> String {
    let lines = text.lines().map(|line| if line.is_empty() { String::new() } else { format!("{:12}{line}", "") });
    lines.collect::<Vec<_>>().join("\n")
}

/// The types of all that a rule with `%merge` can hold.
fn cloned(spec: &Spec, values: &Values) -> Vec<TypeId> {
    let grammar = &spec.grammar;
    let mut pending: Vec<RuleId> =
        grammar.rule_ids().filter(|it| spec.rule_code[it.index()].glr.merger.is_some()).collect();
    let mut held = FixedBitSet::with_capacity(grammar.symbols.len());
    while let Some(rule) = pending.pop() {
        for &symbol in grammar.rule(rule).rhs.iter().filter(|symbol| !held.put(symbol.index())) {
            pending.extend(grammar.rules_of(symbol));
        }
    }
    let mut types: Vec<TypeId> = held.ones().filter_map(|symbol| values.stack(SymbolId::new(symbol))).collect();
    types.sort_unstable();
    types.dedup();
    types
}
