//! The user's code outside the rules: the parameters, and the functions that the parser calls.

use super::Actions;
use super::values::{Declaration, Spelling, declarations};
use crate::common::code::{Dialect, Outline, items};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};
use crate::ryacc::spec::UserCode;

pub struct Parameter {
    pub name: String,
    pub spelling: Spelling,
    /// A plain reference that is never assigned is simply passed on to an action. Anything else is moved in,
    /// and back out afterwards.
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
    let mut all = code.top.iter().chain(&code.prologue).chain(&code.epilogue).flat_map(|&span| items(source, span));
    let Some(item) = all.find(|item| item.keyword == "fn" && item.name.text == "yyerror") else { return false };
    let (name, rest) =
        (item.name.span, Outline::new(source, Span::new(item.name.span.end, item.span.end), Dialect::Rust));
    let arguments: Vec<&str> = (0..=rest.closer(0)).map(|index| rest.text(index)).collect();
    if arguments[0] == "(" && !matches!(arguments[..], [.., "ParseError", ")"] | [.., "ParseError", ",", ")"]) {
        let error = Diagnostic::error("`yyerror` must take a `&ParseError` and nothing else").at(name);
        diagnostics.push(error.help("write `fn yyerror(error: &ParseError) { eprintln!(\"{error}\"); }`"));
    }
    true
}
