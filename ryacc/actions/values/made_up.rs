//! Gives forms and the nodes of the tree their values.

use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::{Spelling, Value, Values};
use crate::common::code::Ending;
use crate::common::diagnostic::Diagnostics;
use crate::common::source::Source;
use crate::ryacc::actions::made::forms::{read_through_forms, type_forms};
use crate::ryacc::actions::made::size;
use crate::ryacc::actions::made::tree::{Tree, builds_node, is_node};
use crate::ryacc::actions::made::types::{Names, Type};
use crate::ryacc::actions::{Action, Actions, Scope, Target};
use crate::ryacc::grammar::{Origin, RuleId, SymbolId};
use crate::ryacc::spec::{Made, Spec};

/// Spells types for the top level of the generated file, outside `mod ast`.
struct TopLevel<'a>(&'a Tree);

impl Names for TopLevel<'_> {
    fn node(&self, symbol: SymbolId) -> String {
        format!("ast::{}", self.0.node(symbol).spelled())
    }
}

/// The form that would be the rule's value, as its `$1`.
fn passed_form(spec: &Spec, actions: &Actions, rule: RuleId) -> Option<SymbolId> {
    let first = spec.grammar.rule(rule).rhs.first().copied().filter(|&first| spec.is_made(first))?;
    let gives_none = actions.of(rule).is_none_or(|it| !it.names_result() && it.ending() == Ending::Statement);
    (gives_none && spec.rule_code[rule.index()].made.is_none()).then_some(first)
}

/// The symbols in `read`, and those that are read without a `$`: as a field, as a rule's value, or as part of a form that is.
pub fn all_read(spec: &Spec, actions: &Actions, read: &[SymbolId], has_common_type: bool) -> FixedBitSet {
    let grammar = &spec.grammar;
    let mut all = read.to_vec();
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        let is_typed = spec.tags[rule.lhs.index()].is_some();
        if builds_node(spec, id) {
            all.extend(rule.rhs.iter().filter(|&&symbol| spec.is_made(symbol)));
        } else if is_typed && spec.is_made(rule.lhs) {
            all.extend(&rule.rhs);
        } else if let Some(form) = passed_form(spec, actions, id) {
            // `a: (B | C)` reads B and C, as `a: B | C` does.
            let made = spec.rule_code[grammar.rules_of(form)[0].index()].made;
            let stands_for_one = rule.rhs.len() == 1 && matches!(made, Some(Made::Tuple | Made::Same(_)));
            let is_read = is_typed || is_node(spec, rule.lhs);
            let is_plain = has_common_type && stands_for_one && actions.of(id).is_none();
            all.extend((is_read || is_plain).then_some(form));
        }
    }
    read_through_forms(spec, all)
}

impl Values {
    /// All other symbols have their values by now. `read` is from [`all_read`].
    pub(super) fn make_up(
        &mut self,
        source: &Source,
        spec: &Spec,
        actions: &Actions,
        read: &FixedBitSet,
        diagnostics: &mut Diagnostics,
    ) {
        let grammar = &spec.grammar;
        if !spec.settings.ast && grammar.symbols.iter().all(|symbol| symbol.origin != Origin::Form) {
            return;
        }
        let declared = |symbol: SymbolId| match (self.of(symbol), spec.tags[symbol.index()]) {
            (Some(value), _) => Type::Tag(self.spelling(value.type_id).clone(), Vec::new()),
            (None, Some(tag)) => Type::Tag(self.meaning(&Spelling::at(source, tag)).clone(), Vec::new()),
            (None, None) if is_node(spec, symbol) => Type::Node(symbol),
            (None, None) => Type::Unit,
        };
        let mut types: Vec<Rc<Type>> =
            (0..grammar.symbols.len()).map(SymbolId::new).map(declared).map(Rc::new).collect();
        type_forms(spec, &mut types, read, diagnostics);
        size::check(spec, &mut types, diagnostics);
        let generics = ["'input".to_owned()].into_iter().chain(self.generics.iter().map(|it| it.name.clone()));
        self.tree = Tree::new(source, spec, &types, generics.collect(), diagnostics);

        // Under `api.value.type` a form is passed on only if it can be of that type. So `input: line*` builds no list.
        let fits = |&(rule, form): &(RuleId, SymbolId)| {
            let own = self.of(grammar.rule(rule).lhs).filter(|own| own.tag.is_none());
            own.is_some_and(|own| types[form.index()].may_be(self.spelling(own.type_id)))
        };
        let passed = grammar.rule_ids().filter_map(|rule| Some((rule, passed_form(spec, actions, rule)?))).filter(fits);
        let mut built = read_through_forms(spec, passed.map(|(_, form)| form));
        built.union_with(read);

        for (symbol, made) in types.into_iter().enumerate().map(|(index, made)| (SymbolId::new(index), made)) {
            let is_wanted = !spec.is_made(symbol) || built[symbol.index()] || spec.tags[symbol.index()].is_some();
            if self.of(symbol).is_none() && !made.is_unit() && is_wanted {
                let origin = spec.tags[symbol.index()].or(grammar.symbol(symbol).span);
                let spelling = Spelling::from_text(&made.spell(&TopLevel(&self.tree)), origin);
                let mut faults = Diagnostics::default();
                let type_id = self.intern(spelling.clone(), &mut faults);
                // A type with no tag is made of other types, whose faults have been reported.
                diagnostics.items.extend(faults.items.into_iter().filter(|_| spec.tags[symbol.index()].is_some()));
                let value = Value { type_id, tag: Some(spelling), is_stacked: true, made: Some(made) };
                self.by_symbol[symbol.index()] = Some(value);
            }
        }
        let reads_nothing = |(rule, action): (RuleId, &Action)| {
            let scope = Scope::new(spec, rule);
            action.values().any(|(target, ..)| {
                matches!(*target, Target::Position(at) if scope.stand_in(at).is_some_and(|it| self.of(it).is_none()))
            })
        };
        if actions.of_rules().any(reads_nothing) {
            self.unit = Some(self.intern(Spelling::from_text("()", None), diagnostics));
        }
    }
}
