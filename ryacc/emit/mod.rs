//! From a spec and its table to the text of a parser.
//!
//! 1. [`action`] finds the `$`, `@` and commands in each action, and resolves names.
//! 2. [`values`] gives each symbol its type, and [`tokens`] each terminal its variant.
//! 3. [`function`] checks the references and plans a function for each rule.
//! 4. [`automaton`] packs the table, and lays a small one out as direct code.
//! 5. The templates in `templates/ryacc/` spell the resulting [`Plan`].

pub mod action;
mod automaton;
mod function;
mod items;
mod tokens;
mod values;

use std::collections::BTreeSet;

use action::Actions;
use automaton::{Block, Marks, Paths, Tables};
use function::{Function, Rule, Starts};
use items::{Marked, Parameter};
use serde::Serialize;
use tokens::Terminal;
use values::{Spelling, Values};

use super::grammar::SymbolId;
use super::lr::table::Table;
use super::spec::{Spec, UserCode};
use crate::common::code::{Copier, refuse_c};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::source::{Source, Span};
use crate::common::template::{Templates, built_in};

const TEMPLATES: &[(&str, &str)] = built_in![
    "ryacc/parser.rs",
    "ryacc/parts.rs",
    "ryacc/token.rs",
    "ryacc/api.rs",
    "ryacc/rules.rs",
    "ryacc/code.rs",
    "ryacc/table.rs",
    "ryacc/runtime/public.rs",
    "ryacc/runtime/tokens.rs",
    "ryacc/runtime/stacks.rs",
    "ryacc/runtime/context.rs",
    "ryacc/runtime/marks.rs",
    "ryacc/runtime/machine.rs",
    "ryacc/runtime/checks.rs",
    "ryacc/runtime/trace.rs",
    "ryacc/runtime/tables.rs",
];

const DEFAULT_MAX_DEPTH: usize = 10_000_000;
const DEFAULT_DERIVES: &str = "Debug, Clone, PartialEq";
/// With more actions than this, inlining them all into the parser's loop makes rustc slow.
const MOST_INLINED_FUNCTIONS: usize = 400;

/// All that the templates need.
#[derive(Serialize)]
struct Plan {
    version: &'static str,
    file: String,
    prologue: Vec<String>,
    epilogue: Vec<String>,
    derives: Marked,
    types: Vec<Marked>,
    terminals: Vec<Terminal>,
    parameters: Vec<Parameter>,
    starts: Starts,
    initial_actions: Vec<Function>,
    rules: Vec<Rule>,
    tables: Tables,
    /// Empty for the table back end.
    blocks: Vec<Block>,
    lifetimes: Lifetimes,
    has: Features,
    max_depth: usize,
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
    lac: bool,
    trace: bool,
    simple_errors: bool,
    /// Each symbol on the stack has its `Location`.
    locations: bool,
    /// Only errors need locations, so the parser just notes some offsets. Never together with `locations`.
    marks: bool,
    recovery: bool,
    cycles: bool,
    yyerror: bool,
    unit_values: bool,
    many_functions: bool,
}

pub fn render(source: &Source, spec: &Spec, table: &Table, diagnostics: &mut Diagnostics) -> Result<String, Failed> {
    refuse_unsupported(source, spec, diagnostics)?;
    let plan = plan(source, spec, table, diagnostics)?;
    let text = Templates::new(TEMPLATES).and_then(|templates| templates.render("ryacc/parser.rs", &plan));
    let copier = Copier { source, line_marks: !spec.settings.no_line_marks };
    text.map(|text| copier.finish(&text)).map_err(|fault| diagnostics.fail(fault))
}

fn refuse_unsupported(source: &Source, spec: &Spec, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    if let Some(span) = spec.settings.glr {
        let error = Diagnostic::error("`%glr-parser` is not supported: ryacc generates deterministic parsers")
            .note("`--show` and `--run` work on the grammar as it is")
            .help("remove it; if conflicts remain, try `%define lr.type ielr`");
        return Err(diagnostics.fail(if span == Span::default() { error } else { error.at(span) }));
    }
    if spec.settings.no_actions {
        return Ok(());
    }
    if spec.inlining.is_some()
        || spec.sugar.iter().any(|it| it.order > 0 && !it.arguments.is_empty())
        || spec.grammar.rule_ids().any(|rule| spec.is_expanded(rule))
    {
        return Err(diagnostics.fail(Diagnostic::error("forms and `%inline` need `--no-actions`")));
    }
    let code = &spec.code;
    let actions = spec.rule_code.iter().filter_map(|rule| rule.action.as_ref());
    let pieces =
        code.top.iter().chain(&code.prologue).chain(&code.initial_actions).chain(actions).chain(&code.epilogue);
    let types = code.unions.iter().chain(&code.parameters).chain(spec.tags.iter().flatten());
    refuse_c(source, pieces.chain(types).copied(), code.dialect, diagnostics)
}

fn plan(source: &Source, spec: &Spec, table: &Table, diagnostics: &mut Diagnostics) -> Result<Plan, Failed> {
    let (grammar, settings) = (&spec.grammar, &spec.settings);
    let code = if settings.no_actions { &UserCode::default() } else { &spec.code };
    let copier = Copier { source, line_marks: !settings.no_line_marks };
    let paths = &Paths::new(grammar, table);

    let actions = &Actions::read(source, spec, diagnostics);
    let values = &Values::new(source, spec, actions, paths, diagnostics);
    let terminals = tokens::terminals(spec, values, diagnostics);
    let parameters = items::parameters(copier, code, actions, diagnostics);
    let starts = Starts::new(grammar, table, actions, values, diagnostics);
    let only_errors_are_located = !settings.push && actions.all().all(|it| it.locations().next().is_none());
    let has = Features {
        code: automaton::wants_code(settings.backend, table),
        push: settings.push,
        lac: settings.lac,
        trace: settings.trace,
        simple_errors: settings.simple_errors,
        locations: actions.need_locations() && !only_errors_are_located,
        marks: actions.need_locations() && only_errors_are_located,
        recovery: grammar.rules.iter().any(|rule| rule.rhs.contains(&SymbolId::ERROR)),
        cycles: automaton::is_cyclic(grammar),
        yyerror: items::defines_yyerror(source, code, diagnostics),
        unit_values: values.types.iter().any(|spelling| spelling.text == "()"),
        many_functions: actions.all().count() > MOST_INLINED_FUNCTIONS,
    };
    let marks = &if has.marks && has.code { Marks::new(grammar, table, paths, actions) } else { Marks::default() };
    let blocks = if has.code {
        automaton::Planner { grammar, table, paths, values, marks }.blocks(has.push)
    } else {
        Vec::new()
    };
    let reduced = if has.code { automaton::reduced_in(&blocks) } else { paths.reduced() };
    let planner = function::Planner {
        copier,
        spec,
        actions,
        values,
        paths,
        starts: &starts,
        parameters: &parameters,
        has: &has,
        reduced,
        untyped: Default::default(),
    };
    let rules: Vec<Rule> = grammar.rule_ids().map(|rule| planner.rule(rule, diagnostics)).collect();
    let initial_actions =
        actions.initial.iter().zip(1..).map(|(it, n)| planner.initial_action(n, it, diagnostics)).collect();
    diagnostics.check()?;

    let derives = match &settings.token_derive {
        Some(list) if !settings.no_actions => Spelling::from_text(&list.text, list.span),
        _ => Spelling::from_text(DEFAULT_DERIVES, None),
    };
    Ok(Plan {
        version: env!("CARGO_PKG_VERSION"),
        file: source.name().to_owned(),
        prologue: items::copy_all(copier, code.top.iter().chain(&code.prologue)),
        epilogue: items::copy_all(copier, &code.epilogue),
        derives: Marked::new(copier, &derives),
        types: values.types.iter().map(|spelling| Marked::new(copier, spelling)).collect(),
        tables: Tables::new(grammar, table, paths, values, |rule| !has.trace && rules[rule.index()].only_renames()),
        blocks,
        lifetimes: Lifetimes::new(values, &terminals, &parameters),
        max_depth: settings.max_depth.unwrap_or(DEFAULT_MAX_DEPTH),
        terminals,
        parameters,
        starts,
        initial_actions,
        rules,
        has,
    })
}

impl Lifetimes {
    fn new(values: &Values, terminals: &[Terminal], parameters: &[Parameter]) -> Self {
        let mut others: BTreeSet<String> = parameters.iter().flat_map(|it| it.lifetimes.iter().cloned()).collect();
        Self {
            token: terminals.iter().filter_map(|it| it.payload).any(|it| values.spelling(it).borrows_input()),
            input: others.remove("'input") || values.types.iter().any(Spelling::borrows_input),
            others,
        }
    }
}
