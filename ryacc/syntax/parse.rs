//! Matches the masked text against `yacc.pest`, and turns the result into a syntax tree.

use std::cell::OnceCell;

use pest::Parser;
use pest::iterators::Pairs;
use rustc_hash::FxHashSet;

use super::forms::Nester;
use super::mask::Masked;
use super::slips;
use super::tree::{Alternative, Directive, File, Item, Part, Rules, Word, WordKind};
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};

#[derive(pest_derive::Parser)]
#[grammar = "ryacc/syntax/yacc.pest"]
struct Yacc;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

pub fn parse(source: &Source, masked: &Masked, diagnostics: &mut Diagnostics) -> File {
    let file = File { epilogue: masked.epilogue, skipped: masked.skipped.clone(), ..File::default() };
    let pairs = match Yacc::parse(Rule::file, &masked.text) {
        Ok(pairs) => pairs,
        Err(error) => {
            diagnostics.push(Diagnostic::error(format!("cannot read the file: {}", error.variant)));
            return File { is_guessed: true, ..file };
        }
    };
    let mut builder = Builder {
        source,
        diagnostics,
        file,
        nester: Nester::new(source),
        items: pairs.clone(),
        symbol_names: OnceCell::new(),
        among_rules: false,
        foreign_names: FxHashSet::default(),
    };
    pairs.for_each(|pair| builder.item(pair));
    File { forms: builder.nester.forms, ..builder.file }
}

fn span(pair: &Pair) -> Span {
    let span = pair.as_span();
    Span::new(span.start(), span.end())
}

struct Builder<'a> {
    source: &'a Source,
    diagnostics: &'a mut Diagnostics,
    file: File,
    nester: Nester<'a>,
    items: Pairs<'a, Rule>,
    /// Gathered from `items` only if a `name (` asks.
    symbol_names: OnceCell<FxHashSet<&'a str>>,
    among_rules: bool,
    /// Each is reported once.
    foreign_names: FxHashSet<&'a str>,
}

impl<'a> Builder<'a> {
    fn item(&mut self, pair: Pair) {
        let span = span(&pair);
        let item = match pair.as_rule() {
            Rule::prologue => Item::Prologue(Span::new(span.start + 2, span.end - 2)),
            Rule::directive => Item::Directive(self.directive(pair)),
            Rule::rules => Item::Rules(self.rules(pair)),
            Rule::separator => {
                self.among_rules = true;
                self.file.separator = Some(span);
                return;
            }
            Rule::stray => return self.skip(span, slips::stray(self.source, span, self.among_rules)),
            _ => return,
        };
        self.file.items.push(item);
    }

    fn skip(&mut self, span: Span, error: Diagnostic) {
        self.file.skipped.push(span);
        self.diagnostics.push(error);
    }

    fn directive(&mut self, pair: Pair) -> Directive {
        let mut inner = pair.into_inner();
        let keyword = inner.next().map(|keyword| span(&keyword)).unwrap_or_default();
        Directive { keyword, arguments: inner.filter_map(|argument| self.word(&argument)).collect() }
    }

    fn word(&mut self, pair: &Pair) -> Option<Word> {
        let kind = match pair.as_rule() {
            Rule::name => WordKind::Name,
            Rule::number => WordKind::Number,
            Rule::character => WordKind::Character,
            Rule::string => WordKind::String,
            Rule::tag | Rule::form_tag => WordKind::Tag,
            Rule::code => WordKind::Code,
            _ => return None,
        };
        let span = span(pair);
        let text = self.source.slice(span);
        if kind == WordKind::Name && !text.is_ascii() && self.foreign_names.insert(text) {
            self.diagnostics.push(slips::foreign_name(self.source, span));
        }
        Some(Word { kind, span })
    }

    fn rules(&mut self, pair: Pair) -> Rules {
        let mut inner = pair.into_inner();
        let mut rules = self.head(inner.next().expect("rules start with a head"));
        let mut tag = None;
        for pair in inner {
            let span = span(&pair);
            match (pair.as_rule(), rules.alternatives.last_mut()) {
                (Rule::bar, _) if self.nester.is_inside() => {
                    self.diagnostics.items.extend(self.nester.separate(span).err());
                }
                (rule @ (Rule::colon | Rule::false_colon | Rule::bar), last) => {
                    if rule == Rule::false_colon {
                        self.diagnostics.push(slips::false_colon(self.source, span));
                    }
                    last.into_iter().for_each(|last| self.finish(last));
                    rules.alternatives.push(Alternative { opener: span, ..Alternative::default() });
                }
                (_, None) => {}
                (_, Some(alternative)) => {
                    if let Err(fault) = self.part(pair, &rules.parameters, alternative, &mut tag) {
                        self.skip(span, fault);
                    }
                }
            }
        }
        rules.alternatives.last_mut().into_iter().for_each(|last| self.finish(last));
        rules
    }

    fn head(&mut self, pair: Pair) -> Rules {
        let lhs = Part::new(Word { kind: WordKind::Name, span: span(&pair) });
        let mut rules = Rules { keyword: None, inline: None, lhs, parameters: Vec::new(), alternatives: Vec::new() };
        for pair in pair.into_inner() {
            let span = span(&pair);
            match pair.as_rule() {
                Rule::rule_keyword => rules.keyword = Some(span),
                Rule::inline_keyword => rules.inline = Some(span),
                Rule::parameter => rules.parameters.push(span),
                Rule::label => rules.lhs.label = Some(span),
                Rule::tag => rules.lhs.tag = self.word(&pair),
                _ => rules.lhs.word = self.word(&pair).unwrap_or(rules.lhs.word),
            }
        }
        let name = rules.lhs.word.span;
        if rules.keyword.is_none() && (rules.inline.is_some() || !rules.parameters.is_empty()) {
            self.diagnostics.push(slips::no_rule_keyword(rules.inline, name));
        } else if rules.keyword.is_none() && !std::mem::replace(&mut self.among_rules, true) {
            let error = Diagnostic::error("this rule comes before any `%%`").at(name);
            self.diagnostics.push(error.help("put a line with `%%` between the declarations and the rules"));
        }
        rules
    }

    /// Adds to `alternative`. A `tag` waits there for the action that follows it.
    fn part(
        &mut self,
        pair: Pair,
        parameters: &[Span],
        alternative: &mut Alternative,
        tag: &mut Option<Word>,
    ) -> Result<(), Diagnostic> {
        let span = span(&pair);
        match pair.as_rule() {
            Rule::tag => *tag = self.word(&pair),
            Rule::form_tag => {
                let tag = self.word(&pair);
                let form = self.nester.last().filter(|last| last.is_form() && last.tag.is_none());
                form.ok_or_else(|| slips::misfit(self.source, span))?.tag = tag;
            }
            Rule::label => self.nester.last().into_iter().for_each(|part| part.label = Some(span)),
            Rule::open => {
                let name = self.nester.last().filter(|it| it.word.kind == WordKind::Name && it.label.is_none());
                let name = name.map(|part| part.word.span);
                let takes_name = name.is_some_and(|name| name.end == span.start || !self.is_symbol(name, parameters));
                self.nester.open(span, takes_name);
            }
            Rule::close => self.nester.close(span)?,
            Rule::comma => self.nester.separate(span)?,
            Rule::suffix => self.nester.suffix(span)?,
            // An alternative of a group that has no symbols is empty, whether it says so or not.
            Rule::modifier if self.nester.is_inside() && pair.as_str().trim_end() == "%empty" => {}
            Rule::modifier | Rule::variant if self.nester.is_inside() => {
                return Err(slips::in_parentheses(self.source, span));
            }
            Rule::modifier => alternative.modifiers.push(self.directive(pair)),
            Rule::variant => {
                if let Some(first) = alternative.variant.replace(Span::new(span.start + 1, span.end)) {
                    return Err(Diagnostic::error("an alternative has one label").at(span).label(first, "the first"));
                }
            }
            Rule::predicate => {
                if let Some(word) = pair.into_inner().find_map(|code| self.word(&code)) {
                    self.nester.push(Part { is_predicate: true, ..Part::new(word) })?;
                }
            }
            Rule::misfit => return Err(slips::misfit(self.source, span)),
            _ => {
                if let Some(word) = self.word(&pair) {
                    self.nester.push(Part { tag: tag.take(), ..Part::new(word) })?;
                }
            }
        }
        Ok(())
    }

    fn finish(&mut self, alternative: &mut Alternative) {
        alternative.parts = self.nester.finish(self.diagnostics);
        // A tag between a form and the final action is the form's.
        if let [.., form, action] = &mut alternative.parts[..]
            && form.is_form()
            && form.tag.is_none()
            && action.word.kind == WordKind::Code
        {
            form.tag = action.tag.take();
        }
    }

    /// Whether `name` is declared, has rules without parameters, or is one of `parameters`.
    fn is_symbol(&self, name: Span, parameters: &[Span]) -> bool {
        let names = self.symbol_names.get_or_init(|| {
            let holders = self.items.clone().filter_map(|item| match item.as_rule() {
                Rule::rules => item.into_inner().next(),
                Rule::directive if item.as_str().starts_with("%define") => None,
                _ => Some(item),
            });
            let plain = holders.map(Pair::into_inner).filter(|it| it.clone().all(|it| it.as_rule() != Rule::parameter));
            let names = plain.flatten().filter(|pair| pair.as_rule() == Rule::name);
            names.map(|name| name.as_str()).chain(["error", "YYerror", "YYEOF", "YYUNDEF"]).collect()
        });
        let name = self.source.slice(name);
        names.contains(name) || parameters.iter().any(|&parameter| self.source.slice(parameter) == name)
    }
}
