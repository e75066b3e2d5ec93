//! The type of each symbol's value.
//!
//! The parser keeps one stack for each type, so a value needs no tag and a symbol without one costs nothing.
//!
//! A type comes from a tag, from [`common`], or from [`made_up`] for a form or a node. [`generics`] reads the parameters
//! that types may name, and [`hints`] guesses a missing type for a message.

mod common;
mod generics;
mod hints;
mod made_up;

use std::rc::Rc;

pub use generics::{Generic, GenericKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::declaration::{Declaration, Spelling, declarations};
use super::made::tree::Tree;
use super::made::types::Type;
use super::{Actions, Scope, Target, Under};
use crate::common::diagnostic::{Diagnostic, Diagnostics, closest};
use crate::common::id::define_id;
use crate::common::source::{Source, Span};
use crate::ryacc::grammar::{Origin, SymbolId};
use crate::ryacc::spec::Spec;

define_id! {
    /// A value type, and the stack that holds its values.
    TypeId
}

const PRIMITIVES: [&str; 17] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "str", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

pub fn is_primitive(name: &str) -> bool {
    PRIMITIVES.contains(&name)
}

/// What is known of a symbol that has a value.
#[derive(Clone, Debug)]
pub struct Value {
    pub type_id: TypeId,
    /// `None` when the type comes from `api.value.type`.
    pub tag: Option<Spelling>,
    /// False for a token that cannot carry a value, such as `error` or `'+'`: one is made when an action asks.
    pub is_stacked: bool,
    /// The type, if ryacc made it up. One type has many spellings then, so comparing it with another is left to rustc.
    pub made: Option<Rc<Type>>,
}

#[derive(Default)]
pub struct Values {
    /// By [`TypeId`].
    pub types: Vec<Spelling>,
    pub generics: Vec<Generic>,
    ids: FxHashMap<String, TypeId>,
    fields: FxHashMap<String, Declaration>,
    by_symbol: Vec<Option<Value>>,
    /// For a symbol with no value: one whose type it probably should have.
    likenesses: FxHashMap<SymbolId, SymbolId>,
    pub tree: Tree,
    /// `()`, if some action reads a form or an argument that has no value.
    pub unit: Option<TypeId>,
}

impl Values {
    pub fn new(source: &Source, spec: &Spec, actions: &Actions, under: &Under, diagnostics: &mut Diagnostics) -> Self {
        let by_symbol = vec![None; spec.grammar.symbols.len()];
        let mut values = Self { by_symbol, ..Self::default() };
        if spec.settings.no_actions {
            return values;
        }
        values.generics =
            spec.settings.generics.iter().flat_map(|list| generics::generics(list, diagnostics)).collect();
        let fields = declarations(source, &spec.code.unions, "field", diagnostics);
        values.fields = fields.into_iter().map(|field| (field.name.clone(), field)).collect();
        let tags = tags(spec, actions);
        for (index, tag) in tags.iter().enumerate() {
            // The type of a rule with parameters waits for those of its arguments.
            let Some(span) = tag.filter(|_| !spec.is_instance(SymbolId::new(index))) else { continue };
            let tag = Spelling::at(source, span);
            let type_id = values.intern(values.meaning(&tag).clone(), diagnostics);
            values.give(spec, SymbolId::new(index), type_id, Some(tag));
        }
        let read = read_symbols(spec, actions, under);
        let common = common::common_type(spec, actions, &tags);
        let all_read = made_up::all_read(spec, actions, &read, common.is_some());
        if let Some(common) = common {
            for symbol in common::takers(spec, actions, &all_read) {
                if values.of(symbol).is_none() {
                    let type_id = values.intern(common.clone(), diagnostics);
                    values.give(spec, symbol, type_id, None);
                }
            }
        }
        values.make_up(source, spec, actions, &all_read, diagnostics);
        values.check_generics(spec, diagnostics);
        values.warn_of_unread(spec, actions, &read, diagnostics);
        values.likenesses = hints::likenesses(spec, actions, &values);
        values
    }

    fn warn_of_unread(&self, spec: &Spec, actions: &Actions, read: &[SymbolId], diagnostics: &mut Diagnostics) {
        let read: FxHashSet<&SymbolId> = read.iter().collect();
        for (rule, action) in actions.of_rules() {
            let scope = Scope::new(spec, rule);
            if scope.is_mid_rule() && self.of(scope.lhs()).is_some() && !read.contains(&scope.lhs()) {
                let warning = Diagnostic::warning("no action refers to the value of this mid-rule action");
                let label = format!("it is `${}`", scope.symbols.len() + 1);
                diagnostics.push(warning.category("midrule-values").label(action.span, label));
            }
        }
    }

    pub fn of(&self, symbol: SymbolId) -> Option<&Value> {
        self.by_symbol[symbol.index()].as_ref()
    }

    /// The tag that a symbol with none seems to need.
    pub fn hint(&self, symbol: SymbolId) -> Option<&Spelling> {
        self.of(*self.likenesses.get(&symbol)?).map(|value| self.label(value))
    }

    /// The stack that holds the symbol's value while it is being parsed.
    pub fn stack(&self, symbol: SymbolId) -> Option<TypeId> {
        self.of(symbol).filter(|value| value.is_stacked).map(|value| value.type_id)
    }

    pub fn spelling(&self, type_id: TypeId) -> &Spelling {
        &self.types[type_id.index()]
    }

    /// The value's type as its declaration names it: what goes between `<` and `>`.
    pub fn label<'a>(&'a self, value: &'a Value) -> &'a Spelling {
        value.tag.as_ref().unwrap_or(self.spelling(value.type_id))
    }

    /// The type that a tag stands for, if some symbol has it.
    pub fn find(&self, tag: &Spelling) -> Option<TypeId> {
        self.ids.get(&self.meaning(tag).key).copied()
    }

    fn meaning<'a>(&'a self, tag: &'a Spelling) -> &'a Spelling {
        self.fields.get(&tag.key).map_or(tag, |field| &field.spelling)
    }

    fn give(&mut self, spec: &Spec, symbol: SymbolId, type_id: TypeId, tag: Option<Spelling>) {
        let is_named = spec.grammar.symbol(symbol).origin == Origin::Named && symbol != SymbolId::END;
        let is_stacked = is_named || !spec.grammar.is_terminal(symbol);
        self.by_symbol[symbol.index()] = Some(Value { type_id, tag, is_stacked, made: None });
    }

    fn intern(&mut self, spelling: Spelling, diagnostics: &mut Diagnostics) -> TypeId {
        if let Some(&known) = self.ids.get(&spelling.key) {
            return known;
        }
        if let Some(fault) = self.fault_in(&spelling) {
            diagnostics.push(spelling.span.into_iter().fold(fault, Diagnostic::at));
        }
        let type_id = TypeId::new(self.types.len());
        self.ids.insert(spelling.key.clone(), type_id);
        self.types.push(spelling);
        type_id
    }

    /// The slips that rustc would explain badly.
    fn fault_in(&self, spelling: &Spelling) -> Option<Diagnostic> {
        let text = spelling.text.as_str();
        if text.is_empty() {
            return Some(Diagnostic::error("this type is empty").help("write a Rust type, such as `i64`"));
        }
        if text.ends_with('*') {
            let error = Diagnostic::error(format!("`{text}` is C, but a type must be Rust"));
            return Some(error.help("write `String` for text, and `Box<Node>` for a pointer that owns"));
        }
        if text.starts_with('&') && !text.contains('\'') {
            let error = Diagnostic::error(format!("`{text}` needs a lifetime"));
            return Some(error.help(format!("write `&'input {}` to borrow from the input", text[1..].trim_start())));
        }
        if let Some(other) =
            spelling.lifetimes.iter().find(|lifetime| *lifetime != "'input" && !self.is_generic(lifetime))
        {
            let error = Diagnostic::error(format!("a value cannot have the lifetime `{other}`"));
            let error = error.help("write `'input`, which is the lifetime of whatever the tokens and values borrow");
            return Some(error.help(format!("or declare it: `%define api.generics {{{other}}}`")));
        }
        let looks_like_field = text.chars().all(|it| it.is_ascii_lowercase() || it == '_') && !is_primitive(text);
        let meant =
            closest(text, self.fields.keys().map(String::as_str)).filter(|&it| looks_like_field && it != text)?;
        let error = Diagnostic::error(format!("`%union` has no field `{text}`"));
        Some(error.did_you_mean(spelling.span?, meant))
    }
}

/// By symbol. A mid-rule action may give its own, as `$<T>$`.
fn tags(spec: &Spec, actions: &Actions) -> Vec<Option<Span>> {
    let mut tags = spec.tags.clone();
    for (rule, action) in actions.of_rules() {
        let scope = Scope::new(spec, rule);
        if scope.is_mid_rule() {
            let own = action.values().find_map(|(target, tag, _)| tag.filter(|_| *target == Target::Result));
            tags[scope.lhs().index()] = tags[scope.lhs().index()].or(own);
        }
    }
    tags
}

/// The symbols whose values an action refers to on the stack.
fn read_symbols(spec: &Spec, actions: &Actions, under: &Under) -> Vec<SymbolId> {
    let mut read = Vec::new();
    for (rule, action) in actions.of_rules() {
        for (target, ..) in action.values() {
            if let Target::Position(position) = *target {
                read.extend(under.symbols_at(&Scope::new(spec, rule), position).unwrap_or_default());
            }
        }
    }
    read
}
