//! The user's code outside the rules: the parameters, and the functions that the parser calls.

use super::Actions;
use super::declaration::{Declaration, Spelling, declarations};
use crate::common::code::{Dialect, Outline, items, split_list};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};
use crate::ryacc::spec::UserCode;

pub struct Parameter {
    pub name: String,
    pub spelling: Spelling,
    /// Whether it is moved into each action and back out afterwards. Only a plain reference that no action assigns
    /// can simply be passed on.
    pub is_lent: bool,
}

pub fn parameters(
    source: &Source,
    code: &UserCode,
    actions: &Actions,
    diagnostics: &mut Diagnostics,
) -> Vec<Parameter> {
    let parameter = |Declaration { name, is_mut, spelling, .. }| {
        let words: Vec<&str> = spelling.key.split(' ').take(3).collect();
        let is_assigned = is_mut || actions.all().any(|action| action.assigns_variable(&name));
        let is_lent = is_assigned || words[0] != "&" || words.get(2) == Some(&"mut") && words[1].starts_with('\'');
        Parameter { name, spelling, is_lent }
    };
    let declared = declarations(source, &code.parameters, "parameter", diagnostics);
    for reserved in declared.iter().filter(|it| it.name.starts_with("yy")) {
        let error = Diagnostic::error("names that start with `yy` belong to the parser");
        diagnostics.push(error.at(reserved.name_span).help("rename the parameter"));
    }
    declared.into_iter().map(parameter).collect()
}

/// Whether the file defines `fn yyerror(error: &ParseError)`.
pub fn defines_yyerror(source: &Source, code: &UserCode, diagnostics: &mut Diagnostics) -> bool {
    let Some((name, fits)) = function_of_error(source, code, "yyerror") else { return false };
    if !fits {
        let error = Diagnostic::error("`yyerror` must take a `&ParseError` and nothing else")
            .at(name)
            .help("write `fn yyerror(error: &ParseError) { eprintln!(\"{error}\"); }`")
            .help("if it needs more, such as a file's name, rename it and call it for each of `failure.errors`");
        diagnostics.push(error);
    }
    true
}

/// `%define parse.error custom` needs a function to word the messages.
pub fn check_reporter(source: &Source, code: &UserCode, asked: Span, diagnostics: &mut Diagnostics) {
    let error = match function_of_error(source, code, "yyreport_syntax_error") {
        Some((_, true)) => return,
        Some((name, false)) => {
            Diagnostic::error("`yyreport_syntax_error` must take a `&ParseError` and nothing else").at(name)
        }
        None => {
            let error = Diagnostic::error("`parse.error custom` needs the file to define `yyreport_syntax_error`");
            if asked == Span::default() { error } else { error.at(asked) }
        }
    };
    diagnostics.push(error.help("write `fn yyreport_syntax_error(error: &ParseError) -> String { … }`"));
}

/// Where the file defines a function of this name, and whether it can be called with just a `&ParseError`.
fn function_of_error(source: &Source, code: &UserCode, name: &str) -> Option<(Span, bool)> {
    let mut all = code.above_rules().chain(code.epilogue).flat_map(|span| items(source, span));
    let item = all.find(|item| item.keyword == "fn" && item.name.text == name)?;
    let rest = Outline::new(source, Span::new(item.name.span.end, item.span.end), Dialect::Rust);
    let arguments: Vec<_> = split_list(rest.tokens.get(1..rest.closer(0)).unwrap_or_default()).collect();
    let is_generic = rest.text(0) != "(";
    Some((item.name.span, is_generic || matches!(arguments[..], [[.., last]] if last.text == "ParseError")))
}
