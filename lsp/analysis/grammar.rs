//! The names in the syntax tree of a `.y` file.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::names::{Heading, Kind, Name, Names, Spelling, is_literal, touches};
use crate::common::code::{Token, TokenKind, significant_tokens};
use crate::common::diagnostic::Diagnostics;
use crate::common::rust::identifier;
use crate::common::source::{Source, Span};
use crate::ryacc::actions::{self, Target};
use crate::ryacc::syntax;
use crate::ryacc::syntax::tree::{Alternative, Directive, File, Item, Part, Rules, Shape, Word, WordKind};

const DECLARE_TOKENS: [&str; 2] = ["%token", "%term"];
const RANK_TOKENS: [&str; 5] = ["%left", "%right", "%nonassoc", "%binary", "%precedence"];
const NAME_SYMBOLS: [&str; 7] = ["%type", "%nterm", "%start", "%destructor", "%printer", "%repair", "%prec"];

#[derive(Default)]
pub struct Symbol {
    pub is_token: bool,
    pub has_rules: bool,
    pub tag: Option<Span>,
}

/// A `$` or an `@` in an action.
pub struct Reference {
    pub span: Span,
    pub is_location: bool,
    /// What it refers to, and its position: 0 for the left side.
    pub part: Part,
    pub position: usize,
}

/// An action, and the names that can follow a `$` in it.
pub struct Action {
    pub span: Span,
    pub names: Vec<String>,
}

pub struct Grammar {
    pub names: Names,
    pub symbols: BTreeMap<String, Symbol>,
    references: Vec<Reference>,
    pub actions: Vec<Action>,
    /// All the user's code.
    pub code: Vec<Span>,
    /// Some of the text could not be read, so names may be missing.
    pub has_gaps: bool,
    token_prefix: String,
}

impl Grammar {
    pub fn read(source: &Source) -> Self {
        let file = &syntax::read(source, &mut Diagnostics::default());
        let grammar = Self {
            names: Names::default(),
            symbols: BTreeMap::new(),
            references: Vec::new(),
            actions: Vec::new(),
            code: file.epilogue.into_iter().collect(),
            has_gaps: file.is_guessed || !file.skipped.is_empty(),
            token_prefix: String::new(),
        };
        let mut reader = Reader { source, file, grammar, aliases: FxHashMap::default() };
        reader.read();
        reader.grammar
    }

    /// What Rust code calls the token `name`.
    pub fn variant(&self, name: &str) -> String {
        if name.starts_with('\'') { name.to_owned() } else { identifier(&format!("{}{name}", self.token_prefix)) }
    }

    pub fn reference_at(&self, offset: usize) -> Option<&Reference> {
        self.references.iter().find(|reference| touches(reference.span, offset))
    }

    pub fn tokens(&self) -> impl Iterator<Item = &str> {
        self.symbols.iter().filter(|(_, symbol)| symbol.is_token).map(|(name, _)| name.as_str())
    }
}

/// Whether the word at `index` ends the path `owner::word`.
pub fn is_variant_of(owner: &str, code: &[Token], index: usize) -> bool {
    matches!(&code[..index], [.., path, first, second] if [path.text, first.text, second.text] == [owner, ":", ":"])
}

struct Reader<'a> {
    source: &'a Source,
    file: &'a File,
    grammar: Grammar,
    aliases: FxHashMap<&'a str, &'a str>,
}

impl<'a> Reader<'a> {
    fn read(&mut self) {
        let (source, file) = (self.source, self.file);
        let directives = file.items.iter().filter_map(|it| if let Item::Directive(it) = it { Some(it) } else { None });
        // `%token` is read first, since it defines aliases that earlier lines may use.
        let (first, others): (Vec<_>, Vec<_>) =
            directives.partition(|directive| DECLARE_TOKENS.contains(&source.slice(directive.keyword)));
        first.into_iter().chain(others).for_each(|directive| self.directive(directive));
        for item in &file.items {
            match item {
                Item::Prologue(code) => self.grammar.code.push(*code),
                Item::Rules(rules) => self.rules(rules),
                Item::Directive(_) => {}
            }
        }
        self.variants_in_code();
        self.grammar.names.sort();
    }

    fn directive(&mut self, directive: &Directive) {
        let (source, keyword) = (self.source, self.source.slice(directive.keyword));
        if let ("%define", [name, value]) = (keyword, &directive.arguments[..])
            && source.slice(name.span) == "api.token.prefix"
        {
            self.grammar.token_prefix = source.slice(value.inside()).trim().to_owned();
        }
        let takes_aliases = DECLARE_TOKENS.contains(&keyword);
        let declares = takes_aliases || RANK_TOKENS.contains(&keyword);
        let (mut tag, mut last) = (None, None);
        for &word in &directive.arguments {
            let text = source.slice(word.span);
            match (word.kind, last) {
                (WordKind::Tag, _) => tag = Some(word.inside()),
                (WordKind::Code, _) => self.grammar.code.push(word.span),
                (WordKind::String, Some(token)) if takes_aliases => {
                    self.aliases.insert(text, token);
                    self.mention(word, None);
                }
                _ if word.is_symbol() && (declares || NAME_SYMBOLS.contains(&keyword)) => {
                    let name = self.aliases.get(text).copied().unwrap_or(text);
                    last = Some(name).filter(|_| word.kind != WordKind::String);
                    let symbol = self.grammar.symbols.entry(name.to_owned()).or_default();
                    symbol.tag = symbol.tag.or(tag.filter(|_| !matches!(keyword, "%destructor" | "%printer")));
                    if declares && !std::mem::replace(&mut symbol.is_token, true) {
                        self.grammar.names.define(Name::Symbol(name.to_owned()), word.span);
                        let heading = Heading { kind: Kind::Token, name: word.span, whole: word.span };
                        self.grammar.names.outline.push(heading);
                    } else {
                        self.mention(word, None);
                    }
                }
                _ => {}
            }
        }
    }

    fn name_of(&self, span: Span, within: Option<&Rules>) -> Name {
        let text = self.source.slice(span);
        match within.filter(|rules| rules.parameters.iter().any(|&it| self.source.slice(it) == text)) {
            Some(rules) => Name::Local(text.to_owned(), rules.lhs.word.span.start),
            None => Name::Symbol(self.aliases.get(text).copied().unwrap_or(text).to_owned()),
        }
    }

    fn mention(&mut self, word: Word, within: Option<&Rules>) {
        let name = self.name_of(word.span, within);
        if word.kind != WordKind::Name {
            self.grammar.symbols.entry(name.text().to_owned()).or_default().is_token = true;
        }
        let spelling = if word.kind == WordKind::String { Spelling::Alias } else { Spelling::Plain };
        self.grammar.names.add(name, word.span, spelling);
    }

    fn rules(&mut self, rules: &Rules) {
        let (head, text) = (rules.lhs.word.span, self.source.slice(rules.lhs.word.span).to_owned());
        let mut name = if rules.parameters.is_empty() {
            let symbol = self.grammar.symbols.entry(text.clone()).or_default();
            (symbol.has_rules, symbol.tag) = (true, symbol.tag.or(rules.lhs.tag.map(Word::inside)));
            Name::Symbol(text)
        } else {
            Name::Rule(text, rules.parameters.len())
        };
        self.grammar.names.define(name.clone(), head);
        for &parameter in &rules.parameters {
            self.grammar.names.define(self.name_of(parameter, Some(rules)), parameter);
        }
        self.parameters_in(rules.lhs.tag, rules);
        if let Some(label) = rules.lhs.label {
            name = self.label(label, label.start);
        }
        let mut end = head.end;
        for alternative in &rules.alternatives {
            self.alternative(rules, &name, alternative);
            let parts = alternative.parts.iter().map(|part| part.word.span.end);
            let modifiers = alternative.modifiers.iter().map(|modifier| modifier.span().end);
            end = parts.chain(modifiers).fold(alternative.opener.end, usize::max);
        }
        let heading = Heading { kind: Kind::Nonterminal, name: head, whole: Span::new(head.start, end) };
        self.grammar.names.outline.push(heading);
    }

    fn label(&mut self, label: Span, scope: usize) -> Name {
        let name = Name::Local(self.source.slice(label).to_owned(), scope);
        self.grammar.names.define(name.clone(), label);
        name
    }

    /// Notes the rule's parameters that a tag names, as in `<Vec<X>>`.
    fn parameters_in(&mut self, tag: Option<Word>, rules: &Rules) {
        let Some(tag) = tag.filter(|_| !rules.parameters.is_empty()) else { return };
        let mut before = "";
        for token in significant_tokens(self.source, tag.inside(), self.file.dialect) {
            if let name @ Name::Local(..) = self.name_of(token.span, Some(rules))
                && before != ":"
            {
                self.grammar.names.add(name, token.span, Spelling::Plain);
            }
            before = token.text;
        }
    }

    fn alternative(&mut self, rules: &Rules, lhs: &Name, alternative: &Alternative) {
        for modifier in alternative.modifiers.iter().filter(|it| self.source.slice(it.keyword) == "%prec") {
            modifier.arguments.iter().filter(|it| it.is_symbol()).for_each(|&word| self.mention(word, Some(rules)));
        }
        // By position: the part, and the name that an action knows it by.
        let mut parts = vec![(rules.lhs, Some(lhs.clone()))];
        for &part in &alternative.parts {
            let own = self.part(part, rules);
            parts.push((part, part.label.map(|label| self.label(label, alternative.opener.start)).or(own)));
        }
        for (position, &(part, _)) in parts.iter().enumerate().filter(|(_, it)| it.0.word.kind == WordKind::Code) {
            let is_final = position + 1 == parts.len() && !part.is_predicate;
            self.action(&parts[..=position], if is_final { 0 } else { position });
        }
    }

    /// Notes the names in a part, and gives the one that it goes by: `X` for `X*`, and `block` for `block(stmt)`.
    fn part(&mut self, part: Part, rules: &Rules) -> Option<Name> {
        let (mut own, mut pending) = (None, vec![(part, true)]);
        while let Some((part, gives_name)) = pending.pop() {
            self.parameters_in(part.tag, rules);
            let mut name = None;
            if let WordKind::Form(id) = part.word.kind {
                let form = &self.file.forms[id.index()];
                if let Shape::Use { name: span, arguments } = &form.shape {
                    let used = Name::Rule(self.source.slice(*span).to_owned(), arguments.len());
                    self.grammar.names.add(name.insert(used).clone(), *span, Spelling::Plain);
                }
                let passes_on = gives_name && matches!(form.shape, Shape::Suffix { .. });
                pending.extend(form.parts().map(|&inner| (inner, passes_on)));
            } else if part.word.is_symbol() {
                self.mention(part.word, Some(rules));
                name = Some(self.name_of(part.word.span, Some(rules)));
            }
            own = own.or(name.filter(|_| gives_name));
        }
        own
    }

    /// `parts` end with the action, and `result` is the position of its `$$`.
    fn action(&mut self, parts: &[(Part, Option<Name>)], result: usize) {
        let word = parts[parts.len() - 1].0.word;
        let in_sight = || (1..parts.len() - 1).chain([result]).filter_map(|at| Some((at, parts[at].1.as_ref()?)));
        let code: Vec<Token> = significant_tokens(self.source, word.inside(), self.file.dialect).collect();
        for mention in actions::mentions(&code, &mut Vec::new()) {
            let (actions::Kind::Value { target, .. } | actions::Kind::Location { target }) = &mention.kind else {
                continue;
            };
            let position = match target {
                Target::Result => result,
                &Target::Position(at) if (1..parts.len() as isize - 1).contains(&at) => at as usize,
                Target::Position(_) => continue,
                Target::Name(text) => {
                    let Some((position, name)) = in_sight().find(|(_, name)| name.text() == text) else { continue };
                    let is_bracketed = self.source.slice(mention.span).ends_with(']');
                    let end = mention.span.end - usize::from(is_bracketed);
                    let spelling = if is_bracketed { Spelling::Plain } else { Spelling::Reference };
                    self.grammar.names.add(name.clone(), Span::new(end - text.len(), end), spelling);
                    position
                }
            };
            let (span, is_location) = (mention.span, mention.value().is_none());
            self.grammar.references.push(Reference { span, is_location, part: parts[position].0, position });
        }
        let names = in_sight().map(|(_, name)| name.text().to_owned()).filter(|name| !is_literal(name));
        self.grammar.actions.push(Action { span: word.span, names: names.collect() });
        self.grammar.code.push(word.span);
    }

    fn variants_in_code(&mut self) {
        let grammar = &mut self.grammar;
        let tokens: FxHashMap<_, _> = grammar.tokens().map(|name| (grammar.variant(name), name.to_owned())).collect();
        for &span in grammar.code.iter().filter(|&&span| self.source.slice(span).contains("Token")) {
            let code: Vec<Token> = significant_tokens(self.source, span, self.file.dialect).collect();
            for (index, word) in code.iter().enumerate().filter(|(_, token)| token.kind == TokenKind::Word) {
                if let Some(name) = tokens.get(word.text).filter(|_| is_variant_of("Token", &code, index)) {
                    grammar.names.add(Name::Symbol(name.clone()), word.span, Spelling::Variant);
                }
            }
        }
    }
}
