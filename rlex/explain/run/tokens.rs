//! The tokens that a scanner would give a parser, inferred from its actions.

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::infer::{Effect, expression};
use super::{Event, Run};
use crate::common::code::{Token, TokenKind, significant_tokens};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};
use crate::rlex::Analysis;
use crate::rlex::spec::{ActionId, ConditionId, Spec};
use crate::rlex::syntax::tree::UserCode;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The name that the action returns. The grammar may not know it.
    Named(String),
    Character(char),
    /// Text that no rule matches, which the scanner would echo.
    Echoed,
    /// The scanner would give an error with this message.
    Fault(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scanned {
    pub kind: Kind,
    /// Bytes of the input.
    pub range: Range<usize>,
}

/// What an action returns.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Value {
    Nothing,
    End,
    FirstCharacter,
    Token(Kind),
}

/// Scans `input`, following `BEGIN`. `is_token` says whether the grammar has a token of some name.
///
/// `diagnostics` gets a warning, about `source`, for each action that is needed and is too involved to infer.
pub fn scan(
    source: &Source,
    analysis: &Analysis,
    input: &[u8],
    is_token: &dyn Fn(&str) -> bool,
    diagnostics: &mut Diagnostics,
) -> Vec<Scanned> {
    let spec = &analysis.spec;
    let mut run = Run::new(source, analysis, input, ConditionId::new(0));
    let inference = Inference { source, spec, is_token, helpers: OnceCell::new() };
    let mut values: FxHashMap<ActionId, Value> = FxHashMap::default();
    let mut value_of = |run: &Run, action| {
        let infer =
            || run.effects.get(&action).map_or(Value::Nothing, |effect| inference.returned(effect, diagnostics));
        values.entry(action).or_insert_with(infer).clone()
    };
    let mut scanned = Vec::new();
    let mut has_ended = false;
    while let Some(event) = run.next() {
        let (value, range) = match event {
            Event::Match(found) => match spec.rules.get(found.rule.index()) {
                Some(rule) => (value_of(&run, rule.action), found.range),
                None if spec.options.no_default => {
                    (Value::Token(Kind::Fault("no rule matches this text")), found.range)
                }
                None => (Value::Token(Kind::Echoed), found.range),
            },
            Event::Invalid(range) => (Value::Token(Kind::Fault("the input is not UTF-8")), range),
            Event::Stuck(at, _) => (Value::Token(Kind::Fault("the scanner makes no progress")), at..at),
        };
        let kind = match value {
            Value::Nothing => continue,
            Value::Token(kind) => Some(kind),
            Value::FirstCharacter => first_character(&input[range.clone()], spec.options.bytes).map(Kind::Character),
            Value::End => None,
        };
        has_ended = kind.is_none();
        let Some(kind) = kind else { break };
        scanned.push(Scanned { kind, range });
    }
    for action in if has_ended { Vec::new() } else { run.end_actions() } {
        match value_of(&run, action) {
            Value::Token(kind) => scanned.push(Scanned { kind, range: input.len()..input.len() }),
            Value::Nothing => {}
            Value::End | Value::FirstCharacter => break,
        }
    }
    diagnostics.items.append(&mut run.warnings.items);
    scanned
}

fn first_character(text: &[u8], bytes: bool) -> Option<char> {
    if bytes { text.first().copied().map(char::from) } else { text.utf8_chunks().next()?.valid().chars().next() }
}

/// Reads the tokens out of actions.
struct Inference<'a> {
    source: &'a Source,
    spec: &'a Spec,
    is_token: &'a dyn Fn(&str) -> bool,
    /// The tokens of the code outside actions, read when first needed.
    helpers: OnceCell<Vec<Token<'a>>>,
}

impl<'a> Inference<'a> {
    /// Where there is a choice, the last token named is taken: earlier ones tend to be the special cases.
    fn returned(&self, effect: &Effect, diagnostics: &mut Diagnostics) -> Value {
        let Some(last) = effect.returns.last() else {
            return self
                .hidden_by_macro(&effect.code)
                .map_or(Value::Nothing, |(value, span)| guess(value, span, diagnostics));
        };
        let Some(value) = plain_value(&last.value, self.is_token) else {
            let is_first = |code: &[Token]| plain_value(code, self.is_token) == Some(Value::FirstCharacter);
            let passes_first = || [2, 4].iter().any(|&length| last.value.windows(length).any(is_first));
            let callee = last.value.first().filter(|first| first.kind == TokenKind::Word);
            let named = (self.last_named(&last.value))
                .or_else(|| passes_first().then_some(Value::FirstCharacter))
                .or_else(|| self.last_named(self.body_of(callee?.text)?));
            let value = named.unwrap_or(Value::Token(Kind::Fault("the token cannot be inferred")));
            return guess(value, last.span, diagnostics);
        };
        let all_agree =
            effect.returns.iter().all(|other| plain_value(&other.value, self.is_token).as_ref() == Some(&value));
        if all_agree && last.is_certain {
            return value;
        }
        // An action that only sometimes ends the scan is a check for errors.
        guess(if value == Value::End && !last.is_certain { Value::Nothing } else { value }, last.span, diagnostics)
    }

    fn last_named(&self, code: &[Token]) -> Option<Value> {
        let name = code.iter().rev().find(|token| token.kind == TokenKind::Word && (self.is_token)(token.text))?;
        Some(Value::Token(Kind::Named(name.text.into())))
    }

    /// A macro such as `TOKEN(IF)` may hold the `return`.
    fn hidden_by_macro(&self, code: &[Token]) -> Option<(Value, Span)> {
        let is_macro = |name: &Token| {
            name.kind == TokenKind::Word && !name.text.contains(char::is_lowercase) && name.text != "BEGIN"
        };
        let mut calls = code.windows(3).filter(|call| is_macro(&call[0]) && call[1].text == "(");
        calls.find_map(|call| Some((self.last_named(&call[2..])?, call[0].span.to(call[2].span))))
    }

    /// The block of a function that the spec itself defines.
    fn body_of(&self, function: &str) -> Option<&[Token<'a>]> {
        const LONGEST_SIGNATURE: usize = 100;
        let UserCode { prologue, epilogue, dialect, .. } = &self.spec.code;
        let tokens = |&span| significant_tokens(self.source, span, *dialect);
        let code = self.helpers.get_or_init(|| prologue.iter().chain(epilogue).flat_map(tokens).collect());
        let is_declared = |&at: &usize| {
            code[at].text == function && code[at - 1].text != "return" && code[at - 1].kind == TokenKind::Word
        };
        (1..code.len()).filter(is_declared).find_map(|at| {
            let open =
                at + code[at..].iter().take(LONGEST_SIGNATURE).position(|token| matches!(token.text, "{" | ";"))?;
            let mut depth = 0;
            let length = code[open..].iter().position(|token| {
                depth += i64::from(token.text == "{") - i64::from(token.text == "}");
                depth == 0
            })?;
            (length > 0).then(|| &code[open..open + length])
        })
    }
}

fn guess(value: Value, span: Span, diagnostics: &mut Diagnostics) -> Value {
    let label = match &value {
        Value::Token(Kind::Named(name)) => format!("it is taken to return `{name}`"),
        Value::Token(Kind::Character(character)) => format!("it is taken to return {character:?}"),
        Value::Token(_) => "this names no token of the grammar".into(),
        Value::FirstCharacter => "it is taken to return its first character".into(),
        Value::End => "it is taken to end the scan".into(),
        Value::Nothing => "it is taken to return nothing".into(),
    };
    diagnostics.push(Diagnostic::warning("this action is too involved to infer its token").label(span, label));
    value
}

/// The value of `NAME`, `path::NAME(…)`, `'c'` or `yytext[0]`, in any parentheses.
fn plain_value(mut code: &[Token], is_token: &dyn Fn(&str) -> bool) -> Option<Value> {
    const DEEPEST: usize = 16;
    for _ in 0..DEEPEST {
        let words: Vec<&str> = code.iter().map(|token| token.text).collect();
        let encloses = |open: usize| open + expression(&code[open + 1..]).len() + 2 == code.len();
        code = match words[..] {
            [] | ["0" | "YYEOF" | "YY_NULL" | "EOF"] => return Some(Value::End),
            ["*", "yytext"] | ["yytext", "[", "0", "]"] | ["yytext", ".", "chars", "(", ")", ".", "next", ..] => {
                return Some(Value::FirstCharacter);
            }
            [literal] | ["b", literal] if literal.starts_with('\'') => {
                return character(literal).map(|character| Value::Token(Kind::Character(character)));
            }
            [_, ":", ":", ..] => &code[3..],
            ["(", "int" | "char", ")", ..] => &code[3..],
            ["(", .., ")"] if encloses(0) => &code[1..code.len() - 1],
            ["YYChar" | "from", "(", .., ")"] if encloses(1) => &code[2..code.len() - 1],
            [name] | [name, "(", .., ")"] | ["r", "#", name] => {
                let name = name.strip_prefix("make_").filter(|name| is_token(name)).unwrap_or(name);
                let is_constant = words.len() == 1 && name.starts_with(char::is_uppercase);
                return (is_token(name) || is_constant).then(|| Value::Token(Kind::Named(name.into())));
            }
            _ => return None,
        };
    }
    None
}

/// The character of a literal in Rust or C.
fn character(literal: &str) -> Option<char> {
    let inside = literal.strip_prefix('\'')?.strip_suffix('\'')?;
    let number = |digits: &str, radix| char::from_u32(u32::from_str_radix(digits, radix).ok()?);
    let Some(escape) = inside.strip_prefix('\\') else { return inside.parse().ok() };
    match escape.chars().next()? {
        'x' => number(&escape[1..], 16),
        'u' => number(escape[1..].trim_matches(['{', '}']), 16),
        '0'..='7' => number(escape, 8),
        other => Some(crate::rlex::syntax::control_character(other).unwrap_or(other)),
    }
}
