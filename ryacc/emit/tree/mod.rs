//! Plans `mod ast`: the types that `%define api.ast` derives, and their visitors.

mod walk;

use std::cell::RefCell;

use rustc_hash::FxHashSet;
use serde::Serialize;
use walk::{Line, Walker};

use super::items::Marked;
use crate::common::code::Copier;
use crate::common::source::Source;
use crate::ryacc::actions::Spelling;
use crate::ryacc::actions::made::tree::{Field, Node, Tree, Variant, method_name};
use crate::ryacc::actions::made::types::Names;
use crate::ryacc::grammar::{Origin, RuleId, SymbolId};
use crate::ryacc::spec::Spec;
#[cfg(feature = "cli")]
use crate::{
    common::diagnostic::Diagnostic,
    common::template::{Templates, built_in},
    ryacc::actions::made::types::Plain,
};

#[derive(Serialize)]
pub struct Module {
    derives: Marked,
    has_locations: bool,
    location: &'static str,
    types: Vec<Definition>,
    /// The user's types that would mean something else inside the module, each under a name of ours.
    aliases: Vec<Alias>,
}

#[derive(Serialize)]
struct Definition {
    name: String,
    /// Such as `<'input>`, or empty.
    generics: String,
    /// The same, as a function's argument may spell it.
    elided: String,
    method: String,
    doc: String,
    mark: String,
    variants: Vec<Case>,
}

#[derive(Serialize)]
struct Case {
    /// `None` for a struct.
    name: Option<String>,
    doc: String,
    is_named: bool,
    fields: Vec<Member>,
    walk: Vec<Line>,
}

#[derive(Serialize)]
struct Member {
    name: Option<String>,
    #[serde(rename = "type")]
    spelling: String,
    mark: String,
    /// The variable that holds it while it is walked, unless it holds no node.
    binding: Option<String>,
}

#[derive(Serialize, PartialEq)]
struct Alias {
    generics: String,
    text: String,
    mark: String,
}

const DEFAULT_DERIVES: &str = "Debug, Clone, PartialEq";

/// The module as it is generated. `spec` is the one as written.
pub fn plan(copier: Copier, spec: &Spec, tree: &Tree) -> Module {
    let own = tree.nodes.iter().map(|node| node.name.as_str()).chain(["Visit", "VisitMut", "self", "super"]).collect();
    let names = Inside { copier, tree, own, aliases: RefCell::default() };
    let module = module(copier, spec, tree, &names);
    Module { aliases: names.aliases.into_inner(), ..module }
}

/// The types as `--show ast` prints them.
#[cfg(feature = "cli")]
pub fn plain_text(source: &Source, spec: &Spec, tree: &Tree) -> Result<String, Diagnostic> {
    let (copier, names) = (Copier { source, line_marks: false }, Plain(|symbol| tree.node(symbol).spelled()));
    let context = std::collections::BTreeMap::from([("ast", module(copier, spec, tree, &names))]);
    Ok(copier.finish(&Templates::new(built_in!["ryacc/ast_types.rs"])?.render("ryacc/ast_types.rs", &context)?))
}

fn module(copier: Copier, spec: &Spec, tree: &Tree, names: &impl Names) -> Module {
    let case = |node: &Node, variant: &Variant| {
        let mut walker = Walker::new(spec);
        let member = |field: &Field| Member {
            name: field.name.clone(),
            spelling: field.stored().spell(names),
            mark: copier.span_mark(field.span),
            binding: walker.field(field),
        };
        let fields = variant.fields.iter().map(member).collect();
        let doc = doc(copier.source, spec, node.symbol, &variant.rules);
        Case { name: variant.name.clone(), doc, is_named: variant.is_named, fields, walk: walker.lines }
    };
    let definition = |node: &Node| {
        let elided = node.generics.iter().map(|name| if name.starts_with('\'') { "'_" } else { name });
        Definition {
            name: node.name.clone(),
            generics: bracketed(node.generics.iter().map(String::as_str)),
            elided: bracketed(elided),
            method: method_name(spec.grammar.name(node.symbol)),
            doc: doc(copier.source, spec, node.symbol, spec.grammar.rules_of(node.symbol)),
            mark: copier.span_mark(spec.grammar.symbol(node.symbol).span.unwrap_or_default()),
            variants: node.variants.iter().map(|variant| case(node, variant)).collect(),
        }
    };
    let derives = match &spec.settings.ast_derive {
        Some(list) => Spelling::from_text(&list.text, list.span),
        None => Spelling::from_text(DEFAULT_DERIVES, None),
    };
    Module {
        derives: Marked::new(copier, &derives),
        has_locations: spec.settings.locations,
        location: names.location(),
        types: tree.nodes.iter().map(definition).collect(),
        aliases: Vec::new(),
    }
}

fn bracketed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<&str> = names.into_iter().collect();
    if names.is_empty() { String::new() } else { format!("<{}>", names.join(", ")) }
}

/// The rules as one span of Markdown code, so that no token can start a link or a doctest.
fn doc(source: &Source, spec: &Spec, lhs: SymbolId, rules: &[RuleId]) -> String {
    let alternative = |&rule: &RuleId| {
        let symbols = spec.grammar.rule(rule).rhs.iter().map(|&symbol| spec.grammar.symbol(symbol));
        let words = symbols.zip(&spec.rule_code[rule.index()].rhs).filter_map(|(symbol, at)| match symbol.origin {
            Origin::MidRule => None,
            Origin::Form => Some(symbol.name.as_str()),
            _ => Some(source.slice(at.span)),
        });
        Some(words.collect::<Vec<_>>().join(" ")).filter(|it| !it.is_empty()).unwrap_or("%empty".to_owned())
    };
    let text = format!("{}: {}", spec.grammar.name(lhs), rules.iter().map(alternative).collect::<Vec<_>>().join(" | "));
    let fence = "`".repeat(1 + text.split(|it| it != '`').map(str::len).max().unwrap_or(0));
    format!("{fence}{text}{fence}")
}

/// Inside the module, the user's names come from `use super::*`, and the tree's own hide them.
struct Inside<'a> {
    copier: Copier<'a>,
    tree: &'a Tree,
    own: FxHashSet<&'a str>,
    aliases: RefCell<Vec<Alias>>,
}

impl Names for Inside<'_> {
    fn node(&self, symbol: SymbolId) -> String {
        self.tree.node(symbol).spelled()
    }

    fn location(&self) -> &'static str {
        "super::Location"
    }

    fn tag(&self, tag: &Spelling, arguments: &[(&str, String)]) -> String {
        if !tag.names().any(|name| self.own.contains(name) && arguments.iter().all(|it| it.0 != name)) {
            return tag.substituted(arguments);
        }
        let is_free = |name: &&str| tag.count_of(name) > 0 && arguments.iter().all(|it| it.0 != *name);
        let generics = || self.tree.generics.iter().map(String::as_str).filter(is_free);
        let parameters = bracketed(generics().chain(arguments.iter().map(|it| it.0)));
        let mark = tag.span.map(|span| self.copier.span_mark(span)).unwrap_or_default();
        let mut aliases = self.aliases.borrow_mut();
        let known = aliases.iter().position(|alias| alias.text == tag.text && alias.generics == parameters);
        let number = known.unwrap_or(aliases.len());
        aliases.extend(known.is_none().then(|| Alias { generics: parameters, text: tag.text.clone(), mark }));
        format!("super::YYTag{number}{}", bracketed(generics().chain(arguments.iter().map(|it| it.1.as_str()))))
    }
}
