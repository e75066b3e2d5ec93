//! Turns syn's tree into a list of entries.

use std::ops::Range;

use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Block, Expr, Item, Pat, Stmt};

use super::Outline;
use super::mask::{Masked, depth, masked};
use super::node::{Entry, NodeKind};
use crate::common::code::Token;
use crate::common::code::items::item_length;

/// Deeper code is not parsed.
const DEEPEST: usize = 2000;
/// Deeper code is parsed on a thread with a stack to match.
const DEEPEST_IN_PLACE: usize = 32;
/// Twice what an unoptimised syn was seen to need.
const STACK_PER_LEVEL: usize = 64 << 10;
/// How many tokens may be read again, for the arguments of macros and after errors.
const MOST_REREAD: usize = 20_000_000;

pub fn entries(outline: &Outline) -> Vec<Entry> {
    let (Masked { text, offsets }, depth) = (masked(outline), depth(outline));
    let (tokens, closers) = (&outline.tokens[..], &outline.closers[..]);
    let mut lowering =
        Lowering { tokens, closers, offsets, entries: Vec::new(), orphans: Vec::new(), allowance: MOST_REREAD };
    let mut parse = || {
        let all = |input: ParseStream| lowering.statements(input, 0..tokens.len());
        // `statements` recovers from errors itself, so the result says nothing new.
        let _ = text.parse::<TokenStream>().map(|stream| all.parse2(stream));
    };
    if depth <= DEEPEST_IN_PLACE {
        parse();
    } else if depth <= DEEPEST {
        let thread = std::thread::Builder::new().stack_size(depth * STACK_PER_LEVEL);
        std::thread::scope(|scope| drop(thread.spawn_scoped(scope, parse)));
    }
    if lowering.entries.is_empty() && tokens.iter().any(|token| token.text != ";") {
        lowering.unparsed();
    }
    lowering.close(0, NodeKind::Block, 0..tokens.len(), None);
    lowering.entries
}

pub struct Lowering<'a> {
    pub tokens: &'a [Token<'a>],
    pub closers: &'a [usize],
    /// By token: where it is in the text that syn reads.
    offsets: Vec<usize>,
    pub entries: Vec<Entry>,
    /// The entries that have no parent yet.
    pub orphans: Vec<usize>,
    /// What is left of [`MOST_REREAD`].
    pub allowance: usize,
}

impl Lowering<'_> {
    /// The index of the first token of `span`.
    pub fn start(&self, span: Span) -> usize {
        let column = span.start().column;
        self.offsets.partition_point(|&offset| offset < column)
    }

    /// The index after the last token of `span`.
    pub fn end(&self, span: Span) -> usize {
        let column = span.end().column;
        self.offsets.partition_point(|&offset| offset < column)
    }

    pub fn range(&self, span: Span) -> Range<usize> {
        self.start(span)..self.end(span)
    }

    /// Adds the parent of the orphans from `mark` on. It covers them and `own`, unless that is empty.
    pub fn close(&mut self, mark: usize, kind: NodeKind, own: Range<usize>, name: Option<usize>) {
        let children = self.orphans.split_off(mark);
        let ends = [children.first(), children.last()].into_iter().flatten().map(|&id| self.entries[id].tokens.clone());
        let parts = ends.chain((!own.is_empty()).then_some(own));
        let tokens = parts.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..self.tokens.len().min(1));
        self.orphans.push(self.entries.len());
        self.entries.push(Entry { kind, tokens, name, children });
    }

    pub fn leaf(&mut self, kind: NodeKind, tokens: Range<usize>) {
        self.close(self.orphans.len(), kind, tokens, None);
    }

    /// Where the last entry ends.
    pub fn reached(&self) -> usize {
        self.entries.last().map_or(0, |entry| entry.tokens.end)
    }

    pub fn block(&mut self, block: &Block) {
        let mark = self.orphans.len();
        let tokens = self.inside_block(block);
        self.close(mark, NodeKind::Block, tokens, None);
    }

    pub fn inside_block(&mut self, block: &Block) -> Range<usize> {
        let tokens = self.range(block.brace_token.span.join());
        block.stmts.iter().fold(tokens.start + 1, |start, statement| self.statement(statement, start));
        tokens
    }

    /// Lowers the statement at the token `start`, and gives the token at which the next one starts.
    pub fn statement(&mut self, statement: &Stmt, start: usize) -> usize {
        let mark = self.orphans.len();
        let semicolon = match statement {
            Stmt::Expr(Expr::Verbatim(nothing), Some(semicolon)) if nothing.is_empty() => {
                return self.end(semicolon.span);
            }
            Stmt::Local(local) => {
                let equals = local.init.as_ref().map_or(local.semi_token.span, |init| init.eq_token.span);
                self.pattern(&local.pat, self.end(local.let_token.span)..self.start(equals));
                if let Some(init) = &local.init {
                    self.expression(&init.expr);
                    self.each(init.diverge.iter().map(|(_, block)| &**block));
                }
                self.close(mark, NodeKind::Let, self.range(local.let_token.span), None);
                Some(&local.semi_token)
            }
            Stmt::Item(item) => {
                let tokens = start..start + item_length(self.tokens[start..].iter().copied());
                let (kind, name) = match item {
                    Item::Fn(function) => {
                        self.block(&function.block);
                        (NodeKind::Function, Some(self.start(function.sig.ident.span())))
                    }
                    Item::Macro(definition) => {
                        self.arguments(&definition.mac);
                        (NodeKind::MacroRules, None)
                    }
                    _ => (NodeKind::Item, None),
                };
                self.close(mark, kind, tokens, name);
                None
            }
            Stmt::Expr(expression, semicolon) => {
                self.expression(expression);
                semicolon.as_ref()
            }
            Stmt::Macro(call) => {
                self.macro_call(&call.mac);
                call.semi_token.as_ref()
            }
        };
        self.close(mark, NodeKind::Statement, start..semicolon.map_or(start + 1, |it| self.end(it.span)), None);
        self.reached()
    }

    /// Lowers a pattern with its type or its guard.
    pub fn pattern(&mut self, pattern: &Pat, tokens: Range<usize>) {
        match pattern {
            Pat::Type(typed) => {
                self.leaf(NodeKind::Pattern, tokens.start..self.start(typed.colon_token.span));
                self.leaf(NodeKind::Type, self.end(typed.colon_token.span)..tokens.end);
            }
            Pat::Guard(guarded) => {
                self.leaf(NodeKind::Pattern, tokens.start..self.start(guarded.if_token.span));
                self.expression(&guarded.guard);
            }
            _ => self.leaf(NodeKind::Pattern, tokens),
        }
    }

    pub fn macro_call(&mut self, call: &syn::Macro) {
        let (mark, (path, name)) = (self.orphans.len(), self.path(None, &call.path));
        self.arguments(call);
        self.close(mark, NodeKind::Macro, path.start..self.end(call.delimiter.span().join()), name);
    }
}
