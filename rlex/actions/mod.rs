//! Resolves the user's actions, before any automaton is built.
//!
//! [`reading`] finds what each piece of code asks for, [`scopes`] which names it hides, and [`conditions`] which are
//! start conditions.
//! For the emitter, [`check`] refuses what cannot work, and [`rewrite`] spells the rest as the Rust of a [`block`].
//! For `--run` and the lints, [`flow`] tells what each piece does to the scan, and [`value`] what it returns; both
//! look into the spec's [`helpers`].

mod block;
mod check;
mod commands;
mod conditions;
pub mod flow;
mod helpers;
mod reading;
mod rewrite;
mod scopes;
pub mod value;

use rustc_hash::FxHashSet;

use crate::common::code::{Copier, Dialect, Outline, Token, items, refuse_c};
use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::rust::identifier;
use crate::common::source::{Source, Span};
use crate::rlex::spec::Spec;
pub use block::{Block, Blocks, Effect, Uses};
pub use commands::Command;
use conditions::ConditionNames;
use flow::{Flow, Surroundings};
use helpers::Helpers;
use reading::{Reading, Role};

/// With `--no-actions` all of it is empty.
#[derive(Default)]
pub struct Actions {
    /// By action.
    pub flows: Vec<Flow>,
    pub pre_action: Option<Flow>,
    pub user_init: Option<Flow>,
    pub entry: Vec<Flow>,
    /// `return 0;` ends the scan.
    pub zero_ends: bool,
    /// The largest character code that the token type holds, if it cannot hold all.
    pub last_code: Option<u32>,
    /// `None` if no Rust is to be written.
    pub blocks: Option<Blocks>,
}

pub fn resolve(source: &Source, spec: &Spec, diagnostics: &mut Diagnostics) -> Result<Actions, Failed> {
    let options = &spec.options;
    if options.no_actions {
        return Ok(Actions::default());
    }
    if !options.patterns_only {
        let in_options = [options.token_type, options.extra_type, options.pre_action, options.user_init];
        let code = spec.all_code().chain(in_options.into_iter().flatten());
        refuse_c(source, code, spec.code.dialect, true, diagnostics)?;
    }
    let dialect = if options.patterns_only { spec.code.dialect } else { Dialect::Rust };
    let outside: Vec<Outline> = spec.code.outside().map(|span| Outline::new(source, span, dialect)).collect();
    let Code { helpers, readings, conditions } = Code::read(source, spec, &outside, dialect);

    let token_type = options.token_type.map_or("i32", |span| source.slice(span).trim());
    let narrow = [("i8", 0x7F), ("u8", 0xFF), ("i16", 0x7FFF), ("u16", 0xFFFF)];
    let (zero_ends, last_code) = (token_type == "i32", narrow.iter().find(|it| it.0 == token_type).map(|it| it.1));
    let mut actions = Actions { zero_ends, last_code, ..Actions::default() };
    let around = Surroundings {
        conditions: &conditions,
        helpers: &helpers,
        dialect,
        zero_ends,
        entry_steers: readings.iter().any(|reading| reading.role == Role::Entry && reading.gives(Command::steers)),
    };
    for reading in &readings {
        let flow = Flow::new(reading, &around);
        match reading.role {
            Role::PreAction => actions.pre_action = Some(flow),
            Role::UserInit => actions.user_init = Some(flow),
            Role::Entry => actions.entry.push(flow),
            Role::Rule | Role::EndOfInput => actions.flows.push(flow),
        }
    }
    if options.patterns_only {
        return Ok(actions);
    }
    let defined = defined_names(readings.iter().map(|reading| &reading.outline).chain(&outside));
    readings.iter().for_each(|reading| check::check(reading, options, &|name| defined.contains(name), diagnostics));
    diagnostics.check()?;
    let mut blocks =
        Blocks::new(Copier { source, line_marks: !options.no_line_marks }, options, &readings, &conditions);
    let mut all_items = spec.code.outside().flat_map(|span| items(source, span));
    blocks.defines_main = defined.contains("main") && all_items.any(|it| it.keyword == "fn" && it.name.text == "main");
    Ok(Actions { blocks: Some(blocks), ..actions })
}

/// Each word of an action that names a start condition. The code may have faults, and be in any language.
#[cfg(feature = "cli")]
pub fn conditions_named(source: &Source, spec: &Spec) -> Vec<(Span, crate::rlex::spec::ConditionId)> {
    let dialect = spec.code.dialect;
    let outside: Vec<Outline> = spec.code.outside().map(|span| Outline::new(source, span, dialect)).collect();
    let Code { readings, conditions, .. } = Code::read(source, spec, &outside, dialect);
    let tokens = readings.iter().flat_map(|it| conditions.uses(it).into_iter().map(|at| it.outline.tokens[at.index]));
    tokens.map(|token| (token.span, conditions.all[token.text])).collect()
}

/// The user's code, read but not checked.
struct Code<'a> {
    helpers: Helpers<'a>,
    readings: Vec<Reading<'a>>,
    conditions: ConditionNames<'a>,
}

impl<'a> Code<'a> {
    fn read(source: &'a Source, spec: &Spec, outside: &'a [Outline<'a>], dialect: Dialect) -> Self {
        let helpers = helpers::find(source, outside);
        let keywords = spec.conditions.iter().map(|condition| condition.name.as_str());
        let keywords: Vec<&str> = keywords.filter(|name| identifier(name) != *name).collect();
        let readings: Vec<_> =
            pieces(spec, &helpers).map(|(role, span)| Reading::new(source, span, dialect, role, &keywords)).collect();
        let conditions = ConditionNames::new(spec, &readings, outside);
        Self { helpers, readings, conditions }
    }
}

/// The code that runs in `yylex`. In C, two macros do the jobs of `pre-action` and `user-init`.
fn pieces(spec: &Spec, helpers: &Helpers) -> impl Iterator<Item = (Role, Span)> {
    let mut roles = vec![Role::Rule; spec.actions.len()];
    for action in spec.conditions.iter().filter_map(|condition| condition.end_action) {
        roles[action.index()] = Role::EndOfInput;
    }
    let in_c = |name| helpers.get(name).filter(|helper| helper.steers && spec.options.patterns_only)?.span();
    (roles.into_iter().zip(spec.actions.iter().copied()))
        .chain(spec.options.pre_action.or(in_c("YY_USER_ACTION")).map(|span| (Role::PreAction, span)))
        .chain(spec.options.user_init.or(in_c("YY_USER_INIT")).map(|span| (Role::UserInit, span)))
        .chain(spec.code.entry.iter().map(|&span| (Role::Entry, span)))
}

fn defined_names<'a>(code: impl Iterator<Item = &'a Outline<'a>>) -> FxHashSet<&'a str> {
    let is_binding = |pair: &&[Token]| matches!(pair[0].text, "let" | "mut" | "fn" | "const" | "static");
    code.flat_map(|outline| outline.tokens.windows(2)).filter(is_binding).map(|pair| pair[1].text).collect()
}
