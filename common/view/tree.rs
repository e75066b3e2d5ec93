//! Trees of any depth. They are flat lists, so that walking and dropping them needs no recursion.

use super::visible;

#[derive(Clone, Debug, serde::Serialize)]
pub struct TreeNode {
    pub label: String,
    /// Indexes of earlier nodes.
    pub children: Vec<usize>,
    #[serde(skip)]
    pub marked: bool,
}

/// Children come before their parent. Nodes with no parent are the roots, so this can be a forest.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[serde(transparent)]
pub struct Tree {
    pub nodes: Vec<TreeNode>,
}

impl Tree {
    /// Adds a node over `children`, and gives its index.
    pub fn node(&mut self, label: impl Into<String>, children: Vec<usize>) -> usize {
        self.nodes.push(TreeNode { label: label.into(), children, marked: false });
        self.nodes.len() - 1
    }

    pub(super) fn roots(&self) -> Vec<usize> {
        let mut is_root = vec![true; self.nodes.len()];
        for &child in self.nodes.iter().flat_map(|node| &node.children) {
            is_root[child] = false;
        }
        (0..self.nodes.len()).filter(|&node| is_root[node]).collect()
    }

    /// An indented line for each node. A deep tree would take quadratic space, so the indentation starts over every 50
    /// levels, after a count such as `[50]`.
    pub(super) fn outline(&self) -> String {
        const LEVELS: usize = 50;
        let mut out = String::new();
        let mut has_more: Vec<bool> = Vec::new();
        let mut pending: Vec<_> = self.roots().into_iter().rev().map(|root| (root, 0_usize, false)).collect();
        while let Some((index, depth, more)) = pending.pop() {
            has_more.truncate(depth);
            if depth > 0 {
                let left_out = (depth - 1) / LEVELS * LEVELS;
                out.extend((left_out > 0).then(|| format!("[{left_out}] ")));
                out.extend(has_more[left_out + 1..].iter().map(|&more| if more { "│ " } else { "  " }));
                out.push_str(if more { "├ " } else { "└ " });
            }
            let node = &self.nodes[index];
            out.push_str(&visible(&node.label));
            out.push('\n');
            has_more.push(more);
            pending.extend(node.children.iter().rev().enumerate().map(|(nth, &child)| (child, depth + 1, nth > 0)));
        }
        out
    }
}
