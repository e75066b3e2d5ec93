//! From the user's actions to the blocks of the generated scanner.
//!
//! [`reading`] finds what each piece of code asks for. [`check`] refuses what cannot work, and
//! [`rewrite`] spells the rest as Rust. A scanner gets only the machinery that its actions use.

mod check;
mod commands;
mod conditions;
mod reading;
mod rewrite;

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::common::code::Copier;
use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::source::Span;
use crate::rlex::spec::Spec;
pub use commands::Command;
use conditions::ConditionNames;
use reading::Reading;
use rewrite::Needs;

/// What a rule's action comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// It returns a constant.
    Constant,
    /// It does nothing, and its whole match is consumed.
    Skip,
    Other,
}

/// A piece of user code, and the variables to bind before it.
#[derive(Clone, Default, Serialize)]
pub struct Block {
    pub code: String,
    text: bool,
    length: bool,
    line: bool,
    column: bool,
    extra: bool,
    /// The match is copied out of the buffer first.
    holds: bool,
    /// It changes `yytext` and `yyleng`.
    shortens: bool,
    /// It may change `yylineno` by moving in the input.
    moves: bool,
    assigns_line: bool,
    /// It is a constant that needs no conversion to the token type.
    inferred: bool,
}

/// The parts of the runtime that some action needs.
#[derive(Default, Serialize)]
pub struct Uses {
    holds: bool,
    stack: bool,
    more: bool,
    less: bool,
    unput: bool,
    buffers: bool,
    pub reject: bool,
    extra: bool,
}

#[derive(Default)]
pub struct Actions {
    /// By action. The block of a constant is the token alone.
    pub blocks: Vec<(Effect, Block)>,
    pub entry: Vec<Block>,
    pub pre_action: Option<Block>,
    pub user_init: Option<Block>,
    pub commands: BTreeSet<Command>,
    pub uses: Uses,
    pub defines_main: bool,
}

/// Where a piece of code runs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Rule,
    EndOfInput,
    PreAction,
    UserInit,
    Entry,
    Outside,
}

pub fn translate(copier: Copier, spec: &Spec, diagnostics: &mut Diagnostics) -> Result<Actions, Failed> {
    let pieces: Vec<_> = pieces(spec).map(|(role, span)| (role, Reading::new(copier.source, span))).collect();
    let running = || pieces.iter().filter(|(role, _)| *role != Role::Outside);
    let defined = defined_names(pieces.iter().map(|(_, reading)| reading));
    for (role, reading) in running() {
        let has_match = matches!(role, Role::Rule | Role::PreAction);
        check::check(reading, has_match, &spec.options, &|name| defined.contains(name), diagnostics);
    }
    diagnostics.check()?;

    let shared = || running().filter(|(role, _)| matches!(role, Role::PreAction | Role::UserInit | Role::Entry));
    let anywhere = |test: fn(Command) -> bool| running().any(|(_, reading)| reading.gives(test));
    let holds = anywhere(Command::needs_hold);
    let translator = Translator {
        copier,
        conditions: ConditionNames::new(spec, pieces.iter().map(|p| &p.1)),
        errors_may_wait: shared().any(|(_, reading)| reading.gives(Command::may_fail)),
        may_find_held: holds
            && (anywhere(|command| command == Command::More)
                || shared().any(|(_, code)| code.gives(|command| command.needs_hold() || command == Command::Less))),
    };
    let mut actions = Actions { defines_main: defines_main(&pieces), ..Actions::default() };
    for (role, reading) in running() {
        translator.add(*role, reading, &mut actions);
    }
    let gives = |command| actions.commands.contains(&command);
    actions.uses = Uses {
        holds,
        stack: gives(Command::PushState) || gives(Command::PopState) || gives(Command::TopState),
        more: gives(Command::More),
        less: gives(Command::Less) || gives(Command::LessHeld),
        unput: gives(Command::Unput) || (gives(Command::LessHeld) && spec.options.zero_copy.is_none()),
        buffers: anywhere(Command::switches_buffer),
        reject: gives(Command::Reject),
        extra: running().any(|(_, reading)| reading.mentions("yyextra")) && spec.options.extra_type.is_some(),
    };
    if !actions.uses.extra {
        let blocks = actions.blocks.iter_mut().map(|(_, block)| block).chain(&mut actions.entry);
        blocks.chain(&mut actions.pre_action).chain(&mut actions.user_init).for_each(|block| block.extra = false);
    }
    Ok(actions)
}

fn pieces(spec: &Spec) -> impl Iterator<Item = (Role, Span)> {
    let mut roles = vec![Role::Rule; spec.actions.len()];
    for action in spec.conditions.iter().filter_map(|condition| condition.end_action) {
        roles[action.index()] = Role::EndOfInput;
    }
    let code = &spec.code;
    let outside = code.top.iter().chain(&code.prologue).chain(&code.epilogue);
    (roles.into_iter().zip(spec.actions.iter().copied()))
        .chain(spec.options.pre_action.map(|span| (Role::PreAction, span)))
        .chain(spec.options.user_init.map(|span| (Role::UserInit, span)))
        .chain(code.entry.iter().map(|&span| (Role::Entry, span)))
        .chain(outside.map(|&span| (Role::Outside, span)))
}

fn defined_names<'a>(code: impl Iterator<Item = &'a Reading<'a>>) -> FxHashSet<&'a str> {
    let pairs = code.flat_map(|reading| reading.shape.tokens.windows(2));
    pairs
        .filter(|pair| matches!(pair[0].text, "let" | "mut" | "fn" | "const" | "static"))
        .map(|pair| pair[1].text)
        .collect()
}

fn defines_main(pieces: &[(Role, Reading)]) -> bool {
    let mut outside = pieces.iter().filter(|(role, _)| *role == Role::Outside).map(|(_, reading)| &reading.shape);
    outside.any(|shape| shape.siblings(0..shape.tokens.len()).any(|index| shape.reads(index, &["fn", "main"])))
}

struct Translator<'a> {
    copier: Copier<'a>,
    conditions: ConditionNames<'a>,
    /// Code that runs before every action may have queued an error.
    errors_may_wait: bool,
    /// An action that holds nothing itself may still find its match held.
    may_find_held: bool,
}

impl Translator<'_> {
    fn add(&self, role: Role, reading: &Reading, actions: &mut Actions) {
        if let Some(token) = reading.constant().filter(|_| role == Role::Rule && !self.errors_may_wait) {
            let code = self.copier.copy(reading.shape.span(token.clone()), &[]);
            let block = Block { code, inferred: rewrite::is_inferred(&reading.shape, token), ..Block::default() };
            return actions.blocks.push((Effect::Constant, block));
        }
        let block = self.block(role, reading, &mut actions.commands);
        match role {
            Role::PreAction => actions.pre_action = Some(block),
            Role::UserInit => actions.user_init = Some(block),
            Role::Entry => actions.entry.push(block),
            _ => actions.blocks.push((if reading.is_empty() { Effect::Skip } else { Effect::Other }, block)),
        }
    }

    fn block(&self, role: Role, reading: &Reading, commands: &mut BTreeSet<Command>) -> Block {
        if reading.is_empty() {
            return Block::default();
        }
        let shortens = reading.gives(|command| command == Command::Less);
        let needs = Needs {
            holds: reading.gives(Command::needs_hold) || (shortens && self.may_find_held),
            // After `<<EOF>>`, it also tells the machine that a token was returned.
            defers: self.errors_may_wait || role == Role::EndOfInput || reading.gives(Command::may_fail),
        };
        let held = |command| if command == Command::Less && needs.holds { Command::LessHeld } else { command };
        commands.extend(reading.calls.iter().map(|call| held(call.command)));
        commands.extend((!reading.first_characters.is_empty()).then_some(Command::First));
        commands.extend((needs.defers && !reading.returns.is_empty()).then_some(Command::AfterErrors));
        let conditions = self.conditions.uses(reading);
        commands.extend(conditions.iter().any(|found| found.may_be_token).then_some(Command::TokenOrCondition));
        Block {
            code: self.copier.copy(reading.span, &rewrite::edits(reading, &conditions, needs)),
            text: reading.mentions("yytext"),
            length: reading.mentions("yyleng"),
            line: reading.mentions("yylineno"),
            column: reading.mentions("yycolumn"),
            extra: reading.mentions("yyextra"),
            holds: needs.holds,
            shortens,
            moves: shortens || needs.holds,
            assigns_line: !reading.line_assignments.is_empty(),
            inferred: false,
        }
    }
}
