//! Numbers the symbols and the rules in the order in which they are written.

use rustc_hash::FxHashMap;

use super::lexeme::{EMPTY, is_in_word};
use super::rules::{Alternative, Word};
use crate::common::input::Plain;
use crate::common::source::Span;
use crate::ryacc::grammar::{Grammar, Origin, Rule, RuleId, StartSymbol, Style, Symbol, SymbolId};

/// A terminal is known by its text, which is its alias: `a` and `'a'` are one, and have the first spelling as a name.
pub fn number(plain: &Plain, alternatives: &[Alternative]) -> Grammar {
    let written = |word: &Word| &plain.text[word.range.clone()];
    let (mut nonterminals, mut places) = (Vec::new(), FxHashMap::default());
    for Alternative { lhs, .. } in alternatives {
        let name = &plain.text[lhs.clone()];
        places.entry(name).or_insert_with(|| {
            nonterminals.push(Symbol::new(name, Origin::Named, Some(plain.span(lhs.clone()))));
            nonterminals.len()
        });
    }

    let mut symbols: Vec<Symbol> =
        ["$end", "error", "$undefined"].map(|it| Symbol::new(it, Origin::BuiltIn, None)).into();
    let mut terminals = FxHashMap::default();
    let text_of = |word: &Word| word.quoted.clone().unwrap_or_else(|| written(word).to_owned());
    for word in alternatives.iter().flat_map(|it| body(plain, it)).filter(|word| !places.contains_key(written(word))) {
        terminals.entry(text_of(word)).or_insert_with_key(|text| {
            let origin = match text.parse() {
                Ok(character) => Origin::Character(character),
                Err(_) if written(word).chars().all(is_in_word) => Origin::Named,
                Err(_) => Origin::Literal,
            };
            let span = Some(plain.span(word.range.clone()));
            symbols.push(Symbol { alias: Some(text.clone()), ..Symbol::new(written(word), origin, span) });
            SymbolId::new(symbols.len() - 1)
        });
    }
    let terminal_count = symbols.len();
    symbols.push(Symbol::new("$accept", Origin::BuiltIn, None));
    symbols.extend(nonterminals);

    let nonterminal = |name: &str| Some(SymbolId::new(terminal_count + places.get(name)?));
    let (accept, start) = (SymbolId::new(terminal_count), SymbolId::new(terminal_count + 1));
    let mut rules = vec![rule(accept, vec![start, SymbolId::END], None)];
    for alternative in alternatives {
        let lhs = SymbolId::new(terminal_count + places[&plain.text[alternative.lhs.clone()]]);
        let id = |word| nonterminal(written(word)).unwrap_or_else(|| terminals[&text_of(word)]);
        let rhs = body(plain, alternative).iter().map(id).collect();
        rules.push(rule(lhs, rhs, Some(plain.span(alternative.range()))));
    }
    let starts = vec![StartSymbol { symbol: start, rule: RuleId::new(0), selector: None }];
    Grammar::new(symbols, terminal_count, rules, starts).in_style(Style::Arrows)
}

/// The symbols of an alternative. It has none if it is only `ε`.
pub fn body<'a>(plain: &Plain, alternative: &'a Alternative) -> &'a [Word] {
    match &alternative.words[..] {
        [only] if EMPTY.contains(&&plain.text[only.range.clone()]) => &[],
        words => words,
    }
}

fn rule(lhs: SymbolId, rhs: Vec<SymbolId>, span: Option<Span>) -> Rule {
    Rule { lhs, rhs, precedence_symbol: None, span }
}
