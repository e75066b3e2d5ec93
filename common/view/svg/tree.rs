//! Draws a tree with its root at the top. Each subtree has a strip of its own, so the leaves read from left to right.

use super::super::layout::Size;
use super::super::{Tree, shortened};
use super::{Canvas, Style, text_width};

const MOST_NODES: usize = 20_000;
const LEVEL_HEIGHT: f64 = 46.0;
const NODE_HEIGHT: f64 = 22.0;
const PADDING: f64 = 14.0;
const GAP: f64 = 8.0;

/// `None` if the tree is too large to draw.
pub fn tree(title: &str, tree: &Tree) -> Option<String> {
    if tree.nodes.len() > MOST_NODES {
        return None;
    }
    let labels: Vec<String> = tree.nodes.iter().map(|node| shortened(&node.label)).collect();
    let own_width = |node: usize| text_width(&labels[node]) + PADDING;
    let mut strips: Vec<f64> = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        strips.push(node.children.iter().map(|&child| strips[child]).sum::<f64>().max(own_width(index) + GAP));
    }

    let mut size = Size::default();
    let mut corners = vec![(0.0, 0.0); strips.len()];
    for root in tree.roots() {
        corners[root].0 = size.width;
        size.width += strips[root];
    }
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        let (mut left, top) = corners[index];
        left += (strips[index] - node.children.iter().map(|&child| strips[child]).sum::<f64>()) / 2.0;
        for &child in &node.children {
            corners[child] = (left, top + LEVEL_HEIGHT);
            left += strips[child];
        }
        size.height = size.height.max(top + NODE_HEIGHT);
    }

    let mut canvas = Canvas::default();
    let mut middles: Vec<f64> = Vec::new();
    for (index, node) in tree.nodes.iter().enumerate() {
        let ((left, top), half) = (corners[index], own_width(index) / 2.0);
        let x = match (node.children.first(), node.children.last()) {
            (Some(&first), Some(&last)) => (middles[first] + middles[last]) / 2.0,
            _ => left + strips[index] / 2.0,
        };
        let x = x.clamp(left + half, left + strips[index] - half);
        middles.push(x);
        // The stepper shows these groups one by one.
        canvas.0.push_str("<g>\n");
        for &child in &node.children {
            let path = format!("M{x:.1} {}L{:.1} {}", top + NODE_HEIGHT, middles[child], top + LEVEL_HEIGHT);
            canvas.line(&path, false);
        }
        let (middle, is_leaf) = ((x, top + NODE_HEIGHT / 2.0), node.children.is_empty());
        if node.marked || !is_leaf {
            canvas.shape(middle, Size { width: 2.0 * half, height: NODE_HEIGHT }, 6.0, node.marked);
        }
        canvas.text(middle, if is_leaf { Style::Label } else { Style::Title }, &labels[index]);
        canvas.0.push_str("</g>\n");
    }
    Some(canvas.finish(title, size))
}
