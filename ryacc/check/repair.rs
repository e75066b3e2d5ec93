//! `%repair { value } TOKEN…`, which lets a repair insert a token that has a value.

use rustc_hash::FxHashMap;

use super::Checker;
use super::symbols::Class;
use crate::common::diagnostic::Diagnostic;
use crate::ryacc::syntax::tree::{Directive, WordKind};

impl Checker<'_> {
    pub(super) fn declare_repair(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        const WANTED: &str = "a value in braces, and then tokens";
        let [code, tokens @ ..] = &directive.arguments[..] else { return Err(self.missing(directive, WANTED)) };
        if code.kind != WordKind::Code {
            return Err(self.unwanted(directive, *code, WANTED));
        }
        if tokens.is_empty() || self.source.trimmed(code.inside()).range().is_empty() {
            return Err(self.missing(directive, WANTED));
        }
        for &word in tokens {
            if !word.is_symbol() {
                return Err(self.unwanted(directive, word, "tokens"));
            }
            let token = self.symbols.mention(word)?;
            self.repairs.push((token, word.span, code.span));
        }
        Ok(())
    }

    pub(super) fn check_repairs(&mut self) {
        let mut seen = FxHashMap::default();
        for &(token, span, _) in &self.repairs {
            let token = self.symbols.resolve(token);
            if self.symbols[token].class != Some(Class::Token) {
                let error = Diagnostic::error("`%repair` names something that is no token").at(span);
                self.diagnostics.push(error.note("a repair inserts only tokens"));
            } else if let Some(first) = seen.insert(token, span) {
                let error = Diagnostic::error("this token is given two values to be inserted with");
                self.diagnostics.push(error.at(span).label(first, "the first"));
            }
        }
        if let (Some(&(_, _, code)), None) = (self.repairs.first(), self.settings.repair) {
            let warning = Diagnostic::warning("`%repair` affects only parsers that repair").at(code);
            self.diagnostics.push(warning.help("add `%define parse.repair`"));
        }
    }
}
