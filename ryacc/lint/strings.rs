//! Strings in rules that were meant for other tokens. A scanner quotes its text with `"`, so the slip is easy.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::common::diagnostic::{Diagnostic, Diagnostics, shortened};
use crate::common::source::Source;
use crate::ryacc::grammar::{Origin, Symbol, SymbolId};
use crate::ryacc::spec::Spec;
use crate::ryacc::syntax::literal::character_name;

/// Warns of `"+"` among `'-'` and `'*'`, of `"if"` where no rule has the token `IF`, and of a forgotten alias.
pub fn warn(source: &Source, spec: &Spec, diagnostics: &mut Diagnostics) {
    let grammar = &spec.grammar;
    let used: FxHashSet<_> = grammar.rules.iter().flat_map(|rule| rule.rhs.iter().copied()).collect();
    let is_unused = |token: &SymbolId| !used.contains(token) && grammar.symbol(*token).origin == Origin::Named;
    let unused: Vec<SymbolId> = grammar.terminals().filter(is_unused).collect();
    let by_name: FxHashMap<_, _> =
        unused.iter().map(|&it| (grammar.name(it).to_lowercase(), grammar.name(it))).collect();
    let has_characters = grammar.symbols.iter().any(|symbol| matches!(symbol.origin, Origin::Character(_)));
    let (mut strings, mut unexplained) = (0, Vec::new());
    for token in grammar.terminals().filter(|&token| grammar.symbol(token).origin == Origin::Literal) {
        let symbol = grammar.symbol(token);
        let (Some(text), Some(span)) = (&symbol.alias, symbol.span) else { continue };
        strings += usize::from(used.contains(&token));
        let named = by_name.get(&text.to_lowercase()).copied();
        let character = text.parse().ok().filter(|_| has_characters).map(character_name);
        let Some(meant) = named.or(character.as_deref()) else {
            unexplained.extend(used.contains(&token).then_some(symbol));
            continue;
        };
        let (name, meant, owner) = (shortened(&symbol.name), shortened(meant), shortened(named.unwrap_or("NAME")));
        let warning = Diagnostic::warning(format!("`{name}` is a token of its own, and not `{meant}`")).at(span);
        diagnostics.push(warning.help(format!("write `{meant}`, or name the string: `%token {owner} {name}`")));
    }

    // `Token::from_literal` finds a string that has no name, and a grammar may rely on that.
    if unexplained.is_empty()
        || source.text().contains("from_literal")
        || spec.listing.options.warnings.shows("dangling-alias")
    {
        return;
    }
    let spare = spare_tokens(spec, unused);
    if strings < aliases_in_rules(source, spec) || strings <= spare.len() {
        let partner = if let ([_], [token]) = (&unexplained[..], &spare[..]) { Some(*token) } else { None };
        diagnostics.items.extend(unexplained.iter().map(|string| forgotten_alias(string, partner)));
    }
}

/// Those of the `unused` tokens that serve no purpose, and that a string could stand for.
fn spare_tokens(spec: &Spec, unused: Vec<SymbolId>) -> Vec<&Symbol> {
    let in_useless_rules = spec.listing.useless_rules.iter().flat_map(|rule| &rule.rhs);
    let busy: FxHashSet<_> = in_useless_rules.chain(&spec.listing.prec_tokens).collect();
    let idle = unused.into_iter().filter(|token| !busy.contains(token) && spec.tags[token.index()].is_none());
    idle.map(|token| spec.grammar.symbol(token)).filter(|symbol| symbol.alias.is_none()).collect()
}

/// How many tokens with a name and no value the rules write as strings.
fn aliases_in_rules(source: &Source, spec: &Spec) -> usize {
    let Spec { grammar, rule_code, tags, .. } = spec.written();
    let uses = grammar.rules.iter().zip(rule_code).flat_map(|(rule, code)| rule.rhs.iter().zip(&code.rhs));
    let strings =
        uses.filter(|(_, occurrence)| source.slice(occurrence.span).starts_with('"')).map(|(&token, _)| token);
    let is_alias = |&token: &SymbolId| grammar.symbol(token).origin == Origin::Named && tags[token.index()].is_none();
    strings.filter(is_alias).collect::<FxHashSet<_>>().len()
}

/// `partner` is the one token that no rule has, if `string` is the one string with no name.
fn forgotten_alias(string: &Symbol, partner: Option<&Symbol>) -> Diagnostic {
    let text = shortened(&string.name);
    let mut warning =
        Diagnostic::warning(format!("`{text}` is a token of its own, since no `%token` has it as an alias"))
            .category("pitfalls")
            .label(
                string.span.unwrap_or_default(),
                format!("a scanner can return this only by `Token::from_literal({text})`"),
            );
    if let Some(span) = partner.and_then(|token| token.span) {
        warning = warning.label(span, "no rule has this token");
    }
    let name = string.name_in_capitals().or(partner.map(|token| token.name.clone()));
    warning.help(format!("give the string a name: `%token {} {text}`", shortened(name.as_deref().unwrap_or("NAME"))))
}
