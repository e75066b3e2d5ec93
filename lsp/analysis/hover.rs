//! What there is to say about the thing under the pointer.

use super::cursor::Cursor;
use super::document::Document;
use super::facts::Facts;
use super::grammar::Reference;
use super::manual::{self, Entry};
use super::names::{Name, touches};
use super::navigate::Project;
use super::scanner::Scanner;
use crate::common::source::{Source, Span};
use crate::rlex::automata::fragment::text_of_path;
use crate::rlex::automata::sample;
use crate::rlex::automata::thompson::{self, Direction};
use crate::rlex::explain::label;
use crate::rlex::spec::{Rule, RuleId};
use crate::ryacc::grammar::{SymbolId, TerminalSet};
use crate::ryacc::syntax::tree::WordKind;

const MOST_TOKENS: usize = 40;

/// One paragraph. The user's text is kept apart from ours, so that it is never taken for Markdown.
pub struct Remark {
    /// Ours, in Markdown.
    pub words: String,
    pub quoted: Option<String>,
}

fn say(words: impl Into<String>) -> Remark {
    Remark { words: words.into(), quoted: None }
}

fn show(words: impl Into<String>, quoted: impl Into<String>) -> Remark {
    Remark { words: words.into(), quoted: Some(quoted.into()) }
}

/// `earlier` is the grammar as it last was with no error in its rules.
pub fn hover(project: &Project, earlier: Option<&Document>, offset: usize) -> Option<(Span, Vec<Remark>)> {
    let document = project.files[0];
    let rules = document.scanner().map_or(&[][..], |scanner| &scanner.spec.rules);
    let (span, remarks) = if let Some(reference) = document.grammar().and_then(|it| it.reference_at(offset)) {
        (reference.span, about_reference(document, reference))
    } else if let Some((name, span)) = project.name_at(offset) {
        (span, about_name(project, earlier, &name))
    } else if let Some(rule) = rules.iter().find(|rule| touches(rule.span, offset)) {
        (rule.span, about_pattern(rule, document))
    } else {
        let cursor = Cursor::new(document, offset);
        (cursor.word, from_manual(cursor.keywords?, document.source.slice(cursor.word)))
    };
    (!remarks.is_empty()).then_some((span, remarks))
}

/// An option is explained by the row for its opposite, if it has none of its own.
fn from_manual(entries: &[Entry], word: &str) -> Vec<Remark> {
    let spellings = [word.to_owned(), word.trim_start_matches("no").to_owned(), format!("no{word}")];
    let Some(word) = spellings.iter().find(|word| entries.iter().any(|it| it.word == *word)) else { return Vec::new() };
    let mut rows: Vec<&Entry> = entries.iter().filter(|entry| entry.word == word).collect();
    rows.dedup_by_key(|entry| &entry.meaning);
    rows.into_iter().flat_map(|entry| [show("", entry.usage), say(&entry.meaning)]).collect()
}

fn about_name(project: &Project, earlier: Option<&Document>, name: &Name) -> Vec<Remark> {
    let (document, source) = (project.files[0], &project.files[0].source);
    let definition = document.names().of(name.clone()).find(|mention| mention.defines);
    match (name, document.scanner(), definition) {
        (Name::Symbol(name), ..) => project.grammar().map(|it| about_symbol(it, earlier, name)).unwrap_or_default(),
        (Name::Rule(name, _), _, None) => from_manual(&manual::FORMS, name),
        (Name::Rule(..), _, Some(head)) => {
            let line = source.line_around(head.span.start);
            vec![show("A rule with parameters:", source.slice(Span::new(head.span.start, line.end)))]
        }
        (Name::Definition(name), Some(scanner), _) => about_definition(document, scanner, name),
        (Name::Condition(name), Some(scanner), _) => {
            let Some(id) = scanner.spec.condition_named(name) else { return Vec::new() };
            let kind = if scanner.spec.conditions[id.index()].exclusive { "Exclusive" } else { "Inclusive" };
            let active = scanner.spec.rules.iter().filter(|rule| rule.conditions.contains(&id)).count();
            vec![show(format!("{kind} start condition"), name), say(format!("Patterns active in it: {active}"))]
        }
        _ => Vec::new(),
    }
}

fn about_symbol(document: &Document, earlier: Option<&Document>, name: &str) -> Vec<Remark> {
    let declared = document.grammar().and_then(|grammar| grammar.symbols.get(name));
    let Some(declared) = declared.filter(|symbol| symbol.is_token || symbol.has_rules) else { return Vec::new() };
    let mut remarks = vec![show(if declared.is_token { "Token" } else { "Nonterminal" }, name)];
    remarks.extend(about_type(document, name));
    let facts = document.facts().or_else(|| earlier?.facts());
    let known = facts.and_then(|facts| Some((facts, facts.named(name)?))).filter(|_| !declared.is_token);
    let Some((facts, symbol)) = known else { return remarks };
    if document.facts().is_none() {
        remarks.push(say("When the grammar last had no errors:"));
    }
    let empty = facts.sets.is_nullable(symbol).then_some("ε");
    remarks.push(show("FIRST:", set(facts, facts.sets.first(symbol), empty)));
    remarks.push(show("FOLLOW:", set(facts, facts.sets.follow(symbol), None)));
    remarks.extend(facts.shortest.tokens(facts.grammar(), &[symbol]).map(|tokens| {
        let names: Vec<&str> = tokens.iter().map(|&token| facts.grammar().name(token)).collect();
        show("A shortest sentence:", if names.is_empty() { "ε".to_owned() } else { names.join(" ") })
    }));
    remarks
}

/// A grammar with errors has no inferred types, so there the declared one is shown.
fn about_type(document: &Document, name: &str) -> Option<Remark> {
    match document.facts().and_then(|facts| Some((facts, facts.named(name)?))) {
        Some((facts, symbol)) => Some(type_of(facts, symbol)),
        None => Some(show("Type:", document.source.slice(document.grammar()?.symbols.get(name)?.tag?))),
    }
}

fn type_of(facts: &Facts, symbol: SymbolId) -> Remark {
    facts.type_of(symbol).map_or_else(|| say("It has no value."), |text| show("Type:", text))
}

fn set(facts: &Facts, tokens: &TerminalSet, empty: Option<&str>) -> String {
    let names = tokens.ones().take(MOST_TOKENS).map(|token| facts.grammar().name(SymbolId::new(token)).to_owned());
    let more = tokens.count_ones(..).checked_sub(MOST_TOKENS).filter(|&more| more > 0);
    label::set(names.chain(more.map(|more| format!("and {more} more"))).chain(empty.map(String::from)))
}

fn about_reference(document: &Document, &Reference { is_location, part, position, .. }: &Reference) -> Vec<Remark> {
    let (text, what) = (document.source.slice(part.word.span), if is_location { "location" } else { "value" });
    let mut remarks = vec![match (position, part.word.kind) {
        (0, _) => show(format!("The {what} of the left side,"), text),
        (_, WordKind::Code) => say(format!("The {what} of symbol {position}, a mid-rule action")),
        _ => show(format!("The {what} of symbol {position},"), text),
    }];
    if !is_location {
        let known = document.facts().and_then(|facts| Some(type_of(facts, facts.written_at(part.word.span)?)));
        let tagged = || part.tag.map(|tag| show("Type:", document.source.slice(tag.inside())));
        remarks.extend(known.or_else(|| about_type(document, text)).or_else(tagged));
    }
    remarks
}

/// A definition has a meaning only where it is used, so it is read in a spec whose one rule uses it.
fn about_definition(document: &Document, scanner: &Scanner, name: &str) -> Vec<Remark> {
    let (source, file) = (&document.source, &scanner.file);
    let Some(definition) = file.definitions.iter().find(|it| source.slice(it.name) == name) else { return Vec::new() };
    let ends = file.definitions.iter().map(|it| it.pattern.span.end).chain(file.settings.iter().map(|it| it.name.end));
    let last_line = source.line_around(ends.max().unwrap_or_default());
    let trial = Source::new(source.name(), format!("{}\n%%\n{{{name}}} ;\n", &source.text()[..last_line.end]));
    let mut remarks = vec![show("Defined as", source.slice(definition.pattern.span))];
    let rules = Scanner::read(&trial, &document.limits).spec.rules;
    remarks.extend(rules.iter().flat_map(|rule| about_pattern(rule, document)));
    remarks
}

fn about_pattern(rule: &Rule, document: &Document) -> Vec<Remark> {
    let (limits, is_bytes) = (document.limits, document.scanner().is_some_and(|it| it.spec.options.bytes));
    let quoted = |path: Vec<u8>| label::quoted(&if is_bytes { path } else { text_of_path(&path).into_bytes() });
    let mut remarks = Vec::new();
    for (part, caption) in rule.parts().zip(["A shortest match:", "Followed by:"]) {
        let Ok(nfa) = thompson::pattern([part], RuleId::new(0), Direction::Forward, limits.nfa_states) else { break };
        remarks.push(match (sample::accepted_by(&nfa), part.properties().minimum_len()) {
            (Some(text), Some(0)) => show(format!("{caption} the empty text, or"), quoted(text)),
            (Some(text), _) => show(caption, quoted(text)),
            (None, Some(0)) => say(format!("{caption} the empty text")),
            (None, _) => say("No text matches."),
        });
    }
    remarks
}
