//! Leads from the numbered rules back to the alternatives that the user wrote.

use rustc_hash::FxHashMap;

use crate::common::source::{Source, Span};
use crate::ryacc::grammar::{Grammar, Origin, RuleId, SymbolId};
use crate::ryacc::spec::{RuleCode, Spec};
use crate::ryacc::syntax::tree::{Alternative, Directive, File, Item, Part, Rules, Word, WordKind};

/// The directives in which a tag gives a type to the names after it.
pub const TYPING: [&str; 7] = ["%type", "%nterm", "%token", "%left", "%right", "%nonassoc", "%precedence"];

/// An alternative of the file: the index of its item, and its own index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub item: usize,
    pub alternative: usize,
}

pub struct Written {
    pub source: Source,
    pub file: File,
    pub spec: Spec,
    /// By rule: the alternative in which it lies. For a mid-rule action or a form, that is the one that holds it.
    homes: Vec<Option<Place>>,
    tags: FxHashMap<String, Span>,
}

/// An alternative that is exactly one rule, with a part for each symbol. Only these can be taken apart.
#[derive(Clone, Copy)]
pub struct Plain<'a> {
    pub place: Place,
    pub lhs: SymbolId,
    pub rhs: &'a [SymbolId],
    /// Without the final action.
    pub parts: &'a [Part],
    pub action: Option<&'a Part>,
}

impl Written {
    pub fn new(source: Source, file: File, spec: Spec) -> Self {
        let mut written = Self { source, file, spec, homes: Vec::new(), tags: FxHashMap::default() };
        let starts: Vec<(usize, Place)> =
            written.places().map(|place| (written.alternative(place).opener.start, place)).collect();
        let home = |span: Span| Some(starts[starts.partition_point(|it| it.0 <= span.start).checked_sub(1)?].1);
        written.homes = written.grammar().rules.iter().map(|rule| home(rule.span?)).collect();
        written.tags = written.declared_tags();
        written
    }

    fn declared_tags(&self) -> FxHashMap<String, Span> {
        let mut tags = FxHashMap::default();
        for directive in self.directives(&TYPING) {
            let mut tag = None;
            for word in &directive.arguments {
                match word.kind {
                    WordKind::Tag => tag = Some(word.span),
                    _ => tags.extend(tag.map(|tag| (self.slice(word.span).to_owned(), tag))),
                }
            }
        }
        let at_rules =
            self.blocks().filter_map(|(_, it)| Some((self.slice(it.lhs.word.span).into(), it.lhs.tag?.span)));
        tags.extend(at_rules);
        tags
    }

    pub fn grammar(&self) -> &Grammar {
        &self.spec.grammar
    }

    pub fn slice(&self, span: Span) -> &str {
        self.source.slice(span)
    }

    pub fn directives(&self, keywords: &[&str]) -> impl Iterator<Item = &Directive> {
        self.file.items.iter().filter_map(|item| match item {
            Item::Directive(directive) if keywords.contains(&self.slice(directive.keyword)) => Some(directive),
            _ => None,
        })
    }

    /// Each `name: … | … ;`, with the index of its item.
    pub fn blocks(&self) -> impl Iterator<Item = (usize, &Rules)> {
        let items = self.file.items.iter().enumerate();
        items.filter_map(|(index, item)| if let Item::Rules(rules) = item { Some((index, rules)) } else { None })
    }

    pub fn block(&self, item: usize) -> &Rules {
        let Item::Rules(rules) = &self.file.items[item] else { unreachable!("a place is among rules") };
        rules
    }

    pub fn alternative(&self, place: Place) -> &Alternative {
        &self.block(place.item).alternatives[place.alternative]
    }

    pub fn places(&self) -> impl Iterator<Item = Place> {
        self.blocks()
            .flat_map(|(item, rules)| (0..rules.alternatives.len()).map(move |it| Place { item, alternative: it }))
    }

    /// The alternatives of the nonterminal with this name.
    pub fn places_of(&self, name: &str) -> Vec<Place> {
        self.places().filter(|place| self.slice(self.block(place.item).lhs.word.span) == name).collect()
    }

    pub fn home(&self, rule: RuleId) -> Option<Place> {
        self.homes[rule.index()]
    }

    /// The alternative that `rule` was made from, and all the rules that were.
    pub fn copies(&self, rule: RuleId) -> Option<(Place, Vec<RuleId>)> {
        let (place, lhs) = (self.home(rule)?, self.grammar().rule(rule).lhs);
        let copies = self.grammar().rules_of(lhs).iter().copied().filter(|&it| self.home(it) == Some(place));
        (self.slice(self.block(place.item).lhs.word.span) == self.grammar().name(lhs))
            .then(|| (place, copies.collect()))
    }

    pub fn plain(&self, rule: RuleId) -> Option<Plain<'_>> {
        let (grammar, (place, copies)) = (self.grammar(), self.copies(rule)?);
        let (lhs, rhs) = (grammar.rule(rule).lhs, &grammar.rule(rule).rhs[..]);
        let alternative = self.alternative(place);
        let (action, parts) = match alternative.parts.split_last() {
            Some((last, parts)) if last.word.kind == WordKind::Code => (Some(last), parts),
            _ => (None, &alternative.parts[..]),
        };
        let stands_for = |(part, &symbol): (&Part, &SymbolId)| match part.word.kind {
            WordKind::Code => grammar.symbol(symbol).origin == Origin::MidRule,
            WordKind::Character | WordKind::String => grammar.is_terminal(symbol),
            _ => self.slice(part.word.span) == grammar.name(symbol),
        };
        let is_plain = copies.len() == 1
            && !self.spec.is_expanded(rule)
            && parts.len() == rhs.len()
            && parts.iter().zip(rhs).all(stands_for);
        is_plain.then_some(Plain { place, lhs, rhs, parts, action })
    }

    /// All that follows the `:` or `|`.
    pub fn body(&self, place: Place) -> Span {
        let alternative = self.alternative(place);
        let parts = alternative.parts.iter().map(|part| self.extent(part));
        let variant = alternative.variant.map(|name| Span::new(name.start - 1, name.end));
        let spans = parts.chain(alternative.modifiers.iter().map(Directive::span)).chain(variant);
        spans.reduce(cover).unwrap_or(Span::new(alternative.opener.end, alternative.opener.end))
    }

    /// With its tag and its `[name]`.
    pub fn extent(&self, part: &Part) -> Span {
        let closed = |name: Span| {
            Span::new(name.start, name.end + self.source.text()[name.end..].find(']').map_or(0, |at| at + 1))
        };
        part.tag.map(|tag| tag.span).into_iter().chain(part.label.map(closed)).fold(part.word.span, cover)
    }

    /// With its angle brackets.
    pub fn tag(&self, symbol: SymbolId) -> Option<&str> {
        self.tags.get(self.grammar().name(symbol)).map(|&tag| self.slice(tag))
    }

    /// Whether the rules of a nonterminal may give a value, if only by passing on `$1`.
    pub fn has_value(&self, symbol: SymbolId) -> bool {
        let mut actions = self.places().flat_map(|place| self.actions(place));
        self.tag(symbol).is_some()
            || self.spec.settings.value_type.is_some()
            || (self.tags.is_empty() && actions.any(|action| self.slice(action.word.span).contains('$')))
    }

    pub fn actions(&self, place: Place) -> impl Iterator<Item = &Part> {
        self.alternative(place).parts.iter().filter(|part| part.word.kind == WordKind::Code)
    }

    pub fn has_action(&self, place: Place) -> bool {
        self.actions(place).next().is_some()
    }

    /// Whether the rules are also the types of a syntax tree, which the user's program depends on.
    pub fn shapes_a_tree(&self) -> bool {
        self.spec.settings.ast
    }

    /// Whether the file tells a GLR parser how to choose among readings, so that its conflicts are meant.
    pub fn chooses_readings(&self) -> bool {
        let chooses = |code: &RuleCode| code.glr.dprec > 0 || code.glr.merger.is_some() || code.glr.is_predicate;
        self.spec.settings.glr.is_some() && self.spec.written().rule_code.iter().any(chooses)
    }

    /// A name that the file does not hold yet.
    pub fn fresh(&self, stem: &str) -> String {
        let is_taken = |name: &String| {
            self.grammar().symbols.iter().any(|symbol| symbol.name == *name) || !self.places_of(name).is_empty()
        };
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        std::iter::once(stem.to_owned()).chain(numbered).find(|name| !is_taken(name)).expect("numbers do not run out")
    }

    /// How to write an empty alternative. One `%empty` would bring a warning for each that lacks it.
    pub fn empty(&self) -> &'static str {
        let is_unmarked = |it: &Alternative| {
            matches!(it.parts[..], [] | [Part { word: Word { kind: WordKind::Code, .. }, .. }])
                && !it.modifiers.iter().any(|modifier| self.slice(modifier.keyword) == "%empty")
        };
        if self.places().any(|place| is_unmarked(self.alternative(place))) { "/* empty */" } else { "%empty" }
    }

    /// An alternative with other parts and another final action, and the same modifiers.
    pub fn respell(&self, place: Place, mut words: Vec<String>, action: Option<String>) -> String {
        if words.is_empty() {
            words.push(self.empty().to_owned());
        }
        let modifiers = self.alternative(place).modifiers.iter().map(|modifier| self.slice(modifier.span()));
        words.extend(modifiers.filter(|&modifier| modifier != "%empty").map(str::to_owned).chain(action));
        words.extend(self.alternative(place).variant.map(|name| format!("#{}", self.slice(name))));
        words.join(" ")
    }

    /// An alternative for a message: in one line, without its actions.
    pub fn quoted(&self, place: Place) -> String {
        let parts = self.alternative(place).parts.iter().filter(|part| part.word.kind != WordKind::Code);
        let words: Vec<&str> = parts.flat_map(|part| self.slice(part.word.span).split_whitespace()).collect();
        let rhs = if words.is_empty() { "%empty".to_owned() } else { words.join(" ") };
        format!("`{}: {rhs}`", self.slice(self.block(place.item).lhs.word.span))
    }
}

fn cover(one: Span, other: Span) -> Span {
    Span::new(one.start.min(other.start), one.end.max(other.end))
}
