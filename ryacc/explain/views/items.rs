//! `--show items`: the sets of items, and the automaton that they form.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::common::view::{Cell, Document, Graph, Node, Shape, Table};
use crate::ryacc::explain::textbook::lookaheads::Lookaheads;
use crate::ryacc::explain::textbook::states::States;
use crate::ryacc::explain::textbook::{first_few, state_anchor};
use crate::ryacc::lr::LrType;
use crate::ryacc::lr::automaton::{Item, StateId};
use crate::ryacc::lr::closure::Closer;
use crate::ryacc::lr::resolve::Settled;

/// With more states than this times the terminals and rules, closures would run to gigabytes.
const MOST_WORK: usize = 200_000_000;

/// An item, with its lookahead if the construction gives it one.
struct Listed<'a> {
    item: Item,
    lookahead: Option<Vec<&'a str>>,
}

pub struct ItemSets<'a> {
    states: &'a States<'a>,
    lookaheads: Option<Lookaheads<'a>>,
    kernels_only: bool,
}

impl<'a> ItemSets<'a> {
    /// `shown` is the number of states that will be listed.
    pub fn new(states: &'a States, shown: usize) -> Self {
        let lookaheads = (!matches!(states.lr_type, LrType::Lr0 | LrType::Slr)).then(|| Lookaheads::new(states));
        let grammar = states.notation.grammar;
        let work = shown.saturating_mul(grammar.rules.len()).saturating_mul(grammar.terminal_count);
        Self { states, lookaheads, kernels_only: shown > 1 && work > MOST_WORK }
    }

    /// Lookaheads make a picture wide, and are needed in it only where they tell states apart.
    pub fn into_compact(self) -> Self {
        Self { lookaheads: self.lookaheads.filter(|_| self.states.lr_type != LrType::Lalr), ..self }
    }

    /// The kernel first.
    fn of(&self, state: StateId) -> Vec<Listed<'a>> {
        let notation = self.states.notation;
        let with = |(item, set)| Listed { item, lookahead: Some(notation.set(&set)) };
        let without = |&item| Listed { item, lookahead: None };
        match &self.lookaheads {
            _ if self.kernels_only => self.kernel(state),
            Some(lookaheads) => lookaheads.of_items(state).into_iter().map(with).collect(),
            None => Closer::new(notation.grammar).close(self.states.kernel(state)).iter().map(without).collect(),
        }
    }

    fn kernel(&self, state: StateId) -> Vec<Listed<'a>> {
        let listed = |(place, &item): (usize, &Item)| {
            let set = self.lookaheads.as_ref().map(|all| &all.values[all.variables(state).start + place]);
            Listed { item, lookahead: set.map(|set| self.states.notation.set(set)) }
        };
        self.states.kernel(state).iter().enumerate().map(listed).collect()
    }

    /// The kernel first.
    pub fn lines(&self, state: StateId) -> Vec<String> {
        self.of(state).iter().map(|listed| self.line(listed)).collect()
    }

    pub fn kernel_lines(&self, state: StateId) -> Vec<String> {
        self.kernel(state).iter().map(|listed| self.line(listed)).collect()
    }

    /// An item and the start of its lookahead, on one line.
    fn line(&self, listed: &Listed) -> String {
        let item = self.states.notation.item(listed.item);
        listed.lookahead.as_ref().map_or_else(|| item.clone(), |set| format!("{item}  [{}]", first_few(set.iter())))
    }

    /// The `shown` states with their items, and those that they lead to without.
    pub fn graph(&self, shown: &[StateId]) -> Graph {
        let (states, grammar) = (self.states, self.states.notation.grammar);
        let node = |state: StateId, lines: Vec<String>| Node {
            lines,
            start: (state == StateId::START).then(String::new),
            marked: !Settled::new(grammar, states.automaton.state(state)).conflicts().is_empty(),
            link: Some(state_anchor(states.number(state))),
            ..Node::new(states.number(state), Shape::Box)
        };
        let mut graph = Graph::default();
        let mut nodes = FxHashMap::default();
        for &state in shown {
            nodes.insert(state, graph.node(node(state, self.lines(state))));
        }
        for (from, &state) in shown.iter().enumerate() {
            for (symbol, target) in states.transitions(state) {
                let to = *nodes.entry(target).or_insert_with(|| graph.node(node(target, Vec::new())));
                graph.edge(from, to, states.notation.name(symbol)).dashed = !grammar.is_terminal(symbol);
            }
        }
        graph
    }
}

pub fn document(states: &States, shown: &[StateId], with_json: bool) -> Document {
    let (notation, sets) = (states.notation, ItemSets::new(states, shown.len()));
    let lookahead_heading = sets.lookaheads.as_ref().map(|_| "lookahead");
    let mut table = Table::new(["state", "item"].into_iter().chain(lookahead_heading).chain(["goto"]));
    let mut values = Vec::new();
    for &state in shown {
        let mut items = Vec::new();
        for (place, Listed { item, lookahead }) in sets.of(state).into_iter().enumerate() {
            let (text, is_kernel) = (notation.item(item), place < states.kernel(state).len());
            let target = item.next_symbol(notation.grammar).and_then(|symbol| states.successor(state, symbol));
            let number = if place == 0 { states.cell(state) } else { Cell::default() };
            let cells = [number, format!("{}{text}", if is_kernel { "" } else { "  " }).into()].into_iter();
            table.row(
                cells.chain(lookahead.as_ref().map(|it| it.join(" ").into())).chain(target.map(|to| states.cell(to))),
            );
            if with_json {
                let Item { rule, dot } = item;
                items
                    .push(json!({"item": text, "rule": rule, "dot": dot, "kernel": is_kernel, "lookahead": lookahead}));
            }
        }
        let moves = states.transitions(state).into_iter().map(|(on, to)| (notation.name(on), states.number(to)));
        let mut value = json!({"state": states.number(state)});
        (value["items"], value["transitions"]) = (Value::Array(items), moves.collect());
        values.push(value);
    }
    let title = format!("{} items", states.lr_type.title());
    let document = Document::new(title, Value::from_iter([("states", values)])).table(table).graph(sets.graph(shown));
    match sets.kernels_only {
        true => {
            document.paragraph("The automaton is large, so these are kernels only. --path shows one state in full.")
        }
        false => document,
    }
}
