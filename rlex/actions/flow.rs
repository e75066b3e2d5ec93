//! What a piece of code does to the scan, as far as can be told without running it.
//!
//! No condition is evaluated. What may or may not happen is a [`Doubt`], but a `?` is taken to succeed.

use std::ops::Range;

use super::commands::{Command, switches_buffer_in_c};
use super::conditions::ConditionNames;
use super::helpers::Helpers;
use super::reading::{Call, Reading, Role};
use super::value::{Return, Value, character, number};
use crate::common::code::{Dialect, Ending, Node, NodeKind, Token};
use crate::common::source::Span;
use crate::rlex::spec::ConditionId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Begin(ConditionId),
    Push(ConditionId),
    Pop,
    /// `yyless(n)`.
    Keep(usize),
    /// `yyless(yyleng - n)`.
    GiveBack(usize),
    /// `yyerror`, a panic, or an exit with a failure.
    Fail,
    /// The scan ends.
    Stop,
    /// A loop on `input()`. The characters that it names are a clue to where it stops.
    ReadOn(Vec<char>),
}

/// Code that may change the scan but cannot be followed, and what is assumed of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// It has no step.
    LeftOut(Span),
    /// It has a step, though the action may be left before it.
    TakenAsReached(Span),
    /// How far it reads is a guess.
    ReadsOn(Span),
}

#[derive(Clone, Debug, Default)]
pub struct Flow {
    pub steps: Vec<Step>,
    /// The first place where the steps may be wrong.
    pub doubt: Option<Doubt>,
    /// The `return`s that give a token, up to the first that is always reached.
    pub returns: Vec<Return>,
    /// The index of the `return` that is most likely taken; `None` if most likely none is.
    pub likely: Option<usize>,
    /// It always returns, and each `return` gives the same.
    pub is_certain: bool,
    /// From the first call of what may be one of C's macros, such as `TOKEN(IF)`, to the end. It may hide a `return`.
    pub macro_call: Option<Span>,
}

/// What the reading of a flow needs to know of the rest of the spec.
pub struct Surroundings<'a> {
    pub conditions: &'a ConditionNames<'a>,
    pub helpers: &'a Helpers<'a>,
    pub dialect: Dialect,
    /// `return 0;` ends the scan.
    pub zero_ends: bool,
    /// Code runs each time that the scanner is called, so it matters whether an action returns.
    pub entry_steers: bool,
}

/// Something in the code that bears on the scan, at a token. It has no steps if they cannot be told.
type Event = (usize, Vec<Step>);

impl Flow {
    pub fn new(reading: &Reading, around: &Surroundings) -> Self {
        let outline = &reading.outline;
        let (ends, mut returns): (Vec<_>, Vec<_>) = all_returns(reading, around.helpers)
            .partition(|(_, it)| it.value == Value::End || matches!(it.value, Value::Number(0, _)) && around.zero_ends);
        if reading.is_empty() || reading.constant.is_some() && reading.role == Role::Rule {
            let (steps, likely) = (ends.iter().map(|_| Step::Stop).collect(), returns.first().map(|_| 0));
            let returns = Vec::from_iter(returns.pop().map(|it| it.1));
            return Self { steps, likely, is_certain: true, returns, ..Self::default() };
        }
        // C's `a ? b : c` is no exit.
        let is_exit =
            |node: &Node| node.leaves() && !(node.kind() == NodeKind::Try && node.is_conditional() && is_in_c(*node));
        let exits: Vec<Node> = outline.nodes().filter(is_exit).collect();
        let mut events: Vec<Event> = ends.into_iter().map(|(index, _)| (index, vec![Step::Stop])).collect();
        events.extend(reading.calls.iter().filter_map(|call| Some((call.name, of_call(reading, call, around)?))));
        events.extend((0..outline.tokens.len()).filter_map(|index| Some((index, of_name(reading, index, around)?))));
        events.sort_by_key(|event| event.0);

        // Nothing after the first stop or jump that is always reached counts.
        let is_sure = |index: usize| !outline.node_at(index).is_conditional();
        let stops =
            events.iter().filter(|(index, steps)| steps.contains(&Step::Stop) && is_sure(*index)).map(|it| it.0 + 1);
        let jumps = exits.iter().filter(|exit| exit.kind() != NodeKind::Try && !exit.is_conditional());
        let end = jumps.map(|exit| exit.tokens().end).chain(stops).min().unwrap_or(outline.tokens.len());
        events.retain(|event| event.0 < end);
        returns.sort_by_key(|it| it.0);
        returns.retain(|it| it.0 < end);
        // At the end of the input the scan stops anyway.
        if reading.role == Role::EndOfInput && returns.is_empty() && events.iter().all(|event| event.1 == [Step::Stop])
        {
            events.clear();
        }

        let mut flow = Self { macro_call: macro_call(reading).filter(|_| returns.is_empty()), ..Self::default() };
        for (index, steps) in events {
            let span = outline.tokens[index].span;
            let is_followed =
                |step: &Step| !reading.role.is_hook() || matches!(step, Step::Begin(_) | Step::Push(_) | Step::Pop);
            let doubt = match steps[..] {
                [Step::ReadOn(_)] if reading.role == Role::Rule => Some(Doubt::ReadsOn(span)),
                [_, ..] if is_sure(index) && steps.iter().all(is_followed) => {
                    exits.first().filter(|exit| exit.tokens().end <= index).map(|_| Doubt::TakenAsReached(span))
                }
                _ => Some(Doubt::LeftOut(span)),
            };
            flow.doubt = flow.doubt.or(doubt);
            flow.steps.extend(steps.into_iter().filter(|_| doubt != Some(Doubt::LeftOut(span))));
        }
        flow.steps.dedup_by(|a, b| matches!((a, b), (Step::ReadOn(_), Step::ReadOn(_))));
        let is_skipped =
            exits.iter().any(|it| matches!(it.kind(), NodeKind::Break | NodeKind::Continue) && it.tokens().end < end);
        let always_returns = !is_skipped && returns.last().is_some_and(|last| is_sure(last.0));
        flow.is_certain = always_returns && returns.windows(2).all(|pair| pair[0].1.value == pair[1].1.value);
        flow.likely = likely(reading, &returns.iter().map(|it| it.0).collect::<Vec<_>>());
        let is_unsure = |exit: &&Node| match exit.kind() {
            NodeKind::Return if !reading.role.is_hook() => around.entry_steers && !always_returns,
            kind => kind != NodeKind::Try && reading.role.is_hook(),
        };
        flow.doubt = flow.doubt.or(exits.iter().find(is_unsure).map(|exit| Doubt::LeftOut(exit.span())));
        flow.returns = returns.into_iter().map(|it| it.1).collect();
        flow
    }
}

/// Each `return`, and each call of a C macro that hides one, with the index of its first token.
fn all_returns(reading: &Reading, helpers: &Helpers) -> impl Iterator<Item = (usize, Return)> {
    let outline = &reading.outline;
    let hides_return = move |&at: &usize| helpers.get(outline.text(at)).is_some_and(|helper| helper.returns);
    let call = |at: usize| if outline.text(at + 1) == "(" { at..outline.closer(at + 1) + 1 } else { at..at + 1 };
    let hidden = (0..outline.tokens.len()).filter(hides_return).map(move |at| (at, call(at)));
    let written = reading.returns.iter().map(|value| (value.start - 1, value.clone()));
    hidden.chain(written).map(move |(at, value)| (at, Return::new(outline, at, value, helpers)))
}

fn is_in_c(node: Node) -> bool {
    node.ancestors().any(|it| it.kind() == NodeKind::Unread)
}

/// The steps of a command. `None` if it leaves the scan as it is, and empty if its effect cannot be told.
fn of_call(reading: &Reading, call: &Call, around: &Surroundings) -> Option<Vec<Step>> {
    let outline = &reading.outline;
    let Range { start, end } = call.argument;
    // C passes `yyscanner` after it.
    let argument = reading.unparenthesized(start..if start < end { outline.expression_end(start) } else { end });
    let words: Vec<&str> = argument.take(5).map(|index| outline.text(index)).collect();
    let condition = || match words[..] {
        ["0"] => Some(ConditionId::INITIAL),
        [name] | ["StartCondition", ":", ":", name] => around.conditions.all.get(name).copied(),
        _ => None,
    };
    let is_loop = |node: Node| matches!(node.kind(), NodeKind::Loop | NodeKind::While | NodeKind::Unread);
    let step = match (call.command, &words[..]) {
        (Command::Begin, _) => condition().map(Step::Begin),
        (Command::PushState, _) => condition().map(Step::Push),
        (Command::PopState, _) => Some(Step::Pop),
        (Command::Less, [count]) => number(count).map(|count| Step::Keep(count as usize)),
        (Command::Less, ["yyleng", "-", count]) => number(count).map(|count| Step::GiveBack(count as usize)),
        (Command::Terminate, _) => Some(Step::Stop),
        // C's `yyerror` is the user's own, and only prints.
        (Command::Error, _) if around.dialect == Dialect::Rust => Some(Step::Fail),
        (Command::Input, _) if outline.node_at(call.name).ancestors().any(is_loop) => Some(read_on(&outline.tokens)),
        (command, _) if command.steers() => None,
        _ => return None,
    };
    Some(Vec::from_iter(step))
}

/// As [`of_call`], for what is no command: a helper, the end of the program, or one of Flex's functions.
fn of_name(reading: &Reading, index: usize, around: &Surroundings) -> Option<Vec<Step>> {
    let outline = &reading.outline;
    let is_function = outline.is_free_name(index) || outline.reads(index.wrapping_sub(3), &["process", ":", ":"]);
    let is_own = outline.is_free_name(index) && around.helpers.contains_key(outline.text(index));
    match (outline.text(index), if is_own { "" } else { outline.text(index + 1) }) {
        ("exit", "(") if is_function && matches!(outline.text(index + 2), "0" | "EXIT_SUCCESS") => {
            Some(vec![Step::Stop])
        }
        ("exit" | "abort" | "YY_FATAL_ERROR", "(") if is_function => Some(vec![Step::Fail, Step::Stop]),
        ("panic" | "todo" | "unimplemented", "!") => Some(vec![Step::Fail, Step::Stop]),
        (name, _) if switches_buffer_in_c(name) && is_function => Some(Vec::new()),
        (name, _) => {
            let helper = around.helpers.get(name).filter(|_| is_function && Command::spelled(name).is_none())?;
            let has = |word: &str| helper.body.iter().any(|token| token.text == word);
            let reads = || (has("input") || has("yyinput")).then(|| read_on(helper.body));
            helper.steers.then(|| Vec::from_iter(reads()))
        }
    }
}

fn read_on(code: &[Token]) -> Step {
    const LONGEST_LOOP: usize = 1000;
    let mut characters: Vec<char> = code.iter().take(LONGEST_LOOP).filter_map(|token| character(token.text)).collect();
    characters.sort_unstable();
    characters.dedup();
    Step::ReadOn(characters)
}

fn macro_call(reading: &Reading) -> Option<Span> {
    let outline = &reading.outline;
    let is_macro = |name: &str| !name.contains(char::is_lowercase) && Command::spelled(name).is_none();
    let is_call = |&at: &usize| outline.is_free_name(at) && is_macro(outline.text(at)) && outline.text(at + 1) == "(";
    (0..outline.tokens.len()).find(is_call).map(|at| outline.span(at..outline.tokens.len()))
}

/// Guesses which of the `return`s at these tokens is taken. Early ones tend to be special cases, so it is the last that
/// reports no error. If the code can also end with no `return` and reports no error, it is none.
fn likely(reading: &Reading, returns: &[usize]) -> Option<usize> {
    let outline = &reading.outline;
    let last = outline.node_at(*returns.last()?);
    let branch =
        |node: Node| node.ancestors().find(|it| matches!(it.kind(), NodeKind::Block | NodeKind::Arm)).map(Node::tokens);
    let follows_else =
        |index: usize| outline.before(index) == "else" || outline.reads(index.wrapping_sub(2), &["default", ":"]);
    let is_last_choice =
        returns.len() > 1 && [Some(last.tokens()), branch(last)].into_iter().flatten().any(|it| follows_else(it.start));
    let errors: Vec<usize> = reading.calls.iter().filter(|it| it.command == Command::Error).map(|it| it.name).collect();
    let reports = |index: usize| {
        let tokens = branch(outline.node_at(index)).unwrap_or_default();
        errors.get(errors.partition_point(|&error| error < tokens.start)).is_some_and(|error| tokens.contains(error))
    };
    if !last.is_conditional() {
        return Some(returns.len() - 1);
    }
    let must_return = is_last_choice || outline.root().ending(|node| node.name() == "yyterminate") == Ending::Exit;
    let without_error =
        returns.iter().rposition(|&index| !reports(index)).filter(|_| must_return || !errors.is_empty());
    without_error.or(must_return.then_some(returns.len() - 1))
}
