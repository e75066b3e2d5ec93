//! Help for the usual slips in a spec, which rustc cannot give because it does not know Flex's or Bison's rules.

use super::origin::Origin;
use super::rustc::{Message, UNRESOLVED_IMPORT};
use crate::common::code::{Dialect, advice_on_call, significant_tokens};
use crate::common::diagnostic::{Diagnostic, Footer};
use crate::common::source::Span;
use crate::common::source_map::Fit;

#[rustfmt::skip]
const ONLY_IN_ACTIONS: [&str; 19] = [
    "yytext", "yyleng", "yylineno", "yycolumn", "yyextra", "BEGIN", "ECHO", "YY_START", "yy_push_state", "yy_pop_state",
    "yyless", "yymore", "unput", "yyterminate", "yyerror", "yyerrok", "YYERROR", "YYABORT", "YYACCEPT",
];
const NOT_THE_PARSER: &str =
    "this must be the module that ryacc wrote: `crate::parser` needs `mod parser;` in the crate's main file";

/// Adds the rule that was broken, if `error` is one of the usual slips.
pub fn advise(error: &mut Diagnostic, origin: &Origin) {
    let importable = module_of_missing_token(error).filter(|_| origin.in_scanner);
    let instead_of_rustcs = importable
        .map(|module| format!("give the scanner its tokens with `%option parser=\"{module}\"`"))
        .or_else(|| token_without_its_value(error))
        .or_else(|| habit_of_c(error, origin));
    match (instead_of_rustcs, undeclared_name(error, origin), true_cause(error, origin)) {
        (Some(help), ..) => error.footers = vec![Footer::Help(help)],
        (_, Some(help), _) => error.footers.push(Footer::Help(help)),
        (.., Some(cause)) => error.footers = vec![Footer::Help(cause.into())],
        _ => error.footers.extend(broken_rule(error, origin).map(|rule| Footer::Help(rule.into()))),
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
    let mut lines = error.footers.iter().flat_map(|footer| footer.text().lines());
    lines.find_map(|line| Some(line.strip_prefix("use ")?.split_once("::Token::")?.0))
}

/// A token that lacks its value is a function, which rustc spells `fn(i64) -> Token {Token::NUM}`.
fn token_without_its_value(error: &Diagnostic) -> Option<String> {
    let (_, rest) = error.message.split_once("`fn(").filter(|_| error.message.ends_with("is not a token"))?;
    let (path, _) = rest.split_once(" {")?.1.split_once('}')?;
    let token = path.rsplit("::").next().filter(|_| path.contains("Token"))?;
    Some(format!(
        "`{token}` has a tag, so it needs a value: write `{token}(value)`\nif no action reads one, declare it with no tag: `%token {token}`"
    ))
}

/// The spec's line that `error` is on.
fn line<'a>(error: &Diagnostic, Origin { source, .. }: &'a Origin) -> Option<&'a str> {
    Some(source.slice(source.line_around(error.labels.first()?.span.start)))
}

/// Advice on a habit of C. Only rustc can tell that a name such as `NULL` is not one that the user has defined.
fn habit_of_c(error: &Diagnostic, origin: &Origin) -> Option<String> {
    let (line, code, source) = (line(error, origin)?, error.code.as_deref().unwrap_or_default(), &origin.source);
    let says = |text| error.message.contains(text);
    let missing = error.message.split('`').nth(1).filter(|_| matches!(code, "E0425" | "E0423")).unwrap_or_default();
    let is_state = says("mutable static") || says("immutable static") || says("expected item, found keyword `let`");
    let advice = match (missing, origin.in_scanner) {
        (_, true) if is_state => {
            "keep state in the scanner: write `%option extra-type=\"State\"`, and `yyextra` in actions"
        }
        _ if is_state => "pass state to `yyparse`: write `%parse-param {count: &mut i32}`, and `*count` in actions",
        (name, true) if line.contains("input()") && (name == "EOF" || code == "E0308" && line.contains('=')) => {
            "`input()` gives an `Option`: write `input().is_none()`, `input() == Some('c')` or `while let Some(c) = input()`"
        }
        ("NULL", true) if line.contains("return NULL") => return None,
        ("NULL" | "nullptr", _) => {
            "write `None` for an `Option`, as with `%type <Option<Box<Node>>>`, or `Vec::new()` for a list"
        }
        ("yylineno" | "yycolumn", false) => {
            "in a grammar's action write `@1.first_line` or `@1.first_column`; in `fn yyerror`, `error.location.first_line`"
        }
        ("yytext" | "yyleng", false) => {
            "a grammar has no `yytext`: declare `%token <String> NAME`, let the scanner `return NAME(yytext.to_string());`, and read it as `$1`"
        }
        (name, in_scanner) => {
            let start = error.labels[0].span.end;
            let rest = Span::new(start, source.line_around(start).end);
            let rest: Vec<_> = significant_tokens(source, rest, Dialect::Rust).collect();
            return advice_on_call(source, name, &rest, in_scanner).filter(|_| says("function"));
        }
    };
    Some(advice.to_owned())
}

/// Help for a name that rustc cannot find. One in capitals is taken for a token or a start condition.
fn undeclared_name(error: &Diagnostic, origin: &Origin) -> Option<String> {
    let name = error.message.strip_prefix("cannot find ")?.split('`').nth(1)?;
    let line = line(error, origin).filter(|_| error.code.as_deref() == Some("E0425"))?;
    let declares = |line: &str| {
        matches!(line.get(..2), Some("%s" | "%x" | "%S" | "%X")) && line.split_whitespace().any(|word| word == name)
    };
    let is_argument = ["BEGIN(", "BEGIN ", "_state("].iter().any(|command| line.contains(&format!("{command}{name}")));
    Some(if ONLY_IN_ACTIONS.contains(&name) {
        format!("`{name}` works only in an action itself: let a helper take and return values")
    } else if !origin.in_scanner || name.contains(char::is_lowercase) {
        return None;
    } else if origin.source.text().lines().any(declares) {
        format!("here the start condition is `StartCondition::{name}`")
    } else if is_argument {
        format!("declare the start condition above the first `%%`: `%x {name}`")
    } else {
        let text = quoted_pattern(line).unwrap_or("\"…\"");
        format!(
            "if it is a token, declare it in the grammar: `%token {name}`\nif the rules write it as a string, give that too: `%token {name} {text}`"
        )
    })
}

/// The pattern of a scanner's line, if it is one string.
fn quoted_pattern(line: &str) -> Option<&str> {
    let pattern = line.split_whitespace().next()?;
    let text = pattern.strip_prefix('"')?.strip_suffix('"')?;
    (!text.contains('"')).then_some(pattern)
}

/// For the errors where rustc's own advice would lead astray.
fn true_cause(error: &Diagnostic, origin: &Origin) -> Option<&'static str> {
    let says = |text| error.message.contains(text);
    let is_ours = origin.fit != Fit::Exact;
    Some(match error.code.as_deref()? {
        "E0382" if says("`$1`") && is_ours => {
            "this gives no value, so the rule's value is `$1`: assign `$$`, or end in an expression with no `;` after it"
        }
        "E0277" if says("`&str` is not a token") && error.footers.iter().any(|it| it.text().contains("%token")) => {
            "a string is no token: return one that the grammar declares, such as `EQ` for `%token EQ`"
        }
        "E0308" if origin.in_scanner && error.labels.first()?.text.contains(", Fault>`, found") => {
            "`return` gives a token only in an action itself: let the macro make the token, and write `return name!(…);`"
        }
        UNRESOLVED_IMPORT if is_ours && line(error, origin)?.starts_with("%option") => NOT_THE_PARSER,
        _ => return None,
    })
}

/// Help to show after rustc's own.
fn broken_rule(error: &Diagnostic, origin: &Origin) -> Option<&'static str> {
    let line = line(error, origin)?;
    let says = |text| error.message.contains(text);
    let is_unwanted_value = error.labels.first()?.text.starts_with("expected `()`, found") && !origin.in_scanner;
    Some(match error.code.as_deref() {
        Some("E0381") if says("`$$`") => "an action that names `$$` must assign it on every path, before any other use",
        Some("E0507") if says("`$") => {
            "in a mid-rule action, and as `$0` or `$-1`, a value is still on the stack: borrow or clone it"
        }
        Some("E0308") if is_unwanted_value => {
            "a last expression is the value only if the left side has a `%type`; otherwise write `$$ = …;`\n\
             if the next alternative follows this action, a `|` is missing"
        }
        Some("E0308") if line.contains("*yytext") && error.labels[0].text.ends_with("found `str`") => {
            "the first character is `yytext[0]`"
        }
        Some(UNRESOLVED_IMPORT) if line.starts_with("%option") => NOT_THE_PARSER,
        None if says("invalid format string") && (line.contains("{$") || line.contains("{@")) => {
            "inside a string `$` and `@` are only text: write `\"{}\", $1`"
        }
        _ => return None,
    })
}
