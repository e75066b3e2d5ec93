//! Matches the masked text against `yacc.pest`, and turns the result into a syntax tree.

use pest::Parser;
use rustc_hash::FxHashSet;

use super::mask::Masked;
use super::slips;
use super::tree::{Alternative, Directive, File, Item, Part, Rules, Word, WordKind};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::source::{Source, Span};

#[derive(pest_derive::Parser)]
#[grammar = "ryacc/syntax/yacc.pest"]
struct Yacc;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

pub fn parse(source: &Source, masked: &Masked, diagnostics: &mut Diagnostics) -> Result<File, Failed> {
    let pairs = Yacc::parse(Rule::file, &masked.text)
        .map_err(|error| diagnostics.fail(Diagnostic::error(format!("cannot read the file: {}", error.variant))))?;
    let file = File { epilogue: masked.epilogue, skipped: masked.skipped.clone(), ..File::default() };
    let mut builder = Builder { source, diagnostics, file, among_rules: false, foreign_names: FxHashSet::default() };
    pairs.for_each(|pair| builder.item(pair));
    Ok(builder.file)
}

fn span(pair: &Pair) -> Span {
    let span = pair.as_span();
    Span::new(span.start(), span.end())
}

struct Builder<'a> {
    source: &'a Source,
    diagnostics: &'a mut Diagnostics,
    file: File,
    among_rules: bool,
    /// Each is reported once.
    foreign_names: FxHashSet<&'a str>,
}

impl Builder<'_> {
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
            Rule::tag => WordKind::Tag,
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
        let word = inner.next().and_then(|name| self.word(&name)).expect("rules start with a name");
        if !std::mem::replace(&mut self.among_rules, true) {
            let error = Diagnostic::error("this rule comes before any `%%`").at(word.span);
            self.diagnostics.push(error.help("put a line with `%%` between the declarations and the rules"));
        }
        let mut rules = Rules { lhs: Part { word, tag: None, label: None }, alternatives: Vec::new() };
        let mut tag = None;
        for pair in inner {
            let span = span(&pair);
            match (pair.as_rule(), rules.alternatives.last_mut()) {
                (rule @ (Rule::colon | Rule::false_colon | Rule::bar), _) => {
                    if rule == Rule::false_colon {
                        self.diagnostics.push(slips::false_colon(self.source, span));
                    }
                    rules.alternatives.push(Alternative { opener: span, parts: Vec::new(), modifiers: Vec::new() });
                }
                (_, None) => rules.lhs.label = Some(span),
                (_, Some(alternative)) => self.part(pair, alternative, &mut tag),
            }
        }
        rules
    }

    /// Adds to `alternative`. A `tag` waits there for the action that follows it.
    fn part(&mut self, pair: Pair, alternative: &mut Alternative, tag: &mut Option<Word>) {
        let span = span(&pair);
        match pair.as_rule() {
            Rule::tag => *tag = self.word(&pair),
            Rule::label => alternative.parts.last_mut().into_iter().for_each(|part| part.label = Some(span)),
            Rule::modifier => alternative.modifiers.push(self.directive(pair)),
            Rule::predicate => {
                let error = Diagnostic::error("semantic predicates are not supported").at(span);
                self.skip(span, error.note("`%?{…}` steers a GLR parser, and ryacc's parsers are deterministic"));
            }
            Rule::misfit => self.skip(span, slips::misfit(self.source, span)),
            _ => alternative.parts.extend(self.word(&pair).map(|word| Part { word, tag: tag.take(), label: None })),
        }
    }
}
