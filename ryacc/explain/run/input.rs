//! The tokens of a run, and where each is in the input.

use std::ops::Range;

use serde_json::{Value, json};

use crate::common::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::common::source::{Source, Span};
use crate::common::view::shortened;
use crate::ryacc::arrows::input::Split;
use crate::ryacc::explain::textbook::words::Vocabulary;
use crate::ryacc::explain::textbook::{Notation, first_few, joined};
use crate::ryacc::grammar::{Grammar, Style, SymbolId};

pub struct Input {
    pub source: Source,
    /// Without `$`. With several start symbols, the selector of the first one leads. Unknown text is `UNDEFINED`.
    pub tokens: Vec<SymbolId>,
    spans: Vec<Span>,
    /// Whether the source is real text, rather than the names of tokens.
    is_scanned: bool,
    /// What the scanner has to add to an error at some of the tokens that it gave. Of several, the last counts.
    pub remarks: Vec<(Range<usize>, String)>,
}

impl Input {
    pub fn new(grammar: &Grammar, source: Source, found: Vec<(SymbolId, Span)>, is_scanned: bool) -> Self {
        let selector = grammar.starts[0].selector.map(|selector| (selector, Span::default()));
        // A parser reads nothing after the token that ends the input.
        let before_end = found.into_iter().take_while(|&(token, _)| token != SymbolId::END);
        let (tokens, spans) = selector.into_iter().chain(before_end).unzip();
        Self { source, tokens, spans, is_scanned, remarks: Vec::new() }
    }

    /// Reads the names of tokens. The first word that is no token is reported, and the parse will stop there.
    pub fn from_words(grammar: &Grammar, source: Source, diagnostics: &mut Diagnostics) -> Self {
        let vocabulary = Vocabulary::of_terminals(grammar);
        let Split { words, doubt } = vocabulary.split(source.text());
        diagnostics.items.extend(doubt.map(|span| {
            let note =
                Diagnostic::new(Severity::Note, "this is read as one terminal, though it could be cut otherwise");
            note.at(span).help("put blanks between the terminals")
        }));
        if let Some(&(span, _)) = words.iter().find(|(_, token)| token.is_none()) {
            let unknown = || {
                let error = vocabulary.unknown("token", source.slice(span)).at(span);
                match grammar.style {
                    Style::Yacc => {
                        error.note("the input is tokens between blanks; for real text, add `--scanner FILE.l`")
                    }
                    Style::Arrows => error,
                }
            };
            diagnostics.push(source.explain_stray(span).unwrap_or_else(unknown));
        }
        let found = words.into_iter().map(|(span, token)| (token.unwrap_or(SymbolId::UNDEFINED), span)).collect();
        Self::new(grammar, source, found, false)
    }

    /// The position of the first token that the user gave.
    pub fn start(&self, grammar: &Grammar) -> usize {
        usize::from(grammar.starts[0].selector.is_some())
    }

    pub fn token(&self, position: usize) -> SymbolId {
        self.tokens.get(position).copied().unwrap_or(SymbolId::END)
    }

    pub fn name(&self, notation: &Notation, position: usize) -> String {
        match self.token(position) {
            SymbolId::UNDEFINED => shortened(self.source.slice(self.span(position))),
            token => notation.name(token).to_string(),
        }
    }

    /// The token's name, and its text if that says more.
    pub fn label(&self, notation: &Notation, position: usize) -> String {
        let (name, text) = (self.name(notation, position), shortened(self.source.slice(self.span(position))));
        let is_plain = !self.is_scanned || name.trim_matches(['\'', '"']) == text;
        if is_plain { name } else { joined([name.as_str(), &format!("\"{}\"", text.replace('"', "\\\""))]) }
    }

    /// The start of what is left from `position` on, with `$`.
    pub fn rest(&self, notation: &Notation, position: usize) -> String {
        first_few((position..=self.tokens.len()).map(|position| self.name(notation, position)))
    }

    /// The end of the input is just after its last token.
    pub fn span(&self, position: usize) -> Span {
        let end = self.spans.last().map_or(0, |last| last.end);
        self.spans.get(position).copied().unwrap_or(Span::new(end, end))
    }

    /// Whether `rejection` is only about text that is no token, which has had an error of its own.
    pub fn has_reported(&self, rejection: &Diagnostic) -> bool {
        let unknown = self.tokens.iter().position(|&token| token == SymbolId::UNDEFINED);
        unknown.is_some_and(|position| rejection.labels.first().is_none_or(|label| label.span == self.span(position)))
    }

    /// `error`, with the remark on the token at `index`, which does not count a selector.
    pub fn explained(&self, error: Diagnostic, index: usize) -> Diagnostic {
        let remark = self.remarks.iter().rfind(|(tokens, _)| tokens.contains(&index));
        remark.into_iter().fold(error, |error, (_, remark)| error.note(remark))
    }

    /// For scripts: where and why the input is rejected.
    pub fn error_keys(&self, notation: &Notation, position: usize, expected: &[SymbolId]) -> Value {
        json!({
            "token": position - self.start(notation.grammar),
            "unexpected": self.name(notation, position), "expected": notation.names(expected),
        })
    }

    pub fn syntax_error(&self, notation: &Notation, position: usize, expected: &[SymbolId]) -> Diagnostic {
        let words = |name: String| if name == notation.name(SymbolId::END) { "end of input".to_string() } else { name };
        let mut message = format!("syntax error, unexpected {}", words(self.name(notation, position)));
        let names = || expected.iter().map(|&token| words(notation.name(token).to_string()));
        if (1..=4).contains(&expected.len()) {
            message += &format!(", expecting {}", names().collect::<Vec<_>>().join(" or "));
        }
        let error = Diagnostic::error(message).at(self.span(position));
        let error =
            if expected.len() > 4 { error.note(format!("expected one of {}", first_few(names()))) } else { error };
        self.explained(error, position.saturating_sub(self.start(notation.grammar)))
    }
}
