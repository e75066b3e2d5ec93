//! `%define api.ast`: a type for each nonterminal that has none, from the alternatives that have no action.
//!
//! [`variants`] gives each type its fields, [`names`] names them all, and [`walked`] finds what the visitors enter.

mod names;
mod variants;
mod walked;

use std::rc::Rc;

use fixedbitset::FixedBitSet;
pub use names::{in_message, method_name, type_name};
use rustc_hash::FxHashMap;
pub use variants::{Field, Variant};

use super::types::Type;
use crate::common::diagnostic::{Diagnostic, Diagnostics, shortened};
use crate::common::source::Source;
use crate::ryacc::grammar::{Origin, RuleId, SymbolId, digraph};
use crate::ryacc::spec::Spec;

pub struct Node {
    pub symbol: SymbolId,
    pub name: String,
    /// The lifetimes and type parameters that its fields name, however deep.
    pub generics: Vec<String>,
    /// A struct has one, with no name.
    pub variants: Vec<Variant>,
}

#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
    /// Every lifetime and type parameter that a tag may name.
    pub generics: Vec<String>,
    by_symbol: FxHashMap<SymbolId, usize>,
    /// For each rule that builds a node: which variant, and the index in the right side of each field.
    builds: FxHashMap<RuleId, (usize, Vec<usize>)>,
}

/// Whether the rule's value is a node that ryacc builds.
pub fn builds_node(spec: &Spec, rule: RuleId) -> bool {
    let lhs = spec.grammar.rule(rule).lhs;
    let is_untyped = spec.grammar.symbol(lhs).origin == Origin::Named && spec.tags[lhs.index()].is_none();
    spec.settings.ast && is_untyped && spec.rule_code[rule.index()].action.is_none()
}

pub fn is_node(spec: &Spec, symbol: SymbolId) -> bool {
    spec.settings.ast && spec.grammar.rules_of(symbol).iter().any(|&rule| builds_node(spec, rule))
}

impl Tree {
    /// `types` is by symbol.
    pub fn new(
        source: &Source,
        spec: &Spec,
        types: &[Rc<Type>],
        generics: Vec<String>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        check_labels(spec, diagnostics);
        check_instances(spec, diagnostics);
        let symbols: Vec<SymbolId> = spec.grammar.nonterminals().filter(|&symbol| is_node(spec, symbol)).collect();
        names::check_types(spec, &symbols, diagnostics);
        let mut tree = Self::default();
        for symbol in symbols {
            let variants = variants::read(source, spec, types, symbol, &mut tree.builds, diagnostics);
            tree.by_symbol.insert(symbol, tree.nodes.len());
            let name = type_name(spec.grammar.name(symbol));
            tree.nodes.push(Node { symbol, name, generics: Vec::new(), variants });
        }
        tree.box_recursion(Field::stored);
        // The type of a rule with parameters, such as `(X, Y)`, can close a circle too.
        tree.box_recursion(|field| walked::with_tags_opened(&field.stored(), &mut Diagnostics::default()));
        tree.find_generics(&generics);
        for field in tree.nodes.iter_mut().flat_map(|node| &mut node.variants).flat_map(|it| &mut it.fields) {
            field.walked = walked::with_tags_opened(&field.stored(), diagnostics);
        }
        tree.generics = generics;
        tree
    }

    pub fn node(&self, symbol: SymbolId) -> &Node {
        &self.nodes[self.by_symbol[&symbol]]
    }

    /// What the rule builds, and the index in its right side of each field.
    pub fn built_by(&self, spec: &Spec, rule: RuleId) -> Option<(&Node, &Variant, &[usize])> {
        let (variant, indices) = self.builds.get(&rule)?;
        let node = self.node(spec.grammar.rule(rule).lhs);
        Some((node, &node.variants[*variant], indices))
    }

    /// By node: the nodes that `within` finds in its fields.
    fn held(&self, within: impl Fn(&Field) -> Vec<SymbolId>) -> Vec<Vec<usize>> {
        let held = |node: &Node| node.fields().flat_map(&within).map(|it| self.by_symbol[&it]).collect();
        self.nodes.iter().map(held).collect()
    }

    /// Boxes each field through which a node would contain itself, and so have infinite size. `seen` gives the type
    /// of a field to look into.
    fn box_recursion(&mut self, seen: fn(&Field) -> Rc<Type>) {
        let in_place = |field: &Field| seen(field).nodes(|it| matches!(it, Type::Option(_) | Type::Tuple(_))).collect();
        let components = digraph::components(&self.held(in_place));
        for (index, node) in self.nodes.iter_mut().enumerate() {
            for field in node.variants.iter_mut().flat_map(|variant| &mut variant.fields) {
                let held: Vec<SymbolId> = in_place(field);
                field.is_boxed |= held.iter().any(|it| components[self.by_symbol[it]] == components[index]);
            }
        }
    }

    fn find_generics(&mut self, generics: &[String]) {
        let named = |node: &Node| {
            let parts = || node.fields().flat_map(|field| field.value.descendants(|_| true));
            let is_named = |name: &str| {
                parts().any(|part| {
                    matches!(part, Type::Tag(tag, arguments)
                        if tag.count_of(name) > 0 && arguments.iter().all(|(parameter, _)| parameter != name))
                })
            };
            let mut set = FixedBitSet::with_capacity(generics.len());
            set.extend((0..generics.len()).filter(|&index| is_named(&generics[index])));
            set
        };
        let mut sets: Vec<FixedBitSet> = self.nodes.iter().map(named).collect();
        digraph::propagate(&self.held(|field| field.value.nodes(|_| true).collect()), &mut sets);
        for (node, set) in self.nodes.iter_mut().zip(sets) {
            node.generics = set.ones().map(|index| generics[index].clone()).collect();
        }
    }
}

impl Node {
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// Such as `Expr<'input>`.
    pub fn spelled(&self) -> String {
        if self.generics.is_empty() {
            self.name.clone()
        } else {
            format!("{}<{}>", self.name, self.generics.join(", "))
        }
    }
}

/// A label must have a variant to name.
fn check_labels(spec: &Spec, diagnostics: &mut Diagnostics) {
    for (rule, code) in spec.grammar.rule_ids().zip(&spec.rule_code) {
        let Some(label) = code.variant.filter(|_| !builds_node(spec, rule)) else { continue };
        let lhs = spec.grammar.symbol(spec.grammar.rule(rule).lhs);
        let why = match code.action {
            Some(_) => "its action gives the value: remove the label or the action".to_owned(),
            None if lhs.origin == Origin::Form => "a rule with parameters makes no type: write an action".to_owned(),
            None => format!("`{}` has a type already: remove its tag, or write an action", shortened(&lhs.name)),
        };
        diagnostics.push(Diagnostic::error("this label names nothing").at(label).help(why));
    }
}

/// Without a type, what a rule with parameters matches would be missing from the tree, and nothing would say so.
fn check_instances(spec: &Spec, diagnostics: &mut Diagnostics) {
    for (rule, code) in spec.grammar.rules.iter().zip(&spec.rule_code).filter(|_| spec.settings.ast) {
        let is_untyped = spec.is_instance(rule.lhs) && spec.tags[rule.lhs.index()].is_none();
        if is_untyped && code.action.is_none() && code.variant.is_none() {
            let error = Diagnostic::error("a rule with parameters makes no type, so it needs one").at(code.lhs.span);
            diagnostics.push(
                error.help("write it before the `:`, such as `<Vec<X>>`; to keep nothing, write an empty action"),
            );
        }
    }
}
