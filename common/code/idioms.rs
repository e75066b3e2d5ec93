//! Idioms of C, and what Rust writes in their place.

use super::{Dialect, Token, TokenKind, significant_tokens, split_list};
use crate::common::source::{Source, Span};

/// A call of one of these is surely C.
const CALLS: [&str; 10] =
    ["printf", "fprintf", "atoi", "atol", "atof", "strtol", "strtod", "strdup", "strcmp", "malloc"];

pub struct Idiom<'a> {
    /// The name that the user's Rust might define, or the word after `#`.
    pub name: &'a str,
    pub span: Span,
}

pub fn idiom<'a>(before: Option<Token>, token: Token<'a>, next: Option<Token<'a>>) -> Option<Idiom<'a>> {
    let (before, next) = (before.map_or("", |it| it.text), next?);
    let named = match (token.text, next.text) {
        _ if before == "." => return None,
        ("#", "include" | "define" | "ifdef" | "ifndef" | "pragma")
        | ("int", "yywrap" | "main")
        | ("int" | "void", "yyerror") => next,
        ("yylval", "=" | "." | "-") => token,
        (name, "(") if CALLS.contains(&name) => token,
        _ => return None,
    };
    Some(Idiom { name: named.text, span: token.span.to(named.span) })
}

impl Idiom<'_> {
    /// `has_text` is whether the code can see `yytext`.
    pub fn advice(&self, source: &Source, dialect: Dialect, has_text: bool) -> String {
        let line_end = source.line_around(self.span.end).end;
        let rest: Vec<Token> = significant_tokens(source, Span::new(self.span.end, line_end), dialect).collect();
        let fixed = match (self.name, &rest[..]) {
            ("include", _) => {
                "write `use` or `mod`; in a scanner, `%option parser=\"crate::parser\"` stands for the parser's header"
            }
            ("define", [name, meant @ ..]) if name.text == "YYSTYPE" && has_text => {
                return format!("delete it: the grammar's `%define api.value.type {{{}}}` is enough", rust_type(meant));
            }
            ("define", [name, meant @ ..]) if name.text == "YYSTYPE" => {
                return format!("write `%define api.value.type {{{}}}`", rust_type(meant));
            }
            ("define", [name, open, ..]) if open.text == "(" && open.span.start == name.span.end => {
                "write a `fn` that takes what it needs; only an action itself can `return` a token or use `yytext` and `$1`"
            }
            ("define" | "ifdef" | "ifndef" | "pragma", _) => "write a `const`, a `fn` or `#[cfg(…)]`",
            ("yylval", _) => "a token carries its value: write `return NUM(yytext.parse()?);`",
            ("yywrap", _) => "delete it: `yywrap` is never needed",
            ("main", _) => "write `fn main() { … }`",
            ("yyerror", _) => "write `fn yyerror(error: &ParseError) { … }`",
            (name, _) => return advice_on_call(source, name, &rest, has_text).unwrap_or_default(),
        };
        fixed.to_owned()
    }
}

/// What to write for a function of the C library. `rest` is the tokens after its name.
pub fn advice_on_call(source: &Source, name: &str, rest: &[Token], has_text: bool) -> Option<String> {
    let mut depth = 0;
    let inside = rest.iter().take_while(|token| {
        depth += i32::from(token.text == "(") - i32::from(token.text == ")");
        depth > 0
    });
    let arguments: Vec<_> = split_list(rest.get(1..inside.count()).unwrap_or_default()).collect();
    let written = |tokens: &[Token]| source.slice(tokens[0].span.to(tokens[tokens.len() - 1].span));
    let text = match arguments.first().copied().unwrap_or_default() {
        [name] if name.kind == TokenKind::Word => name.text.to_owned(),
        whole @ [sigil, _] if sigil.text == "$" => written(whole).to_owned(),
        [name, plus, offset @ ..] if plus.text == "+" && !offset.is_empty() => {
            format!("{}[{}..]", name.text, written(offset))
        }
        [and, name, _, offset @ .., _] if and.text == "&" && !offset.is_empty() => {
            format!("{}[{}..]", name.text, written(offset))
        }
        _ => "text".to_owned(),
    };
    let borrow = if text.starts_with("yytext") && !text.ends_with(']') { "" } else { "&" };
    let number = if name.starts_with("strtou") { "u64" } else { "i64" };
    let (call, type_of_token) = match (name, arguments.get(2).map_or("10", |base| written(base))) {
        ("strtol" | "strtoll" | "strtoul" | "strtoull", "0") => {
            return Some(format!(
                "give each base a rule of its own, as in `{number}::from_str_radix(&yytext[2..], 16)?`"
            ));
        }
        ("strtol" | "strtoll" | "strtoul" | "strtoull", base) => {
            (format!("{number}::from_str_radix({borrow}{text}, {base})?"), number)
        }
        ("atoi" | "atol" | "atoll", _) => (format!("{text}.parse()?"), "i64"),
        ("atof" | "strtod" | "strtof", _) => (format!("{text}.parse()?"), "f64"),
        ("strdup", _) => (format!("{text}.to_string()"), "String"),
        ("strlen", _) => (format!("{text}.len()"), "String"),
        _ => return other_call(name).map(str::to_owned),
    };
    Some(match has_text || !text.starts_with("yytext") {
        true => format!("write `{call}`"),
        false => format!(
            "a grammar has no `yytext`: declare `%token <{type_of_token}> NAME`, let the scanner `return NAME({call});`, and read it as `$1`"
        ),
    })
}

fn other_call(name: &str) -> Option<&'static str> {
    Some(match name {
        "printf" | "puts" | "putchar" => r#"write `print!("{}", value)` or `println!(…)`"#,
        "fprintf" | "fputs" => r#"write `eprintln!("{}", value)` or `write!(file, …)`"#,
        "sprintf" | "snprintf" | "strcat" | "strcpy" => "make a `String`, with `format!(…)`, `push_str` or `to_string`",
        "strcmp" | "strncmp" => "compare strings with `==` or `starts_with`",
        "malloc" | "calloc" => "write `Box::new(value)` or `Vec::new()`",
        "free" => "delete it: a value is dropped when its owner is",
        "exit" => "write `std::process::exit(status)`",
        _ => return None,
    })
}

/// The Rust for a type of C.
fn rust_type(words: &[Token]) -> String {
    let has = |text: &str| words.iter().any(|word| word.text == text);
    let sign = if has("unsigned") { 'u' } else { 'i' };
    let name = words.iter().rfind(|word| word.kind == TokenKind::Word).map_or("Type", |word| word.text);
    match name {
        _ if has("char") && has("*") || has("string") => "String".to_owned(),
        _ if has("*") => format!("Box<{name}>"),
        "double" => "f64".to_owned(),
        "float" => "f32".to_owned(),
        _ if has("long") => format!("{sign}64"),
        _ if has("short") => format!("{sign}16"),
        "int" | "unsigned" => format!("{sign}32"),
        other => other.to_owned(),
    }
}
