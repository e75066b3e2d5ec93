//! The variants of the generated `Token` enum, and what messages call each token.

use serde::Serialize;

use crate::ryacc::actions::{TypeId, Typed};
use crate::ryacc::grammar::{Grammar, Origin, Symbol, SymbolId};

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

pub fn terminals(grammar: &Grammar, Typed { values, variants, .. }: &Typed) -> Vec<Terminal> {
    let terminal = |id: SymbolId| {
        let (symbol, variant) = (grammar.symbol(id), variants[id.index()].clone());
        let payload =
            values.of(id).filter(|_| symbol.origin == Origin::Named && variant.is_some()).map(|it| it.type_id);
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
    grammar.terminals().map(terminal).collect()
}

fn description(id: SymbolId, symbol: &Symbol) -> String {
    match (&symbol.alias, &symbol.origin) {
        (Some(alias), _) => alias.clone(),
        (None, Origin::BuiltIn) if id == SymbolId::END => "end of file".to_owned(),
        (None, Origin::BuiltIn) if id == SymbolId::UNDEFINED => "invalid token".to_owned(),
        _ => symbol.name.clone(),
    }
}
