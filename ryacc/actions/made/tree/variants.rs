//! The variants of one type of the tree, and their fields.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::names::{field_name, in_message, symbol_name, variant_names};
use super::{Type, builds_node};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Edit, shortened};
use crate::common::source::{Source, Span};
use crate::ryacc::grammar::{Origin, RuleId, SymbolId};
use crate::ryacc::spec::Spec;

pub struct Variant {
    /// `None` for a struct.
    pub name: Option<String>,
    /// Whether its fields have names.
    pub is_named: bool,
    /// Without the `location` that `%locations` adds.
    pub fields: Vec<Field>,
    /// The alternatives that build it.
    pub rules: Vec<RuleId>,
}

pub struct Field {
    pub name: Option<String>,
    /// The type of the symbol.
    pub value: Rc<Type>,
    pub is_boxed: bool,
    /// Its type as the visitors see it.
    pub walked: Rc<Type>,
    pub span: Span,
}

impl Field {
    /// The type of the field. An option stays outermost, so that `None` allocates nothing.
    pub fn stored(&self) -> Rc<Type> {
        match &*self.value {
            _ if !self.is_boxed => self.value.clone(),
            Type::Option(inner) => Rc::new(Type::Option(Rc::new(Type::Boxed(inner.clone())))),
            _ => Rc::new(Type::Boxed(self.value.clone())),
        }
    }
}

/// Adds to `builds`, for each rule, the variant that it builds and the index in its right side of each field.
pub fn read(
    source: &Source,
    spec: &Spec,
    types: &[Rc<Type>],
    symbol: SymbolId,
    builds: &mut FxHashMap<RuleId, (usize, Vec<usize>)>,
    diagnostics: &mut Diagnostics,
) -> Vec<Variant> {
    let rules: Vec<RuleId> =
        spec.grammar.rules_of(symbol).iter().copied().filter(|&it| builds_node(spec, it)).collect();
    let is_struct = matches!(rules[..], [only] if spec.rule_code[only.index()].variant.is_none());
    let names = if is_struct { vec![None] } else { variant_names(source, spec, &rules, diagnostics) };
    let mut variants: Vec<Variant> = Vec::new();
    let mut by_name: FxHashMap<Option<String>, usize> = FxHashMap::default();
    for (rule, name) in rules.into_iter().zip(names).filter(|(_, name)| is_struct || name.is_some()) {
        let rhs = &spec.grammar.rule(rule).rhs;
        let indices: Vec<usize> = (0..rhs.len()).filter(|&index| !types[rhs[index].index()].is_unit()).collect();
        let variant = variant(spec, types, rule, name.clone(), &indices, diagnostics);
        let index = match by_name.entry(name) {
            Entry::Vacant(entry) => {
                variants.push(variant);
                *entry.insert(variants.len() - 1)
            }
            Entry::Occupied(entry) => {
                let first = &mut variants[*entry.get()];
                diagnostics.items.extend(disagreement(spec, first, &variant));
                first.rules.push(rule);
                *entry.get()
            }
        };
        builds.insert(rule, (index, indices));
    }
    variants
}

fn variant(
    spec: &Spec,
    types: &[Rc<Type>],
    rule: RuleId,
    name: Option<String>,
    indices: &[usize],
    diagnostics: &mut Diagnostics,
) -> Variant {
    let (rhs, occurrences) = (&spec.grammar.rule(rule).rhs, &spec.rule_code[rule.index()].rhs);
    let is_named = name.is_none() || occurrences.iter().any(|occurrence| occurrence.name.is_some());
    let mut taken: FxHashMap<String, Span> = FxHashMap::default();
    let mut field = |&index: &usize| {
        let (occurrence, span) = (&occurrences[index], occurrences[index].span);
        let name = occurrence.name.as_deref().or(symbol_name(spec, rhs[index], occurrence));
        let name = name.filter(|_| is_named).map(field_name);
        let fault = match &name {
            None if is_named => Some(Diagnostic::error("this has a value, so its field needs a name").at(span)),
            Some(name) if name == "location" && spec.settings.locations => {
                Some(Diagnostic::error("`%locations` adds a field `location`, and this would be another").at(span))
            }
            Some(name) => taken.insert(name.clone(), span).map(|first| {
                let error = Diagnostic::error(format!("two fields would be called `{}`", shortened(name)));
                error.at(span).label(first, "the first")
            }),
            None => None,
        };
        diagnostics.items.extend(fault.map(|fault| match occurrence.name {
            Some(_) => fault.help("change its `[name]`"),
            None => fault.fix("give it a name of its own", [Edit::insert(span.end, format!("[part{}]", index + 1))]),
        }));
        Field { name, value: types[rhs[index].index()].clone(), is_boxed: false, walked: Rc::new(Type::Unit), span }
    };
    let fields = indices.iter().map(&mut field).collect();
    // A name on a symbol with no value is idle, unless a mid-rule action may read `@name`.
    if rhs.iter().all(|&symbol| spec.grammar.symbol(symbol).origin != Origin::MidRule) {
        for (_, idle) in occurrences.iter().enumerate().filter(|(at, it)| it.name.is_some() && !indices.contains(at)) {
            let warning = Diagnostic::warning("this has a name but no value, so it makes no field").at(idle.span);
            diagnostics
                .push(warning.help("give a token a type; a choice of tokens is a rule with a `#Label` for each"));
        }
    }
    Variant { name, is_named, fields, rules: vec![rule] }
}

fn disagreement(spec: &Spec, first: &Variant, second: &Variant) -> Option<Diagnostic> {
    let spell = |variant: &Variant| {
        let field = |it: &Field| match (&it.name, in_message(&spec.grammar, &it.value)) {
            (Some(name), text) => format!("{name}: {text}"),
            (None, text) => text,
        };
        variant.fields.iter().map(field).collect::<Vec<_>>().join(", ")
    };
    let label = |error: Diagnostic, variant: &Variant| {
        let fields = if variant.fields.is_empty() { "no field".to_owned() } else { format!("`{}`", spell(variant)) };
        error.label(spec.grammar.rule(variant.rules[0]).span.unwrap_or_default(), format!("this has {fields}"))
    };
    (spell(first).replace(' ', "") != spell(second).replace(' ', "")).then(|| {
        let name = shortened(first.name.as_deref().unwrap_or_default());
        let error = Diagnostic::error(format!("two alternatives are `{name}`, but their fields differ"));
        [second, first].into_iter().fold(error, label).help("give one of them another label")
    })
}
