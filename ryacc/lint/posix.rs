//! `-Wyacc`: syntax that POSIX Yacc does not have.

use crate::common::diagnostic::{Diagnostic, Diagnostics, shortened};
use crate::common::source::{Source, Span};
use crate::ryacc::syntax::tree::{Directive, File, Item, Part, Word, WordKind};

const DIRECTIVES: [&str; 8] = ["%token", "%type", "%left", "%right", "%nonassoc", "%start", "%union", "%prec"];

pub fn warn(source: &Source, file: &File, diagnostics: &mut Diagnostics) {
    let mut lint = Lint { source, diagnostics };
    for item in &file.items {
        match item {
            Item::Prologue(_) => {}
            Item::Directive(directive) => lint.directive(directive),
            Item::Rules(rules) => {
                rules.keyword.inspect(|&keyword| lint.lacks("`%rule`", keyword));
                rules.lhs.tag.inspect(|tag| lint.lacks("types at a rule", tag.span));
                lint.part(&Part { tag: None, ..rules.lhs });
                for alternative in &rules.alternatives {
                    alternative.parts.iter().for_each(|part| lint.part(part));
                    alternative.modifiers.iter().for_each(|modifier| lint.directive(modifier));
                }
            }
        }
    }
}

struct Lint<'a> {
    source: &'a Source,
    diagnostics: &'a mut Diagnostics,
}

impl Lint<'_> {
    fn lacks(&mut self, what: &str, span: Span) {
        self.diagnostics.push(Diagnostic::warning(format!("POSIX Yacc has no {what}")).at(span).category("yacc"));
    }

    fn directive(&mut self, directive: &Directive) {
        match self.source.slice(directive.keyword) {
            known if DIRECTIVES.contains(&known) => directive.arguments.iter().for_each(|&word| self.word(word)),
            other => self.lacks(&format!("`{}`", shortened(other)), directive.keyword),
        }
    }

    fn part(&mut self, part: &Part) {
        self.word(part.word);
        part.tag.filter(|_| !part.is_form()).inspect(|tag| self.lacks("typed mid-rule actions", tag.span));
        part.label.inspect(|&label| self.lacks("named references", label));
    }

    fn word(&mut self, word: Word) {
        let text = self.source.slice(word.span);
        match word.kind {
            WordKind::Form(_) => self.lacks("options, lists or groups", word.span),
            WordKind::String => self.lacks("tokens in double quotes", word.span),
            WordKind::Number if text.contains(['x', 'X']) => self.lacks("hexadecimal numbers", word.span),
            WordKind::Name if text.contains('-') => self.lacks("names with a `-`", word.span),
            _ => {}
        }
    }
}
