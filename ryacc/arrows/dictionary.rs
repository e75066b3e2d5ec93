//! Finds the names that a text starts with, as is needed where no blank ends a symbol.

use rustc_hash::FxHashMap;

/// A trie. Node 0 is its root.
pub struct Dictionary<T> {
    children: FxHashMap<(usize, u8), usize>,
    /// By node.
    values: Vec<Option<T>>,
}

impl<T: Copy> Dictionary<T> {
    /// Of equal names, the last counts.
    pub fn new<'a>(entries: impl IntoIterator<Item = (&'a str, T)>) -> Self {
        let (mut children, mut values) = (FxHashMap::default(), vec![None]);
        for (name, value) in entries {
            let mut node = 0;
            for byte in name.bytes() {
                node = *children.entry((node, byte)).or_insert(values.len());
                values.resize(children.len() + 1, None);
            }
            values[node] = Some(value);
        }
        Self { children, values }
    }

    /// The length and the value of each name that starts `text`, from the shortest.
    pub fn prefixes<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (usize, T)> + 'a {
        let nodes = text.bytes().scan(0, |node, byte| {
            *node = *self.children.get(&(*node, byte))?;
            Some(*node)
        });
        nodes.zip(1..).filter_map(|(node, length)| Some((length, self.values[node]?)))
    }
}
