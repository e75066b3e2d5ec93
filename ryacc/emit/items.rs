//! The user's code outside the rules: prologue, epilogue, parameters and types.

use serde::Serialize;

use super::action::Actions;
use super::values::{Declaration, Spelling, declarations};
use crate::common::code::{Copier, Dialect, Outline, items};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};
use crate::ryacc::spec::UserCode;

/// One line's worth of the user's text, and the line mark to put after it.
#[derive(Serialize)]
pub struct Marked {
    text: String,
    mark: String,
}

impl Marked {
    pub fn new(copier: Copier, spelling: &Spelling) -> Self {
        Self {
            text: spelling.span.map_or_else(|| spelling.text.clone(), |at| copier.made_up(&spelling.text, at)),
            mark: spelling.span.map(|at| copier.span_mark(at)).unwrap_or_default(),
        }
    }
}

#[derive(Serialize)]
pub struct Parameter {
    pub name: String,
    #[serde(rename = "type")]
    spelling: Marked,
    /// A plain reference that is never assigned is simply passed on to an action. Anything else is moved in,
    /// and back out afterwards.
    pub is_lent: bool,
    #[serde(skip)]
    pub lifetimes: Vec<String>,
}

pub fn parameters(copier: Copier, code: &UserCode, actions: &Actions, diagnostics: &mut Diagnostics) -> Vec<Parameter> {
    let parameter = |Declaration { name, is_mut, spelling, .. }| {
        let words: Vec<&str> = spelling.key.split(' ').take(3).collect();
        let is_assigned = is_mut || actions.all().any(|action| action.assigns_variable(&name));
        let is_lent = is_assigned || words[0] != "&" || words.get(2) == Some(&"mut") && words[1].starts_with('\'');
        Parameter { name, spelling: Marked::new(copier, &spelling), is_lent, lifetimes: spelling.lifetimes }
    };
    let declared = declarations(copier.source, &code.parameters, "parameter", diagnostics);
    for reserved in declared.iter().filter(|it| it.name.starts_with("yy")) {
        let error = Diagnostic::error("names that start with `yy` belong to the parser");
        diagnostics.push(error.at(reserved.name_span).help("rename the parameter"));
    }
    declared.into_iter().map(parameter).collect()
}

/// The pieces that are not blank, without the blank lines around them.
pub fn copy_all<'a>(copier: Copier, pieces: impl IntoIterator<Item = &'a Span>) -> Vec<String> {
    let copy = |&span: &Span| copier.copy(span, &[]).trim_start_matches('\n').trim_end().to_owned();
    pieces.into_iter().map(copy).filter(|text| !text.is_empty()).collect()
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
