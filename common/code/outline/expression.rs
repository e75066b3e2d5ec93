//! Lowers each kind of expression.

use std::ops::Range;

use syn::{BinOp, Expr, Label, Member, Path, PathArguments, QSelf, RangeLimits, Type};

use super::lower::Lowering;
use super::node::NodeKind;

impl Lowering<'_> {
    /// The tokens of a path, and the index of its last name.
    pub fn path(&self, qualifier: Option<&QSelf>, path: &Path) -> (Range<usize>, Option<usize>) {
        let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else { return (0..0, None) };
        let prefix = qualifier.map(|it| it.lt_token.span).or(path.leading_colon.as_ref().map(|it| it.spans[0]));
        let end = match &last.arguments {
            PathArguments::None => last.ident.span(),
            PathArguments::AngleBracketed(arguments) => arguments.gt_token.span,
            PathArguments::Parenthesized(arguments) => arguments.paren_token.span.close(),
        };
        (self.start(prefix.unwrap_or(first.ident.span()))..self.end(end), Some(self.start(last.ident.span())))
    }

    /// Where the type of a cast ends.
    fn type_end(&self, target: &Type) -> Option<usize> {
        Some(match target {
            Type::Path(it) => self.path(None, &it.path).0.end,
            Type::Ptr(it) => self.type_end(&it.elem)?,
            Type::Reference(it) => self.type_end(&it.elem)?,
            Type::Paren(it) => self.end(it.paren_token.span.close()),
            Type::Tuple(it) => self.end(it.paren_token.span.close()),
            Type::Array(it) => self.end(it.bracket_token.span.close()),
            Type::Slice(it) => self.end(it.bracket_token.span.close()),
            Type::Infer(it) => self.end(it.underscore_token.span),
            _ => return None,
        })
    }

    pub fn each<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expr>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    pub fn expression(&mut self, expression: &Expr) {
        if let Expr::Macro(call) = expression {
            return self.macro_call(&call.mac);
        }
        let mark = self.orphans.len();
        let (kind, own, name) = self.operation(expression).unwrap_or_else(|| self.control(expression));
        self.close(mark, kind, own, name);
    }

    /// Lowers the operands of an expression that has only those, and gives its kind, own tokens and name.
    fn operation(&mut self, expression: &Expr) -> Option<(NodeKind, Range<usize>, Option<usize>)> {
        use NodeKind as Kind;
        let member = |member: &Member| match member {
            Member::Named(name) => name.span(),
            Member::Unnamed(index) => index.span,
        };
        let (kind, own, operands): (_, _, Vec<&Expr>) = match expression {
            Expr::Array(it) => (Kind::Other, it.bracket_token.span.join(), it.elems.iter().collect()),
            Expr::Assign(it) => (Kind::Assign, it.eq_token.span, vec![&it.left, &it.right]),
            Expr::Await(it) => (Kind::Other, it.await_token.span, vec![&it.base]),
            Expr::Call(it) => {
                (Kind::Call, it.paren_token.span.join(), [&*it.func].into_iter().chain(&it.args).collect())
            }
            Expr::Field(it) => (Kind::Field, member(&it.member), vec![&it.base]),
            Expr::Index(it) => (Kind::Index, it.bracket_token.span.join(), vec![&it.expr, &it.index]),
            Expr::Infer(it) => (Kind::Other, it.underscore_token.span, vec![]),
            Expr::Lit(it) => (Kind::Literal, it.lit.span(), vec![]),
            Expr::Paren(it) => (Kind::Paren, it.paren_token.span.join(), vec![&it.expr]),
            Expr::RawAddr(it) => (Kind::Other, it.and_token.span, vec![&it.expr]),
            Expr::Reference(it) => {
                (Kind::Borrow { is_mut: it.mutability.is_some() }, it.and_token.span, vec![&it.expr])
            }
            Expr::Repeat(it) => (Kind::Other, it.bracket_token.span.join(), vec![&it.expr, &it.len]),
            Expr::Return(it) => (Kind::Return, it.return_token.span, it.expr.as_deref().into_iter().collect()),
            Expr::Try(it) => (Kind::Try, it.question_token.span, vec![&it.expr]),
            Expr::Tuple(it) => (Kind::Other, it.paren_token.span.join(), it.elems.iter().collect()),
            Expr::Binary(it) => {
                self.each([&*it.left, &*it.right]);
                return Some((binary_kind(&it.op), 0..0, None));
            }
            Expr::Unary(it) => {
                self.expression(&it.expr);
                let operand = self.entries.last()?.tokens.start;
                return Some((Kind::Unary, operand.saturating_sub(1)..operand, None));
            }
            Expr::Range(it) => {
                self.each(it.start.as_deref().into_iter().chain(it.end.as_deref()));
                let (first, last) = match &it.limits {
                    RangeLimits::HalfOpen(dots) => (dots.spans[0], dots.spans[1]),
                    RangeLimits::Closed(dots) => (dots.spans[0], dots.spans[2]),
                };
                return Some((Kind::Other, self.start(first)..self.end(last), None));
            }
            Expr::Cast(it) => {
                self.expression(&it.expr);
                let start = self.end(it.as_token.span);
                self.leaf(Kind::Type, start..self.type_end(&it.ty).unwrap_or_else(|| self.expression_end(start)));
                return Some((Kind::Cast, 0..0, None));
            }
            Expr::MethodCall(it) => {
                self.each([&*it.receiver].into_iter().chain(&it.args));
                let (arguments, name) = (self.range(it.paren_token.span.join()), self.start(it.method.span()));
                return Some((Kind::MethodCall, arguments, Some(name)));
            }
            Expr::Path(it) => {
                let (tokens, name) = self.path(it.qself.as_ref(), &it.path);
                return Some((Kind::Path, tokens, name));
            }
            Expr::Struct(it) => {
                self.each(it.fields.iter().map(|field| &field.expr).chain(it.rest.as_deref()));
                let (path, name) = self.path(it.qself.as_ref(), &it.path);
                return Some((Kind::Struct, path.start..self.end(it.brace_token.span.join()), name));
            }
            _ => return None,
        };
        self.each(operands);
        let own = self.range(own);
        Some((kind, own.clone(), (kind == Kind::Field).then_some(own.start)))
    }

    /// As [`Self::operation`], for an expression with blocks, patterns or a label.
    fn control(&mut self, expression: &Expr) -> (NodeKind, Range<usize>, Option<usize>) {
        let label = |label: &Option<Label>| label.as_ref().map(|label| label.name.apostrophe);
        let (kind, own, label) = match expression {
            Expr::Block(it) => {
                self.inside_block(&it.block);
                (NodeKind::Block, it.block.brace_token.span.join(), label(&it.label))
            }
            Expr::Unsafe(it) => {
                return (NodeKind::Block, self.start(it.unsafe_token.span)..self.inside_block(&it.block).end, None);
            }
            Expr::Const(it) => {
                return (NodeKind::Block, self.start(it.const_token.span)..self.inside_block(&it.block).end, None);
            }
            Expr::Async(it) => {
                self.block(&it.block);
                (NodeKind::Async { is_move: it.capture.is_some() }, it.async_token.span, None)
            }
            Expr::Closure(it) => {
                let mut start = self.end(it.inputs_begin.span);
                for pair in it.inputs.pairs() {
                    let end = self.start(pair.punct().map_or(it.inputs_end.span, |comma| comma.span));
                    self.pattern(pair.value(), std::mem::replace(&mut start, end + 1)..end);
                }
                self.expression(&it.body);
                let prefix = it.asyncness.as_ref().map(|word| word.span).or(it.capture.as_ref().map(|word| word.span));
                (NodeKind::Closure { is_move: it.capture.is_some() }, prefix.unwrap_or(it.inputs_begin.span), None)
            }
            Expr::If(it) => {
                self.expression(&it.cond);
                self.block(&it.then_branch);
                self.each(it.else_branch.iter().map(|(_, branch)| &**branch));
                (NodeKind::If, it.if_token.span, None)
            }
            Expr::Let(it) => {
                self.pattern(&it.pat, self.end(it.let_token.span)..self.start(it.eq_token.span));
                self.expression(&it.expr);
                (NodeKind::Let, it.let_token.span, None)
            }
            Expr::Match(it) => {
                self.expression(&it.expr);
                let braces = self.range(it.brace_token.span.join());
                it.arms.iter().fold(braces.start + 1, |start, arm| {
                    let mark = self.orphans.len();
                    self.pattern(&arm.pat, start..self.start(arm.fat_arrow_token.spans[0]));
                    self.expression(&arm.body);
                    self.close(mark, NodeKind::Arm, 0..0, None);
                    arm.comma.as_ref().map_or(self.reached(), |comma| self.end(comma.span))
                });
                return (NodeKind::Match, self.start(it.match_token.span)..braces.end, None);
            }
            Expr::Loop(it) => {
                self.block(&it.body);
                (NodeKind::Loop, it.loop_token.span, label(&it.label))
            }
            Expr::While(it) => {
                self.expression(&it.cond);
                self.block(&it.body);
                (NodeKind::While, it.while_token.span, label(&it.label))
            }
            Expr::ForLoop(it) => {
                self.pattern(&it.pat, self.end(it.for_token.span)..self.start(it.in_token.span));
                self.expression(&it.expr);
                self.block(&it.body);
                (NodeKind::For, it.for_token.span, label(&it.label))
            }
            Expr::Break(it) => {
                self.each(it.expr.as_deref());
                (NodeKind::Break, it.break_token.span, it.label.as_ref().map(|label| label.apostrophe))
            }
            Expr::Continue(it) => {
                (NodeKind::Continue, it.continue_token.span, it.label.as_ref().map(|label| label.apostrophe))
            }
            // Only syntax that is not stable is left, so any place nearby will do.
            _ => {
                let near = self.reached().min(self.tokens.len() - 1);
                return (NodeKind::Unread, near..near + 1, None);
            }
        };
        let (own, label) = (self.range(own), label.map(|label| self.start(label)));
        (kind, label.map_or(own.clone(), |label| own.start.min(label)..own.end.max(label + 1)), label)
    }
}

fn binary_kind(operator: &BinOp) -> NodeKind {
    use BinOp::*;
    match operator {
        And(_) | Or(_) => NodeKind::ShortCircuit,
        AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_) => NodeKind::Assign,
        BitXorAssign(_) | BitAndAssign(_) | BitOrAssign(_) | ShlAssign(_) | ShrAssign(_) => NodeKind::Assign,
        _ => NodeKind::Binary,
    }
}
