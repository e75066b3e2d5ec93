//! `--show grammar`: the numbered rules, or after `--transform` a file in the grammar's notation.

use std::fmt::Write;

use serde_json::{Value, json};

use crate::common::view::{Cell, Document, Table};
use crate::ryacc::arrows;
use crate::ryacc::explain::textbook::{Notation, joined, symbol_anchor};
use crate::ryacc::grammar::transform::Transform;
use crate::ryacc::grammar::{Grammar, Origin, RuleId, Style, SymbolId};
use crate::ryacc::syntax::literal::character_name;

pub fn numbered(notation: &Notation) -> Document {
    let mut table = Table::new(["rule", "production"]);
    for rule in notation.grammar.rule_ids() {
        let (lhs, rhs) = (notation.lhs(rule), notation.names(notation.rhs(rule)).join(" "));
        let text = format!("{} → {}", notation.name(lhs), if rhs.is_empty() { "ε" } else { &rhs });
        let link = (lhs != notation.grammar.accept_symbol()).then(|| symbol_anchor(lhs));
        table.row([Cell { link, ..Cell::from(rule) }, text.into()]);
    }
    Document::new("Grammar", value(notation)).table(table)
}

pub fn as_file(notation: &Notation, transforms: &[Transform]) -> Document {
    let grammar = notation.grammar;
    let document = Document::new("Transformed grammar", value(notation));
    if grammar.style == Style::Arrows {
        return document.code(arrows::write::text(grammar));
    }
    let names: Vec<String> = transforms.iter().map(|transform| transform.name()).collect();
    let mut file = format!("/* After {}. Actions, types and precedence are dropped. */\n", names.join(", "));
    for terminal in grammar.terminals().filter(|&terminal| grammar.symbol(terminal).origin == Origin::Named) {
        let number = if terminal == SymbolId::END { "0" } else { "" };
        let alias = grammar.symbol(terminal).alias.as_deref().map(string_literal).unwrap_or_default();
        let _ = writeln!(file, "{}", joined(["%token", grammar.name(terminal), number, &alias]));
    }
    let _ = writeln!(file, "%start {}\n%%", joined(grammar.starts.iter().map(|start| grammar.name(start.symbol))));
    for lhs in notation.nonterminals() {
        let alternatives: Vec<String> = grammar.rules_of(lhs).iter().map(|&rule| alternative(grammar, rule)).collect();
        let _ = match format!("{} : {} ;", grammar.name(lhs), alternatives.join(" | ")) {
            line if line.len() <= 80 => writeln!(file, "{line}"),
            _ => writeln!(file, "{}\n    : {}\n    ;", grammar.name(lhs), alternatives.join("\n    | ")),
        };
    }
    document.code(file)
}

fn alternative(grammar: &Grammar, rule: RuleId) -> String {
    let spell = |&symbol: &SymbolId| match (&grammar.symbol(symbol).origin, &grammar.symbol(symbol).alias) {
        (Origin::Literal, Some(text)) => string_literal(text),
        _ => grammar.name(symbol).to_string(),
    };
    match &grammar.rule(rule).rhs[..] {
        [] => "%empty".to_string(),
        rhs => rhs.iter().map(spell).collect::<Vec<_>>().join(" "),
    }
}

fn string_literal(text: &str) -> String {
    let escape = |character: char| match character {
        '"' => "\\\"".to_string(),
        '\'' => "'".to_string(),
        _ => character_name(character).trim_matches('\'').to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn value(notation: &Notation) -> Value {
    let grammar = notation.grammar;
    let rule = |rule: RuleId| {
        let rhs: Vec<&str> = notation.rhs(rule).iter().map(|&symbol| grammar.name(symbol)).collect();
        json!({"lhs": grammar.name(notation.lhs(rule)), "rhs": rhs})
    };
    json!({"start": grammar.name(grammar.starts[0].symbol), "rules": notation.rules().map(rule).collect::<Value>()})
}
