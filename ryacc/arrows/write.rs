//! A grammar as text that reads back as the same grammar.

use super::{grammar, rules};
use crate::common::input::Plain;
use crate::ryacc::grammar::{Grammar, SymbolId};

/// Terminals are quoted only if they must be: where no alternative has blanks, `id` would read back as `i` and `d`.
pub fn text(original: &Grammar) -> String {
    let as_written = spelled(original, |symbol| original.name(symbol).to_owned());
    let plain = &Plain::new(&as_written);
    let read_back = rules::read(plain, &[]).map(|(_, alternatives)| grammar::number(plain, &alternatives));
    let meaning = |grammar: &Grammar| spelled(grammar, |symbol| in_quotes(grammar, symbol));
    let quoted = meaning(original);
    if read_back.is_ok_and(|read_back| meaning(&read_back) == quoted) { as_written } else { quoted }
}

fn in_quotes(grammar: &Grammar, symbol: SymbolId) -> String {
    match &grammar.symbol(symbol).alias {
        Some(text) => format!("'{}'", text.escape_debug()),
        None => grammar.name(symbol).to_owned(),
    }
}

fn spelled(grammar: &Grammar, spell: impl Fn(SymbolId) -> String) -> String {
    const LONGEST_LINE: usize = 80;
    let mut text = String::new();
    for lhs in grammar.nonterminals().skip(1) {
        let name = grammar.name(lhs);
        let alternative = |&rule| match &grammar.rule(rule).rhs[..] {
            [] => "ε".to_owned(),
            rhs => rhs.iter().map(|&symbol| spell(symbol)).collect::<Vec<_>>().join(" "),
        };
        let alternatives: Vec<String> = grammar.rules_of(lhs).iter().map(alternative).collect();
        let right = match alternatives.join(" | ") {
            // Only a left side is a nonterminal, so one that derives nothing needs a rule that says nothing.
            line if line.is_empty() => name.to_owned(),
            line if name.len() + line.chars().count() <= LONGEST_LINE => line,
            _ => alternatives.join(&format!("\n{}  | ", " ".repeat(name.chars().count()))),
        };
        text += &format!("{name} -> {right}\n");
    }
    text
}
