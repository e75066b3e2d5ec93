//! Recognises code that is still C, and gives the Rust spelling.

use super::{Dialect, Token, TokenKind, significant_tokens};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::source::{Source, Span};

const DIRECTIVES: [&str; 7] = ["include", "define", "ifdef", "ifndef", "if", "undef", "pragma"];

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

/// Which lexical rules to try first on a whole spec: C's if a line is a preprocessor directive.
pub fn guess_dialect(source: &Source) -> Dialect {
    let is_directive = |line: &str| {
        let name = line.strip_prefix('#').and_then(|rest| rest.trim_start().split([' ', '\t', '<', '"']).next());
        name.is_some_and(|name| DIRECTIVES.contains(&name))
    };
    if source.text().lines().any(|line| is_directive(line.trim_start())) { Dialect::C } else { Dialect::Rust }
}

/// Fails if the user's `code` is plainly C, with one error for the first use of each idiom.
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
        pieces.iter().flat_map(|piece| piece.windows(2)).any(|pair| introduces(pair[0].text) && pair[1].text == name)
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
