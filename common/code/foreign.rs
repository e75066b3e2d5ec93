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
    let pieces: Vec<Vec<Token>> =
        code.into_iter().map(|span| significant_tokens(source, span, dialect).collect()).collect();
    let defined = |name: &str| {
        let introduces = |word: &str| matches!(word, "fn" | "let" | "mut" | "::" | ":" | "as");
        let is_imported = |next: &str| name != "yylval" && matches!(next, "," | "}");
        pieces.iter().flat_map(|piece| piece.windows(2)).any(|pair| {
            introduces(pair[0].text) && pair[1].text == name || pair[0].text == name && is_imported(pair[1].text)
        })
    };
    let mut seen: Vec<&str> = Vec::new();
    let mut result = Ok(());
    for piece in &pieces {
        for index in 0..piece.len() {
            let Some((name, span, advice)) = idiom(piece, index).filter(|(name, ..)| !seen.contains(name)) else {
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
    }
    for error in pieces.iter().filter_map(|piece| piece.iter().find_map(|&token| garbled(source, token))) {
        result = Err(diagnostics.fail(error));
    }
    result
}

fn idiom<'a>(code: &[Token<'a>], index: usize) -> Option<(&'a str, Span, &'static str)> {
    let token = code[index];
    let next = code.get(index + 1);
    if index > 0 && code[index - 1].kind == TokenKind::Punct('.') {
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
        (name, Some("(")) => (token.span, CALLS.iter().find(|(call, _)| *call == name)?.1),
        _ => return None,
    };
    Some((token.text, span, advice))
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
