//! Where a name that the user's code binds hides one of the scanner's.

use std::ops::Range;

use super::commands::Command;
use crate::common::code::{Node, NodeKind, Outline};

/// The tokens for which the names in `pattern` are bound.
fn scope(pattern: Node) -> Range<usize> {
    let owner = pattern.parent().unwrap_or(pattern);
    let is_whole = |it: &Node| matches!(it.kind(), NodeKind::Block | NodeKind::If | NodeKind::While);
    match (owner.kind(), owner.ancestors().find(is_whole)) {
        (NodeKind::Let, Some(block)) if block.kind() == NodeKind::Block => owner.tokens().end..block.tokens().end,
        (NodeKind::Let, Some(choice)) => owner.tokens().end..choice.child(1).unwrap_or(choice).tokens().end,
        (NodeKind::For, _) => owner.child(2).unwrap_or(owner).tokens(),
        _ => pattern.tokens().end..owner.tokens().end,
    }
}

/// The closures and functions that the code names like a command, and where each name is theirs.
pub fn local_functions<'a>(outline: &'a Outline) -> Vec<(&'a str, Range<usize>)> {
    let function = |node: Node<'a>| match (node.kind(), node.children().next_back()?.kind()) {
        (NodeKind::Function, _) => Some((node.name(), node.parent()?.parent()?.tokens())),
        (NodeKind::Let, NodeKind::Closure { .. }) => {
            Some((outline.before(node.child(0)?.tokens().end), scope(node.child(0)?)))
        }
        _ => None,
    };
    outline.nodes().filter_map(function).filter(|(name, _)| Command::spelled(name).is_some()).collect()
}

/// Tests whether `variable` is the scanner's at a node, and not one of the user's that hides it.
pub fn is_unhidden(outline: &Outline, variable: &str) -> impl Fn(&Node) -> bool + use<> {
    let uses = (0..outline.tokens.len()).filter(|&at| outline.text(at) == variable).map(|at| outline.node_at(at));
    let hidden: Vec<_> = uses.filter(|node| node.kind() == NodeKind::Pattern).map(scope).collect();
    move |node| {
        let is_in_function = node.ancestors().any(|it| it.kind() == NodeKind::Function);
        !is_in_function && !hidden.iter().any(|scope| scope.contains(&node.tokens().start))
    }
}
