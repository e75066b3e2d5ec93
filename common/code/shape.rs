//! The shape of a piece of Rust: its brackets, where its expressions end, and which parts have a `return` of their own.

use std::ops::Range;

use super::{Dialect, Token, TokenKind, significant_tokens};
use crate::common::source::{Source, Span};

pub struct Shape<'a> {
    pub tokens: Vec<Token<'a>>,
    /// For a token that opens a group, the index of the one that closes it; for any other, its own.
    closers: Vec<usize>,
    /// For each index, where an expression that begins there ends.
    ends: Vec<usize>,
    /// By index: the token is inside a closure, a nested `fn` or an `async` block.
    nested: Vec<bool>,
}

impl<'a> Shape<'a> {
    pub fn new(source: &'a Source, span: Span) -> Self {
        let tokens: Vec<_> = significant_tokens(source, span, Dialect::Rust).collect();
        let closers = (0..tokens.len()).collect();
        let mut shape = Self { closers, ends: Vec::new(), nested: vec![false; tokens.len()], tokens };
        shape.match_brackets();
        let closures = shape.match_other_groups();
        shape.find_ends();
        shape.find_nested_bodies(&closures);
        shape
    }

    /// The text of a token; empty past either end.
    pub fn text(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    pub fn before(&self, index: usize) -> &'a str {
        self.text(index.wrapping_sub(1))
    }

    /// Whether the tokens from `index` on are `texts`.
    pub fn reads(&self, index: usize, texts: &[&str]) -> bool {
        texts.iter().enumerate().all(|(offset, text)| self.text(index.wrapping_add(offset)) == *text)
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        self.tokens[range.start].span.to(self.tokens[range.end - 1].span)
    }

    pub fn closer(&self, index: usize) -> usize {
        self.closers.get(index).copied().unwrap_or(index)
    }

    pub fn expression_end(&self, index: usize) -> usize {
        self.ends[index.min(self.tokens.len())]
    }

    pub fn is_nested(&self, index: usize) -> bool {
        self.nested[index]
    }

    /// Where a `return` stands that leaves the code as a whole.
    pub fn own_returns(&self) -> impl Iterator<Item = usize> {
        (0..self.tokens.len()).filter(|&index| self.text(index) == "return" && !self.is_nested(index))
    }

    /// A name by itself: not a field, a method, a macro or part of a path.
    pub fn is_free_name(&self, index: usize) -> bool {
        let is_field = self.before(index) == "." && self.text(index.wrapping_sub(2)) != ".";
        let is_in_path = self.reads(index.wrapping_sub(2), &[":", ":"]) || self.reads(index + 1, &[":", ":"]);
        let is_macro = self.text(index + 1) == "!" && self.text(index + 2) != "=";
        let is_defined = matches!(self.before(index), "fn" | "$");
        self.tokens[index].kind == TokenKind::Word && !(is_field || is_in_path || is_macro || is_defined)
    }

    /// `range` without parentheses that hold all of it, unless they make a tuple.
    pub fn unparenthesized(&self, range: Range<usize>) -> Range<usize> {
        let inner = range.start + 1..range.end.saturating_sub(1);
        let is_whole = self.text(range.start) == "(" && self.closer(range.start) == inner.end;
        if is_whole && !inner.is_empty() && self.expression_end(inner.start) == inner.end { inner } else { range }
    }

    /// The indices in `range` that are not inside a group.
    pub fn siblings(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(range.start), |&at| Some(self.closer(at) + 1)).take_while(move |&at| at < range.end)
    }

    /// Where patterns stand: after `let` and `for`, between a closure's bars, before `=>` and in `matches!`.
    pub fn patterns(&self) -> impl Iterator<Item = Range<usize>> {
        let until = |from, word| self.find_sibling(from, |at| self.text(at) == word).map(|end| from..end);
        (0..self.tokens.len()).filter_map(move |index| match self.text(index) {
            "let" => until(index + 1, "="),
            "for" => until(index + 1, "in"),
            "|" => Some(index..self.closer(index)),
            "matches" if self.text(index + 1) == "!" => Some(self.expression_end(index + 3)..self.closer(index + 2)),
            "{" | "}" | "," if self.is_arrow(self.expression_end(index + 1)) => {
                until(index + 1, "if").or(Some(index + 1..self.expression_end(index + 1)))
            }
            _ => None,
        })
    }

    /// By token: whether one of `ranges` holds it.
    pub fn covered(&self, ranges: impl IntoIterator<Item = Range<usize>>) -> Vec<bool> {
        let mut reach = vec![0; self.tokens.len()];
        for range in ranges {
            if let Some(end) = reach.get_mut(range.start) {
                *end = range.end.max(*end);
            }
        }
        let mut until = 0;
        let flags = reach.into_iter().enumerate().map(|(index, end)| {
            until = end.max(until);
            index < until
        });
        flags.collect()
    }

    fn match_brackets(&mut self) {
        let mut open = Vec::new();
        for (index, token) in self.tokens.iter().enumerate() {
            match token.kind {
                TokenKind::Punct('(' | '[' | '{') => open.push(index),
                TokenKind::Punct(')' | ']' | '}') => open.pop().into_iter().for_each(|at| self.closers[at] = index),
                _ => {}
            }
        }
    }

    /// Makes groups of `::<A, B>`, `<T<A, B>>` and `|a, b|`, whose commas end nothing. Returns where the latter begin.
    fn match_other_groups(&mut self) -> Vec<usize> {
        let mut closures = Vec::new();
        let mut last_bar = None;
        for index in 0..self.tokens.len() {
            let begins_path = self.text(index) == "<" && matches!(self.before(index), "return" | "=" | "&");
            if begins_path || self.reads(index.wrapping_sub(2), &[":", ":", "<"]) {
                let mut depth = 0;
                let closer = self.find_sibling(index, |at| {
                    depth +=
                        i32::from(self.text(at) == "<") - i32::from(self.text(at) == ">" && self.before(at) != "-");
                    depth == 0
                });
                self.closers[index] = closer.unwrap_or(index);
            } else if self.text(index) == "|" && last_bar != Some(index) && self.expects_operand(index, last_bar) {
                last_bar = self.find_sibling(index + 1, |at| self.text(at) == "|");
                self.closers[index] = last_bar.unwrap_or(index);
                closures.extend(last_bar.map(|_| index));
            }
        }
        closures
    }

    fn expects_operand(&self, index: usize, last_bar: Option<usize>) -> bool {
        match self.before(index) {
            "" | "move" | "return" | "break" | "async" => true,
            "|" => last_bar == Some(index - 1),
            ")" | "]" | "}" | "?" => false,
            _ => matches!(self.tokens[index - 1].kind, TokenKind::Punct(_)),
        }
    }

    /// The first wanted token from `index` on, at its level and in its statement. No signature is very long, and
    /// giving up keeps the time linear.
    fn find_sibling(&self, index: usize, mut wanted: impl FnMut(usize) -> bool) -> Option<usize> {
        const FURTHEST: usize = 500;
        let siblings = self.siblings(index..self.tokens.len());
        let goes_on = |&at: &usize| !matches!(self.text(at), "" | ";" | ")" | "]" | "}") && !self.is_arrow(at);
        siblings.take(FURTHEST).take_while(goes_on).find(|&at| wanted(at))
    }

    fn is_arrow(&self, index: usize) -> bool {
        self.reads(index, &["=", ">"])
    }

    fn find_ends(&mut self) {
        self.ends = vec![self.tokens.len(); self.tokens.len() + 1];
        for index in (0..self.tokens.len()).rev() {
            let stops = matches!(self.text(index), ";" | "," | ")" | "]" | "}") || self.is_arrow(index);
            self.ends[index] = if stops { index } else { self.ends[self.closer(index) + 1] };
        }
    }

    fn find_nested_bodies(&mut self, closures: &[usize]) {
        let block_end = |from| self.find_sibling(from, |at| self.text(at) == "{").map(|open| self.closer(open));
        let mut closures = closures.iter().peekable();
        let mut nested_until = 0;
        let nested = (0..self.tokens.len()).map(|index| {
            let body = self.closer(index) + 1;
            let end = match self.text(index) {
                "|" if closures.next_if_eq(&&index).is_none() => None,
                "|" if self.reads(body, &["-", ">"]) => block_end(body),
                // Bars before `=>` are those of a pattern.
                "|" => Some(self.expression_end(body)).filter(|&end| !self.is_arrow(end)),
                "fn" if self.text(index + 1) != "(" => block_end(index),
                "async" if matches!(self.text(index + 1), "{" | "move") => block_end(index),
                _ => None,
            };
            nested_until = nested_until.max(end.unwrap_or(0));
            index < nested_until
        });
        self.nested = nested.collect();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expression of each `return` that is the action's own.
    fn own_returns(text: &str) -> Vec<String> {
        let source = Source::new("test.l", text);
        let shape = Shape::new(&source, Span::new(0, text.len()));
        shape
            .own_returns()
            .map(|index| source.slice(shape.span(index + 1..shape.expression_end(index + 1))).to_string())
            .collect()
    }

    #[test]
    fn closures_and_nested_functions_keep_their_returns() {
        for nested in [
            "let f = |a, b| return 0;",
            "f(|| { return 0 }, 1);",
            "let f = move |a: Map<A, B>| -> Result<A, B> { return 0 };",
            "let f = |a| |b, c| return 0;",
            "fn f<A, B>(a: A) -> fn(A) -> B where A: C, B: D { return 0 }",
            "let f = async move { return 0 };",
            "match x { 0 => |a| { return 0 }, _ => g };",
        ] {
            assert_eq!(own_returns(&format!("{nested} return A;")), ["A"], "{nested}");
        }
    }

    #[test]
    fn bars_of_operators_and_patterns_are_not_closures() {
        assert_eq!(own_returns("if a || b | c() | d { return A } return B"), ["A", "B"]);
        assert_eq!(own_returns("match x { | 1 | 2 => return A, | 3 => return B, | _ => {} }"), ["A", "B"]);
        assert_eq!(own_returns("let f: fn(u8) = g; if x { return A }"), ["A"]);
    }

    #[test]
    fn a_return_takes_its_whole_expression() {
        let expression = "if a < b { f::<A, fn() -> B>(1, 2) } else { g(|a, b| a) }";
        assert_eq!(own_returns(&format!("match x {{ 0 => return {expression}, _ => {{}} }}")), [expression]);
    }
}
