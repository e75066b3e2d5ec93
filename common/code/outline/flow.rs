//! Whether a node runs when the code does, and where it jumps to.

use super::{Node, NodeKind, Outline};

/// Macros that evaluate each argument once.
const EAGER_MACROS: [&str; 10] =
    ["dbg", "eprint", "eprintln", "format", "format_args", "print", "println", "vec", "write", "writeln"];

impl Outline<'_> {
    /// Each `return` that leaves the code as a whole.
    pub fn own_returns(&self) -> impl Iterator<Item = Node<'_>> {
        let nodes = self.has("return").then(|| self.nodes()).into_iter().flatten();
        nodes.filter(|node| node.kind() == NodeKind::Return && node.leaves())
    }
}

impl<'a> Node<'a> {
    /// The nearest closure, `async` block or item around it, or itself if it is one. A `return` leaves only that.
    pub fn nest(self) -> Option<Self> {
        std::iter::once(self).chain(self.ancestors()).find(|node| node.is_nest())
    }

    fn is_nest(self) -> bool {
        matches!(self.kind(), NodeKind::Closure { .. } | NodeKind::Async { .. } | NodeKind::Function | NodeKind::Item)
    }

    /// The loop or block that a `break` or a `continue` belongs to, unless that is outside the code.
    pub fn target(self) -> Option<Self> {
        self.ancestors().take_while(|node| !node.is_nest()).find(|node| match node.kind() {
            NodeKind::Loop | NodeKind::While | NodeKind::For => self.name().is_empty() || node.name() == self.name(),
            NodeKind::Block => !self.name().is_empty() && node.name() == self.name(),
            _ => false,
        })
    }

    /// Whether it is a `return`, `?`, `break` or `continue` that can leave the code as a whole.
    pub fn leaves(self) -> bool {
        match self.kind() {
            NodeKind::Return | NodeKind::Try => self.nest().is_none(),
            NodeKind::Break | NodeKind::Continue => self.nest().is_none() && self.target().is_none(),
            _ => false,
        }
    }

    /// Whether something around it may skip it or run it again. Unknown macros and unread code may.
    pub fn is_conditional(self) -> bool {
        let path = std::iter::once(self).chain(self.ancestors());
        path.zip(self.ancestors()).any(|(child, parent)| {
            let is_first = parent.child(0) == Some(child);
            match parent.kind() {
                NodeKind::If | NodeKind::Match | NodeKind::ShortCircuit => !is_first,
                NodeKind::For => parent.child(2) == Some(child),
                NodeKind::Let => self.outline.before(child.tokens().start) == "else",
                NodeKind::Block => !parent.name().is_empty(),
                NodeKind::Statement => parent.has_cfg(),
                NodeKind::Macro => !(EAGER_MACROS.contains(&parent.name()) || parent.name() == "matches" && is_first),
                NodeKind::Loop | NodeKind::While | NodeKind::MacroRules | NodeKind::Unread => true,
                _ => parent.is_nest(),
            }
        })
    }

    /// Whether it is a statement that `#[cfg(…)]` may remove.
    pub(super) fn has_cfg(self) -> bool {
        let outline = self.outline;
        let attributes = std::iter::successors(Some(self.tokens().start), |&at| Some(outline.closer(at + 1) + 1));
        attributes.take_while(|&at| outline.reads(at, &["#", "["])).any(|at| outline.text(at + 2) == "cfg")
    }
}
