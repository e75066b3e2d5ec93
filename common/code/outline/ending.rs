//! How a block ends, which decides whether it has a value.

use super::{Node, NodeKind, Outline};

const PANICS: [&str; 4] = ["panic", "unreachable", "todo", "unimplemented"];

/// Code with several branches has the last of these that any branch has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ending {
    /// It never comes to its end, so it needs no value.
    Exit,
    /// Its form shows that it has no value: it is empty, or ends in `;`, an assignment, a `for` and so on.
    Statement,
    Expression,
}

impl Outline<'_> {
    /// `exits` are the tool's own commands that leave an action. Most actions need no parse for this.
    pub fn ending(&self, exits: &[&str]) -> Ending {
        let is_closed = matches!(self.before(self.tokens.len()), "" | ";");
        let needs_parse = |word: &str| match word {
            "{" | "return" | "break" | "continue" | "process" => true,
            _ if PANICS.contains(&word) => true,
            "=" | "#" => !is_closed,
            _ => exits.contains(&word),
        };
        match self.tokens.iter().any(|token| needs_parse(token.text)) {
            true => self.root().ending(|node| exits.contains(&node.name())),
            false if is_closed => Ending::Statement,
            false => Ending::Expression,
        }
    }
}

impl<'a> Node<'a> {
    /// `is_exit` knows the tool's own commands that leave an action.
    pub fn ending(self, is_exit: impl Fn(Node) -> bool) -> Ending {
        // Each node to look at has a bound on its ending: with a `;` after it, it is at most a statement.
        let (mut pending, mut ending) = (vec![(self, Ending::Expression)], Ending::Exit);
        while let Some((node, most)) = pending.pop() {
            // The inner node will decide, so this one gives the least ending.
            let mut follow = |inner: Node<'a>, bound: Ending| {
                pending.push((inner, most.min(bound)));
                Ending::Exit
            };
            let own = match node.kind() {
                NodeKind::Return | NodeKind::Break | NodeKind::Continue => Ending::Exit,
                NodeKind::Path | NodeKind::Call | NodeKind::Macro if is_exit(node) || node.ends_program() => {
                    Ending::Exit
                }
                NodeKind::Block => {
                    let is_code = |statement: &Node| statement.child(0).is_none_or(|it| !it.is_item());
                    let last = node.children().rfind(is_code);
                    let bound = if last == node.children().next_back() { most } else { Ending::Statement };
                    last.map_or(Ending::Statement, |last| follow(last, bound)).max(node.ending_of_breaks())
                }
                NodeKind::Statement => {
                    let is_closed = node.outline.before(node.tokens().end) == ";";
                    let bound = if is_closed { Ending::Statement } else { most };
                    let inner = node.child(0).map_or(Ending::Statement, |inner| follow(inner, bound));
                    if node.has_cfg() { Ending::Statement } else { inner }
                }
                NodeKind::If if node.lacks_else() => Ending::Statement,
                NodeKind::If | NodeKind::Match => {
                    node.children().skip(1).fold(Ending::Exit, |_, branch| follow(branch, most))
                }
                NodeKind::Arm | NodeKind::Paren => node.children().next_back().map_or(most, |last| follow(last, most)),
                NodeKind::Loop => node.ending_of_breaks(),
                NodeKind::Let | NodeKind::Assign | NodeKind::While | NodeKind::For => Ending::Statement,
                _ => Ending::Expression,
            };
            ending = ending.max(own.min(most));
        }
        ending
    }

    /// Whether an `if`, with any `else if` after it, has no last branch.
    fn lacks_else(self) -> bool {
        std::iter::successors(Some(self), |node| node.child(2).filter(|_| node.kind() == NodeKind::If))
            .all(|node| node.kind() == NodeKind::If)
    }

    fn is_item(self) -> bool {
        matches!(self.kind(), NodeKind::Function | NodeKind::MacroRules | NodeKind::Item)
    }

    /// What the `break`s out of a `loop` or a labelled block give it.
    fn ending_of_breaks(self) -> Ending {
        if self.kind() == NodeKind::Block && self.name().is_empty() {
            return Ending::Exit;
        }
        let of_node = |node: Node| match node.kind() {
            NodeKind::Break if node.target() == Some(self) && node.child(0).is_some() => Ending::Expression,
            NodeKind::Break if node.target() == Some(self) => Ending::Statement,
            _ => Ending::Exit,
        };
        // A macro may hide a `break`, so a loop that shows none is left to rustc, as an expression.
        let none = if self.kind() == NodeKind::Loop { Ending::Expression } else { Ending::Exit };
        self.descendants().map(of_node).filter(|&ending| ending != Ending::Exit).max().unwrap_or(none)
    }

    /// `panic!(…)`, `process::exit(…)` and their like.
    fn ends_program(self) -> bool {
        let words = self.outline.tokens[self.tokens()].iter().map(|token| token.text);
        let path =
            words.take_while(|&word| !matches!(word, "(" | "!")).filter(|&word| !matches!(word, ":" | "std" | "core"));
        match (self.kind(), &path.collect::<Vec<_>>()[..]) {
            (NodeKind::Macro, [name]) => PANICS.contains(name),
            (kind, path) => kind == NodeKind::Call && matches!(path, ["process", "exit" | "abort"]),
        }
    }
}
