//! Graphs and trees for Graphviz.

use std::fmt::Write;

use super::table::wrap;
use super::{Graph, Node, Shape, Tree, shortened};

const FONTS: &str = "  node [fontname=\"Courier\"]\n  edge [fontname=\"Courier\"]\n";
const MARKED: &str = " color=red";

pub fn graph(title: &str, graph: &Graph) -> String {
    let mut out = format!("digraph {} {{\n  rankdir=LR\n{FONTS}", label(&shortened(title)));
    for (index, node) in graph.nodes.iter().enumerate() {
        let _ = writeln!(out, "  {index} [{}{}]", attributes(node), if node.marked { MARKED } else { "" });
        if let Some(start) = &node.start {
            let _ = writeln!(out, "  start{index} [shape=plaintext label={}]\n  start{index} -> {index}", label(start));
        }
    }
    for edge in &graph.edges {
        let style = if edge.dashed { " style=dashed" } else { "" };
        let _ = writeln!(out, "  {} -> {} [label={}{style}]", edge.from, edge.to, label(&edge.label));
    }
    out + "}\n"
}

pub fn tree(title: &str, tree: &Tree) -> String {
    let mut out = format!("graph {} {{\n  ordering=out\n  node [shape=plaintext]\n{FONTS}", label(&shortened(title)));
    for (index, node) in tree.nodes.iter().enumerate() {
        let _ = writeln!(out, "  {index} [label={}{}]", label(&node.label), if node.marked { MARKED } else { "" });
        out.extend(node.children.iter().map(|child| format!("  {index} -- {child}\n")));
    }
    out + "}\n"
}

fn attributes(node: &Node) -> String {
    let lines = || node.lines.iter().flat_map(|line| wrap(line));
    let shape = match node.shape {
        Shape::Circle => "circle",
        Shape::DoubleCircle => "doublecircle",
        Shape::Box => {
            let body: String = lines().map(|line| format!("\n    + \"{}\\l\"", escape(&line))).collect();
            return format!("shape=box label={} + \"\\n\"{body}", label(&node.label));
        }
    };
    let beside =
        if node.lines.is_empty() { String::new() } else { format!(" xlabel={}", label(&node.lines.join("\n"))) };
    format!("shape={shape} label={}{beside}", label(&node.label))
}

/// Graphviz limits the length of one string, so each line is a string of its own.
fn label(text: &str) -> String {
    format!("\"{}\"", wrap(text).iter().map(|line| escape(line)).collect::<Vec<_>>().join("\\n\" + \""))
}

fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
