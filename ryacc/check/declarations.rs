//! The directives that list symbols: `%token`, `%nterm`, `%type`, `%left` and its kin, and `%start`.

use super::Checker;
use super::symbols::{Class, EntryId};
use crate::common::diagnostic::{Diagnostic, shortened};
use crate::common::source::Span;
use crate::ryacc::grammar::{Associativity, Origin, Precedence};
use crate::ryacc::syntax::literal;
use crate::ryacc::syntax::tree::{Directive, Word, WordKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Declaration {
    Token,
    Nonterminal,
    Type,
    Precedence(Associativity),
}

/// One symbol of a list, with all that the list says of it: `<tag> NAME 300 "alias"`.
struct Listed {
    tag: Option<Span>,
    word: Word,
    code: Option<Word>,
    alias: Option<Word>,
}

impl Checker<'_> {
    pub(super) fn declare(&mut self, directive: &Directive, declaration: Declaration) -> Result<(), Diagnostic> {
        let is_precedence = matches!(declaration, Declaration::Precedence(_));
        self.precedence_level += usize::from(is_precedence);
        let mut words = directive.arguments.iter().copied().peekable();
        let mut tag = None;
        while let Some(word) = words.next() {
            if word.kind == WordKind::Tag {
                tag = Some(self.tag(word)?);
            } else if word.is_symbol() {
                let is_token = declaration == Declaration::Token;
                let code = words.next_if(|next| next.kind == WordKind::Number && (is_token || is_precedence));
                let alias = words.next_if(|next| next.kind == WordKind::String && is_token);
                let outcome = self.declare_one(Listed { tag, word, code, alias }, declaration);
                self.report(outcome);
            } else {
                return Err(self.unwanted(directive, word, "symbols"));
            }
        }
        match directive.arguments.last() {
            // The tag that cut the list short has been reported.
            _ if self.source.text()[directive.span().end..].trim_start().starts_with('<') => Ok(()),
            Some(last) if last.kind != WordKind::Tag => Ok(()),
            _ => Err(self.missing(directive, "the symbols that it declares")),
        }
    }

    fn declare_one(&mut self, listed: Listed, declaration: Declaration) -> Result<(), Diagnostic> {
        let span = listed.word.span;
        let id = self.symbols.mention(listed.word)?;
        match declaration {
            Declaration::Token if listed.word.kind == WordKind::String => {
                let error = Diagnostic::error("a string must follow the name that it stands for").at(span);
                return Err(error.help(format!("write `%token NAME {}`", shortened(self.source.slice(span)))));
            }
            Declaration::Token => self.declare_class(id, Class::Token, span)?,
            Declaration::Nonterminal => self.declare_class(id, Class::Nonterminal, span)?,
            Declaration::Type => {}
            Declaration::Precedence(associativity) => {
                self.symbols.set_class(id, Class::Token, span)?;
                self.symbols.set_precedence(id, Precedence { level: self.precedence_level, associativity }, span)?;
            }
        }
        if let Some(tag) = listed.tag {
            self.symbols.set_tag(id, tag, span)?;
        }
        if let Some(code) = listed.code {
            self.symbols.set_code(id, literal::number(self.source, code)?, code.span)?;
        }
        listed.alias.map_or(Ok(()), |alias| self.symbols.set_alias(id, alias))
    }

    fn declare_class(&mut self, id: EntryId, class: Class, span: Span) -> Result<(), Diagnostic> {
        self.symbols.set_class(id, class, span)?;
        let entry = &mut self.symbols[id];
        if let Some(earlier) = entry.declared {
            let warning = Diagnostic::warning(format!("`{}` is declared again", shortened(self.source.slice(span))));
            self.diagnostics.push(warning.at(span).label(earlier, "the first declaration"));
        } else {
            entry.declared = Some(span);
            entry.symbol.span = Some(span);
        }
        Ok(())
    }

    /// The type in a tag, without the blanks around it.
    pub(super) fn tag(&self, word: Word) -> Result<Span, Diagnostic> {
        let tag = self.source.trimmed(word.inside());
        match self.source.slice(tag) {
            "" | "*" => {
                Err(Diagnostic::error("this tag names no type").at(word.span).help("write `<Type>`, or no tag"))
            }
            _ => Ok(tag),
        }
    }

    pub(super) fn declare_starts(&mut self, directive: &Directive) -> Result<(), Diagnostic> {
        for &word in &directive.arguments {
            if !word.is_symbol() {
                return Err(self.unwanted(directive, word, "nonterminals"));
            }
            let id = self.symbols.mention(word)?;
            self.symbols[id].used.get_or_insert(word.span);
            if self.start_set.insert(id) {
                self.starts.push((id, word.span));
            } else {
                self.diagnostics.push(Diagnostic::warning("this is a start symbol already").at(word.span));
            }
        }
        if directive.arguments.is_empty() { Err(self.missing(directive, "a nonterminal")) } else { Ok(()) }
    }

    /// Warns of each string in a rule that `%token` gives no name.
    pub(super) fn warn_of_dangling_aliases(&mut self) {
        for (_, entry) in self.symbols.iter().filter(|(_, entry)| entry.symbol.origin == Origin::Literal) {
            let name = shortened(&entry.symbol.name);
            let warning = Diagnostic::warning(format!("the string {name} is the alias of no token"));
            let warning = warning.at(entry.symbol.span.unwrap_or_default()).category("dangling-alias");
            self.diagnostics.push(warning.help(format!("name it: `%token NAME {name}`")));
        }
    }
}
