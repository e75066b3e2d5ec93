//! Gives each form, such as `X?` or `block(stmt)`, a nonterminal with ordinary rules.
//!
//! Forms that are alike share one, wherever they are written, so that they do not conflict with each other.
//!
//! [`standard`] has the rules of the built-in forms, and [`parameterised`] reads those of `%rule`. [`slips`] and [`lists`]
//! report forms that cannot be what was meant.

mod lists;
mod parameterised;
mod slips;
mod standard;

pub use lists::check_lists;
use parameterised::Templates;
use rustc_hash::FxHashMap;
use standard::{Piece, Standard};

use super::Checker;
use super::draft::Draft;
use super::symbols::{Class, EntryId};
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::{Limit, Limits};
use crate::common::source::Span;
use crate::ryacc::grammar::Origin;
use crate::ryacc::spec::{Made, Occurrence};
use crate::ryacc::syntax::tree::{File, Form, Part, Shape, Word, WordKind};

/// A name is cut here, as it can double with each rule that passes an argument on.
const LONGEST_NAME: usize = 200;

/// What makes two forms the same.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key<'a> {
    Standard(&'static str, Vec<EntryId>),
    Parameterised(&'a str, Vec<EntryId>),
    Group(Vec<Vec<EntryId>>),
    Tagged(EntryId, &'a str),
}

pub struct Forms<'a> {
    written: &'a [Form],
    limits: Limits,
    known: FxHashMap<Key<'a>, EntryId>,
    templates: Templates<'a>,
    /// The rules of standard forms and groups. They are numbered after the user's.
    pub drafts: Vec<Draft>,
    /// The symbols in all the rules made so far.
    size: usize,
    /// A limit has been reported, so nothing more is expanded.
    has_given_up: bool,
}

impl<'a> Forms<'a> {
    pub fn new(file: &'a File, limits: Limits) -> Self {
        let (known, templates, drafts) = Default::default();
        Self { written: &file.forms, limits, known, templates, drafts, size: 0, has_given_up: false }
    }

    fn too_large(&self, span: Span) -> Diagnostic {
        Limit::Expansion.refusal(self.limits.expansion, "the rules that the forms stand for are too many").at(span)
    }
}

/// A symbol of a right side, and what it is called there.
#[derive(Clone)]
pub struct Operand {
    pub symbol: EntryId,
    pub occurrence: Occurrence,
}

impl<'a> Checker<'a> {
    /// The symbol for a part that is no action. After a fault it is `$undefined`.
    pub(super) fn operand(&mut self, part: &Part) -> Operand {
        let mut expanded = FxHashMap::default();
        if let WordKind::Form(id) = part.word.kind {
            let written = self.forms.written;
            self.warn_of_lost_quotes(&written[id.index()], part);
            for form in &written[written[id.index()].first_inner.index()..=id.index()] {
                let operand = self.form(form, &mut expanded);
                expanded.insert(form.span, operand);
            }
        }
        let operand = self.take_operand(part, &mut expanded);
        let name = part.label.map(|label| self.source.slice(label).to_owned());
        Operand { occurrence: Occurrence { name, ..operand.occurrence }, ..operand }
    }

    /// The operand for a symbol, or for a form whose outcome waits in `expanded`. It reports a fault.
    fn take_operand(&mut self, part: &Part, expanded: &mut FxHashMap<Span, Result<Operand, Diagnostic>>) -> Operand {
        let span = part.word.span;
        let mut outcome = expanded.remove(&span).unwrap_or_else(|| self.plain(part.word));
        if let Some(tag) = part.tag {
            outcome = outcome.and_then(|it| Ok(Operand { symbol: self.tagged(it.symbol, tag, span)?, ..it }));
        }
        outcome.unwrap_or_else(|error| {
            self.diagnostics.push(error);
            self.skipped.push(span);
            Operand { symbol: EntryId::UNDEFINED, occurrence: Occurrence { span, ..Occurrence::default() } }
        })
    }

    pub(super) fn plain(&mut self, word: Word) -> Result<Operand, Diagnostic> {
        let text = self.source.slice(word.span);
        let (symbol, own_name) = match self.forms.templates.argument(text) {
            Some(argument) => (argument, Some(text.to_owned())),
            None => (self.symbols.mention(word)?, None),
        };
        self.symbols[symbol].used.get_or_insert(word.span);
        let is_parameter = own_name.is_some();
        Ok(Operand {
            symbol,
            occurrence: Occurrence { span: word.span, own_name, is_parameter, ..Occurrence::default() },
        })
    }

    fn form(
        &mut self,
        form: &Form,
        expanded: &mut FxHashMap<Span, Result<Operand, Diagnostic>>,
    ) -> Result<Operand, Diagnostic> {
        let span = form.span;
        let operands: Vec<Operand> = form.parts().map(|part| self.take_operand(part, expanded)).collect();
        let symbols: Vec<EntryId> = operands.iter().map(|operand| operand.symbol).collect();
        if let Some(label) = form.parts().find_map(|part| part.label) {
            return Err(slips::name_inside(self.source, label));
        }
        let (symbol, own_name, field_name) = match &form.shape {
            Shape::Suffix { sign, .. } => {
                let sign = self.source.slice(*sign).chars().next();
                let standard = standard::ALL.iter().find(|it| it.sign == sign).expect("each sign has a form");
                let own_name = operands[0].occurrence.own_name.clone().or_else(|| self.name_of(symbols[0]));
                (self.standard(standard, &symbols, sign, span)?, own_name, self.field_name(&operands[0]))
            }
            Shape::Group(alternatives) => {
                let mut rest = symbols.into_iter();
                let alternatives = alternatives.iter().map(|parts| rest.by_ref().take(parts.len()).collect());
                (self.group(alternatives.collect(), span)?, None, None)
            }
            Shape::Use { name, arguments } => {
                slips::check_arguments(self.source, span, arguments)?;
                let text = self.source.slice(*name);
                let standard = standard::ALL.iter().find(|it| it.name == text && it.parameters.len() == symbols.len());
                match (self.instance(text, &symbols, span)?, standard) {
                    (Some(symbol), _) => (symbol, Some(text.to_owned()), Some(text.to_owned())),
                    (None, Some(standard)) => {
                        let field_name = self.field_name(&operands[standard.subject()]);
                        (self.standard(standard, &symbols, None, span)?, Some(text.to_owned()), field_name)
                    }
                    (None, None) => return Err(self.unknown_rule(*name, symbols.len(), span)),
                }
            }
        };
        Ok(Operand { symbol, occurrence: Occurrence { span, own_name, field_name, ..Occurrence::default() } })
    }

    fn name_of(&self, symbol: EntryId) -> Option<String> {
        self.symbols[symbol].symbol.identifier().map(str::to_owned)
    }

    fn field_name(&self, operand: &Operand) -> Option<String> {
        operand.occurrence.field_name.clone().or_else(|| self.name_of(operand.symbol))
    }

    /// The names of `symbols`, with `between` between them.
    fn spell(&self, symbols: &[EntryId], between: &str) -> String {
        symbols.iter().map(|&symbol| self.symbols[symbol].symbol.name.as_str()).collect::<Vec<_>>().join(between)
    }

    /// `sign` is the one that it is written with, if any.
    fn standard(
        &mut self,
        standard: &Standard,
        arguments: &[EntryId],
        sign: Option<char>,
        span: Span,
    ) -> Result<EntryId, Diagnostic> {
        let key = Key::Standard(standard.name, arguments.to_vec());
        if let Some(&known) = self.forms.known.get(&key) {
            return Ok(known);
        }
        let name = match sign {
            Some(sign) => format!("{}{sign}", self.spell(arguments, "")),
            None => format!("{}({})", standard.name, self.spell(arguments, ", ")),
        };
        let mut other = EntryId::UNDEFINED;
        for piece in standard.rules.iter().flat_map(|rule| rule.0) {
            if let Piece::Form(form) = piece {
                other = self.standard(form, arguments, form.sign, span)?;
            }
        }
        let symbol = self.add_form(key, name, arguments, standard.is_inline, span)?;
        for &(pieces, made) in standard.rules {
            let rhs = pieces.iter().map(|piece| match *piece {
                Piece::Argument(index) => arguments[index],
                Piece::Itself => symbol,
                Piece::Form(_) => other,
            });
            self.add_made_rule(symbol, rhs.collect(), made, span);
        }
        Ok(symbol)
    }

    fn group(&mut self, alternatives: Vec<Vec<EntryId>>, span: Span) -> Result<EntryId, Diagnostic> {
        let key = Key::Group(alternatives.clone());
        if let Some(&known) = self.forms.known.get(&key) {
            return Ok(known);
        }
        let spelled =
            alternatives.iter().map(|rhs| if rhs.is_empty() { "%empty".into() } else { self.spell(rhs, " ") });
        let name = format!("({})", spelled.collect::<Vec<_>>().join(" | "));
        let symbol = self.add_form(key, name, &alternatives.concat(), true, span)?;
        alternatives.into_iter().for_each(|rhs| self.add_made_rule(symbol, rhs, Made::Tuple, span));
        Ok(symbol)
    }

    /// `form <Type>` hands the form's value on as that type, so rustc checks that they are the same.
    fn tagged(&mut self, form: EntryId, tag: Word, span: Span) -> Result<EntryId, Diagnostic> {
        let tag = self.tag(tag)?;
        let key = Key::Tagged(form, self.source.slice(tag));
        if let Some(&known) = self.forms.known.get(&key) {
            return Ok(known);
        }
        let symbol = self.add_form(key, self.spell(&[form], ""), &[form], true, span)?;
        self.symbols[symbol].tag = Some(tag);
        self.add_made_rule(symbol, vec![form], Made::Same(0), span.to(tag));
        Ok(symbol)
    }

    fn add_form(
        &mut self,
        key: Key<'a>,
        mut name: String,
        operands: &[EntryId],
        is_inline: bool,
        span: Span,
    ) -> Result<EntryId, Diagnostic> {
        let depth = 1 + operands.iter().map(|&operand| self.symbols[operand].depth).max().unwrap_or(0);
        let Limits { nesting, expansion, .. } = self.forms.limits;
        if self.forms.has_given_up {
            return Ok(EntryId::UNDEFINED);
        } else if depth > nesting || self.forms.size > expansion {
            self.forms.has_given_up = true;
            return Err(self.forms.templates.endless().unwrap_or_else(|| match depth > nesting {
                true => Limit::Nesting.refusal(nesting, "forms are nested too deeply here").at(span),
                false => self.forms.too_large(span),
            }));
        }
        if let Some((cut, _)) = name.char_indices().nth(LONGEST_NAME) {
            name = format!("{}…{}", &name[..cut], self.forms.known.len());
        }
        let symbol = self.symbols.add(name, Origin::Form, Some(Class::Nonterminal), Some(span));
        let entry = &mut self.symbols[symbol];
        (entry.has_rules, entry.is_inline, entry.depth) = (true, is_inline, depth);
        self.forms.known.insert(key, symbol);
        Ok(symbol)
    }

    fn add_made_rule(&mut self, lhs: EntryId, rhs: Vec<EntryId>, made: Made, span: Span) {
        self.forms.size += 1 + rhs.len();
        let mut draft = Draft { span: Some(span), ..Draft::new(lhs, rhs) };
        draft.code.made = Some(made);
        draft.code.rhs.iter_mut().chain([&mut draft.code.lhs]).for_each(|occurrence| occurrence.span = span);
        self.forms.drafts.push(draft);
    }
}
