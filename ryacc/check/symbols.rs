//! The symbols of a file while it is being read, before they can be numbered.

use rustc_hash::FxHashMap;

use crate::common::diagnostic::{Diagnostic, shortened};
use crate::common::id::define_id;
use crate::common::source::{Source, Span};
use crate::ryacc::grammar::{Origin, Precedence, Symbol};
use crate::ryacc::syntax::literal;
use crate::ryacc::syntax::tree::{Word, WordKind};

define_id! {
    /// A symbol, in order of first mention.
    EntryId
}

impl EntryId {
    pub const END: Self = Self::new(0);
    pub const ERROR: Self = Self::new(1);
    pub const UNDEFINED: Self = Self::new(2);
    pub const ACCEPT: Self = Self::new(3);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Token,
    Nonterminal,
}

/// What is known of a symbol. A span beside a value is where the value was given.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub symbol: Symbol,
    pub class: Option<Class>,
    /// The `%token` or `%nterm` that declares it.
    pub declared: Option<Span>,
    pub has_rules: bool,
    /// The first use in a rule.
    pub used: Option<Span>,
    pub tag: Option<Span>,
    pub precedence_span: Option<Span>,
    pub code: Option<(usize, Span)>,
    /// The first mention of its alias.
    pub alias_span: Option<Span>,
    /// Set when it turns out to be another spelling of that symbol.
    pub merged_into: Option<EntryId>,
    pub is_inline: bool,
    /// For a use of a rule with parameters: each parameter, and what it stands for.
    pub arguments: Vec<(String, EntryId)>,
    /// How deeply forms are nested in it.
    pub depth: usize,
}

impl Entry {
    /// Bison numbers symbols by where they are declared or defined, and failing that by their first mention.
    pub fn rank(&self) -> Option<usize> {
        if self.symbol.origin == Origin::Form {
            return Some(usize::MAX);
        }
        let own = self.symbol.span.filter(|_| self.symbol.origin != Origin::BuiltIn)?.start;
        Some(self.alias_span.map_or(own, |alias| alias.start.min(own)))
    }

    /// An error about it, which starts with its name.
    pub fn error(&self, complaint: &str, span: Span) -> Diagnostic {
        Diagnostic::error(format!("`{}` {complaint}", shortened(&self.symbol.name))).at(span)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Key<'a> {
    Name(&'a str),
    Character(char),
    String(String),
}

pub struct Symbols<'a> {
    source: &'a Source,
    entries: Vec<Entry>,
    by_key: FxHashMap<Key<'a>, EntryId>,
}

impl std::ops::Index<EntryId> for Symbols<'_> {
    type Output = Entry;

    fn index(&self, id: EntryId) -> &Entry {
        &self.entries[self.resolve(id).index()]
    }
}

impl std::ops::IndexMut<EntryId> for Symbols<'_> {
    fn index_mut(&mut self, id: EntryId) -> &mut Entry {
        let id = self.resolve(id);
        &mut self.entries[id.index()]
    }
}

impl<'a> Symbols<'a> {
    pub fn new(source: &'a Source) -> Self {
        let spellings = [
            ("YYEOF", EntryId::END),
            ("error", EntryId::ERROR),
            ("YYerror", EntryId::ERROR),
            ("YYUNDEF", EntryId::UNDEFINED),
        ];
        let by_key = spellings.into_iter().map(|(name, id)| (Key::Name(name), id)).collect();
        let mut symbols = Self { source, entries: Vec::new(), by_key };
        for name in ["$end", "error", "$undefined"] {
            symbols.add(name.to_owned(), Origin::BuiltIn, Some(Class::Token), None);
        }
        symbols.add("$accept".to_owned(), Origin::BuiltIn, Some(Class::Nonterminal), None);
        symbols
    }

    pub fn add(&mut self, name: String, origin: Origin, class: Option<Class>, span: Option<Span>) -> EntryId {
        self.entries.push(Entry { symbol: Symbol::new(name, origin, span), class, ..Entry::default() });
        EntryId::new(self.entries.len() - 1)
    }

    pub fn resolve(&self, mut id: EntryId) -> EntryId {
        while let Some(other) = self.entries[id.index()].merged_into {
            id = other;
        }
        id
    }

    /// One more than the largest id.
    pub fn id_count(&self) -> usize {
        self.entries.len()
    }

    /// Each symbol once.
    pub fn iter(&self) -> impl Iterator<Item = (EntryId, &Entry)> {
        let entries = self.entries.iter().enumerate();
        entries.filter(|(_, entry)| entry.merged_into.is_none()).map(|(index, entry)| (EntryId::new(index), entry))
    }

    /// The symbol that `word` spells, which is new if this is its first mention.
    pub fn mention(&mut self, word: Word) -> Result<EntryId, Diagnostic> {
        let text = self.source.slice(word.span);
        let key = match word.kind {
            WordKind::Character => Key::Character(literal::character(self.source, word)?),
            WordKind::String => Key::String(literal::string(self.source, word)?),
            _ => Key::Name(text),
        };
        if let Some(&id) = self.by_key.get(&key) {
            return Ok(self.resolve(id));
        }
        let (token, span) = (Some(Class::Token), Some(word.span));
        let id = match &key {
            Key::Name(_) => self.add(text.to_owned(), Origin::Named, None, span),
            &Key::Character(character) => {
                let id = self.add(literal::character_name(character), Origin::Character(character), token, span);
                self[id].code = Some((character as usize, word.span));
                id
            }
            Key::String(value) => {
                let id = self.add(text.to_owned(), Origin::Literal, token, span);
                self[id].symbol.alias = Some(value.clone());
                self[id].alias_span = span;
                id
            }
        };
        self.by_key.insert(key, id);
        Ok(id)
    }

    pub fn set_class(&mut self, id: EntryId, class: Class, span: Span) -> Result<(), Diagnostic> {
        let entry = &mut self[id];
        if *entry.class.get_or_insert(class) == class {
            return Ok(());
        }
        let (complaint, before) = match class {
            Class::Token => ("is a nonterminal, but is used here as a token", "a nonterminal since here"),
            Class::Nonterminal => ("is a token, so it cannot be defined by rules", "a token since here"),
        };
        let earlier = entry.symbol.span.filter(|&earlier| earlier != span);
        Err(earlier.into_iter().fold(entry.error(complaint, span), |error, earlier| error.label(earlier, before)))
    }

    pub fn set_tag(&mut self, id: EntryId, tag: Span, span: Span) -> Result<(), Diagnostic> {
        match self[id].tag.replace(tag) {
            Some(earlier) => Err(self[id].error("is given a type twice", span).label(earlier, "the first type")),
            None => Ok(()),
        }
    }

    pub fn set_precedence(&mut self, id: EntryId, precedence: Precedence, span: Span) -> Result<(), Diagnostic> {
        self[id].symbol.precedence = Some(precedence);
        match self[id].precedence_span.replace(span) {
            Some(earlier) => Err(self[id]
                .error("is given a precedence twice", span)
                .label(earlier, "the first time")
                .help("to give one rule another precedence, declare a new name and end the rule with `%prec NAME`")),
            None => Ok(()),
        }
    }

    /// The token numbered 0 takes the place of `$end`.
    pub fn set_code(&mut self, id: EntryId, code: usize, span: Span) -> Result<(), Diagnostic> {
        if let Some((_, earlier)) = self[id].code.replace((code, span)).filter(|&(earlier, _)| earlier != code) {
            return Err(self[id].error("is given a second number", span).label(earlier, "the first number"));
        }
        if code == 0 && self[id].symbol.origin == Origin::Named && self[EntryId::END].symbol.origin == Origin::BuiltIn {
            let id = self.resolve(id);
            self.entries.swap(EntryId::END.index(), id.index());
            self.entries[id.index()].merged_into = Some(EntryId::END);
        }
        Ok(())
    }

    /// Makes the string `word` another spelling of `id`. What was declared of the string now holds for `id`.
    pub fn set_alias(&mut self, id: EntryId, word: Word) -> Result<(), Diagnostic> {
        let alias = self.mention(word)?;
        if alias == self.resolve(id) {
            return Ok(());
        }
        let taken = |complaint: &str, owner: &Entry| {
            let warning = Diagnostic::warning(format!("`{}` {complaint}", shortened(&owner.symbol.name))).at(word.span);
            Err(owner.alias_span.into_iter().fold(warning, |warning, earlier| warning.label(earlier, "given here")))
        };
        if self[alias].symbol.origin != Origin::Literal {
            return taken("has this alias already, and keeps it", &self[alias]);
        }
        if self[id].symbol.alias.is_some() {
            return taken("has an alias already, so this string is another token", &self[id]);
        }
        let string = self[alias].clone();
        self[alias].merged_into = Some(id);
        self[id].symbol.alias = string.symbol.alias;
        self[id].alias_span = string.alias_span;
        self[id].used = self[id].used.or(string.used);
        if let Some(tag) = string.tag {
            self.set_tag(id, tag, word.span)?;
        }
        string.symbol.precedence.zip(string.precedence_span).map_or(Ok(()), |(to, at)| self.set_precedence(id, to, at))
    }
}
