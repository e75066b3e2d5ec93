//! Lays out a parser, from a spec with its typed actions and its table.
//!
//! 1. [`tokens`] plans the `Token` enum, and [`function`] a function for each rule.
//! 2. [`automaton`] packs the table, and lays a small one out as direct code.
//! 3. [`glr`] and [`repair`] plan what such a parser adds.
//! 4. The templates in `templates/ryacc/` spell the resulting [`Plan`].

mod automaton;
mod function;
mod generics;
mod glr;
mod items;
mod repair;
mod tokens;
pub mod tree;

use std::collections::BTreeSet;

use automaton::{Block, Marks, Paths, Renamings, Tables};
use function::{Function, Rule};
use generics::Generics;
use items::{Marked, Parameter};
use serde::Serialize;
use tokens::Terminal;

use super::actions::{self, Action, Command, Spelling, Typed};
use super::grammar::{Origin, RuleId, SymbolId};
use super::lr::table::{RowId, Table};
use super::spec::{Spec, UserCode};
use crate::common::code::Copier;
use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::source::Source;
use crate::common::template::{Templates, built_in};
use crate::common::threads::join;

const TEMPLATES: &[(&str, &str)] = built_in![
    "common/annotate.rs",
    "common/no_std.rs",
    "ryacc/parser.rs",
    "ryacc/parts.rs",
    "ryacc/token.rs",
    "ryacc/api.rs",
    "ryacc/ast_types.rs",
    "ryacc/ast.rs",
    "ryacc/composition.rs",
    "ryacc/rules.rs",
    "ryacc/code.rs",
    "ryacc/table.rs",
    "ryacc/runtime/public.rs",
    "ryacc/runtime/tokens.rs",
    "ryacc/runtime/stacks.rs",
    "ryacc/runtime/context.rs",
    "ryacc/runtime/helpers.rs",
    "ryacc/runtime/marks.rs",
    "ryacc/runtime/forms.rs",
    "ryacc/runtime/machine.rs",
    "ryacc/runtime/checks.rs",
    "ryacc/runtime/trace.rs",
    "ryacc/runtime/tables.rs",
    "ryacc/glr/actions.rs",
    "ryacc/glr/functions.rs",
    "ryacc/glr/split.rs",
    "ryacc/glr/lanes.rs",
    "ryacc/glr/predicates.rs",
    "ryacc/glr/sharing.rs",
    "ryacc/glr/merges.rs",
    "ryacc/repair/insert.rs",
    "ryacc/repair/repair.rs",
    "ryacc/repair/search.rs",
];

const DEFAULT_MAX_DEPTH: usize = 10_000_000;
const DEFAULT_DERIVES: &str = "Debug, Clone, PartialEq";
/// With more actions than this, inlining them all into the parser's loop makes rustc slow.
const MOST_INLINED_FUNCTIONS: usize = 400;

/// All that the templates need.
#[derive(Serialize)]
struct Plan<'a> {
    version: &'static str,
    file: String,
    prologue: Vec<String>,
    epilogue: Vec<String>,
    derives: Marked,
    types: Vec<Marked>,
    terminals: Vec<Terminal>,
    parameters: Vec<Parameter>,
    starts: Vec<Start<'a>>,
    initial_actions: Vec<Function>,
    shared_actions: Vec<Rule>,
    rules: Vec<Rule>,
    ast: Option<tree::Module>,
    tables: Tables,
    /// Empty for the table back end.
    blocks: Vec<Block>,
    glr: Option<glr::Glr>,
    repair: Option<repair::Repair>,
    lifetimes: Lifetimes,
    api_generics: Generics,
    /// The module that stands for `std`.
    no_std: Option<&'static str>,
    has: Features,
    max_depth: usize,
}

#[derive(Serialize)]
struct Start<'a> {
    #[serde(flatten)]
    symbol: &'a actions::Start,
    state: RowId,
}

#[derive(Serialize)]
struct Lifetimes {
    /// Whether `Token` has `'input`.
    token: bool,
    /// Whether any value or parameter has.
    input: bool,
    /// The others that parameters name.
    others: BTreeSet<String>,
}

/// A parser pays only for what it has.
#[derive(Serialize)]
struct Features {
    code: bool,
    push: bool,
    /// Whether the parse can split.
    glr: bool,
    repair: bool,
    /// No reduction is made for a wrong token. A repair needs that, as no action can be undone.
    lac: bool,
    /// The list of expected tokens is exact.
    exact_errors: bool,
    trace: bool,
    simple_errors: bool,
    custom_errors: bool,
    causes: bool,
    /// Each symbol on the stack has its `Location`.
    locations: bool,
    /// Only errors need locations, so the parser just notes some offsets. Never together with `locations`.
    marks: bool,
    recovery: bool,
    /// Some action has `yyclearin`.
    clear_in: bool,
    cycles: bool,
    yyerror: bool,
    unit_values: bool,
    character_values: bool,
    shared_context: bool,
    many_functions: bool,
    /// Some rule is a copy, or a form's or a node's.
    compositions: bool,
}

pub fn render(
    source: &Source,
    spec: &Spec,
    typed: &Typed,
    table: &Table,
    diagnostics: &mut Diagnostics,
) -> Result<String, Failed> {
    super::glr::refuse_unsupported(spec, diagnostics);
    repair::refuse_unsupported(spec, &typed.values, diagnostics);
    diagnostics.check()?;
    let stand_in = stand_in(spec);
    let (plan, templates) = join(|| plan(source, spec, typed, table), || Templates::for_code(TEMPLATES, stand_in));
    let text = templates.and_then(|templates| templates.render("ryacc/parser.rs", &plan));
    let copier = Copier { source, line_marks: !spec.settings.no_line_marks };
    text.map(|text| copier.finish(&text)).map_err(|fault| diagnostics.fail(fault))
}

fn stand_in(spec: &Spec) -> Option<&'static str> {
    spec.settings.no_std.map(|_| "yystd")
}

fn plan<'a>(source: &Source, spec: &Spec, typed: &'a Typed, table: &Table) -> Plan<'a> {
    let (grammar, settings) = (&spec.grammar, &spec.settings);
    let code = if settings.no_actions { &UserCode::default() } else { &spec.code };
    let copier = Copier { source, line_marks: !settings.no_line_marks };
    let glr = glr::can_split(spec, table).then(|| glr::Glr::new(copier, spec, &typed.values, table));
    let [table, possible] = &glr::certain_and_possible(table, glr.is_some());
    let paths = &Paths::new(grammar, possible);

    let (actions, values) = (&typed.actions, &typed.values);
    let terminals = tokens::terminals(grammar, typed);
    let states = grammar.starts.iter().map(|start| automaton::first_state(table, start));
    let starts = typed.starts.iter().zip(states).map(|(symbol, state)| Start { symbol, state }).collect();
    let only_errors_are_located = !settings.push && glr.is_none() && !typed.reads_locations;
    let needs_locations = typed.reads_locations || actions.need_locations();
    let has = Features {
        code: automaton::wants_code(settings.backend, table),
        push: settings.push,
        glr: glr.is_some(),
        repair: settings.repair.is_some(),
        lac: settings.lac || settings.repair.is_some(),
        exact_errors: settings.lac,
        trace: settings.trace,
        simple_errors: settings.simple_errors,
        causes: settings.causes,
        custom_errors: settings.custom_errors.is_some() && !settings.no_actions,
        locations: needs_locations && !only_errors_are_located || glr.is_some(),
        marks: needs_locations && only_errors_are_located,
        recovery: grammar.rules.iter().any(|rule| rule.rhs.contains(&SymbolId::ERROR)),
        clear_in: actions.all().any(|action| action.gives(Command::ClearIn)),
        cycles: automaton::is_cyclic(grammar),
        yyerror: typed.defines_yyerror,
        unit_values: values.types.iter().any(|spelling| spelling.text == "()"),
        character_values: grammar
            .terminals()
            .any(|it| values.of(it).is_some() && matches!(grammar.symbol(it).origin, Origin::Character(_))),
        shared_context: actions.all().any(Action::shares_context),
        many_functions: actions.all().count() > MOST_INLINED_FUNCTIONS,
        compositions: spec.inlining.is_some() || grammar.rule_ids().any(|rule| spec.is_expanded(rule)),
    };
    let marks = if has.marks && has.code { Marks::new(spec, table, paths, actions) } else { Marks::default() };
    let marks = &if has.repair { marks.with_every_end() } else { marks };
    let blocks =
        if has.code { automaton::Planner { grammar, table, paths, values, marks }.blocks(&has) } else { Vec::new() };
    let reduced = if has.code && !has.glr { automaton::reduced_in(&blocks) } else { paths.reduced() };
    let mut planner = function::Planner { copier, spec, typed, has: &has, reduced, shared: Default::default() };
    planner.share_actions();
    let rules: Vec<Rule> = grammar.rule_ids().map(|rule| planner.rule(rule)).collect();
    let initial_actions = (0..actions.initial.len()).map(|index| planner.initial_action(index)).collect();
    let shared_actions = planner.into_shared();
    let is_renaming = |rule: RuleId| !has.trace && rules[rule.index()].only_renames();
    let tables = Tables::new(&Renamings { grammar, table, paths, is_renaming }, !has.code, values);

    let derives = match &settings.token_derive {
        Some(list) if !settings.no_actions => Spelling::from_text(&list.text, list.span),
        _ => Spelling::from_text(DEFAULT_DERIVES, None),
    };
    Plan {
        version: env!("CARGO_PKG_VERSION"),
        file: source.name().to_owned(),
        prologue: items::copy_all(copier, code.top.iter().chain(&code.prologue)),
        epilogue: items::copy_all(copier, &code.epilogue),
        derives: Marked::new(copier, &derives),
        types: values.types.iter().map(|spelling| Marked::new(copier, spelling)).collect(),
        tables,
        blocks,
        glr,
        repair: has.repair.then(|| repair::Repair::new(copier, spec, &terminals)),
        api_generics: Generics::new(copier, &values.generics),
        no_std: stand_in(spec),
        lifetimes: Lifetimes::new(typed, &terminals),
        max_depth: settings.max_depth.unwrap_or(DEFAULT_MAX_DEPTH),
        terminals,
        parameters: typed.parameters.iter().map(|parameter| Parameter::new(copier, parameter)).collect(),
        starts,
        initial_actions,
        shared_actions,
        ast: (settings.ast && !settings.no_actions).then(|| tree::plan(copier, spec.written(), &values.tree)),
        rules,
        has,
    }
}

impl Lifetimes {
    fn new(Typed { values, parameters, .. }: &Typed, terminals: &[Terminal]) -> Self {
        let mut others: BTreeSet<String> =
            parameters.iter().flat_map(|it| it.spelling.lifetimes.iter().cloned()).collect();
        others.retain(|lifetime| !values.is_generic(lifetime));
        Self {
            token: terminals.iter().filter_map(|it| it.payload).any(|it| values.spelling(it).borrows_input()),
            input: others.remove("'input")
                || !values.generics.is_empty()
                || values.types.iter().any(Spelling::borrows_input),
            others,
        }
    }
}
