//! Finds what a piece of user code asks of the scanner.

use std::ops::Range;

use super::commands::{Command, Form};
use crate::common::code::{Shape, TokenKind};
use crate::common::source::{Source, Span};

/// One use of a command.
pub struct Call {
    pub command: Command,
    /// The index of its name.
    pub name: usize,
    /// The tokens of its argument, without parentheses.
    pub argument: Range<usize>,
    pub has_parentheses: bool,
}

pub struct Reading<'a> {
    /// The code, without braces that hold all of it.
    pub span: Span,
    pub shape: Shape<'a>,
    pub calls: Vec<Call>,
    /// The expression of each `return` that leaves the action.
    pub returns: Vec<Range<usize>>,
    /// Each `yytext[0]`, and the `*yytext` of a `return`.
    pub first_characters: Vec<Range<usize>>,
    /// Each assignment to `yylineno`.
    pub line_assignments: Vec<Range<usize>>,
    /// Each `break` that has no loop to leave. As in Flex, it leaves the action.
    pub breaks: Vec<usize>,
}

impl<'a> Reading<'a> {
    pub fn new(source: &'a Source, mut span: Span) -> Self {
        let mut shape = Shape::new(source, span);
        let count = shape.tokens.len();
        if shape.text(0) == "{" && shape.closer(0) > 0 && (shape.closer(0) + 1..count).all(|at| shape.text(at) == ";") {
            span = Span::new(shape.tokens[0].span.end, shape.tokens[shape.closer(0)].span.start);
            shape = Shape::new(source, span);
        }
        let names = || (0..shape.tokens.len()).filter(|&index| shape.is_free_name(index));
        let returns: Vec<_> = shape.own_returns().map(|index| index + 1..shape.expression_end(index + 1)).collect();
        let is_returned = shape.covered(returns.iter().cloned());
        Self {
            span: trimmed(source, span),
            calls: names().filter_map(|index| call(&shape, index, is_returned[index])).collect(),
            breaks: breaks(&shape),
            first_characters: first_characters(&shape, &returns),
            line_assignments: names().filter_map(|index| line_assignment(&shape, index)).collect(),
            returns,
            shape,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.shape.tokens.iter().all(|token| token.text == ";")
    }

    pub fn gives(&self, test: impl Fn(Command) -> bool) -> bool {
        self.calls.iter().any(|call| test(call.command))
    }

    /// Whether the code names a variable, perhaps inside a format string.
    pub fn mentions(&self, name: &str) -> bool {
        let is_rewritten = |index| self.first_characters.binary_search_by(|range| compare(range, index)).is_ok();
        self.shape.tokens.iter().enumerate().any(|(index, token)| match token.kind {
            TokenKind::Word => token.text == name && !is_rewritten(index),
            TokenKind::String => token.text.contains(name),
            _ => false,
        })
    }

    /// Whether `returned` is `YYEOF`, which most token types do not have.
    pub fn ends_scan(&self, returned: &Range<usize>) -> bool {
        let value = self.shape.unparenthesized(returned.clone());
        value.len() == 1 && self.shape.text(value.start) == "YYEOF"
    }

    /// If the code is `return X;` and X is a literal or a constant's name: the tokens of X.
    pub fn constant(&self) -> Option<Range<usize>> {
        let shape = &self.shape;
        let returned = self.returns.first().filter(|returned| returned.start == 1)?;
        let value = shape.unparenthesized(returned.clone());
        let last = shape.tokens[value.clone()].last()?;
        let is_plain =
            |index: usize| shape.text(index) == ":" || !matches!(shape.tokens[index].kind, TokenKind::Punct(_));
        let is_constant = match last.kind {
            TokenKind::Word => last.text.starts_with(char::is_uppercase) && last.text != "YY_START",
            kind => matches!(kind, TokenKind::Char | TokenKind::Number),
        };
        let is_all = (returned.end..shape.tokens.len()).all(|index| shape.text(index) == ";");
        let is_path = value.clone().all(is_plain) && (value.len() <= 2 || shape.text(value.start + 1) == ":");
        (is_constant && is_all && is_path && !self.ends_scan(returned) && self.calls.is_empty()).then_some(value)
    }
}

fn compare(range: &Range<usize>, index: usize) -> std::cmp::Ordering {
    if range.contains(&index) { std::cmp::Ordering::Equal } else { range.start.cmp(&index) }
}

fn trimmed(source: &Source, span: Span) -> Span {
    let text = source.slice(span).trim_end();
    Span::new(span.start + text.len() - text.trim_start().len(), span.start + text.len())
}

fn call(shape: &Shape, name: usize, is_returned: bool) -> Option<Call> {
    let (command, form) = Command::spelled(shape.text(name))?;
    let has_parentheses = shape.text(name + 1) == "(" && shape.closer(name + 1) > name + 1;
    let is_word =
        |index: usize| shape.tokens.get(index).is_some_and(|t| matches!(t.kind, TokenKind::Word | TokenKind::Number));
    let argument = match has_parentheses {
        true => name + 2..shape.closer(name + 1),
        false if command == Command::Begin && is_word(name + 1) => name + 1..shape.expression_end(name + 1),
        false if form == Form::Bare => name + 1..name + 1,
        false => return None,
    };
    // A token may be called `BEGIN`, `ECHO` or `REJECT`.
    let is_value = !has_parentheses && matches!(shape.before(name), "=" | "(") && argument.is_empty();
    let is_result = is_returned && command == Command::Echo && shape.text(name + 1) != ";";
    let is_token = is_value || is_result || shape.before(name) == "return";
    let is_token = is_token && matches!(command, Command::Begin | Command::Echo | Command::Reject);
    let is_the_users = matches!(command, Command::Input | Command::Echo | Command::Reject) && !argument.is_empty();
    (!is_token && !is_the_users).then_some(Call { command, name, argument, has_parentheses })
}

fn first_characters(shape: &Shape, returns: &[Range<usize>]) -> Vec<Range<usize>> {
    let all = 0..shape.tokens.len();
    let shadows = |&at: &usize| shape.reads(at, &["let", "yytext"]) || shape.reads(at, &["let", "mut", "yytext"]);
    let shadowed_from = all.clone().find(shadows).map(|at| shape.expression_end(at));
    let indexed = all.filter(|&at| shape.reads(at, &["yytext", "[", "0", "]"]) && shape.is_free_name(at));
    let returned = returns.iter().map(|returned| shape.unparenthesized(returned.clone()));
    let dereferenced = returned.filter(|value| value.len() == 2 && shape.reads(value.start, &["*", "yytext"]));
    let mut found: Vec<_> = indexed.map(|at| at..at + 4).chain(dereferenced).collect();
    found.retain(|range| shadowed_from.is_none_or(|from| range.start < from));
    found.sort_by_key(|range| range.start);
    found
}

/// Only those before the first loop count, so that no loop's own `break` is ever taken.
fn breaks(shape: &Shape) -> Vec<usize> {
    let may_loop =
        |at: usize| matches!(shape.text(at), "loop" | "while" | "for" | "macro_rules") || shape.reads(at, &["!", "{"]);
    let is_plain = |at: usize| shape.text(at) == "break" && shape.expression_end(at + 1) == at + 1;
    (0..shape.tokens.len()).take_while(|&at| !may_loop(at)).filter(|&at| is_plain(at) && !shape.is_nested(at)).collect()
}

fn line_assignment(shape: &Shape, name: usize) -> Option<Range<usize>> {
    let assigns = match shape.text(name + 1) {
        "=" => !matches!(shape.text(name + 2), "=" | ">"),
        "+" | "-" | "*" | "/" | "%" | "|" | "&" | "^" => shape.text(name + 2) == "=",
        _ => false,
    };
    // After a comma it is a named argument of `format!`.
    let is_declared = matches!(shape.before(name), "let" | "mut" | ",");
    (shape.text(name) == "yylineno" && assigns && !is_declared).then(|| name..shape.expression_end(name))
}
