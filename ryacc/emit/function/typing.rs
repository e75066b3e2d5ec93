//! Checks each `$` reference against the types of the symbols.

use std::collections::{BTreeMap, BTreeSet};

use super::Planner;
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::Span;
use crate::ryacc::emit::action::{Action, Scope, Target};
use crate::ryacc::emit::values::{Spelling, TypeId};
use crate::ryacc::grammar::{Origin, SymbolId};

impl Planner<'_> {
    /// The type at each position that the action refers to.
    pub(super) fn used_values(
        &self,
        scope: &Scope,
        action: &Action,
        diagnostics: &mut Diagnostics,
    ) -> BTreeMap<isize, TypeId> {
        let (mut used, mut faulty) = (BTreeMap::new(), BTreeSet::new());
        for (target, tag, span) in action.values() {
            let tag = tag.map(|tag| Spelling::at(self.copier.source, tag));
            let reference = Reference { scope, action, text: self.copier.source.slice(span), span, tag };
            let checked = match *target {
                _ if faulty.contains(&target) => continue,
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
            Some(tag) if self.values.find(tag) != Some(value.type_id) => {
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
        if let Some(symbol) = reference.scope.symbol(position) {
            return self.type_of(reference, symbol);
        }
        let error = |what: &str, why: String| {
            Diagnostic::error(format!("`{}` {what}", reference.text)).label(reference.span, why)
        };
        let Some(symbols) = self.paths.symbols_at(reference.scope, position) else {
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
        let unused = || reference.tag.as_ref().and_then(|tag| self.values.find(tag));
        let type_id = found.map(|(_, type_id)| type_id).or_else(unused);
        type_id.ok_or_else(|| error("has no known type", "the parser never uses this rule".to_owned()))
    }

    fn describe(&self, symbol: SymbolId) -> String {
        match self.spec.grammar.symbol(symbol) {
            symbol if symbol.origin == Origin::MidRule => "a mid-rule action".to_owned(),
            symbol => format!("`{}`", symbol.name),
        }
    }

    /// Gives the declaration to add, guessing the type from the other references of the action.
    fn no_value(&self, reference: &Reference, symbol: SymbolId) -> Diagnostic {
        let Reference { scope, action, text, span, tag } = reference;
        let symbol_of = |(target, ..): (&Target, _, _)| match *target {
            Target::Position(position) => scope.symbol(position),
            _ => Some(scope.lhs()),
        };
        let nearby = action.values().filter_map(symbol_of).find_map(|symbol| self.values.of(symbol));
        let only = Some(&self.values.types).filter(|types| types.len() == 1).map(|types| &types[0]);
        let guess =
            tag.as_ref().or(nearby.map(|value| self.values.label(value))).or(only).map_or("Type", |it| &it.text);
        let grammar = &self.spec.grammar;
        let name = grammar.name(symbol);
        let help = match grammar.symbol(symbol).origin {
            Origin::MidRule => format!("write that action as `<{guess}>{{ … }}`; mid-rule actions count as symbols"),
            Origin::Character(_) | Origin::Literal => "check the number: every symbol counts, literals too".to_owned(),
            _ if grammar.is_terminal(symbol) => format!("declare it with a type: `%token <{guess}> {name}`"),
            _ => format!("add `%type <{guess}> {name}` above the first `%%`"),
        };
        Diagnostic::error(format!("`{text}` has no value, because {} has no type", self.describe(symbol)))
            .at(*span)
            .help(help)
    }
}

/// One `$` in an action.
struct Reference<'a> {
    scope: &'a Scope<'a>,
    action: &'a Action<'a>,
    text: &'a str,
    span: Span,
    tag: Option<Spelling>,
}
