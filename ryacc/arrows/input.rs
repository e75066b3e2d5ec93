//! Cuts a text such as `id+id` into a grammar's symbols, with or without blanks between them.

use super::dictionary::Dictionary;
use super::lexeme::{self, EMPTY, is_in_word};
use crate::common::input::Plain;
use crate::common::source::Span;
use crate::ryacc::grammar::{Origin, Symbol, SymbolId};

pub struct Split {
    /// `None` for text that is no symbol.
    pub words: Vec<(Span, Option<SymbolId>)>,
    /// The first word that could have been cut otherwise.
    pub doubt: Option<Span>,
}

/// Takes the longest symbol after which the rest can be cut too. A lone `ε` and a last `$` are no symbols, unless
/// `symbols` have those names.
pub fn split(symbols: &[Symbol], original: &str) -> Split {
    let written = || symbols.iter().zip((0..).map(SymbolId::new)).filter(|(it, _)| it.origin != Origin::BuiltIn);
    let texts: Vec<_> = written().filter_map(|(it, id)| Some((Plain::new(it.alias.as_ref()?).text, id))).collect();
    let names = written().map(|(symbol, id)| (symbol.name.as_str(), id));
    let dictionary = Dictionary::new(texts.iter().map(|(text, id)| (text.as_str(), *id)).chain(names));
    let is_symbol = |word: &str| dictionary.prefixes(word).any(|(length, _)| length == word.len());

    let plain = Plain::new(original);
    let text = plain.text.trim_end().strip_suffix('$').filter(|_| !is_symbol("$")).unwrap_or(&plain.text);
    let text = if EMPTY.contains(&text.trim()) && !is_symbol(text.trim()) { "" } else { text };
    // By offset: whether the text from there on is only symbols and blanks.
    let mut can_end = vec![true; text.len() + 1];
    for (at, character) in text.char_indices().rev() {
        can_end[at] = character.is_whitespace() && can_end[at + character.len_utf8()]
            || dictionary.prefixes(&text[at..]).any(|(length, _)| can_end[at + length]);
    }

    let (mut split, mut at) = (Split { words: Vec::new(), doubt: None }, 0);
    while let Some(first) = text[at..].chars().next() {
        let choices = || dictionary.prefixes(&text[at..]).filter(|(length, _)| can_end[at + length] || !can_end[at]);
        let (length, symbol) = match choices().last() {
            Some((length, symbol)) => (length, Some(symbol)),
            None => (lexeme::run(&text[at..], is_in_word).max(first.len_utf8()), None),
        };
        let span = plain.span(at..at + length);
        let is_blank = |beside: Option<char>| beside.is_none_or(char::is_whitespace);
        let stands_alone = is_blank(text[..at].chars().next_back()) && is_blank(text[at + length..].chars().next());
        if can_end[at] && !stands_alone && choices().count() > 1 {
            split.doubt.get_or_insert(span);
        }
        if symbol.is_some() || !first.is_whitespace() {
            split.words.push((span, symbol));
        }
        at += length;
    }
    split
}
