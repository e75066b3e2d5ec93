//! Reads as much as it can of what is not Rust's statements: the arguments of macros, C, and code with a slip in it.

use std::ops::Range;

use proc_macro2::TokenTree;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Block, Expr, Lifetime, Macro, Pat, Result, Stmt, Token};

use super::lower::Lowering;
use super::node::NodeKind;
use crate::common::code::TokenKind;

impl Lowering<'_> {
    /// Takes what `parse` reads, if it succeeds. A failure may have read every token, and is charged for that.
    fn attempt<T>(&mut self, input: ParseStream, parse: impl FnOnce(ParseStream) -> Result<T>) -> Option<T> {
        let fork = (self.allowance > 0).then(|| input.fork())?;
        let parsed = parse(&fork).ok();
        match parsed {
            Some(_) => input.advance_to(&fork),
            None => self.allowance = self.allowance.saturating_sub(self.tokens.len()),
        }
        parsed
    }

    /// The index of the next token of `input`, which stops before `end`.
    fn position(&self, input: ParseStream, end: usize) -> usize {
        if input.is_empty() { end } else { self.start(input.span()) }
    }

    fn text(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    /// `input` is the `tokens` of a block. A statement that does not parse spoils no other.
    pub fn statements(&mut self, input: ParseStream, tokens: Range<usize>) -> Result<()> {
        self.attempt(input, Attribute::parse_inner);
        let start = self.position(input, tokens.end);
        if let Some(all) = self.attempt(input, Block::parse_within) {
            all.iter().fold(start, |start, statement| self.statement(statement, start));
        }
        let last = |input: ParseStream| match input.parse()? {
            expression if input.is_empty() => Ok(Stmt::Expr(expression, None)),
            _ => Err(input.error("more follows")),
        };
        while !input.is_empty() {
            if input.parse::<Option<Token![;]>>()?.is_some() {
                continue;
            }
            let (mark, start) = (self.orphans.len(), self.position(input, tokens.end));
            if let Some(statement) = self.attempt(input, Stmt::parse).or_else(|| self.attempt(input, last)) {
                self.statement(&statement, start);
                continue;
            }
            let end = self.statement_end(start..tokens.end);
            self.pieces(input, end)?;
            if !matches!(self.text(start), "{" | "return") {
                self.close(mark, NodeKind::Unread, start..end, None);
            }
            self.close(mark, NodeKind::Statement, start..end, None);
        }
        Ok(())
    }

    /// Where a statement that does not parse ends: after a `;`, or after a block that nothing continues.
    fn statement_end(&self, tokens: Range<usize>) -> usize {
        let mut next = tokens.start;
        while next < tokens.end {
            let first = self.text(next);
            next = self.closers[next] + 1;
            let is_word = self.tokens.get(next).is_some_and(|token| token.kind == TokenKind::Word);
            if first == ";" || first == "{" && is_word && self.text(next) != "else" {
                break;
            }
        }
        next.min(tokens.end)
    }

    pub fn expression_end(&self, index: usize) -> usize {
        super::expression_end(self.tokens, self.closers, index)
    }

    /// Lowers whatever parses before the token `end`, and passes over the rest.
    fn pieces(&mut self, input: ParseStream, end: usize) -> Result<()> {
        while self.position(input, end) < end {
            let (mark, start) = (self.orphans.len(), self.position(input, end));
            let is_statement = matches!(self.text(start), "let" | "fn" | "impl" | "mod" | "trait");
            if matches!(self.text(start), "," | ";") {
                input.parse::<TokenTree>()?;
            } else if let Some(statement) = is_statement.then(|| self.attempt(input, Stmt::parse)).flatten() {
                self.statement(&statement, start);
            } else if self.text(start) == "return" {
                self.loose_return(input, start, end)?;
            } else if let Some(expression) = self.attempt(input, Expr::parse) {
                self.expression(&expression);
            } else if input.peek(Lifetime) {
                input.parse::<Lifetime>()?;
            } else if let TokenTree::Group(group) = input.parse()? {
                let inside = start + 1..self.closers[start];
                self.allowance = self.allowance.saturating_sub(inside.len());
                if self.text(start) == "{" {
                    let _ = (|input: ParseStream| self.statements(input, inside.clone())).parse2(group.stream());
                    self.close(mark, NodeKind::Block, start..inside.end + 1, None);
                } else {
                    let _ = (|input: ParseStream| self.pieces(input, inside.end)).parse2(group.stream());
                }
            }
        }
        Ok(())
    }

    /// A value that does not parse as a whole, such as C's `(int) c`, is still the value.
    fn loose_return(&mut self, input: ParseStream, start: usize, end: usize) -> Result<()> {
        let (mark, end) = (self.orphans.len(), self.expression_end(start).min(end));
        let whole = |input: ParseStream| match input.parse::<Expr>()? {
            expression if input.is_empty() || input.peek(Token![;]) || input.peek(Token![,]) => Ok(expression),
            _ => Err(input.error("more follows")),
        };
        if let Some(expression) = self.attempt(input, whole) {
            self.expression(&expression);
            return Ok(());
        }
        input.parse::<TokenTree>()?;
        self.pieces(input, end)?;
        if start + 1 < end {
            self.close(mark, NodeKind::Unread, start + 1..end, None);
        }
        self.close(mark, NodeKind::Return, start..end, None);
        Ok(())
    }

    pub fn arguments(&mut self, call: &Macro) {
        let brackets = self.range(call.delimiter.span().join());
        let name = call.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
        let (end, takes_pattern) = (brackets.end - 1, name.ends_with("matches"));
        self.allowance = self.allowance.saturating_sub(brackets.len());
        let read = |input: ParseStream| {
            let matched = |input: ParseStream| Ok((input.parse::<Expr>()?, input.parse::<Token![,]>()?));
            if let Some((value, comma)) = takes_pattern.then(|| self.attempt(input, matched)).flatten() {
                self.expression(&value);
                if let Some(pattern) = self.attempt(input, Pat::parse_multi_with_leading_vert) {
                    self.pattern(&pattern, self.end(comma.span)..self.position(input, end));
                    input.parse::<Option<Token![if]>>()?;
                }
            }
            self.pieces(input, end)
        };
        if name != "stringify" {
            let _ = read.parse2(call.tokens.clone());
        }
    }

    /// Finds only the `return`s, for code that syn cannot be given.
    pub fn unparsed(&mut self) {
        let mut next = 0;
        while let Some(start) = (next..self.tokens.len()).find(|&index| self.text(index) == "return") {
            let mark = self.orphans.len();
            next = self.expression_end(start);
            if start + 1 < next {
                self.leaf(NodeKind::Unread, start + 1..next);
            }
            self.close(mark, NodeKind::Return, start..next, None);
        }
        self.close(0, NodeKind::Unread, 0..self.tokens.len(), None);
        self.close(0, NodeKind::Statement, 0..0, None);
    }
}
