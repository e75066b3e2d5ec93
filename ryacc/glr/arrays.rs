//! Packs a table, with every side of each conflict, as the runtime reads it.

use rustc_hash::FxHashMap;

use super::tables::{Rule, Tables};
use crate::ryacc::grammar::SymbolId;
use crate::ryacc::lr::pack::{Packed, pack};
use crate::ryacc::lr::table::{Action, Row, Table};
use crate::ryacc::spec::Spec;

/// The arrays behind a [`Tables`], which says what each means.
pub struct Arrays {
    rows: Vec<u32>,
    defaults: Vec<u32>,
    tokens: Vec<u32>,
    slots: Vec<u32>,
    lists: Vec<u32>,
    goto_rows: Vec<u32>,
    gotos: Vec<u32>,
    rules: Vec<Rule>,
    finals: Vec<u32>,
}

impl Arrays {
    pub fn new(spec: &Spec, table: &Table) -> Self {
        let grammar = &spec.grammar;
        let column = |nonterminal: SymbolId| (nonterminal.index() - grammar.terminal_count) as u32;
        let mut lists = Lists::default();
        lists.place(Action::Error, &[]);
        let defaults = table.rows.iter().map(|row| lists.place(row.default, &[])).collect();
        let actions = pack(table.rows.iter().map(|row| lists.row(row)));
        let gotos =
            pack(table.rows.iter().map(|row| {
                row.gotos.iter().map(|&(symbol, target)| (column(symbol), target.index() as u32)).collect()
            }));
        let offsets = |packed: &Packed| packed.offsets.iter().map(|&offset| offset as u32).collect();
        let contents = |packed: &Packed| packed.slots.iter().map(|slot| slot.map_or(0, |it| it.1)).collect();
        let mut mergers = FxHashMap::default();
        let rules = grammar.rules.iter().zip(&spec.rule_code).map(|(rule, code)| Rule {
            left: column(rule.lhs),
            length: rule.rhs.len() as u32,
            dprec: code.glr.dprec,
            merger: code.glr.merger.as_ref().map_or(0, |merger| {
                let next = mergers.len() as u32 + 1;
                *mergers.entry(&merger.text).or_insert(next)
            }),
            is_predicate: code.glr.is_predicate,
        });
        Self {
            rows: offsets(&actions),
            defaults,
            tokens: actions.slots.iter().map(|slot| slot.map_or(grammar.terminal_count as u32, |it| it.0)).collect(),
            slots: contents(&actions),
            lists: lists.numbers,
            goto_rows: offsets(&gotos),
            gotos: contents(&gotos),
            rules: rules.collect(),
            finals: (0..).zip(&table.rows).filter(|(_, row)| row.default == Action::Accept).map(|it| it.0).collect(),
        }
    }

    /// Each list of numbers, with the name of its field.
    pub fn named(&self) -> [(&'static str, &[u32]); 8] {
        [
            ("rows", &self.rows),
            ("defaults", &self.defaults),
            ("tokens", &self.tokens),
            ("slots", &self.slots),
            ("lists", &self.lists),
            ("goto_rows", &self.goto_rows),
            ("gotos", &self.gotos),
            ("finals", &self.finals),
        ]
    }

    pub fn tables(&self) -> Tables<'_> {
        let Self { rows, defaults, tokens, slots, lists, goto_rows, gotos, rules, finals } = self;
        Tables { rows, defaults, tokens, slots, lists, goto_rows, gotos, rules, finals }
    }
}

#[derive(Default)]
struct Lists {
    numbers: Vec<u32>,
    places: FxHashMap<Vec<u32>, u32>,
}

impl Lists {
    fn row(&mut self, row: &Row) -> Vec<(u32, u32)> {
        let mut cells: Vec<(u32, u32)> = Vec::new();
        // `%nonassoc` makes an error of a token, whichever other rules want it.
        for conflict in row.conflicts.iter().filter(|it| row.action(it.token) != Action::Error) {
            let rules: Vec<u32> = conflict.rules.iter().map(|rule| rule.index() as u32).collect();
            cells.push((conflict.token.index() as u32, self.place(row.action(conflict.token), &rules)));
        }
        cells.extend(row.actions.iter().map(|&(token, action)| (token.index() as u32, self.place(action, &[]))));
        cells.sort_by_key(|cell| cell.0);
        cells.dedup_by_key(|cell| cell.0);
        cells
    }

    /// Where the list is that has `action`, and the rules of a conflict that it won.
    fn place(&mut self, action: Action, rules: &[u32]) -> u32 {
        let list = match action {
            Action::Shift(target) => [&[target.index() as u32, rules.len() as u32], rules].concat(),
            Action::Reduce(rule) if rules.is_empty() => vec![0, 1, rule.index() as u32],
            _ => [&[0, rules.len() as u32], rules].concat(),
        };
        *self.places.entry(list).or_insert_with_key(|list| {
            self.numbers.extend(list);
            (self.numbers.len() - list.len()) as u32
        })
    }
}
