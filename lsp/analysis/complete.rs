//! The words that can stand at the cursor. The editor filters them by what has been typed.

use std::collections::BTreeMap;

use super::cursor::Cursor;
use super::document::{Document, Reading};
use super::grammar::Grammar;
use super::manual::{self, Entry};
use super::names::{Kind, Name, as_reference, is_literal, touches};
use super::navigate::Project;
use super::scanner::Scanner;
use crate::common::rust::identifier;
use crate::common::source::{Source, Span};

pub struct Offer {
    pub kind: Kind,
    /// Its type, its pattern, or how it is used.
    pub detail: String,
    /// In Markdown.
    pub meaning: Option<&'static str>,
}

pub type Offers = BTreeMap<String, Offer>;

/// The text that an offer replaces, and the offers.
pub fn complete(project: &Project, offset: usize) -> (Span, Offers) {
    let document = project.files[0];
    let cursor = Cursor::new(document, offset);
    let offers = match (cursor.keywords, document.reading()) {
        (Some(entries), _) => from_manual(entries),
        (None, Reading::Grammar(grammar)) => in_grammar(&document.source, grammar, &cursor),
        (None, Reading::Scanner(scanner)) => in_scanner(&document.source, scanner, project.grammar(), &cursor),
    };
    (Span::new(cursor.word.start, offset), offers)
}

fn offer(word: impl Into<String>, kind: Kind, detail: &str) -> (String, Offer) {
    (word.into(), Offer { kind, detail: detail.to_owned(), meaning: None })
}

/// Of the rows for one word, the first is taken.
fn from_manual(entries: &'static [Entry]) -> Offers {
    let offer = |it: &'static Entry| Offer { kind: Kind::Keyword, detail: it.usage.into(), meaning: Some(&it.meaning) };
    entries.iter().rev().map(|entry| (entry.word.to_owned(), offer(entry))).collect()
}

fn in_grammar(source: &Source, grammar: &Grammar, cursor: &Cursor) -> Offers {
    if cursor.is_in_code {
        let action = grammar.actions.iter().find(|action| touches(action.span, cursor.word.start));
        let names = action.filter(|_| cursor.before.ends_with(['$', '@'])).into_iter().flat_map(|it| &it.names);
        return names.map(|name| offer(as_reference(name), Kind::Nonterminal, "")).collect();
    }
    if let ["%define", variable] = cursor.before.split_whitespace().collect::<Vec<_>>()[..] {
        let values = manual::VARIABLES.iter().filter(|entry| entry.word == variable).flat_map(Entry::values);
        return values.map(|value| offer(value, Kind::Keyword, "")).collect();
    }
    if cursor.before.ends_with(['\'', '"', '<', '[', '{', '#', '%']) {
        return Offers::new();
    }
    let is_declaration = cursor.before.trim_start().starts_with('%') && !cursor.before.contains(':');
    let mut offers = if is_declaration { Offers::new() } else { from_manual(&manual::FORMS) };
    for mention in grammar.names.mentions.iter().filter(|mention| mention.defines && mention.span != cursor.word) {
        match &mention.name {
            Name::Symbol(name) if !is_literal(name) => {
                let symbol = &grammar.symbols[name];
                let kind = if symbol.is_token { Kind::Token } else { Kind::Nonterminal };
                offers.extend([offer(name, kind, symbol.tag.map_or("", |tag| source.slice(tag)))]);
            }
            Name::Rule(name, _) => offers.extend([offer(name, Kind::Nonterminal, "(…)")]),
            _ => {}
        }
    }
    offers
}

fn in_scanner(source: &Source, scanner: &Scanner, parser: Option<&Document>, cursor: &Cursor) -> Offers {
    let conditions = scanner.spec.conditions.iter().map(|condition| condition.name.as_str());
    let before = cursor.before.trim_start();
    if cursor.is_in_code {
        let command = before.trim_end_matches(['(', ' ']);
        if command.ends_with("BEGIN") || command.ends_with("yy_push_state") {
            return conditions.map(|name| offer(identifier(name), Kind::Condition, "")).collect();
        }
        let parser = parser.filter(|_| !before.ends_with(['.', '{', '<', '%', '$', '@', '"', '\'']));
        let Some((parser, grammar)) = parser.and_then(|it| Some((it, it.grammar()?))) else { return Offers::new() };
        let tag = |name: &str| grammar.symbols[name].tag.map_or("", |tag| parser.source.slice(tag));
        let named = grammar.tokens().filter(|name| !is_literal(name));
        named.map(|name| offer(grammar.variant(name), Kind::Token, tag(name))).collect()
    } else if before.starts_with('<') && !before.contains('>') {
        conditions.map(|name| offer(name, Kind::Condition, "")).collect()
    } else if before.ends_with('{') {
        let definitions = scanner.file.definitions.iter();
        definitions.map(|it| offer(source.slice(it.name), Kind::Definition, source.slice(it.pattern.span))).collect()
    } else {
        Offers::new()
    }
}
