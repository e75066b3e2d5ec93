//! What rustc cannot know: the rule of the spec's language that an error comes of.

use super::line::Origin;
use super::rustc::{Message, UNRESOLVED_IMPORT};
use crate::common::diagnostic::{Diagnostic, Footer};
use crate::common::source::Source;

/// Adds the rule that was broken, if `error` is one of the usual slips.
pub fn advise(error: &mut Diagnostic, origin: &Origin) {
    if let Some(module) = module_of_missing_token(error).filter(|_| origin.in_scanner) {
        error.footers = vec![Footer::Help(format!("give the scanner its tokens with `%option parser=\"{module}\"`"))];
    } else if let Some(token) = token_without_its_value(error) {
        error.footers = vec![Footer::Help(format!("this token carries a value: write `{token}(value)`"))];
    } else {
        error.footers.extend(broken_rule(error, &origin.source).map(|rule| Footer::Help(rule.into())));
    }
}

/// For a call of `yyparse` with a scanner that names no parser, where rustc blames `Iterator` in the caller's file.
pub fn for_unpaired_scanner(message: &Message) -> Option<Footer> {
    let names_scanner = ["expected `Scanner<", "expected `&mut Scanner<"].map(|text| message.message.starts_with(text));
    let wants_lexer = message.children.iter().any(|child| child.message.contains("to implement `Lexer<"));
    let help = "name the parser's module in the `.l` file, as in `%option parser=\"crate::parser\"`";
    (names_scanner.contains(&true) && wants_lexer).then(|| Footer::Help(help.into()))
}

/// rustc finds the token in the parser's module, and offers to import it alone.
fn module_of_missing_token(error: &Diagnostic) -> Option<&str> {
    error.footers.iter().find_map(|(Footer::Help(text) | Footer::Note(text))| {
        text.lines().find_map(|line| Some(line.strip_prefix("use ")?.split_once("::Token::")?.0))
    })
}

/// Such a variant is a function, which rustc spells `fn(i64) -> Token {Token::NUM}`.
fn token_without_its_value(error: &Diagnostic) -> Option<&str> {
    let (_, rest) = error.message.split_once("From<fn(")?;
    let (path, _) = rest.split_once(" {")?.1.split_once('}')?;
    path.rsplit("::").next().filter(|_| path.contains("Token"))
}

fn broken_rule(error: &Diagnostic, source: &Source) -> Option<&'static str> {
    let line = source.slice(source.line_span(source.line(error.labels.first()?.span.start))?);
    let says = |text| error.message.contains(text);
    Some(match error.code.as_deref() {
        Some("E0381") if says("`$$`") => "an action that names `$$` must assign it on every path, before any other use",
        Some("E0507") if says("`$") => {
            "in a mid-rule action, and as `$0` or `$-1`, a value is still on the stack: borrow or clone it"
        }
        Some(UNRESOLVED_IMPORT) if line.starts_with("%option") => {
            "this must be the module that ryacc wrote: `crate::parser` needs `mod parser;` in the crate's main file"
        }
        None if says("invalid format string") && (line.contains("{$") || line.contains("{@")) => {
            "inside a string `$` and `@` are only text: write `\"{}\", $1`"
        }
        _ => return None,
    })
}
