//! Decides where the name of a start condition means that condition.
//!
//! A token, a variable or a type may have the same name. Beside `BEGIN`, `yy_push_state` and `YY_START` the name always
//! means the condition. Elsewhere it does too, unless the user's code uses it in another way, or rustc finds a token of
//! that name in the parser.

use rustc_hash::{FxHashMap, FxHashSet};

use super::commands::Command;
use super::reading::Reading;
use crate::common::code::{Node, NodeKind, Outline};
use crate::common::rust::identifier;
use crate::rlex::spec::{ConditionId, Spec};

/// Names that Rust code uses without declaring them.
const BUILT_IN: [&str; 11] =
    ["str", "char", "bool", "String", "Vec", "Box", "Option", "Result", "Some", "None", "Default"];

/// A token that names a condition.
pub struct Use {
    pub index: usize,
    /// A token of the parser could stand there as well.
    pub may_be_token: bool,
}

pub struct ConditionNames<'a> {
    /// By the spec's spelling, and by Rust's.
    pub all: FxHashMap<String, ConditionId>,
    /// Those that also name something else.
    shared: FxHashSet<&'a str>,
    has_parser: bool,
}

impl<'a> ConditionNames<'a> {
    pub fn new(spec: &Spec, readings: &[Reading<'a>], outside: &[Outline<'a>]) -> Self {
        let spellings = |index: usize| {
            let name = &spec.conditions[index].name;
            [identifier(name), name.clone()].map(|name| (name, ConditionId::new(index)))
        };
        let all = (0..spec.conditions.len()).flat_map(spellings).collect();
        let mut names = Self { all, shared: FxHashSet::default(), has_parser: spec.options.parser.is_some() };
        let mut shared = FxHashSet::from_iter(BUILT_IN);
        for outline in outside {
            let others = names.occurrences(outline).filter(|&at| has_other_use(outline, at));
            shared.extend(others.map(|at| outline.text(at)));
        }
        for reading in readings {
            let outline = &reading.outline;
            let is_other =
                |&at: &usize| has_other_use(outline, at) || is_bound(outline, at) || is_returned(outline, at);
            let others = names.occurrences(outline).filter(|&at| !is_certain(reading, at)).filter(is_other);
            shared.extend(others.map(|at| outline.text(at)));
        }
        names.shared = shared;
        names
    }

    pub fn uses(&self, reading: &Reading) -> Vec<Use> {
        let outline = &reading.outline;
        let found = self.occurrences(outline).filter_map(|index| {
            let (name, is_certain) = (outline.text(index), is_certain(reading, index));
            let is_condition = match identifier(name) == name || name.starts_with("r#") {
                true => is_certain || !self.shared.contains(name),
                false => is_certain && reading.keywords.binary_search(&index).is_ok(),
            };
            let may_be_token = self.has_parser && !is_certain && outline.node_at(index).kind() != NodeKind::Pattern;
            is_condition.then_some(Use { index, may_be_token })
        });
        found.collect()
    }

    fn occurrences(&self, outline: &Outline) -> impl Iterator<Item = usize> {
        (0..outline.tokens.len())
            .filter(|&index| self.all.contains_key(outline.text(index)) && outline.is_free_name(index))
    }
}

fn has_other_use(outline: &Outline, index: usize) -> bool {
    let is_conditional = matches!(outline.text(index.wrapping_sub(2)), "if" | "while");
    let is_declared = matches!(outline.before(index), "mut" | "for" | "const" | "static" | "struct" | "enum" | "type")
        || (outline.before(index) == "let" && !is_conditional);
    is_declared || matches!(outline.text(index + 1), "(" | "." | ":" | "[")
}

/// By Rust's convention, a name in a pattern binds a variable unless it starts with a capital.
fn is_bound(outline: &Outline, index: usize) -> bool {
    outline.node_at(index).kind() == NodeKind::Pattern && !outline.text(index).starts_with(char::is_uppercase)
}

/// Whether it may be what a `return` gives, and not just an argument in that.
fn is_returned(outline: &Outline, index: usize) -> bool {
    use NodeKind::{Call, Macro, MethodCall, Return};
    let taker = outline.node_at(index).ancestors().find(|it| matches!(it.kind(), Return | Call | MethodCall | Macro));
    taker.is_some_and(|node| node.kind() == Return)
}

/// Whether only a condition can stand there: it is given to a command, or compared with what one gives.
fn is_certain(reading: &Reading, index: usize) -> bool {
    // Only the nearest calls are searched, so that a huge action does not take quadratic time.
    const NEAREST_CALLS: usize = 32;
    let earlier = reading.calls[..reading.calls.partition_point(|call| call.name < index)].iter().rev();
    let mut takers =
        earlier.take(NEAREST_CALLS).filter(|call| matches!(call.command, Command::Begin | Command::PushState));
    if takers.next().is_some_and(|call| call.argument.contains(&index)) {
        return true;
    }
    let gives_condition = |node: Node| {
        let command = Command::spelled(node.unparenthesized().name()).filter(|_| node.kind() != NodeKind::MethodCall);
        matches!(command, Some((Command::Start | Command::TopState, _)))
    };
    let node = reading.outline.node_at(index);
    let comparison = node.parent().and_then(|parent| match (node.kind(), parent.kind()) {
        (NodeKind::Pattern, NodeKind::Arm) => parent.parent(),
        // A plain `let` binds the name.
        (NodeKind::Pattern, NodeKind::Let) if reading.outline.text(parent.tokens().end) == ";" => {
            parent.child(2).and(Some(parent))
        }
        (NodeKind::Pattern, _) | (_, NodeKind::Binary) => Some(parent),
        _ => None,
    });
    comparison.is_some_and(|comparison| comparison.children().take(2).any(gives_condition))
}
