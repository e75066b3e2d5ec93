//! Rules, inputs and lists as the messages spell them.

use crate::ryacc::grammar::{Grammar, Origin, RuleId, SymbolId};
use crate::ryacc::spec::Spec;

/// A longer list ends in "and 12 more".
const LONGEST_LIST: usize = 5;

/// `lhs: a b`, with its forms as they are written.
pub fn rule_text(spec: &Spec, rule: RuleId) -> String {
    let grammar = &spec.written().grammar;
    let rule = grammar.rule(spec.written_rule(rule));
    format!("{}: {}", grammar.name(rule.lhs), right_side(grammar, &rule.rhs))
}

/// The rule in backticks, and which copy of it is meant.
pub fn quoted_rule(spec: &Spec, rule: RuleId) -> String {
    format!("`{}`{}", rule_text(spec, rule), which_copy(spec, rule))
}

/// Such as " (read as `IF e s`)", or nothing for a rule that is as it is written.
pub fn which_copy(spec: &Spec, rule: RuleId) -> String {
    let rhs = &spec.grammar.rule(rule).rhs;
    let is_written = *rhs == spec.written().grammar.rule(spec.written_rule(rule)).rhs;
    if is_written { String::new() } else { format!(" (read as `{}`)", right_side(&spec.grammar, rhs)) }
}

fn right_side(grammar: &Grammar, rhs: &[SymbolId]) -> String {
    let names: Vec<&str> = rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
    if names.is_empty() { "%empty".to_owned() } else { names.join(" ") }
}

/// The tokens as `--run` takes them.
pub fn sentence(grammar: &Grammar, tokens: &[SymbolId]) -> String {
    let is_typed = |&&it: &&SymbolId| it != SymbolId::END && grammar.symbol(it).origin != Origin::StartSelector;
    tokens.iter().filter(is_typed).map(|&token| grammar.name(token)).collect::<Vec<_>>().join(" ")
}

/// `--path` with these symbols, quoted for a shell.
pub fn path_flag(grammar: &Grammar, symbols: &[SymbolId]) -> String {
    let word = |&symbol: &SymbolId| match grammar.symbol(symbol).origin {
        // With no quotes of its own, the character leaves those of the shell readable.
        Origin::Character(sign) if sign.is_ascii_punctuation() && !"'\"\\$._".contains(sign) => sign.to_string(),
        _ => grammar.name(symbol).to_owned(),
    };
    let text = symbols.iter().map(word).collect::<Vec<_>>().join(" ");
    let between = if text.starts_with('-') { '=' } else { ' ' };
    match text.contains('\'') && !text.contains(['"', '$', '`', '\\', '!']) {
        true => format!("--path{between}\"{text}\""),
        false => format!("--path{between}'{}'", text.replace('\'', r"'\''")),
    }
}

pub fn indented(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().flat_map(|line| ["\n  ".to_owned(), line]).collect()
}

pub fn list(words: impl Iterator<Item = String>, conjunction: &str) -> String {
    let mut words: Vec<String> = words.collect();
    if words.len() > LONGEST_LIST {
        let more = words.split_off(LONGEST_LIST - 1).len();
        words.push(format!("{more} more"));
    }
    let last = words.pop().unwrap_or_default();
    if words.is_empty() { last } else { format!("{} {conjunction} {last}", words.join(", ")) }
}
