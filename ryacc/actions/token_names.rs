//! Names the variants of the generated `Token` enum.

use rustc_hash::FxHashMap;

use super::values::is_primitive;
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::rust::identifier;
use crate::ryacc::grammar::{Origin, Symbol, SymbolId};
use crate::ryacc::spec::Spec;

const TAKEN: [&str; 7] = ["YYEOF", "YYerror", "YYUNDEF", "YYChar", "from_literal", "yy_is_end", "yy_kind"];
#[rustfmt::skip]
const PRELUDE: [&str; 19] = [
    "Box", "Clone", "Default", "Err", "From", "Into", "IntoIterator", "Iterator", "None", "Ok", "Option", "Result",
    "Some", "String", "ToOwned", "ToString", "TryFrom", "Vec", "drop",
];

/// By terminal.
pub fn variants(spec: &Spec, diagnostics: &mut Diagnostics) -> Vec<Option<String>> {
    let prefix = spec.settings.token_prefix.as_ref().map_or("", |prefix| &prefix.text);
    let mut owners: FxHashMap<String, &Symbol> = FxHashMap::default();
    let variant = |id: SymbolId| {
        let symbol = spec.grammar.symbol(id);
        let variant = match symbol.origin {
            Origin::Named if id != SymbolId::END || symbol.name != "YYEOF" => {
                identifier(&format!("{prefix}{}", symbol.name))
            }
            Origin::Literal => format!("YYLiteral{id}"),
            _ => return None,
        };
        let rival = owners.insert(variant.clone(), symbol);
        let hiding = || hides_prelude(symbol, &variant).filter(|_| !spec.settings.no_actions);
        diagnostics.items.extend(clash(symbol, &variant, rival).or_else(hiding));
        Some(variant)
    };
    spec.grammar.terminals().map(variant).collect()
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
