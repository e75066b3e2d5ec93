//! Resolves and types the user's actions.
//!
//! 1. [`action`] reads each one: [`mention`] finds its `$`, `@` and commands, and [`scope`] resolves their names.
//! 2. [`values`] gives each symbol its type. [`under`] knows what `$0` can be.
//!    [`made`] has the types of forms, and of the tree of `api.ast`.
//! 3. For each rule, [`typing`] checks the references, [`outcome`] decides where its value comes from, and [`accept`]
//!    what its `YYACCEPT` gives.
//! 4. [`outside`] reads the parameters and the functions that the parser calls, and [`token_names`] names the tokens.
//!
//! [`access`] tells how a location or a parameter is used, and [`slips`] warns of code that would not do what it seems to.

mod accept;
mod access;
mod action;
mod declaration;
pub mod made;
mod mention;
mod outcome;
mod outside;
mod scope;
mod slips;
mod token_names;
mod typing;
mod under;
mod values;

use std::collections::BTreeMap;

pub use accept::Start;
pub use access::{may_change, moves};
pub use action::{Action, Actions};
pub use declaration::Spelling;
pub use mention::{Command, Kind, Mention, Target, mentions};
pub use outcome::Outcome;
pub use outside::Parameter;
use rustc_hash::FxHashSet;
pub use scope::Scope;
pub use under::Under;
pub use values::{Generic, GenericKind, TypeId, Values};

use super::grammar::{RuleId, SymbolId};
use super::spec::{Made, Spec, UserCode};
use crate::common::code::refuse_c;
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::source::{Source, Span};

/// The user's code, checked. With `--no-actions` there is none, and no symbol has a value.
pub struct Typed<'a> {
    pub actions: Actions<'a>,
    pub values: Values,
    pub under: Under,
    /// By rule.
    pub rules: Vec<Typing>,
    /// For each `%initial-action`.
    pub initial: Vec<Typing>,
    pub starts: Vec<Start>,
    pub parameters: Vec<Parameter>,
    /// By terminal: its variant of `Token`. The built-in tokens and the characters have none.
    pub variants: Vec<Option<String>>,
    pub defines_yyerror: bool,
    /// Whether an action, a node or a `located` reads a location. If not, only errors need them.
    pub reads_locations: bool,
}

/// What one rule takes and gives.
#[derive(Default)]
pub struct Typing {
    pub outcome: Outcome,
    /// The type at each position that the action refers to.
    pub used: BTreeMap<isize, TypeId>,
    /// The type of the value that its `YYACCEPT(value)` gives.
    pub accepted: Option<TypeId>,
}

pub fn check<'a>(source: &'a Source, whole: &Spec, diagnostics: &mut Diagnostics) -> Result<Typed<'a>, Failed> {
    let (spec, first_message) = (whole.written(), diagnostics.items.len());
    let code = if spec.settings.no_actions { &UserCode::default() } else { &spec.code };
    if !spec.settings.no_actions {
        refuse_c(source, pieces(spec), code.dialect, false, diagnostics)?;
    }
    let actions = Actions::read(source, spec, diagnostics);
    let under = Under::new(whole, &actions, diagnostics)?;
    actions.all().for_each(|action| slips::in_action(action, diagnostics));
    let values = Values::new(source, spec, &actions, &under, diagnostics);
    slips::in_types(source, spec, &actions, &values, diagnostics);
    let variants = token_names::variants(spec, diagnostics);
    let parameters = outside::parameters(source, code, &actions, diagnostics);
    let starts = accept::starts(&spec.grammar, &actions, &values, diagnostics);
    let defines_yyerror = outside::defines_yyerror(source, code, diagnostics);
    if let Some(asked) = spec.settings.custom_errors.filter(|_| !spec.settings.no_actions) {
        outside::check_reporter(source, code, asked, diagnostics);
    }
    if let Some(asked) = spec.settings.no_std.filter(|_| spec.settings.trace) {
        let error = Diagnostic::error("the trace needs `std`, for its output");
        diagnostics.push(if asked == Span::default() { error } else { error.label(asked, "this leaves `std` out") });
    }
    let mut checker =
        Checker { source, spec, values: &values, under: &under, starts: &starts, untyped: FxHashSet::default() };
    let rules = spec.grammar.rule_ids().map(|rule| checker.rule(rule, actions.of(rule), diagnostics)).collect();
    let of_initial =
        |action| Typing { accepted: checker.accepted_type(action, None, diagnostics), ..Typing::default() };
    let initial = actions.initial.iter().map(of_initial).collect();
    diagnostics.drop_repeats_from(first_message);
    diagnostics.check()?;
    let reads_locations = reads_locations(spec, &actions, &values);
    Ok(Typed { reads_locations, actions, values, under, rules, initial, starts, parameters, variants, defines_yyerror })
}

/// An inline rule that can fail counts too: its error covers only some symbols of the copy, so each needs a location.
fn reads_locations(spec: &Spec, actions: &Actions, values: &Values) -> bool {
    let lhs = |rule: RuleId| spec.grammar.rule(rule).lhs;
    let is_located = |rule: RuleId| spec.rule_code[rule.index()].made == Some(Made::Located);
    let is_inline = |rule: RuleId| spec.sugar[lhs(rule).index()].is_inline;
    actions.all().any(|action| action.locations().next().is_some())
        || actions.of_rules().any(|(rule, action)| is_inline(rule) && actions.needs_locations(action))
        || spec.grammar.rule_ids().any(|rule| is_located(rule) && values.of(lhs(rule)).is_some())
        || spec.settings.locations && !values.tree.nodes.is_empty()
}

/// All the user's code and types.
fn pieces(spec: &Spec) -> impl Iterator<Item = Span> {
    let code = &spec.code;
    let actions = spec.rule_code.iter().filter_map(|rule| rule.action.as_ref());
    let running = code.top.iter().chain(&code.prologue).chain(&code.initial_actions).chain(actions);
    let derives = spec.settings.ast_derive.iter().filter_map(|list| list.span.as_ref());
    let running = running.chain(code.repairs.iter().map(|repair| &repair.code)).chain(derives);
    running.chain(&code.epilogue).chain(&code.unions).chain(&code.parameters).chain(spec.tags.iter().flatten()).copied()
}

struct Checker<'a> {
    source: &'a Source,
    spec: &'a Spec,
    values: &'a Values,
    under: &'a Under,
    starts: &'a [Start],
    /// The nonterminals whose lack of a type has been reported.
    untyped: FxHashSet<SymbolId>,
}

impl Checker<'_> {
    fn rule(&mut self, rule: RuleId, action: Option<&Action>, diagnostics: &mut Diagnostics) -> Typing {
        let scope = Scope::new(self.spec, rule);
        let outcome = self.outcome(&scope, action, diagnostics);
        let Some(action) = action else { return Typing { outcome, ..Typing::default() } };
        let used = self.used_values(&scope, action, diagnostics);
        Typing { outcome, used, accepted: self.accepted_type(action, Some(scope.lhs()), diagnostics) }
    }
}
