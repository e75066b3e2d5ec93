//! The names in the syntax tree of a `.l` file.

use rustc_hash::FxHashSet;

use super::grammar::is_variant_of;
use super::names::{Heading, Kind, Name, Names, Spelling};
use crate::common::code::{Outline, TokenKind, items};
use crate::common::diagnostic::Diagnostics;
use crate::common::limits::Limits;
use crate::common::rust::identifier;
use crate::common::source::{Source, Span};
use crate::rlex::spec::{Options, ParserPath, Spec};
use crate::rlex::syntax::tree::{self, Action, File, Item, Pattern, Prefix, Trigger};
use crate::rlex::{self, actions};

pub struct Scanner {
    pub names: Names,
    pub file: File,
    /// Without the rules that have faults.
    pub spec: Spec,
    /// The last name in the path of the parser's module, if the scanner has a parser.
    pub parser: Option<String>,
}

impl Scanner {
    pub fn read(source: &Source, limits: &Limits) -> Self {
        let (file, spec) = rlex::read_with_tree(source, &Options::default(), limits, &mut Diagnostics::default());
        let parser = spec.options.parser.map(|path| match path {
            ParserPath::Written(span) => source.slice(span).rsplit(':').next().unwrap_or_default().trim().to_owned(),
            ParserPath::Sibling => "parser".to_owned(),
        });
        let mut reader = Reader { source, names: Names::default() };
        reader.declarations(&file);
        file.items.iter().for_each(|item| reader.item(item));
        reader.code(&file, &spec);
        reader.names.sort();
        Self { names: reader.names, file, spec, parser }
    }

    /// All the user's code, with that in options.
    pub fn code(&self) -> impl Iterator<Item = Span> {
        all_code(&self.file, &self.spec)
    }
}

fn all_code(file: &File, spec: &Spec) -> impl Iterator<Item = Span> {
    file.all_code().chain(spec.options.pre_action).chain(spec.options.user_init)
}

struct Reader<'a> {
    source: &'a Source,
    names: Names,
}

impl Reader<'_> {
    fn text(&self, span: Span) -> String {
        self.source.slice(span).to_owned()
    }

    fn declarations(&mut self, file: &File) {
        for &tree::Condition { name, .. } in &file.conditions {
            self.names.define(Name::Condition(self.text(name)), name);
            self.names.outline.push(Heading { kind: Kind::Condition, name, whole: name });
        }
        for tree::Definition { name, pattern } in &file.definitions {
            self.names.define(Name::Definition(self.text(*name)), *name);
            let whole = Span::new(name.start, pattern.span.end.max(name.end));
            self.names.outline.push(Heading { kind: Kind::Definition, name: *name, whole });
            self.pattern(pattern);
        }
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::OpenScope(prefix) => self.prefix(prefix),
            Item::Rule(rule) => {
                rule.prefix.iter().for_each(|prefix| self.prefix(prefix));
                let trigger = match &rule.trigger {
                    &Trigger::EndOfInput(span) => span,
                    Trigger::Pattern(pattern) => {
                        self.pattern(pattern);
                        pattern.span
                    }
                };
                let name = rule.prefix.as_ref().map_or(trigger, |prefix| prefix.span.to(trigger));
                let (Action::Code(action) | Action::Next(action)) = rule.action;
                let whole = Span::new(name.start, action.end.max(name.end));
                self.names.outline.push(Heading { kind: Kind::Pattern, name, whole });
            }
            Item::CloseScope | Item::StrayCode(_) => {}
        }
    }

    fn prefix(&mut self, prefix: &Prefix) {
        prefix.names.iter().for_each(|&span| self.names.add(Name::Condition(self.text(span)), span, Spelling::Plain));
    }

    fn pattern(&mut self, pattern: &Pattern) {
        for reference in pattern.tokens.iter().filter(|token| token.kind == tree::Kind::reference) {
            let span = Span::new(reference.span.start + 1, reference.span.end - 1);
            self.names.add(Name::Definition(self.text(span)), span, Spelling::Plain);
        }
    }

    fn code(&mut self, file: &File, spec: &Spec) {
        let mut conditions = FxHashSet::default();
        for (span, condition) in actions::conditions_named(self.source, spec) {
            conditions.insert(span);
            let name = Name::Condition(spec.conditions[condition.index()].name.clone());
            self.names.add(name, span, Spelling::Identifier);
        }
        let own_items = file.code.outside().flat_map(|span| items(self.source, span));
        let own: FxHashSet<&str> = own_items.filter(|it| it.keyword != "use").map(|it| it.name.text).collect();
        for span in all_code(file, spec) {
            let code = Outline::new(self.source, span, file.code.dialect);
            let mut end_of_enum = 0;
            for (index, token) in code.tokens.iter().enumerate() {
                if token.text == "enum" {
                    let body = (index..code.tokens.len()).find(|&at| code.text(at) == "{");
                    end_of_enum = body.map_or(index, |open| code.closer(open));
                }
                if is_variant_of("StartCondition", &code.tokens, index)
                    && let Some(condition) = spec.conditions.iter().find(|it| identifier(&it.name) == token.text)
                {
                    self.names.add(Name::Condition(condition.name.clone()), token.span, Spelling::Identifier);
                }
                let is_returned = code.before(index) == "return";
                let looks_like_one = token.text.starts_with(char::is_uppercase) && index >= end_of_enum;
                let is_token = match token.kind {
                    TokenKind::Char => is_returned,
                    TokenKind::Word if is_variant_of("Token", &code.tokens, index) => true,
                    _ => code.is_free_name(index) && (is_returned || looks_like_one) && !own.contains(token.text),
                };
                if is_token && !conditions.contains(&token.span) {
                    self.names.add(Name::Variant(token.text.to_owned()), token.span, Spelling::Variant);
                }
            }
        }
    }
}
