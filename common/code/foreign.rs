//! Recognises code that is still C, and gives the Rust spelling.

use super::{Dialect, Token, TokenKind, garbled, significant_tokens};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::source::{Source, Span};

const DIRECTIVES: [&str; 7] = ["include", "define", "ifdef", "ifndef", "if", "undef", "pragma"];

const RUST_SIGNS: [&str; 9] = [
    "\nfn main(",
    "\nuse std::",
    "\nuse crate::",
    "\n#[derive(",
    "print!(\"",
    "println!(\"",
    "format!(\"",
    "yytext.parse",
    "yytext.to_string()",
];

/// Functions of the C library, and what Rust writes in their place.
const CALLS: [(&str, &str); 10] = [
    ("printf", r#"write `print!("{}", value)` or `println!(…)`"#),
    ("fprintf", r#"write `eprintln!("{}", value)` or `write!(file, …)`"#),
    ("atoi", "write `yytext.parse()?`"),
    ("atol", "write `yytext.parse()?`"),
    ("atof", "write `yytext.parse()?`"),
    ("strtol", "write `i64::from_str_radix(yytext, 10)?`"),
    ("strtod", "write `yytext.parse()?`"),
    ("strdup", "write `yytext.to_string()`"),
    ("strcmp", "compare strings with `==`"),
    ("malloc", "write `Box::new(value)` or `Vec::new()`"),
];

/// Which lexical rules to try first on a whole spec: C's if a line is a preprocessor directive, and nothing
/// is plainly Rust. A scanner written in Rust may well have a rule for `#include`.
pub fn guess_dialect(source: &Source) -> Dialect {
    let is_directive = |line: &str| {
        let name = line.strip_prefix('#').and_then(|rest| rest.trim_start().split([' ', '\t', '<', '"']).next());
        name.is_some_and(|name| DIRECTIVES.contains(&name))
    };
    let text = source.text();
    let is_c = text.lines().any(|line| is_directive(line.trim_start()));
    if is_c && !RUST_SIGNS.iter().any(|sign| text.contains(sign)) { Dialect::C } else { Dialect::Rust }
}

/// Fails if the user's `code` is plainly C, with one error for the first use of each idiom, or if it is
/// garbled by its encoding.
pub fn refuse_c(
    source: &Source,
    code: impl IntoIterator<Item = Span>,
    dialect: Dialect,
    diagnostics: &mut Diagnostics,
) -> Result<(), Failed> {
    let pieces: Vec<Span> = code.into_iter().collect();
    let all = || pieces.iter().flat_map(|&span| with_neighbours(significant_tokens(source, span, dialect)));
    let defined = |name: &str| {
        let introduces = |word: &str| matches!(word, "fn" | "let" | "mut" | "::" | ":" | "as");
        let is_imported = |next: &str| name != "yylval" && matches!(next, "," | "}");
        all().any(|(before, token, after)| {
            token.text == name
                && (before.is_some_and(|it| introduces(it.text)) || after.is_some_and(|it| is_imported(it.text)))
        })
    };
    let mut seen: Vec<&str> = Vec::new();
    let mut result = Ok(());
    for (before, token, after) in all() {
        let Some((name, span, advice)) = idiom(before, token, after).filter(|(name, ..)| !seen.contains(name)) else {
            continue;
        };
        seen.push(name);
        if name == "#" || !defined(name) {
            let mut error = Diagnostic::error(format!("`{}` is C, but the code must be Rust", source.slice(span)));
            if result.is_ok() {
                error = error.note("`--no-actions`, `--show` and `--run` work on the file as it is");
            }
            result = Err(diagnostics.fail(error.at(span).help(advice)));
        }
    }
    let first_garbled = |&span: &Span| significant_tokens(source, span, dialect).find_map(|it| garbled(source, it));
    for error in pieces.iter().filter_map(first_garbled) {
        result = Err(diagnostics.fail(error));
    }
    result
}

/// Each token between the one before and the one after. An epilogue may have millions, so none is kept.
fn with_neighbours<'a>(
    tokens: impl Iterator<Item = Token<'a>>,
) -> impl Iterator<Item = (Option<Token<'a>>, Token<'a>, Option<Token<'a>>)> {
    let (mut tokens, mut before) = (tokens.peekable(), None);
    std::iter::from_fn(move || {
        let token = tokens.next()?;
        Some((before.replace(token), token, tokens.peek().copied()))
    })
}

fn idiom<'a>(
    before: Option<Token>,
    token: Token<'a>,
    next: Option<Token<'a>>,
) -> Option<(&'a str, Span, &'static str)> {
    if before.is_some_and(|before| before.kind == TokenKind::Punct('.')) {
        return None;
    }
    let (span, advice) = match (token.text, next.map(|next| next.text)) {
        ("#", Some("include")) => (
            token.span.to(next?.span),
            "write `use` or `mod`; in a scanner, `%option parser=\"crate::parser\"` stands for the parser's header",
        ),
        ("#", Some("define" | "ifdef" | "ifndef" | "pragma")) => {
            (token.span.to(next?.span), "write a `const`, a `fn` or `#[cfg(…)]`")
        }
        ("yylval", Some("=" | "." | "-")) => {
            (token.span, "a token carries its value: write `return NUM(yytext.parse()?);`")
        }
        ("int", Some("yywrap")) => (token.span.to(next?.span), "delete it: `yywrap` is never needed"),
        ("int", Some("main")) => (token.span.to(next?.span), "write `fn main() { … }`"),
        ("int" | "void", Some("yyerror")) => {
            (token.span.to(next?.span), "write `fn yyerror(error: &ParseError) { … }`")
        }
        (name, Some("(")) => (token.span, CALLS.iter().find(|(call, _)| *call == name)?.1),
        _ => return None,
    };
    Some((next.filter(|_| matches!(token.text, "int" | "void")).unwrap_or(token).text, span, advice))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_refused(code: &str) -> bool {
        let source = Source::new("test", code);
        refuse_c(&source, [Span::new(0, code.len())], Dialect::Rust, &mut Diagnostics::default()).is_err()
    }

    #[test]
    fn a_name_of_the_c_library_may_be_the_users_own() {
        assert!(is_refused("atoi(yytext)") && is_refused("yylval = 1; f(yylval, 2)"));
        assert!(!is_refused("fn atoi() {} atoi()") && !is_refused("use util::{atoi, atof}; atoi(atof())"));
    }

    #[test]
    fn a_rule_for_a_directive_does_not_make_a_spec_c() {
        let guess = |action| guess_dialect(&Source::new("test", format!("%%\n#include  {action}\n")));
        assert_eq!((guess("puts(yytext);"), guess("println!(\"{yytext}\");")), (Dialect::C, Dialect::Rust));
    }
}
