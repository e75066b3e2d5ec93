//! Works out what an action does to the scan, without running it. Rust and C are read alike.

use crate::common::code::{Token, TokenKind, significant_tokens};
use crate::common::source::{Source, Span};
use crate::rlex::spec::{ConditionId, Spec};

/// Words after which the rest of a statement may not run.
const BRANCHES: [&str; 10] = ["if", "else", "match", "switch", "while", "for", "do", "loop", "fn", "catch"];
/// These depend on more than the spec says.
const NOT_FOLLOWED: [&str; 9] = [
    "REJECT",
    "yymore",
    "unput",
    "input",
    "yyinput",
    "yypush_buffer",
    "yyrestart",
    "yy_switch_to_buffer",
    "yypush_buffer_state",
];

/// A change that an action always makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
    /// `yyless(n)`.
    Keep(usize),
    /// `yyless(yyleng - n)`.
    GiveBack(usize),
}

/// The code of one `return`.
pub struct Return<'a> {
    pub span: Span,
    pub value: Vec<Token<'a>>,
    pub is_certain: bool,
}

#[derive(Default)]
pub struct Effect<'a> {
    pub changes: Vec<Change>,
    /// Up to the first that is certain. `yyterminate()` is a `return` with no value.
    pub returns: Vec<Return<'a>>,
    /// The first thing that may change the scan, and is not in `changes`.
    pub unclear: Option<Span>,
    pub code: Vec<Token<'a>>,
}

pub fn effect<'a>(source: &'a Source, spec: &Spec, action: Span) -> Effect<'a> {
    let code: Vec<Token> = significant_tokens(source, action, spec.code.dialect).collect();
    let mut effect = Effect::default();
    // For each open bracket, whether what holds it may not run.
    let mut brackets: Vec<bool> = Vec::new();
    let mut is_conditional = false;
    let mut index = 0;
    while let Some(token) = code.get(index) {
        let is_member = index > 0 && code[index - 1].text == ".";
        let rest = &code[index + 1..];
        index += 1;
        match token.text {
            "{" | "(" | "[" => brackets.push(is_conditional),
            ")" | "]" => is_conditional = brackets.pop().unwrap_or(false),
            "}" => {
                brackets.pop();
                is_conditional = brackets.last() == Some(&true);
            }
            ";" => is_conditional = brackets.last() == Some(&true),
            "|" => is_conditional = true,
            word if BRANCHES.contains(&word) => is_conditional = true,
            _ if is_member => {}
            "return" | "yyterminate" => {
                let value = if token.text == "return" { expression(rest) } else { &[] };
                let span = token.span.to(value.last().unwrap_or(token).span);
                effect.returns.push(Return { span, value: value.to_vec(), is_certain: !is_conditional });
                if !is_conditional {
                    break;
                }
                index += value.len();
            }
            "BEGIN" | "yy_push_state" | "yy_pop_state" | "yyless" => match change(token.text, rest, spec) {
                Some(change) if !is_conditional => effect.changes.push(change),
                _ => effect.unclear = effect.unclear.or(Some(token.span)),
            },
            word if NOT_FOLLOWED.contains(&word)
                && (word == "REJECT" || rest.first().is_some_and(|next| next.text == "(")) =>
            {
                effect.unclear = effect.unclear.or(Some(token.span));
            }
            _ => {}
        }
    }
    Effect { code, ..effect }
}

/// The tokens up to the `;`, `,` or closing bracket that ends an expression.
pub fn expression<'t, 'a>(code: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let mut depth = 0_usize;
    let end = code.iter().position(|token| match token.kind {
        TokenKind::Punct('(' | '[' | '{') => {
            depth += 1;
            false
        }
        TokenKind::Punct(')' | ']' | '}') if depth > 0 => {
            depth -= 1;
            false
        }
        TokenKind::Punct(')' | ']' | '}' | ';' | ',') => depth == 0,
        _ => false,
    });
    &code[..end.unwrap_or(code.len())]
}

fn change(function: &str, rest: &[Token], spec: &Spec) -> Option<Change> {
    const LONGEST_ARGUMENT: usize = 8;
    let rest = &rest[..rest.len().min(LONGEST_ARGUMENT)];
    let argument = expression(if rest.first()?.text == "(" { &rest[1..] } else { rest });
    let words: Vec<&str> = argument.iter().map(|token| token.text).collect();
    let condition = || match words[..] {
        ["0"] => Some(ConditionId::new(0)),
        [name] | ["StartCondition", ":", ":", name] => spec.condition_named(name),
        _ => None,
    };
    match (function, &words[..]) {
        ("BEGIN", _) => condition().map(Change::Begin),
        ("yy_push_state", _) => condition().map(Change::Push),
        ("yy_pop_state", _) => Some(Change::Pop),
        (_, [count]) => count.parse().ok().map(Change::Keep),
        (_, ["yyleng", "-", count]) => count.parse().ok().map(Change::GiveBack),
        _ => None,
    }
}
