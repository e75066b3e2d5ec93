//! How an action ends, which decides where its rule's value comes from.

use crate::common::code::{Token, TokenKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It is empty, or ends in `;`, in a `for` or `while` loop, in an `if` with no `else`, or in an `if`,
    /// a `match` or a block whose branches end so: it has no value.
    Statement,
    Expression,
    /// Its last statement leaves the action, so it needs no value.
    Exit,
}

/// How far branches within branches are followed.
const DEEPEST: usize = 8;

/// `code` is the significant tokens between the action's braces.
pub fn ending(code: &[Token]) -> Ending {
    ending_at(code, 0)
}

fn ending_at(code: &[Token], depth: usize) -> Ending {
    let outer: Vec<Token> = outer_tokens(code.iter().copied()).collect();
    let closed = outer.last().is_none_or(|last| last.text == ";");
    let last = last_statement(&outer[..outer.len().saturating_sub(usize::from(closed))]);
    let texts: Vec<&str> = last.iter().skip_while(|token| is_label(token)).map(|token| token.text).collect();
    match without_std(&texts) {
        ["YYABORT" | "YYERROR" | "YYACCEPT", ..]
        | ["panic" | "unreachable" | "todo" | "unimplemented", "!", ..]
        | ["process", ":", ":", "exit" | "abort", "(", ")"] => Ending::Exit,
        _ if closed => Ending::Statement,
        ["for" | "while" | "fn", ..] => Ending::Statement,
        ["match", .., "{", "}"] if depth < DEEPEST => ending_of_arms(code, last, depth),
        // `break` can give a labelled block a value.
        ["if", .., "else", "{", "}"] | ["{", "}"] | ["unsafe", "{", "}"] if depth < DEEPEST && !is_label(&last[0]) => {
            ending_of_branches(code, last, depth)
        }
        ["if", .., "else", "{", "}"] => Ending::Expression,
        ["if", .., "}"] => Ending::Statement,
        _ => Ending::Expression,
    }
}

fn without_std<'a, 'b>(path: &'b [&'a str]) -> &'b [&'a str] {
    match path {
        [":", ":", "std" | "core", ":", ":", rest @ ..] | ["std" | "core", ":", ":", rest @ ..] => rest,
        _ => path,
    }
}

/// `statement` is the outer tokens of an `if` with an `else`, or of a block.
fn ending_of_branches(code: &[Token], statement: &[Token], depth: usize) -> Ending {
    let ends_branch = |&at: &usize| statement.get(at + 1).is_none_or(|next| next.text == "else");
    let branches = (1..statement.len()).filter(ends_branch);
    together(branches.map(|at| ending_at(between(code, statement[at - 1], statement[at]), depth + 1)))
}

/// `statement` is the outer tokens of a `match`. An arm that is not a block is taken for a value.
fn ending_of_arms(code: &[Token], statement: &[Token], depth: usize) -> Ending {
    let [.., open, close] = *statement else { return Ending::Expression };
    let body: Vec<Token> = outer_tokens(between(code, open, close).iter().copied()).collect();
    let text = |index: usize| body.get(index).map_or("", |token| token.text);
    let arms = (0..body.len()).filter(|&at| text(at) == "=" && text(at + 1) == ">");
    together(arms.map(|at| match [text(at + 2), text(at + 3)] {
        ["{", "}"] if text(at + 4) != "." => ending_at(between(code, body[at + 2], body[at + 3]), depth + 1),
        ["YYABORT" | "YYERROR" | "YYACCEPT", _] => Ending::Exit,
        _ => Ending::Expression,
    }))
}

fn between<'a, 'b>(code: &'b [Token<'a>], open: Token, close: Token) -> &'b [Token<'a>] {
    let index = |token: Token| code.partition_point(|other| other.span.start < token.span.start);
    &code[index(open) + 1..index(close)]
}

fn together(branches: impl Iterator<Item = Ending>) -> Ending {
    let endings: Vec<Ending> = branches.collect();
    [Ending::Expression, Ending::Statement].into_iter().find(|it| endings.contains(it)).unwrap_or(Ending::Exit)
}

/// Whether the action is nothing but the call of a function, which may be one that never returns.
pub fn is_lone_call(code: &[Token]) -> bool {
    let outer: Vec<Token> = outer_tokens(code.iter().copied()).collect();
    let end = outer.len() - usize::from(outer.last().is_some_and(|last| last.text == ";"));
    let [path @ .., name, open, _] = &outer[..end] else { return false };
    let is_path = path.iter().all(|token| token.kind == TokenKind::Word || matches!(token.text, ":" | "."));
    is_path && open.text == "(" && name.text.starts_with(char::is_lowercase) && name.text != "new"
}

fn is_label(token: &Token) -> bool {
    token.kind == TokenKind::Lifetime || token.text == ":"
}

/// The tokens outside all brackets, and the outermost brackets themselves.
pub fn outer_tokens<'a>(code: impl Iterator<Item = Token<'a>>) -> impl Iterator<Item = Token<'a>> {
    let mut depth = 0_usize;
    let is_outer = move |token: &Token| {
        depth = depth.saturating_sub(usize::from(matches!(token.text, ")" | "]" | "}")));
        let outer = depth == 0;
        depth += usize::from(matches!(token.text, "(" | "[" | "{"));
        outer
    };
    code.filter(is_outer)
}

/// A statement starts after `;`, or after a `}` that nothing continues.
fn last_statement<'a, 'b>(outer: &'b [Token<'a>]) -> &'b [Token<'a>] {
    let starts_anew = |token: Token| match token.kind {
        TokenKind::Punct(mark) => matches!(mark, '$' | '@' | '(' | '[' | '*' | '-' | '!' | '&'),
        _ => !matches!(token.text, "else" | "in" | "as"),
    };
    let boundary =
        outer.windows(2).rposition(|pair| pair[0].text == ";" || pair[0].text == "}" && starts_anew(pair[1]));
    &outer[boundary.map_or(0, |index| index + 1)..]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::code::{Dialect, significant_tokens};
    use crate::common::source::{Source, Span};

    #[test]
    fn tells_statements_expressions_and_exits_apart() {
        let cases = [
            ("", Ending::Statement),
            ("f(); // done", Ending::Statement),
            ("if a { f() } else if b { g() }", Ending::Statement),
            ("if let P { x } = p { f(x) }", Ending::Statement),
            ("f(); 'all: for P { x } in ps { g(x) }", Ending::Statement),
            ("if a { YYERROR; };", Ending::Statement),
            ("if a { 1 } else { 2 }", Ending::Expression),
            ("if a { f() } $1", Ending::Expression),
            ("while a { f() } P { x }", Ending::Expression),
            ("match a { _ => 1 }", Ending::Expression),
            ("f(); YYERROR;", Ending::Exit),
            ("if a { f() } YYACCEPT(1)", Ending::Exit),
            ("todo!()", Ending::Exit),
            ("f(); std::process::exit(1);", Ending::Exit),
            ("::core::panic!()", Ending::Exit),
            ("if a { f(); } else if b { YYERROR } else { if c { g() } }", Ending::Statement),
            ("if a { YYERROR; } else { YYABORT; }", Ending::Exit),
            ("if a { YYERROR; } else { { 1 } }", Ending::Expression),
            ("{ f(); }", Ending::Statement),
            ("unsafe { f(); }", Ending::Statement),
            ("match a { 0 => { f(); } 1 => {}, _ => YYERROR }", Ending::Statement),
            ("match a { 0 => { f(); } _ => g() }", Ending::Expression),
            ("match a { 0 => { 1 } _ => { YYERROR; } }", Ending::Expression),
            ("'a: { break 'a 1; }", Ending::Expression),
            ("f(); fn f() {}", Ending::Statement),
        ];
        for (text, expected) in cases {
            let source = Source::new("test", text);
            let code: Vec<_> = significant_tokens(&source, Span::new(0, text.len()), Dialect::Rust).collect();
            assert_eq!(ending(&code), expected, "{text}");
        }
    }
}
