//! `parser.gv`: the automaton for Graphviz, with Bison's state numbers.

use std::collections::BTreeMap;

use super::Report;
use crate::common::diagnostic::Diagnostic;
use crate::common::view::{Document, Format, Graph, Node, Shape};
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::lr::resolve::Settled;
use crate::ryacc::lr::table::{Action, Row};

/// About what DOT adds to each edge, and to each line of a label.
const MARKUP_BYTES: usize = 25;

impl Report<'_> {
    /// States are boxes and reductions are circles. Gotos are dashed, and conflicts are marked.
    pub fn graph(&self) -> Result<String, Diagnostic> {
        let mut graph = Graph { nodes: vec![Node::default(); self.table.rows.len()], edges: Vec::new() };
        let mut bytes = 0;
        for (state, row) in self.table.rows.iter().enumerate() {
            let settled = Settled::new(&self.spec.grammar, self.state(row));
            graph.nodes[state] = Node {
                lines: self.item_lines(row, &settled),
                marked: !row.conflicts.is_empty(),
                ..Node::new(format!("State {state}"), Shape::Box)
            };
            let first_edge = graph.edges.len();
            for &(token, action) in &row.actions {
                if let Action::Shift(target) = action {
                    graph.edge(state, target.index(), self.name(token));
                }
            }
            for &(symbol, target) in &row.gotos {
                graph.edge(state, target.index(), self.name(symbol)).dashed = true;
            }
            self.draw_reductions(&mut graph, state, row, &settled);
            let labels = graph.edges[first_edge..].iter().map(|edge| &edge.label);
            bytes += labels.chain(&graph.nodes[state].lines).map(|text| text.len() + MARKUP_BYTES).sum::<usize>();
            self.check_size(bytes, state)?;
        }
        let dot = Document::new(self.source.name(), serde_json::Value::Null).graph(graph).render(Format::Dot)?;
        Ok(format!("// {}\n{dot}", Self::signature()))
    }

    fn draw_reductions(&self, graph: &mut Graph, state: usize, row: &Row, settled: &Settled) {
        let mut draw = |node: Node, label: String| {
            let node = graph.node(node);
            graph.edge(state, node, label);
        };
        let circle = |rule: RuleId| Node::new(format!("R{rule}"), Shape::Circle);
        let mut tokens: BTreeMap<(RuleId, bool), Vec<SymbolId>> = BTreeMap::new();
        for listed in self.listed_reductions(row, settled) {
            if !listed.is_taken || row.default != Action::Reduce(listed.rule) {
                tokens.entry((listed.rule, listed.is_taken)).or_default().push(listed.token);
            }
        }
        for ((rule, is_taken), tokens) in tokens {
            draw(Node { marked: !is_taken, ..circle(rule) }, self.token_list(tokens.into_iter()));
        }
        match row.default {
            Action::Reduce(rule) => draw(circle(rule), String::new()),
            Action::Accept => draw(Node::new("Acc", Shape::DoubleCircle), String::new()),
            _ => {}
        }
    }
}
