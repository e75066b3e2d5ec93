//! Recognises code that is still C, and gives the Rust spelling.

use super::idioms::idiom;
use super::{Dialect, Token, garbled, significant_tokens};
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
/// garbled by its encoding. `has_text` is whether the code can see `yytext`.
pub fn refuse_c(
    source: &Source,
    code: impl IntoIterator<Item = Span>,
    dialect: Dialect,
    has_text: bool,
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
        let Some(found) = idiom(before, token, after) else { continue };
        let (name, span) = (found.name, found.span);
        // Directives count as one idiom, but for the one that sets the type of values.
        let sets_type = name == "define" && source.text()[span.end..].trim_start().starts_with("YYSTYPE");
        let kind = match token.text {
            _ if sets_type => "YYSTYPE",
            "#" => "#",
            _ => name,
        };
        if seen.contains(&kind) {
            continue;
        }
        seen.push(kind);
        if token.text == "#" || !defined(name) {
            let mut error = Diagnostic::error(format!("`{}` is C, but the code must be Rust", source.slice(span)));
            if result.is_ok() {
                error = error.note("`--no-actions`, `--show` and `--run` work on the file as it is");
            }
            result = Err(diagnostics.fail(error.at(span).help(found.advice(source, dialect, has_text))));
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

#[cfg(test)]
mod tests {
    use super::*;

    fn is_refused(code: &str) -> bool {
        let source = Source::new("test", code);
        refuse_c(&source, [Span::new(0, code.len())], Dialect::Rust, true, &mut Diagnostics::default()).is_err()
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
