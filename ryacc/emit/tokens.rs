//! The variants of the generated `Token` enum, and what messages call each token.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::values::{TypeId, Values, is_primitive};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::rust::identifier;
use crate::ryacc::grammar::{Origin, Symbol, SymbolId};
use crate::ryacc::spec::Spec;

const TAKEN: [&str; 7] = ["YYEOF", "YYerror", "YYUNDEF", "YYChar", "from_literal", "yy_is_end", "yy_kind"];
const PRELUDE: [&str; 19] = [
    "Box",
    "Clone",
    "Default",
    "Err",
    "From",
    "Into",
    "IntoIterator",
    "Iterator",
    "None",
    "Ok",
    "Option",
    "Result",
    "Some",
    "String",
    "ToOwned",
    "ToString",
    "TryFrom",
    "Vec",
    "drop",
];

/// A terminal. Its number is its place in the list.
#[derive(Serialize)]
pub struct Terminal {
    /// As Bison's `parse.error detailed` words it.
    description: String,
    /// Its own variant. The built-in tokens and the characters have none.
    variant: Option<String>,
    /// The Rust literal that `YYChar` holds.
    character: Option<String>,
    /// Whether that character is beyond ASCII.
    is_wide: bool,
    /// The text by which `Token::from_literal` finds it.
    literal: Option<String>,
    /// The type that the variant holds, and the stack that takes it on a shift.
    pub payload: Option<TypeId>,
    stack: Option<TypeId>,
}

pub fn terminals(spec: &Spec, values: &Values, diagnostics: &mut Diagnostics) -> Vec<Terminal> {
    let prefix = spec.settings.token_prefix.as_ref().map_or("", |prefix| &prefix.text);
    let mut owners: FxHashMap<String, &Symbol> = FxHashMap::default();
    let mut terminal = |id: SymbolId| {
        let symbol = spec.grammar.symbol(id);
        let is_built_in = symbol.origin == Origin::BuiltIn || id == SymbolId::END && symbol.name == "YYEOF";
        let variant = match symbol.origin {
            Origin::Named if !is_built_in => Some(identifier(&format!("{prefix}{}", symbol.name))),
            Origin::Literal => Some(format!("YYLiteral{id}")),
            _ => None,
        };
        if let Some(variant) = &variant {
            let rival = owners.insert(variant.clone(), symbol);
            let hiding = || hides_prelude(symbol, variant).filter(|_| !spec.settings.no_actions);
            clash(symbol, variant, rival).or_else(hiding).into_iter().for_each(|fault| diagnostics.push(fault));
        }
        let payload = values.of(id).filter(|_| symbol.origin == Origin::Named && !is_built_in).map(|it| it.type_id);
        Terminal {
            description: description(id, symbol),
            literal: symbol.alias.clone().filter(|_| payload.is_none()),
            character: if let Origin::Character(character) = symbol.origin {
                Some(format!("{character:?}"))
            } else {
                None
            },
            is_wide: matches!(symbol.origin, Origin::Character(character) if !character.is_ascii()),
            variant,
            payload,
            stack: values.stack(id),
        }
    };
    spec.grammar.terminals().map(&mut terminal).collect()
}

fn description(id: SymbolId, symbol: &Symbol) -> String {
    match (&symbol.alias, &symbol.origin) {
        (Some(alias), _) => alias.clone(),
        (None, Origin::BuiltIn) if id == SymbolId::END => "end of file".to_owned(),
        (None, Origin::BuiltIn) if id == SymbolId::UNDEFINED => "invalid token".to_owned(),
        _ => symbol.name.clone(),
    }
}

fn clash(symbol: &Symbol, variant: &str, rival: Option<&Symbol>) -> Option<Diagnostic> {
    let message = match rival {
        Some(rival) => format!("`{}` and `{}` would both be `Token::{variant}`", rival.name, symbol.name),
        None if TAKEN.contains(&variant) => format!("`Token::{variant}` is built in, so no token can have that name"),
        None => return None,
    };
    let places = symbol.span.into_iter().chain(rival.and_then(|rival| rival.span));
    Some(places.fold(Diagnostic::error(message), Diagnostic::at).help("rename the token"))
}

fn hides_prelude(symbol: &Symbol, name: &str) -> Option<Diagnostic> {
    (PRELUDE.contains(&name) || is_primitive(name)).then(|| {
        let warning =
            Diagnostic::warning(format!("the token `{name}` hides Rust's `{name}` from the scanner's actions"));
        let warning = warning.category("other").help(format!("call it `{}`", name.to_uppercase()));
        symbol.span.into_iter().fold(warning, Diagnostic::at)
    })
}
