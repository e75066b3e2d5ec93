//! Messages for text that is not grammar, each with a guess at what was meant.

use crate::common::diagnostic::{Diagnostic, shortened};
use crate::common::source::{Source, Span};

/// Words that start an item of Rust or C.
const CODE_WORDS: [&str; 17] = [
    "fn", "use", "pub", "mod", "struct", "enum", "impl", "type", "const", "static", "let", "int", "void", "char",
    "extern", "typedef", "using",
];

/// `span` is the quote and what it seems to hold.
pub fn unclosed_quote(source: &Source, span: Span) -> Diagnostic {
    let text = source.slice(span);
    let error = Diagnostic::error(format!("this `{}` is never closed", &text[..1]));
    let error = error.at(Span::new(span.start, span.start + 1));
    if text.starts_with(r"'\'") {
        error.help(r"a backslash is written `'\\'`")
    } else if text.starts_with("'''") {
        error.help(r"a quote is written `'\''`")
    } else if source.text()[..span.start].ends_with(|c: char| c.is_ascii_alphanumeric()) && text.starts_with('\'') {
        error.help("a name cannot hold a prime: write `expr_rest` for `expr'`")
    } else {
        source.explain_stray(span).unwrap_or(error)
    }
}

pub fn false_colon(source: &Source, span: Span) -> Diagnostic {
    source.explain_stray(span).unwrap_or_else(|| {
        Diagnostic::error(format!("expected `:`, found `{}`", source.slice(span)))
            .at(span)
            .help("a rule is written `name: symbols | other symbols ;`")
    })
}

pub fn blank_comma(span: Span) -> Diagnostic {
    let warning = Diagnostic::warning("this `,` is read as a blank").at(span);
    warning.help("blanks separate symbols; the token is written `','`")
}

/// A rule with parameters or `%inline` that does not start with `%rule`.
pub fn no_rule_keyword(inline: Option<Span>, name: Span) -> Diagnostic {
    let what = if inline.is_some() { "an `%inline` rule" } else { "a rule with parameters" };
    let error = Diagnostic::error(format!("{what} starts with `%rule`")).at(inline.unwrap_or(name));
    error.help("write `%rule name(X) <Type> : … ;` or `%rule %inline name <Type> : … ;`")
}

/// A modifier or a label inside a form.
pub fn in_parentheses(source: &Source, span: Span) -> Diagnostic {
    let text = shortened(source.slice(span).trim_end());
    let error = Diagnostic::error(format!("`{text}` cannot stand between parentheses")).at(span);
    error.help("it belongs to a whole alternative: move it after the `)`, or give these symbols a rule of their own")
}

/// A name with letters outside ASCII.
pub fn foreign_name(source: &Source, span: Span) -> Diagnostic {
    match source.slice(span) {
        "ε" | "ϵ" | "λ" => Diagnostic::error("an empty alternative is written `%empty`").at(span),
        _ => source
            .explain_encoding(span)
            .unwrap_or_else(|| Diagnostic::error("a name holds only ASCII letters, digits, `_`, `.` and `-`").at(span)),
    }
}

/// Something in the right side of a rule that is neither a symbol nor an action.
pub fn misfit(source: &Source, span: Span) -> Diagnostic {
    let text = source.slice(span);
    if let Some(error) = odd_character(source, span) {
        return error;
    }
    let error = Diagnostic::error(format!("unexpected `{}` in a rule", shortened(text))).at(span);
    match text.as_bytes() {
        [b'*' | b'+' | b'?'] => error
            .help(format!("a token of one character goes in quotes: `'{text}'`"))
            .help(format!("for an option or a list, the sign touches its symbol: `item{text}`")),
        [b']', ..] => error.help("what may be left out is written `( … )?`; the token is `']'`"),
        [b'}', ..] => error.help("no action is open here; if it is a token, write `'}'`"),
        [b'$' | b'@', ..] => error.help("an action goes between `{` and `}`"),
        [b'<', .., b'>'] => error.help("names take no angle brackets, and a type goes before the `:` of its rule"),
        [b'0'..=b'9', ..] => error.help("declare a token for numbers, such as `%token NUM`"),
        [_] => error.help(format!("a token of one character goes in quotes: `{:?}`", char::from(text.as_bytes()[0]))),
        _ => error.help(longer_token(text)),
    }
}

/// Text between declarations or between rules.
pub fn stray(source: &Source, span: Span, among_rules: bool) -> Diagnostic {
    let text = source.slice(span);
    let is_name_part = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let first = match &text[..text.find(|c| !is_name_part(c)).unwrap_or(text.len())] {
        "" => &text[..text.chars().next().map_or(0, char::len_utf8)],
        word => word,
    };
    let here = Span::new(span.start, span.start + first.len());
    if let Some(error) = odd_character(source, here) {
        return error;
    }
    let error = Diagnostic::error(format!("unexpected `{}`", shortened(first))).at(here);
    match first {
        _ if first == "#" || CODE_WORDS.contains(&first) => error.help(match among_rules {
            true => "code goes after a second `%%`",
            false => "code goes between `%{` and `%}`",
        }),
        "%" if text.starts_with("%}") => Diagnostic::error("this `%}` closes no `%{`").at(here),
        "%" => error.help("a directive has no blank after its `%`, and the sections are separated by `%%`"),
        "<" => Diagnostic::error("this `<` is never closed").at(here).help("a type is written `<Type>`"),
        "{" if among_rules => error.help("an action goes before the `;` that ends its rule"),
        "{" => error.help("code goes between `%{` and `%}`"),
        ":" | "|" => error.help("a rule starts with the name that it defines: `name: symbols | other symbols ;`"),
        _ if among_rules && first.starts_with(is_name_part) => {
            Diagnostic::error(format!("expected `:` after `{}`", shortened(first)))
                .at(here)
                .help("a rule is written `name: symbols | other symbols ;`, with one `;` at the very end")
        }
        _ if among_rules => error.help("a `;` ends a rule; its alternatives are separated by `|`"),
        _ if first.starts_with(is_name_part) => error.help("a declaration starts with `%`, as in `%token NUM`"),
        _ => error.help(format!("a token of one character goes in quotes: `'{first}'`")),
    }
}

/// How to write a token of several characters.
pub fn longer_token(text: &str) -> String {
    let text = shortened(text);
    format!("give a longer token a name, `%token NAME \"{text}\"`, and then write `NAME` or `\"{text}\"`")
}

/// The error for the first character in `span`, if it is wrong wherever it stands.
fn odd_character(source: &Source, span: Span) -> Option<Diagnostic> {
    let character = source.slice(span).chars().next()?;
    let code = character as u32;
    source.explain_stray(span).or_else(|| match character {
        _ if character.is_control() => {
            Some(Diagnostic::error(format!("unexpected control character U+{code:04X}")).at(span))
        }
        _ if character.is_ascii() => None,
        _ => Some(
            Diagnostic::error(format!("unexpected `{character}` (U+{code:04X})"))
                .at(span)
                .help(format!("outside quotes, comments and code, a grammar is ASCII; the token is `'{character}'`")),
        ),
    })
}
