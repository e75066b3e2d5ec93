//! Checks each `$` reference against the types of the symbols.

use std::collections::{BTreeMap, BTreeSet};

use super::{Action, Checker, Scope, Spelling, Target, TypeId};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Edit};
use crate::common::source::Span;
use crate::ryacc::grammar::{Origin, SymbolId};

impl Checker<'_> {
    /// The type at each position that the action refers to.
    pub(super) fn used_values(
        &mut self,
        scope: &Scope,
        action: &Action,
        diagnostics: &mut Diagnostics,
    ) -> BTreeMap<isize, TypeId> {
        let (mut used, mut faulty) = (BTreeMap::new(), BTreeSet::new());
        for (target, tag, span) in action.values() {
            let tag = tag.map(|tag| Spelling::at(self.source, tag));
            let reference = Reference { scope, action, target, text: self.source.slice(span), span, tag };
            let checked = match *target {
                _ if faulty.contains(&target) || self.is_reported(scope, target) => continue,
                Target::Position(position) => {
                    self.type_at(&reference, position).map(|it| used.extend([(position, it)]))
                }
                _ => self.type_of(&reference, scope.lhs()).map(|_| ()),
            };
            if let Err(fault) = checked {
                faulty.insert(target);
                diagnostics.push(fault);
            }
        }
        used
    }

    fn type_of(&self, reference: &Reference, symbol: SymbolId) -> Result<TypeId, Diagnostic> {
        let value = self.values.of(symbol).ok_or_else(|| self.no_value(reference, symbol))?;
        match &reference.tag {
            Some(tag) if value.made.is_none() && self.values.find(tag) != Some(value.type_id) => {
                let (name, own) = (self.describe(symbol), &self.values.label(value).text);
                Err(Diagnostic::error(format!("`{}` has the wrong type", reference.text))
                    .label(reference.span, format!("this is the value of {name}, which is `<{own}>`"))
                    .note("a value cannot be read as another type, as it can through a C union"))
            }
            _ => Ok(value.type_id),
        }
    }

    /// Under the rule, every symbol that can be there must have a value of one type.
    fn type_at(&self, reference: &Reference, position: isize) -> Result<TypeId, Diagnostic> {
        if let Some(unit) = self.unit_at(reference.scope, position) {
            return Ok(unit);
        } else if let Some(symbol) = reference.scope.symbol(position) {
            return self.type_of(reference, symbol);
        }
        let error = |what: &str, why: String| {
            Diagnostic::error(format!("`{}` {what}", reference.text)).label(reference.span, why)
        };
        let Some(symbols) = self.under.symbols_at(reference.scope, position) else {
            return Err(error("is out of range", "the stack is not always this deep when the action runs".to_owned()));
        };
        let mut found: Option<(SymbolId, TypeId)> = None;
        for symbol in symbols {
            let type_id = self.type_of(reference, symbol)?;
            let (first, expected) = *found.get_or_insert((symbol, type_id));
            if self.values.stack(symbol).is_none() {
                return Err(error(
                    "has no value",
                    format!("it can be {}, which leaves none on the stack", self.describe(symbol)),
                ));
            } else if type_id != expected {
                let (first, second) = (self.describe(first), self.describe(symbol));
                return Err(error("has no one type", format!("it can be {first} or {second}, whose types differ")));
            }
        }
        let from_tag = || self.values.find(reference.tag.as_ref()?);
        let type_id = found.map(|(_, type_id)| type_id).or_else(from_tag);
        type_id.ok_or_else(|| error("has no known type", "the parser never uses this rule".to_owned()))
    }

    /// `()`, if `$position` is a form or an argument that has no value.
    fn unit_at(&self, scope: &Scope, position: isize) -> Option<TypeId> {
        self.values.unit.filter(|_| scope.stand_in(position).is_some_and(|symbol| self.values.of(symbol).is_none()))
    }

    fn describe(&self, symbol: SymbolId) -> String {
        match self.spec.grammar.symbol(symbol) {
            symbol if symbol.origin == Origin::MidRule => "a mid-rule action".to_owned(),
            symbol => format!("`{}`", symbol.name),
        }
    }

    /// A missing `%type` is one fault, however many references it spoils.
    fn is_reported(&mut self, scope: &Scope, target: &Target) -> bool {
        let symbol = match *target {
            Target::Position(position) => scope.symbol(position).filter(|_| self.unit_at(scope, position).is_none()),
            _ => Some(scope.lhs()),
        };
        let untyped = symbol.filter(|&it| !self.spec.grammar.is_terminal(it) && self.values.of(it).is_none());
        untyped.is_some_and(|symbol| !self.untyped.insert(symbol))
    }

    /// Gives the declaration to add. It names a type only if the spec shows which.
    fn no_value(&self, reference: &Reference, symbol: SymbolId) -> Diagnostic {
        let known = reference.tag.as_ref().or(self.values.hint(symbol));
        let guess = known.map_or("Type", |it| &it.text);
        let grammar = &self.spec.grammar;
        let name = grammar.name(symbol);
        let message = format!("`{}` has no value, because {} has no type", reference.text, self.describe(symbol));
        let error = Diagnostic::error(message).at(reference.span);
        let overlooked = self.overlooked(reference);
        let count = |error: Diagnostic| match overlooked {
            Some(position) => error.fix(
                format!("every symbol counts, literals and keywords too: did you mean `${position}`?"),
                [Edit::replace(reference.span, format!("${position}"))],
            ),
            None => error.help("check the number: every symbol counts, literals and keywords too"),
        };
        let declare = format!("declare it with a type: `%token <{guess}> {name}`");
        match grammar.symbol(symbol).origin {
            Origin::MidRule => {
                error.help(format!("write that action as `<{guess}>{{ … }}`; mid-rule actions count as symbols"))
            }
            Origin::Character(_) | Origin::Literal => count(error),
            Origin::Form if self.spec.is_made(symbol) => error.note("none of its symbols has a value"),
            Origin::Form => {
                error.help(format!("give the rule a type before its `:`, as in `%rule name(X) <{guess}> :`"))
            }
            _ if !grammar.is_terminal(symbol) => {
                error.help(format!("add `%type <{guess}> {name}` above the first `%%`"))
            }
            _ if known.is_none() && overlooked.is_some() => count(error).help(format!("or {declare}")),
            _ => error.help(declare),
        }
    }

    /// A position next to that of `reference`, with a value that the action does not use.
    fn overlooked(&self, Reference { scope, action, target, .. }: &Reference) -> Option<isize> {
        let &&Target::Position(position) = target else { return None };
        [position.saturating_add(1), position.saturating_sub(1)].into_iter().find(|&near| {
            scope.symbol(near).is_some_and(|symbol| self.values.of(symbol).is_some())
                && action.values().all(|(target, ..)| *target != Target::Position(near))
        })
    }
}

/// One `$` in an action.
struct Reference<'a> {
    scope: &'a Scope<'a>,
    action: &'a Action<'a>,
    target: &'a Target,
    text: &'a str,
    span: Span,
    tag: Option<Spelling>,
}
