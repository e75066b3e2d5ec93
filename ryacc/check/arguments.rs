//! Reads the arguments of a directive, and says what is wrong with them.

use super::Checker;
use crate::common::diagnostic::{Diagnostic, shortened};
use crate::ryacc::syntax::literal;
use crate::ryacc::syntax::tree::{Directive, Word, WordKind};

impl Checker<'_> {
    pub(super) fn only(&self, directive: &Directive, kind: WordKind) -> Result<Word, Diagnostic> {
        let wanted = match kind {
            WordKind::Name | WordKind::Form(_) => "a name",
            WordKind::Number => "a number",
            WordKind::Character => "a character",
            WordKind::String => "a string in double quotes",
            WordKind::Tag => "a tag",
            WordKind::Code => "code in braces",
        };
        match directive.arguments.first() {
            Some(&word) if word.kind == kind => self.at_most(directive, 1).map(|()| word),
            Some(&word) => Err(self.unwanted(directive, word, wanted)),
            None => Err(self.missing(directive, wanted)),
        }
    }

    pub(super) fn count(&self, directive: &Directive) -> Result<usize, Diagnostic> {
        literal::number(self.source, self.only(directive, WordKind::Number)?)
    }

    pub(super) fn string(&self, directive: &Directive) -> Result<String, Diagnostic> {
        literal::string(self.source, self.only(directive, WordKind::String)?)
    }

    pub(super) fn optional_string(&self, directive: &Directive) -> Result<(), Diagnostic> {
        if directive.arguments.is_empty() { Ok(()) } else { self.only(directive, WordKind::String).map(drop) }
    }

    pub(super) fn at_most(&self, directive: &Directive, count: usize) -> Result<(), Diagnostic> {
        let wanted = if count == 0 { "no argument" } else { "nothing more" };
        directive.arguments.get(count).map_or(Ok(()), |&extra| Err(self.unwanted(directive, extra, wanted)))
    }

    pub(super) fn about(&self, directive: &Directive, complaint: &str) -> Diagnostic {
        Diagnostic::error(format!("`{}` {complaint}", self.source.slice(directive.keyword))).at(directive.span())
    }

    pub(super) fn missing(&self, directive: &Directive, wanted: &str) -> Diagnostic {
        self.about(directive, &format!("needs {wanted}"))
    }

    pub(super) fn unwanted(&self, directive: &Directive, word: Word, wanted: &str) -> Diagnostic {
        let (keyword, found) = (self.source.slice(directive.keyword), shortened(self.source.slice(word.span)));
        Diagnostic::error(format!("unexpected `{found}`")).label(word.span, format!("`{keyword}` takes {wanted}"))
    }
}
