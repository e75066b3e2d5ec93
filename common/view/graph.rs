//! The one graph type: an automaton, drawn from left to right.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Circle,
    /// An accepting state.
    DoubleCircle,
    /// A title over lines of text, as for a set of items.
    Box,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub label: String,
    /// Lines under the label: inside a box, or below a circle.
    pub lines: Vec<String>,
    /// How many of the lines in a box are bold.
    pub kernel: usize,
    pub shape: Shape,
    /// Whether a box has a double border.
    pub is_accepting_box: bool,
    /// The label, often empty, of an arrow from nowhere.
    pub start: Option<String>,
    /// Whether it deserves attention, as a state with a conflict does.
    pub marked: bool,
    /// The anchor in the HTML page that it leads to.
    pub link: Option<String>,
}

impl Node {
    pub fn new(label: impl ToString, shape: Shape) -> Self {
        Self { label: label.to_string(), shape, ..Self::default() }
    }
}

/// The ends are indexes into [`Graph::nodes`].
#[derive(Clone, Debug, Default)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub dashed: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

impl Graph {
    /// Adds a node, and gives its index.
    pub fn node(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn edge(&mut self, from: usize, to: usize, label: impl Into<String>) -> &mut Edge {
        let index = self.edges.len();
        self.edges.push(Edge { from, to, label: label.into(), dashed: false });
        &mut self.edges[index]
    }
}
