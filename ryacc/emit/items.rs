//! The user's code outside the rules: prologue, epilogue, parameters and types.

use serde::Serialize;

use crate::common::code::Copier;
use crate::common::source::Span;
use crate::ryacc::actions::{self, Spelling};

/// One line's worth of the user's text, and the line mark to put after it.
#[derive(Serialize)]
pub struct Marked {
    pub text: String,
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
    name: String,
    #[serde(rename = "type")]
    spelling: Marked,
    is_lent: bool,
}

impl Parameter {
    pub fn new(copier: Copier, parameter: &actions::Parameter) -> Self {
        Self {
            name: parameter.name.clone(),
            spelling: Marked::new(copier, &parameter.spelling),
            is_lent: parameter.is_lent,
        }
    }
}

/// The pieces that are not blank, without the blank lines around them.
pub fn copy_all<'a>(copier: Copier, pieces: impl IntoIterator<Item = &'a Span>) -> Vec<String> {
    let copy = |&span: &Span| copier.copy(span, &[]).trim_start_matches('\n').trim_end().to_owned();
    pieces.into_iter().map(copy).filter(|text| !text.is_empty()).collect()
}
