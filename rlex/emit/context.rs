//! Gathers the plans into what the templates read.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::code::{self, Code};
use super::numbering::{Effect, Group, Numbering};
use super::tables::{self, AllTables, Cuts};
use super::{quiet, types};
use crate::common::code::Copier;
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed};
use crate::common::rust::{Numbers, identifier};
use crate::rlex::actions::{Block, Blocks, Command, Uses};
use crate::rlex::automata::Automata;
use crate::rlex::spec::{ActionId, Options, ParserPath, RuleId, Spec};

const INTEGERS: [&str; 12] = ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];
/// A pattern is quoted in a comment above its action, up to this many characters.
const LONGEST_PATTERN: usize = 100;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum TokenType {
    /// The code is the path of the parser's module.
    Parser {
        code: String,
        mark: String,
    },
    Integer {
        code: String,
        integer: &'static str,
        zero_ends: bool,
        /// Every `char`, `u8` and `i32` fits in it.
        holds_all: bool,
    },
    Custom {
        code: String,
    },
}

#[derive(Serialize)]
struct Arm {
    /// Listed one by one, since rustc makes no jump table of ranges.
    numbers: Vec<usize>,
    /// Each after the number that `--run` shows for its rule.
    patterns: Vec<String>,
    block: Block,
}

#[derive(Serialize)]
struct EndArm {
    conditions: Vec<String>,
    block: Block,
}

#[derive(Serialize)]
pub struct Context {
    file: String,
    prologue: Vec<String>,
    epilogue: Option<String>,
    token: TokenType,
    extra_type: Option<String>,
    conditions: Vec<String>,
    bytes: bool,
    zero_copy: bool,
    /// The module that stands for `std`.
    no_std: Option<&'static str>,
    send: bool,
    skips_bom: bool,
    simd: bool,
    main: bool,
    no_default: bool,
    anchored: bool,
    /// The line of each rule, by number, if matches are traced.
    trace: Option<Numbers>,

    commands: BTreeSet<Command>,
    uses: Uses,
    user_init: Option<Block>,
    entry: Vec<Block>,
    pre_action: Option<Block>,
    constants: Vec<Arm>,
    last_constant: usize,
    arms: Vec<Arm>,
    end_arms: Vec<EndArm>,
    default_rule: usize,
    skipped: Option<[usize; 2]>,
    quiet_rules: Vec<usize>,

    tables: AllTables,
    trailing: Option<Cuts>,
    code: Option<Code>,
}

impl Context {
    /// Without `actions` it is a recogniser: it has no user code, and each rule returns its number.
    pub fn new(
        copier: Copier,
        spec: &Spec,
        automata: &Automata,
        actions: Option<Blocks>,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Failed> {
        let options = &spec.options;
        let conditions = condition_names(spec, diagnostics)?;
        let has_code = actions.is_some();
        let copy = |span| has_code.then(|| copier.copy(span, &[]));
        let actions = actions.unwrap_or_default();
        let numbering = Numbering::new(spec, |rule| effect(spec, &actions, rule));
        let plan = tables::plan(automata, &numbering, actions.uses.reject, options.bytes);
        let (constants, arms) = if has_code {
            let arm = |group: &Group| arm(copier, spec, group, actions.blocks[group.action.index()].1.clone());
            let (constants, others): (Vec<_>, _) = numbering.groups.iter().partition(|g| g.effect == Effect::Constant);
            (constants.into_iter().map(arm).collect(), others.into_iter().map(arm).collect())
        } else {
            (recogniser_arms(copier, spec, &numbering), Vec::new())
        };
        let has_token_type = has_code && (options.parser.is_some() || options.token_type.is_some());
        Ok(Self {
            file: copier.source.name().to_string(),
            prologue: spec.code.top.iter().chain(&spec.code.prologue).copied().filter_map(copy).collect(),
            epilogue: spec.code.epilogue.and_then(copy),
            token: token_type(copier, Some(options).filter(|_| has_code)),
            extra_type: options.extra_type.filter(|_| has_code).map(|span| types::copy(copier, span)),
            bytes: options.bytes,
            zero_copy: options.zero_copy.is_some(),
            no_std: stand_in(spec),
            send: options.send,
            skips_bom: options.skips_bom,
            simd: options.simd,
            main: options.main.unwrap_or(!has_token_type) && !actions.defines_main,
            no_default: options.no_default,
            anchored: spec.rules.iter().any(|rule| rule.at_line_start),
            trace: options.debug.then(|| rule_lines(copier, spec, &numbering)),
            last_constant: numbering.range(Effect::Constant).map_or(0, |[_, last]| last),
            constants,
            arms,
            end_arms: end_arms(spec, &conditions, &actions),
            conditions,
            default_rule: numbering.number(spec.default_rule()),
            skipped: numbering.range(Effect::Skip),
            quiet_rules: if actions.uses.reject || options.no_std.is_some() {
                Vec::new()
            } else {
                quiet::rules(spec, &actions, &automata.dfa, &numbering)
            },
            code: if actions.uses.reject { None } else { code::plan(&automata.dfa, &plan.main, &numbering, options) },
            tables: plan.tables,
            trailing: plan.trailing,
            commands: actions.commands,
            uses: actions.uses,
            user_init: actions.user_init,
            entry: actions.entry,
            pre_action: actions.pre_action,
        })
    }
}

/// The module that stands for `std`, under `no-std`.
pub fn stand_in(spec: &Spec) -> Option<&'static str> {
    spec.options.no_std.map(|_| "yy_std")
}

fn effect(spec: &Spec, actions: &Blocks, rule: RuleId) -> Effect {
    let rule = &spec.rules[rule.index()];
    let is_watched = spec.options.debug || actions.pre_action.is_some();
    match actions.blocks.get(rule.action.index()).map_or(Effect::Constant, |(effect, _)| *effect) {
        Effect::Skip if is_watched || rule.trail.is_some() => Effect::Other,
        effect => effect,
    }
}

fn arm(copier: Copier, spec: &Spec, group: &Group, block: Block) -> Arm {
    let quote = |rule: &RuleId| {
        let pattern: String = copier.source.readable(spec.rules[rule.index()].span).take(LONGEST_PATTERN).collect();
        format!("Rule {}: {pattern}", rule.index() + 1)
    };
    Arm { numbers: group.numbers.clone().collect(), patterns: group.rules.iter().map(quote).collect(), block }
}

fn recogniser_arms(copier: Copier, spec: &Spec, numbering: &Numbering) -> Vec<Arm> {
    let arms = spec.rules.iter().enumerate().map(|(index, rule)| {
        let number = numbering.number(RuleId::new(index));
        let (effect, rules) = (Effect::Constant, vec![RuleId::new(index)]);
        let mut block = Block::default();
        block.code = (index + 1).to_string();
        arm(copier, spec, &Group { effect, action: rule.action, rules, numbers: number..=number }, block)
    });
    arms.collect()
}

fn end_arms(spec: &Spec, names: &[String], actions: &Blocks) -> Vec<EndArm> {
    let mut by_action: BTreeMap<ActionId, Vec<String>> = BTreeMap::new();
    for (condition, name) in spec.conditions.iter().zip(names) {
        if let Some(action) = condition.end_action {
            by_action.entry(action).or_default().push(name.clone());
        }
    }
    let arm = |(action, conditions): (ActionId, _)| {
        Some(EndArm { conditions, block: actions.blocks.get(action.index())?.1.clone() })
    };
    by_action.into_iter().filter_map(arm).collect()
}

fn rule_lines(copier: Copier, spec: &Spec, numbering: &Numbering) -> Numbers {
    let rules = numbering.groups.iter().flat_map(|group| &group.rules);
    Numbers::new(rules.map(|rule| copier.source.file_and_line(spec.rules[rule.index()].span.start).1))
}

fn token_type(copier: Copier, options: Option<&Options>) -> TokenType {
    let integer = |code, integer| TokenType::Integer {
        code,
        integer,
        zero_ends: integer == "i32",
        holds_all: matches!(integer, "i32" | "i64" | "i128" | "isize"),
    };
    match options.map_or((None, None), |options| (options.parser, options.token_type)) {
        (Some(ParserPath::Written(path)), _) => {
            TokenType::Parser { code: copier.copy(path, &[]), mark: copier.line_mark(path.start) }
        }
        (Some(ParserPath::Sibling), _) => TokenType::Parser { code: "super::parser".to_string(), mark: String::new() },
        (None, None) => integer("i32".to_string(), "i32"),
        (None, Some(span)) => match INTEGERS.into_iter().find(|&name| name == copier.source.slice(span).trim()) {
            Some(name) => integer(copier.copy(span, &[]), name),
            None => TokenType::Custom { code: types::copy(copier, span) },
        },
    }
}

fn condition_names(spec: &Spec, diagnostics: &mut Diagnostics) -> Result<Vec<String>, Failed> {
    let names: Vec<String> = spec.conditions.iter().map(|condition| identifier(&condition.name)).collect();
    let mut seen = FxHashMap::default();
    for (condition, name) in spec.conditions.iter().zip(&names) {
        if let Some(earlier) = seen.insert(name, &condition.name) {
            let message = format!("the conditions `{earlier}` and `{}` are both `{name}` in Rust", condition.name);
            diagnostics
                .push(Diagnostic::error(message).at(condition.span.unwrap_or_default()).help("rename one of them"));
        }
    }
    diagnostics.check().map(|()| names)
}
