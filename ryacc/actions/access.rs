//! What an action does with a variable at one place.

use crate::common::code::{Node, NodeKind};

/// Methods of a location, its span or its numbers that only read them.
const READERS: [&str; 6] = ["clone", "contains", "eq", "is_empty", "len", "to_string"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// It is assigned, or borrowed mutably.
    Changed,
    /// It is borrowed, or a field or method of it is used.
    InPlace,
    ByValue,
}

impl Access {
    pub fn of(node: Node) -> Self {
        let node = outermost(node, |parent| parent.kind() == NodeKind::Paren);
        // The left side of an assignment may be a tuple or an array.
        let whole = outermost(node, |parent| matches!(parent.kind(), NodeKind::Other | NodeKind::Paren));
        let is_first_of =
            |node: Node, kind| node.parent().is_some_and(|it| it.kind() == kind && it.child(0) == Some(node));
        let Some(parent) = node.parent() else { return Self::ByValue };
        match parent.kind() {
            _ if is_first_of(whole, NodeKind::Assign) => Self::Changed,
            NodeKind::Borrow { is_mut: true } => Self::Changed,
            NodeKind::Let if parent.child(0).is_some_and(Node::binds_mutably) => Self::Changed,
            NodeKind::Match if parent.children().skip(1).filter_map(|arm| arm.child(0)).any(Node::binds_mutably) => {
                Self::Changed
            }
            NodeKind::Borrow { .. } | NodeKind::Field => Self::InPlace,
            NodeKind::MethodCall if parent.child(0) == Some(node) => Self::InPlace,
            _ => Self::ByValue,
        }
    }
}

fn outermost<'a>(node: Node<'a>, belongs: impl Fn(&Node) -> bool) -> Node<'a> {
    node.ancestors().take_while(belongs).last().unwrap_or(node)
}

/// The location at `node`, or the part of it that the fields after it select.
fn place(node: Node) -> Node {
    outermost(node, |parent| matches!(parent.kind(), NodeKind::Field | NodeKind::Paren))
}

/// Whether the location at `node` may be changed there. In code that was not read, it may.
pub fn may_change(node: Node) -> bool {
    let place = place(node);
    let has_method =
        place.parent().is_some_and(|it| it.kind() == NodeKind::MethodCall && !READERS.contains(&it.name()));
    let access = Access::of(place);
    node.kind() != NodeKind::Path || access == Access::Changed || access == Access::InPlace && has_method
}

/// Whether the location at `node`, or its `span`, is used by value. Its other fields are `Copy`.
pub fn moves(node: Node) -> bool {
    let place = place(node);
    let is_number =
        !matches!(place.unparenthesized().kind(), NodeKind::Path) && place.unparenthesized().name() != "span";
    node.kind() == NodeKind::Path && !is_number && Access::of(place) == Access::ByValue
}
