//! One version of a spec's text. What is worked out about it is worked out once, when it is first asked for.

use std::path::Path;
use std::sync::OnceLock;

use super::facts::Facts;
use super::grammar::Grammar;
use super::names::Names;
use super::scanner::Scanner;
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::{Limit, Limits};
use crate::common::source::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Scanner,
    Grammar,
}

impl Language {
    /// From a file's ending, or from what an editor calls the language.
    pub fn named(word: &str) -> Option<Self> {
        match word {
            "l" | "ll" | "lex" | "flex" | "rlex" => Some(Self::Scanner),
            "y" | "yy" | "yacc" | "bison" | "ryacc" => Some(Self::Grammar),
            _ => None,
        }
    }

    pub fn of_file(path: &Path) -> Option<Self> {
        Self::named(path.extension()?.to_str()?)
    }

    pub fn tool(self) -> &'static str {
        if self == Self::Scanner { "rlex" } else { "ryacc" }
    }
}

pub enum Reading {
    Scanner(Box<Scanner>),
    Grammar(Box<Grammar>),
}

pub struct Document {
    pub language: Language,
    pub source: Source,
    pub limits: Limits,
    /// Why the text is not read at all. The source is then empty.
    pub refusal: Option<Diagnostic>,
    reading: OnceLock<Reading>,
    facts: OnceLock<Option<Facts>>,
}

impl Document {
    pub fn new(language: Language, name: &str, text: &str, limits: Limits) -> Self {
        let refusal = if text.len() > limits.file_size {
            Some(Limit::FileSize.refusal(limits.file_size, "the file holds too many bytes"))
        } else {
            let line = text.find('\0').map(|nul| 1 + text[..nul].matches('\n').count());
            line.map(|line| Diagnostic::error(format!("line {line} holds a NUL byte")).help("write `\\0` for it"))
        };
        let source = Source::new(name, if refusal.is_some() { "" } else { text });
        Self { language, source, limits, refusal, reading: OnceLock::new(), facts: OnceLock::new() }
    }

    pub fn reading(&self) -> &Reading {
        self.reading.get_or_init(|| match self.language {
            Language::Scanner => Reading::Scanner(Box::new(Scanner::read(&self.source, &self.limits))),
            Language::Grammar => Reading::Grammar(Box::new(Grammar::read(&self.source))),
        })
    }

    pub fn names(&self) -> &Names {
        match self.reading() {
            Reading::Scanner(scanner) => &scanner.names,
            Reading::Grammar(grammar) => &grammar.names,
        }
    }

    pub fn grammar(&self) -> Option<&Grammar> {
        if let Reading::Grammar(grammar) = self.reading() { Some(grammar) } else { None }
    }

    pub fn scanner(&self) -> Option<&Scanner> {
        if let Reading::Scanner(scanner) = self.reading() { Some(scanner) } else { None }
    }

    /// `None` for a scanner, and for a grammar whose rules have an error.
    pub fn facts(&self) -> Option<&Facts> {
        self.facts.get_or_init(|| self.grammar().and_then(|_| Facts::new(&self.source, self.limits))).as_ref()
    }
}
