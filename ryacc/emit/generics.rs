//! Spells the parameters of `api.generics`.
//!
//! The parser's own module sees no name of the user's. There the types and constants are `YY1`, `YY2` and so on, and
//! the bounds of each are one trait, which is defined outside.

use serde::Serialize;

use super::items::Marked;
use crate::common::code::Copier;
use crate::ryacc::actions::{Generic, GenericKind};

#[derive(Serialize)]
pub struct Generics {
    outer: Lists,
    inner: Lists,
    traits: Vec<BoundTrait>,
    /// A type that names each lifetime and type, and is always `Send`.
    marker: String,
    has_types: bool,
}

#[derive(Serialize)]
struct Lists {
    names: Vec<String>,
    declarations: Vec<String>,
    /// What a call needs, as not every function's arguments show the types.
    turbofish: String,
}

#[derive(Serialize)]
struct BoundTrait {
    number: usize,
    parameter: String,
    bounds: String,
}

impl Generics {
    pub fn new(copier: Copier, generics: &[Generic]) -> Self {
        let numbered = || generics.iter().enumerate();
        let inner_name = |(number, it): (usize, &Generic)| match it.kind {
            GenericKind::Lifetime => it.name.clone(),
            _ => format!("YY{number}"),
        };
        let inner_names: Vec<String> = numbered().map(inner_name).collect();
        let inner_declaration = |(number, it): (usize, &Generic)| match it.kind {
            GenericKind::Lifetime => it.declaration.text.clone(),
            GenericKind::Constant => format!("const YY{number}: {}", it.bounds),
            GenericKind::Type => {
                let relaxed = if it.may_be_unsized { "?Sized + " } else { "" };
                format!("YY{number}: {relaxed}super::YYBound{number}<'input, {}>", inner_names.join(", "))
            }
        };
        let inner_declarations = numbered().map(inner_declaration).collect();
        let declarations = generics.iter().map(|it| Marked::new(copier, &it.declaration).text).collect();
        let marker = |it: &Generic| match it.kind {
            GenericKind::Lifetime => Some(format!("&{} (), ", it.name)),
            GenericKind::Type => Some(format!("fn(*const {}), ", it.name)),
            GenericKind::Constant => None,
        };
        let types = numbered().filter(|(_, it)| it.kind == GenericKind::Type);
        Self {
            outer: Lists::new(generics.iter().map(|it| it.name.clone()).collect(), declarations),
            inner: Lists::new(inner_names, inner_declarations),
            traits: types
                .map(|(number, it)| BoundTrait { number, parameter: it.name.clone(), bounds: it.bounds.clone() })
                .collect(),
            marker: format!("({})", generics.iter().filter_map(marker).collect::<String>().trim_end()),
            has_types: generics.iter().any(|it| it.kind == GenericKind::Type),
        }
    }
}

impl Lists {
    fn new(names: Vec<String>, declarations: Vec<String>) -> Self {
        let given: Vec<&str> = names.iter().map(String::as_str).filter(|name| !name.starts_with('\'')).collect();
        let turbofish = if given.is_empty() { String::new() } else { format!("::<{}>", given.join(", ")) };
        Self { names, declarations, turbofish }
    }
}
