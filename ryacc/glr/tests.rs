//! The graph and its forest, held against the definition of a tree.

use rustc_hash::FxHashMap;

use super::arrays::Arrays;
use super::graph::{Graph, Id, NONE};
use super::tables::Tables;
use crate::common::diagnostic::Diagnostics;
use crate::ryacc::grammar::{Grammar, Rule, SymbolId, sets};
use crate::ryacc::lr::table::Table;
use crate::ryacc::lr::tests::random::{all_inputs, grammar_text};
use crate::ryacc::lr::{self, LrType};
use crate::ryacc::spec::Spec;

/// Tries every way to divide the input.
struct SlowCount<'a> {
    grammar: &'a Grammar,
    nullable: fixedbitset::FixedBitSet,
    known: FxHashMap<(&'a [SymbolId], &'a [SymbolId]), u64>,
}

impl<'a> SlowCount<'a> {
    fn count(&mut self, symbols: &'a [SymbolId], input: &'a [SymbolId]) -> u64 {
        let grammar = self.grammar;
        let least = |symbols: &[SymbolId]| symbols.iter().filter(|it| !self.nullable[it.index()]).count();
        let count = match (symbols, self.known.get(&(symbols, input))) {
            (_, Some(&count)) => count,
            _ if least(symbols) > input.len() => 0,
            (&[only], _) if !grammar.is_terminal(only) => {
                grammar.rules_of(only).iter().map(|&rule| self.count(&grammar.rule(rule).rhs, input)).sum()
            }
            ([] | [_], _) => u64::from(symbols == input),
            _ => {
                let (first, rest) = symbols.split_at(1);
                let cuts = least(first)..=input.len() - least(rest);
                cuts.map(|cut| self.count(first, &input[..cut]) * self.count(rest, &input[cut..])).sum()
            }
        };
        self.known.insert((symbols, input), count);
        count
    }
}

fn trees_of(tables: &Tables, graph: &Graph, edge: Id, known: &mut FxHashMap<Id, u64>) -> u64 {
    if let Some(&count) = known.get(&edge) {
        return count;
    }
    let mut reading = graph.edge(edge).readings;
    let mut count = u64::from(reading == NONE);
    while reading != NONE {
        let children = graph.forest.children(tables, reading).iter();
        count += children.map(|&child| trees_of(tables, graph, child, known)).product::<u64>();
        reading = graph.forest.next(reading);
    }
    *known.entry(edge).or_insert(count)
}

/// The graph goes on after a survivor too, so that one forest has the whole input.
fn trees_in_forest(tables: &Tables, input: &[SymbolId]) -> u64 {
    let mut graph = Graph::default();
    graph.split::<u32>(&[], 0, usize::MAX);
    for token in input.iter().chain([&SymbolId::END]).map(|token| token.index()) {
        assert!(graph.reduce::<u32>(tables, &[], token).is_ok());
        match graph.shift(tables, token) {
            Some(survivor) if survivor.shift.is_none() => return 0,
            Some(survivor) if token == 0 => {
                return trees_of(tables, &graph, graph.node(survivor.node).edges, &mut FxHashMap::default());
            }
            Some(_) => graph.shift_all(),
            None => {}
        }
    }
    unreachable!("the end of the input is accepted or rejected")
}

#[test]
fn the_forest_has_every_tree_once() {
    let (mut random, mut ambiguous, mut hidden) = (fastrand::Rng::with_seed(14), 0, 0);
    for round in 0..500 {
        let text = grammar_text(&mut random, false).replace(['c', 'd'], "a").replace("'e'", "'b'");
        let spec = Spec::from_text(&text).1;
        if super::cycle(&spec).is_some() {
            continue;
        }
        let (grammar, lr_type) = (&spec.grammar, [LrType::Lalr, LrType::Lr0, LrType::Canonical][round % 3]);
        let automaton = lr::build(grammar, lr_type, 100_000, &mut Diagnostics::default()).unwrap();
        let arrays = Arrays::new(&spec, &Table::new(grammar, &automaton, spec.settings.table_options()));
        let (inputs, start) = (all_inputs(grammar, 5), [grammar.starts[0].symbol]);
        let mut slow = SlowCount { grammar, nullable: sets::nullable(grammar), known: FxHashMap::default() };
        for input in &inputs {
            let count = slow.count(&start, input);
            assert_eq!(trees_in_forest(&arrays.tables(), input), count, "{input:?}\n{text}");
            ambiguous += usize::from(count > 1);
        }
        let hides = |it: &Rule| it.rhs.get(1) == Some(&it.lhs) && slow.nullable[it.rhs[0].index()];
        hidden += usize::from(grammar.rules.iter().any(hides));
    }
    assert!(ambiguous > 200 && hidden > 3, "{ambiguous} ambiguous inputs and {hidden} hidden recursions prove little");
}
