//! Symbols between blanks, as `--run` and `--path` take them: `NUM`, `+`, `'\n'`, `"an alias"`.

use rustc_hash::FxHashMap;

use super::Notation;
use crate::common::diagnostic::Diagnostic;
use crate::common::source::Span;
use crate::common::view;
use crate::ryacc::arrows::{self, input::Split};
use crate::ryacc::grammar::{Grammar, Origin, Style, SymbolId};
use crate::ryacc::syntax::literal::{character_name, unquote};

pub struct Vocabulary<'g> {
    grammar: &'g Grammar,
    /// The symbols before this index are in it.
    count: usize,
    names: FxHashMap<&'g str, SymbolId>,
    aliases: FxHashMap<&'g str, SymbolId>,
}

impl<'g> Vocabulary<'g> {
    pub fn of_terminals(grammar: &'g Grammar) -> Self {
        Self::new(grammar, grammar.terminal_count)
    }

    fn new(grammar: &'g Grammar, count: usize) -> Self {
        let symbols = || grammar.symbols[..count].iter().zip((0..).map(SymbolId::new));
        let names = symbols().map(|(symbol, id)| (symbol.name.as_str(), id)).collect();
        let aliases = symbols().filter_map(|(symbol, id)| Some((symbol.alias.as_deref()?, id))).collect();
        Self { grammar, count, names, aliases }
    }

    fn named(&self, name: &str) -> Option<SymbolId> {
        self.names.get(name).copied().filter(|&symbol| symbol != SymbolId::UNDEFINED)
    }

    pub fn character(&self, character: char) -> Option<SymbolId> {
        match self.grammar.style {
            Style::Yacc => self.named(&character_name(character)),
            Style::Arrows => self.alias(character.encode_utf8(&mut [0; 4])),
        }
    }

    fn alias(&self, text: &str) -> Option<SymbolId> {
        self.aliases.get(text).copied()
    }

    /// The words of `text`, and the symbol of each that has one.
    pub fn split(&self, text: &str) -> Split {
        match self.grammar.style {
            Style::Yacc => Split { words: self.between_blanks(text).collect(), doubt: None },
            Style::Arrows => arrows::input::split(&self.grammar.symbols[..self.count], text),
        }
    }

    fn between_blanks<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (Span, Option<SymbolId>)> + 'a {
        let mut end = if text.trim() == "ε" && self.symbol("ε").is_none() { text.len() } else { 0 };
        // The name of a form, such as `(A B)+`, may hold blanks.
        let forms: Vec<&str> = self.grammar.symbols[..self.count]
            .iter()
            .filter(|it| it.origin == Origin::Form)
            .map(|it| &*it.name)
            .collect();
        let form = move |rest: &str| forms.iter().copied().filter(|it| rest.starts_with(it)).max_by_key(|it| it.len());
        std::iter::from_fn(move || {
            let rest = text[end..].trim_start();
            let bare = rest.split_whitespace().next()?;
            // A quote may open a literal with blanks in it, or be a token itself.
            let readings = [form(rest), quoted(rest), Some(bare)].into_iter().flatten();
            let mut known = readings.clone().filter_map(|word| Some((word, Some(self.symbol(word)?))));
            let (word, symbol) = known.next().or(readings.map(|word| (word, None)).next())?;
            end = text.len() - rest.len() + word.len();
            Some((Span::new(end - word.len(), end), symbol))
        })
    }

    fn symbol(&self, word: &str) -> Option<SymbolId> {
        let as_character = |text: &str| self.character(text.parse().ok()?);
        self.named(word).or_else(|| match unquote(word) {
            Some(text) if word.starts_with('"') => self.alias(&text).or_else(|| as_character(&text)),
            Some(text) => as_character(&text).or_else(|| self.alias(&text)),
            None => as_character(word).or_else(|| self.alias(word)).or((word == "$").then_some(SymbolId::END)),
        })
    }

    /// The error for a word that has no symbol. `what` says what it should have been.
    pub fn unknown(&self, what: &str, word: &str) -> Diagnostic {
        let symbols = self.grammar.symbols[..self.count].iter();
        let written = symbols.filter(|symbol| !matches!(symbol.origin, Origin::BuiltIn | Origin::StartSelector));
        let error = view::unknown(what, word, written.map(|symbol| &symbol.name));
        let is_run_together = self.grammar.style == Style::Yacc
            && unquote(word).is_none()
            && word.contains(|it: char| !it.is_alphanumeric() && self.character(it).is_some());
        if is_run_together && error.footers.len() == 1 { error.help("put blanks between the symbols") } else { error }
    }
}

/// The literal at the start of `text`, if a blank or the end follows it.
fn quoted(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|first| matches!(first, '\'' | '"'))?;
    let mut characters = text[1..].chars();
    loop {
        match characters.next().filter(|&character| character != '\n')? {
            '\\' => drop(characters.next()),
            character if character == quote => break,
            _ => {}
        }
    }
    let rest = characters.as_str();
    rest.chars().next().is_none_or(char::is_whitespace).then(|| &text[..text.len() - rest.len()])
}

/// The terminals and nonterminals in the value of a flag.
pub fn symbols(grammar: &Grammar, text: &str) -> Result<Vec<SymbolId>, Diagnostic> {
    let vocabulary = Vocabulary::new(grammar, grammar.symbols.len());
    let symbol =
        |(span, symbol): (Span, Option<_>)| symbol.ok_or_else(|| vocabulary.unknown("symbol", &text[span.range()]));
    vocabulary.split(text).words.into_iter().map(symbol).collect()
}

/// The symbols of `--path`. With several start symbols, a path is from the first unless it names a selector.
pub fn path(notation: &Notation, text: &str) -> Result<Vec<SymbolId>, Diagnostic> {
    let grammar = notation.grammar;
    let mut symbols = symbols(grammar, text)?;
    if symbols.first().is_some_and(|&first| grammar.symbol(first).origin != Origin::StartSelector) {
        symbols.splice(..0, grammar.starts[0].selector);
    }
    Ok(symbols)
}
