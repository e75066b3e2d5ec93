//! Each piece of user code as a block of the generated scanner, and which parts of the runtime the blocks need.

use std::collections::BTreeSet;

use serde::Serialize;

use super::commands::Command;
use super::conditions::{ConditionNames, Use};
use super::reading::{Reading, Role};
use super::rewrite::{self, Needs};
use crate::common::code::{Copier, Token, TokenKind};
use crate::rlex::spec::Options;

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
    /// These five say whether it names `yytext`, `yyleng`, `yylineno`, `yycolumn` and `yyextra`.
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
    /// It counts line ends itself, so its `yylineno` starts as the first line of the match.
    counts_lines: bool,
    /// Its commands, if a closure gives any. Closures cannot each borrow the scanner, so these commands share it.
    shared: BTreeSet<Command>,
    /// `Some` if it at most echoes and changes the condition, so that it runs no other code. True if it echoes.
    pub quiet_echo: Option<bool>,
    /// It is a number whose type rustc infers to be the token type, so it needs no conversion.
    inferred: bool,
}

/// The parts of the runtime that some action needs.
#[derive(Clone, Default, Serialize)]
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

#[derive(Clone, Default)]
pub struct Blocks {
    /// By action. The block of a constant is the token alone.
    pub blocks: Vec<(Effect, Block)>,
    pub entry: Vec<Block>,
    pub pre_action: Option<Block>,
    pub user_init: Option<Block>,
    pub commands: BTreeSet<Command>,
    pub uses: Uses,
    pub defines_main: bool,
}

impl Blocks {
    pub fn new(copier: Copier, options: &Options, readings: &[Reading], conditions: &ConditionNames) -> Self {
        let anywhere = |test: fn(Command) -> bool| readings.iter().any(|reading| reading.gives(test));
        let in_hooks = |test: fn(Command) -> bool| readings.iter().any(|it| it.role.is_hook() && it.gives(test));
        let holds = anywhere(Command::needs_hold);
        let translator = Translator {
            copier,
            options,
            conditions,
            errors_may_wait: in_hooks(Command::may_fail),
            may_find_held: holds
                && (anywhere(|it| it == Command::More) || in_hooks(|it| it.needs_hold() || it == Command::Less)),
        };
        let mut all = Self::default();
        readings.iter().for_each(|reading| translator.add(reading, &mut all));
        let gives = |command| all.commands.contains(&command);
        all.uses = Uses {
            holds,
            stack: anywhere(|command| matches!(command, Command::PushState | Command::PopState | Command::TopState)),
            more: anywhere(|command| command == Command::More),
            less: gives(Command::Less) || gives(Command::LessHeld),
            unput: gives(Command::Unput) || (gives(Command::LessHeld) && options.zero_copy.is_none()),
            buffers: anywhere(Command::switches_buffer),
            reject: gives(Command::Reject),
            extra: options.extra_type.is_some() && readings.iter().any(|reading| reading.mentions("yyextra")),
        };
        all
    }
}

struct Translator<'a> {
    copier: Copier<'a>,
    options: &'a Options,
    conditions: &'a ConditionNames<'a>,
    /// Code that runs before every action may have queued an error.
    errors_may_wait: bool,
    /// A match may be held before its action runs, by a hook or after `yymore`.
    may_find_held: bool,
}

impl Translator<'_> {
    fn add(&self, reading: &Reading, all: &mut Blocks) {
        if let Some(value) = reading.constant.clone().filter(|_| reading.role == Role::Rule && !self.errors_may_wait) {
            let last = reading.outline.tokens[value.end - 1];
            let inferred = last.kind == TokenKind::Number && !last.text.ends_with("u8") && !last.text.ends_with("i32");
            let code = self.copier.copy(reading.outline.span(value), &[]);
            return all.blocks.push((Effect::Constant, Block { code, inferred, ..Block::default() }));
        }
        let block = if reading.is_empty() {
            Block { quiet_echo: Some(false), ..Block::default() }
        } else {
            self.block(reading, &mut all.commands)
        };
        match reading.role {
            Role::PreAction => all.pre_action = Some(block),
            Role::UserInit => all.user_init = Some(block),
            Role::Entry => all.entry.push(block),
            _ => all.blocks.push((if reading.is_empty() { Effect::Skip } else { Effect::Other }, block)),
        }
    }

    fn block(&self, reading: &Reading, commands: &mut BTreeSet<Command>) -> Block {
        let shortens = reading.gives(|command| command == Command::Less);
        let increments = reading.line_assignments.iter().any(|&(_, is_increment)| is_increment);
        let Options { counts_lines, lex_compat, .. } = *self.options;
        let needs = Needs {
            holds: reading.gives(Command::needs_hold) || (shortens && self.may_find_held),
            // After `<<EOF>>`, it also tells the machine that a token was returned.
            defers: self.errors_may_wait || reading.role == Role::EndOfInput || reading.gives(Command::may_fail),
            counts_lines: increments && reading.role.has_match() && !counts_lines && !lex_compat,
        };
        let firsts = reading.first_characters.iter().map(|tokens| (Command::First, tokens.start));
        let given = reading.calls.iter().map(|call| (needs.form_of(call.command), call.name)).chain(firsts);
        let (moves, assigns_line) = (shortens || needs.holds, !reading.line_assignments.is_empty());
        // Moving in the input changes variables, which closures could not share.
        let shares =
            !moves && !assigns_line && reading.role != Role::Entry && given.clone().any(|it| reading.is_nested(it.1));
        let is_shared = |command: &Command| shares && !matches!(command, Command::Reject | Command::Terminate);
        let (shared, mut direct): (BTreeSet<_>, _) = given.map(|(command, _)| command).partition(is_shared);
        commands.append(&mut direct);
        commands.extend((needs.defers && !reading.returns.is_empty()).then_some(Command::AfterErrors));
        let conditions = self.conditions.uses(reading);
        commands.extend(conditions.iter().any(|found| found.may_be_token).then_some(Command::TokenOrCondition));
        Block {
            code: self.copier.copy(reading.span, &rewrite::edits(reading, &conditions, needs)),
            text: reading.mentions("yytext"),
            length: reading.mentions("yyleng"),
            line: reading.mentions("yylineno"),
            column: reading.mentions("yycolumn"),
            extra: reading.mentions("yyextra") && self.options.extra_type.is_some(),
            holds: needs.holds,
            shortens,
            moves,
            assigns_line,
            counts_lines: needs.counts_lines,
            shared,
            quiet_echo: is_quiet(reading, &conditions).then(|| reading.gives(|command| command == Command::Echo)),
            inferred: false,
        }
    }
}

fn is_quiet(reading: &Reading, conditions: &[Use]) -> bool {
    let is_quiet = |command| matches!(command, Command::Echo | Command::Begin | Command::PushState);
    let is_plain = |token: &&Token| matches!(token.text, "{" | "}" | "(" | ")" | ";" | "0");
    let others = reading.outline.tokens.iter().filter(|token| !is_plain(token));
    !reading.gives(|command| !is_quiet(command)) && others.count() == reading.calls.len() + conditions.len()
}
