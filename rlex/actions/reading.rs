//! Finds what a piece of user code asks of the scanner.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::commands::{Command, Form};
use super::scopes::{is_unhidden, local_functions};
use crate::common::code::{Dialect, Node, NodeKind, Outline, Token, TokenKind};
use crate::common::source::{Source, Span};

/// Keywords that can end an expression or stand before a `{`, just as a name can.
const STAND_ALONE: [&str; 12] =
    ["async", "break", "const", "continue", "else", "false", "loop", "move", "return", "self", "true", "unsafe"];

/// Where a piece of code runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Rule,
    EndOfInput,
    PreAction,
    UserInit,
    Entry,
}

impl Role {
    pub fn has_match(self) -> bool {
        matches!(self, Self::Rule | Self::PreAction)
    }

    /// Whether it runs before the action of any rule.
    pub fn is_hook(self) -> bool {
        !matches!(self, Self::Rule | Self::EndOfInput)
    }
}

/// One use of a command.
pub struct Call {
    pub command: Command,
    /// The index of its name.
    pub name: usize,
    /// The tokens of its argument, without parentheses.
    pub argument: Range<usize>,
    pub has_parentheses: bool,
}

/// All ranges and indexes are of the outline's tokens.
pub struct Reading<'a> {
    pub role: Role,
    /// The code, without braces that hold all of it.
    pub span: Span,
    pub outline: Outline<'a>,
    /// If the code is `return X;` and X is a literal or a constant's name: X. Such code is never parsed.
    pub constant: Option<Range<usize>>,
    pub calls: Vec<Call>,
    /// The expression of each `return` that leaves the action.
    pub returns: Vec<Range<usize>>,
    /// Each `yytext[0]`, and the `*yytext` of a `return`.
    pub first_characters: Vec<Range<usize>>,
    /// Each assignment to `yylineno`, and whether it is an increment.
    pub line_assignments: Vec<(Range<usize>, bool)>,
    /// Each `break` that has no loop to leave. As in Flex, it leaves the action.
    pub breaks: Vec<usize>,
    /// Each keyword that is the name of a start condition.
    pub keywords: Vec<usize>,
    /// The macros that the code defines, and uses in a closure.
    nested_macros: Vec<Range<usize>>,
}

impl<'a> Reading<'a> {
    /// `keywords` are the names of start conditions that are also keywords of Rust.
    pub fn new(source: &'a Source, mut span: Span, dialect: Dialect, role: Role, keywords: &[&str]) -> Self {
        let mut outline = Outline::new(source, span, dialect);
        let closer = outline.closer(0);
        // An inner attribute must stay first in its block.
        if outline.text(0) == "{" && closer > 0 && is_blank(&outline, closer + 1) && !outline.reads(1, &["#", "!"]) {
            span = Span::new(outline.tokens[0].span.end, outline.tokens[closer].span.start);
            outline = Outline::new(source, span, dialect);
        }
        let mut reading = Self {
            role,
            span: source.trimmed(span),
            constant: constant(&outline),
            outline,
            calls: Vec::new(),
            returns: Vec::new(),
            first_characters: Vec::new(),
            line_assignments: Vec::new(),
            breaks: Vec::new(),
            keywords: Vec::new(),
            nested_macros: Vec::new(),
        };
        if let Some(value) = &reading.constant {
            // With any parentheses around the value.
            reading.returns.push(1..value.end + value.start - 1);
        } else if !reading.is_empty() {
            reading.mask(keywords);
            reading.read();
        }
        reading
    }

    /// Finds what may be calls, and hides from the parser what is not Rust: `BEGIN X`, and the `if` of `BEGIN(if)`.
    fn mask(&mut self, keywords: &[&str]) {
        let outline = &mut self.outline;
        let names: Vec<usize> = (0..outline.tokens.len()).filter(|&index| outline.is_free_name(index)).collect();
        self.calls = names.iter().filter_map(|&index| call(outline, index)).collect();
        self.keywords = names.into_iter().filter(|&at| keywords.contains(&outline.text(at))).collect();
        self.keywords.retain(|&index| is_operand(outline, index));
        self.keywords.iter().for_each(|&index| outline.mask(index..index + 1));
        for call in self.calls.iter().filter(|call| !call.has_parentheses && !call.argument.is_empty()) {
            if call.argument.clone().skip(1).all(|index| outline.text(index) != "return") {
                outline.mask(call.name..call.argument.end);
            }
        }
    }

    fn read(&mut self) {
        let outline = &self.outline;
        let of_kind = |kind| outline.nodes().filter(move |node| node.kind() == kind);
        let nested: FxHashSet<&str> =
            of_kind(NodeKind::Macro).filter(|it| it.nest().is_some()).map(Node::name).collect();
        let macros = of_kind(NodeKind::MacroRules).filter(|it| nested.contains(outline.text(it.tokens().start + 2)));
        self.nested_macros = macros.map(Node::tokens).collect();

        let functions = local_functions(outline);
        let is_local =
            |at: usize| functions.iter().any(|(name, scope)| *name == outline.text(at) && scope.contains(&at));
        self.calls.retain(|call| !is_local(call.name) && !is_token(outline, call));
        let returns: Vec<Node> = outline.own_returns().filter(|node| !self.is_nested(node.tokens().start)).collect();
        self.returns = returns.iter().map(|node| node.tokens().start + 1..node.tokens().end).collect();

        // An unknown macro may put its argument in a loop.
        let may_loop = |node: Node| match node.kind() {
            NodeKind::Macro => outline.before(node.tokens().end) == "}",
            kind => kind == NodeKind::MacroRules,
        };
        let breaks =
            of_kind(NodeKind::Break).filter(|it| it.is(&["break"]) && it.leaves() && !it.ancestors().any(may_loop));
        self.breaks = breaks.map(|node| node.tokens().start).collect();

        let values = returns.iter().filter_map(|node| Some(node.child(0)?.unparenthesized()));
        let firsts = of_kind(NodeKind::Index).filter(|node| node.is(&["yytext", "[", "0", "]"]));
        let firsts = firsts.chain(values.filter(|value| value.is(&["*", "yytext"])));
        self.first_characters = firsts.filter(is_unhidden(outline, "yytext")).map(Node::tokens).collect();
        self.first_characters.sort_by_key(|tokens| tokens.start);

        // After a comma in a macro it is a named argument, as of `format!`.
        let is_argument = |node: Node| {
            outline.before(node.tokens().start) == "," && node.parent().is_some_and(|it| it.kind() == NodeKind::Macro)
        };
        let sets_line = |node: &Node| node.child(0).is_some_and(|left| left.is(&["yylineno"])) && !is_argument(*node);
        let assignments = of_kind(NodeKind::Assign).filter(sets_line).filter(is_unhidden(outline, "yylineno"));
        let adds = |at| outline.reads(at, &["+", "="]) || outline.reads(at, &["=", "yylineno", "+"]);
        self.line_assignments = assignments.map(|node| (node.tokens(), adds(node.tokens().start + 1))).collect();
    }

    pub fn is_empty(&self) -> bool {
        is_blank(&self.outline, 0)
    }

    /// Whether a `return` at this token would leave a closure or a nested `fn`, and not the action.
    pub fn is_nested(&self, index: usize) -> bool {
        self.outline.node_at(index).nest().is_some() || self.nested_macros.iter().any(|tokens| tokens.contains(&index))
    }

    pub fn gives(&self, test: impl Fn(Command) -> bool) -> bool {
        self.calls.iter().any(|call| test(call.command))
    }

    /// Whether the code names a variable, perhaps inside a format string.
    pub fn mentions(&self, name: &str) -> bool {
        let is_rewritten = |index| {
            let next = self.first_characters.partition_point(|tokens| tokens.end <= index);
            self.first_characters.get(next).is_some_and(|tokens| tokens.contains(&index))
        };
        self.outline.tokens.iter().enumerate().any(|(index, token)| match token.kind {
            TokenKind::Word => token.text == name && !is_rewritten(index),
            TokenKind::String => token.text.contains(name),
            _ => false,
        })
    }

    /// `tokens` without parentheses that hold all of them, unless they make a tuple.
    pub fn unparenthesized(&self, tokens: Range<usize>) -> Range<usize> {
        unparenthesized(&self.outline, tokens)
    }
}

fn is_blank(outline: &Outline, from: usize) -> bool {
    outline.tokens[from..].iter().all(|token| token.text == ";")
}

fn unparenthesized(outline: &Outline, tokens: Range<usize>) -> Range<usize> {
    let inner = tokens.start + 1..tokens.end.saturating_sub(1);
    let is_whole = outline.text(tokens.start) == "(" && outline.closer(tokens.start) == inner.end;
    if is_whole && !inner.is_empty() && outline.expression_end(inner.start) == inner.end { inner } else { tokens }
}

fn constant(outline: &Outline) -> Option<Range<usize>> {
    let end = Some(outline.expression_end(0)).filter(|&end| outline.text(0) == "return" && is_blank(outline, end))?;
    let value = unparenthesized(outline, 1..end);
    let (last, path) = outline.tokens[value.clone()].split_last()?;
    let is_constant = match last.kind {
        TokenKind::Word if matches!(last.text, "YY_START" | "YYSTATE" | "YYEOF" | "None") => false,
        TokenKind::Word => last.text.starts_with(char::is_uppercase),
        kind => matches!(kind, TokenKind::Char | TokenKind::Number),
    };
    let is_segment = |three: &[Token]| matches!(three, [_, one, two] if one.text == ":" && two.text == ":");
    let is_byte = matches!(path, [prefix] if prefix.text == "b");
    (is_constant && (is_byte || path.chunks(3).all(is_segment))).then_some(value)
}

fn call(outline: &Outline, name: usize) -> Option<Call> {
    let (command, form) = Command::spelled(outline.text(name))?;
    let has_parentheses = outline.text(name + 1) == "(" && outline.closer(name + 1) > name + 1;
    let is_word = |token: &Token| matches!(token.kind, TokenKind::Word | TokenKind::Number);
    let is_cast = outline.text(name + 1) == "as" && !is_operand(outline, name + 1);
    let argument = match has_parentheses {
        true => name + 2..outline.closer(name + 1),
        false if command == Command::Begin && outline.tokens.get(name + 1).is_some_and(is_word) && !is_cast => {
            name + 1..outline.expression_end(name + 1)
        }
        false if form == Form::Bare => name + 1..name + 1,
        false => return None,
    };
    // A reentrant scanner in C passes `yyscanner` to each command.
    let has_argument = !argument.is_empty() && outline.text(argument.start) != "yyscanner";
    let is_the_users = has_argument && matches!(command, Command::Input | Command::Echo | Command::Reject);
    (!is_the_users).then_some(Call { command, name, argument, has_parentheses })
}

/// Whether `BEGIN`, `ECHO` or `REJECT` is a token here. The commands have no value, so one used as a value is a token.
fn is_token(outline: &Outline, call: &Call) -> bool {
    use NodeKind::{
        Arm, Block, Closure, If, Let, Macro, MacroRules, Match, Path, Return, ShortCircuit, Statement, Unread,
    };
    if !matches!(call.command, Command::Begin | Command::Echo | Command::Reject) {
        return false;
    }
    let node = outline.node_at(call.name);
    if call.has_parentheses || !call.argument.is_empty() {
        return outline.before(call.name) == "return" || node.kind() == NodeKind::Pattern;
    }
    let is_statement = match (node.kind(), node.parent().map(Node::kind)) {
        (Path, Some(Statement | Arm | Closure { .. } | ShortCircuit | MacroRules)) => true,
        (Path, Some(Macro | Unread)) | (Unread, _) => !matches!(outline.before(call.name), "=" | "(" | "return"),
        _ => false,
    };
    let passes_on = |it: &Node| match it.kind() {
        Statement => outline.before(it.tokens().end) != ";",
        kind => matches!(kind, Block | If | Match | Arm),
    };
    let taker = node.ancestors().find(|it| !passes_on(it)).map(Node::kind);
    !is_statement || call.command == Command::Echo && matches!(taker, Some(Return | Let | NodeKind::Call))
}

/// Whether the keyword at `index` stands where only a name can.
fn is_operand(outline: &Outline, index: usize) -> bool {
    let compares = |at: usize| matches!(outline.text(at), "=" | "!") && outline.text(at.wrapping_add(1)) == "=";
    let goes_on = compares(index + 1) || outline.reads(index + 1, &["=", ">"]);
    let ends = matches!(outline.text(index + 1), "" | ")" | "}" | ";" | "," | "=" | "|" | "{" | "if");
    let command = if outline.before(index) == "(" { outline.before(index - 1) } else { outline.before(index) };
    let is_expected = matches!(command, "BEGIN" | "yy_push_state") || compares(index.wrapping_sub(2));
    goes_on
        || (ends || outline.reads(index + 1, &["&", "&"]))
            && (is_expected || !STAND_ALONE.contains(&outline.text(index)))
}
