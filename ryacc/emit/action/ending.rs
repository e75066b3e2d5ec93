//! How an action ends, which decides where its rule's value comes from.

use crate::common::code::{Token, TokenKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It is empty, or ends in `;`, in a `for` or `while` loop, or in an `if` with no `else`: it has no value.
    Statement,
    Expression,
    /// Its last statement leaves the action, so it needs no value.
    Exit,
}

/// `code` is the significant tokens between the action's braces.
pub fn ending(code: &[Token]) -> Ending {
    let outer = outer_tokens(code);
    let closed = outer.last().is_none_or(|last| last.text == ";");
    let last = last_statement(&outer[..outer.len().saturating_sub(usize::from(closed))]);
    let texts: Vec<&str> = last.iter().skip_while(|token| is_label(token)).map(|token| token.text).collect();
    match texts[..] {
        ["YYABORT" | "YYERROR" | "YYACCEPT", ..] | ["panic" | "unreachable" | "todo" | "unimplemented", "!", ..] => {
            Ending::Exit
        }
        _ if closed => Ending::Statement,
        ["for" | "while", ..] => Ending::Statement,
        ["if", .., "else", "{", "}"] => Ending::Expression,
        ["if", .., "}"] => Ending::Statement,
        _ => Ending::Expression,
    }
}

fn is_label(token: &Token) -> bool {
    token.kind == TokenKind::Lifetime || token.text == ":"
}

/// The tokens outside all brackets, and the outermost brackets themselves.
pub fn outer_tokens<'a>(code: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut depth = 0_usize;
    let is_outer = |token: &Token| {
        depth = depth.saturating_sub(usize::from(matches!(token.text, ")" | "]" | "}")));
        let outer = depth == 0;
        depth += usize::from(matches!(token.text, "(" | "[" | "{"));
        outer
    };
    code.iter().copied().filter(is_outer).collect()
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
        ];
        for (text, expected) in cases {
            let source = Source::new("test", text);
            let code: Vec<_> = significant_tokens(&source, Span::new(0, text.len()), Dialect::Rust).collect();
            assert_eq!(ending(&code), expected, "{text}");
        }
    }
}
