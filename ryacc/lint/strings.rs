//! Strings in rules that were meant for other tokens. A scanner quotes its text with `"`, so the slip is easy.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::common::diagnostic::{Diagnostic, Diagnostics, shortened};
use crate::ryacc::grammar::{Grammar, Origin};
use crate::ryacc::syntax::literal::character_name;

/// Warns of `"+"` among `'-'` and `'*'`, and of `"if"` where no rule has the token `IF`.
pub fn warn(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let used: FxHashSet<_> = grammar.rules.iter().flat_map(|rule| rule.rhs.iter().copied()).collect();
    let unused = grammar.terminals().filter(|token| !used.contains(token)).map(|token| grammar.symbol(token));
    let unused: FxHashMap<_, _> =
        unused.filter(|it| it.origin == Origin::Named).map(|it| (it.name.to_lowercase(), &it.name)).collect();
    let has_characters = grammar.symbols.iter().any(|symbol| matches!(symbol.origin, Origin::Character(_)));
    for symbol in grammar.symbols.iter().filter(|symbol| symbol.origin == Origin::Literal) {
        let (Some(text), Some(span)) = (&symbol.alias, symbol.span) else { continue };
        let character = text.parse().ok().filter(|_| has_characters).map(character_name);
        let Some(meant) = unused.get(&text.to_lowercase()).copied().or(character.as_ref()) else { continue };
        let (name, meant) = (shortened(&symbol.name), shortened(meant));
        let warning = Diagnostic::warning(format!("`{name}` is a token of its own, and not `{meant}`")).at(span);
        diagnostics.push(warning.help(format!("write `{meant}`, or name the string: `%token NAME {name}`")));
    }
}
