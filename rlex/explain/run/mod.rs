//! `--run`: scans an input with a spec's automata, without compiling anything.
//!
//! The `matcher` finds each match, and this file follows what its action does to the scan. `faults` collects the errors
//! in the input, and `tokens` infers what a parser would get.

#[cfg(test)]
mod differential;
mod faults;
mod matcher;
#[cfg(test)]
mod tests;
pub mod tokens;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::utf8;
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::{Source, Span};
use crate::rlex::Analysis;
use crate::rlex::actions::flow::{Doubt, Flow, Step};
use crate::rlex::actions::value::Value;
use crate::rlex::spec::{ActionId, ConditionId, RuleId};
use faults::Faults;
pub use faults::{BYTE_ORDER_MARK, Fault, cause, skipped_mark, warn_of_encoding};
use matcher::{Longest, Matcher};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    /// The default rule's number if no rule matches.
    pub rule: RuleId,
    pub range: Range<usize>,
    /// Where the trailing context ends.
    pub context_end: usize,
    /// The start condition in which it was found.
    pub condition: ConditionId,
    pub at_line_start: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Match(Match),
    /// Bytes that are not UTF-8. The scan goes on after them.
    Invalid(Range<usize>),
    /// Matches of nothing at this offset would go on for ever, the last by this rule. The scan ends.
    Stuck(usize, RuleId),
}

impl Event {
    pub fn into_match(self) -> Option<Match> {
        if let Self::Match(found) = self { Some(found) } else { None }
    }
}

/// The events of one scan, in order.
pub struct Run<'a> {
    analysis: &'a Analysis,
    matcher: Matcher<'a>,
    pub input: &'a [u8],
    at: usize,
    /// Where the valid UTF-8 that holds `at` ends.
    valid_until: usize,
    condition: ConditionId,
    stack: Vec<ConditionId>,
    /// The conditions that have been tried at `at` and took no text, each with the depth of the stack then. To come
    /// back to one is to loop for ever, unless the stack has gone below that depth since.
    idle: FxHashMap<ConditionId, usize>,
    last_rule: RuleId,
    has_started: bool,
    /// The scanner has returned, so the code above the first rule runs again.
    has_returned: bool,
    is_over: bool,
    /// Whether the run goes on after an action has ended the scan, as if `yylex` were called again.
    calls_again: bool,
    /// The condition in which an `<<EOF>>` action has just run to no effect.
    ending: Option<ConditionId>,
    pub faults: Faults,
    /// About the spec: the code that was needed, and could not be followed.
    pub warnings: Diagnostics,
    warned: FxHashSet<Span>,
    /// The last such code that was met.
    guess: Option<Span>,
}

impl<'a> Run<'a> {
    pub fn new(analysis: &'a Analysis, input: &'a [u8], condition: ConditionId) -> Self {
        Self {
            analysis,
            matcher: Matcher::new(&analysis.automata),
            input,
            at: skipped_mark(&analysis.spec.options, input),
            valid_until: if analysis.spec.options.bytes { input.len() } else { 0 },
            condition,
            stack: Vec::new(),
            idle: FxHashMap::default(),
            last_rule: analysis.spec.default_rule(),
            has_started: false,
            has_returned: true,
            is_over: false,
            calls_again: true,
            ending: None,
            faults: Faults::default(),
            warnings: Diagnostics::default(),
            warned: FxHashSet::default(),
            guess: None,
        }
    }

    fn next_match(&mut self) -> Match {
        let (spec, start, condition) = (&self.analysis.spec, self.at, self.condition);
        let at_line_start = start == skipped_mark(&spec.options, self.input) || self.input[start - 1] == b'\n';
        let state = self.analysis.automata.dfa.starts[condition.index()].state(at_line_start);
        let found = self.matcher.longest(state, &self.input[..self.valid_until], start);
        let Longest { rule, length, total } = found.unwrap_or_else(|| {
            let length = (1..).find(|length| self.is_boundary(start + length)).unwrap_or(1);
            Longest { rule: spec.default_rule(), length, total: length }
        });
        let (actions, mut range) = (&self.analysis.actions, start..start + length);
        let own = spec.rules.get(rule.index()).and_then(|rule| actions.flows.get(rule.action.index()));
        (self.last_rule, self.at) = (rule, range.end);
        if rule == spec.default_rule() && spec.lacks_default_rule() {
            self.fail(Fault::Unmatched, range.clone());
        } else if rule == spec.default_rule() {
            self.faults.note_echo(self.input, start);
        }
        actions.pre_action.iter().chain(own).for_each(|flow| self.follow(flow, &mut range));
        if own.and_then(|flow| flow.returns.get(flow.likely?)).is_some_and(|it| it.value == Value::FirstCharacter) {
            let code = u32::from(self.first_character(&range));
            self.is_over |= code == 0 && actions.zero_ends;
            if actions.last_code.is_some_and(|last| code > last) {
                self.fail(Fault::WideCharacter, range.clone());
            }
        }
        Match { rule, range, context_end: start + total, condition, at_line_start }
    }

    /// `yytext[0]`
    fn first_character(&self, matched: &Range<usize>) -> char {
        let (text, is_bytes) = (&self.input[matched.clone()], self.analysis.spec.options.bytes);
        if is_bytes { text.first().copied().map(char::from) } else { utf8::first_character(text) }.unwrap_or('\0')
    }

    fn is_boundary(&self, offset: usize) -> bool {
        let next = self.input[..self.valid_until].get(offset);
        self.analysis.spec.options.bytes || next.is_none_or(|&byte| utf8::starts_character(byte))
    }

    /// Runs the code that comes before a match.
    fn enter(&mut self) {
        let actions = &self.analysis.actions;
        let user_init = actions.user_init.iter().filter(|_| !self.has_started);
        let hooks: Vec<&Flow> = user_init.chain(actions.entry.iter().filter(|_| self.has_returned)).collect();
        hooks.into_iter().for_each(|flow| self.follow(flow, &mut (self.at..self.at)));
        (self.has_started, self.has_returned) = (true, false);
    }

    /// Does what `flow` does to the scan and to the text that it has `matched`.
    fn follow(&mut self, flow: &Flow, matched: &mut Range<usize>) {
        if let Some(doubt) = flow.doubt {
            let (span, label) = match doubt {
                Doubt::LeftOut(span) => (span, "`--run` goes on as if this were not here"),
                Doubt::TakenAsReached(span) => (span, "`--run` goes on as if this were always reached"),
                Doubt::ReadsOn(span) => (span, "`--run` guesses how far this reads"),
            };
            self.warn(span, "this action is too involved to follow without running it", || label.into());
        }
        self.has_returned |= flow.likely.is_some();
        for step in &flow.steps {
            match *step {
                Step::Begin(condition) => self.condition = condition,
                Step::Push(condition) => self.stack.push(std::mem::replace(&mut self.condition, condition)),
                Step::Pop => self.pop(matched),
                Step::Keep(length) => self.shorten(matched, Some(length)),
                Step::GiveBack(count) => self.shorten(matched, matched.len().checked_sub(count)),
                Step::Fail => self.fail(Fault::Reported, matched.clone()),
                Step::Stop => self.is_over = true,
                Step::ReadOn(ref characters) => self.read_on(matched, characters),
            }
        }
    }

    fn pop(&mut self, matched: &Range<usize>) {
        let Some(condition) = self.stack.pop() else { return self.fail(Fault::EmptyStack, matched.clone()) };
        (self.condition, self.ending) = (condition, None);
        self.idle.retain(|_, depth| *depth <= self.stack.len());
    }

    fn shorten(&mut self, matched: &mut Range<usize>, length: Option<usize>) {
        match length.map(|length| matched.start + length).filter(|&end| end <= matched.end) {
            Some(end) if self.is_boundary(end) => (matched.end, self.at) = (end, end),
            Some(_) => self.fail(Fault::SplitCharacter, matched.clone()),
            None => self.fail(Fault::OutOfRange, matched.clone()),
        }
    }

    /// Guesses how far a loop on `input()` reads, from the `characters` that it names. After `/*`, a loop that names
    /// `*` and `/` reads past the mirror image `*/`. Otherwise one that names `\n` reads past the line end.
    fn read_on(&mut self, matched: &Range<usize>, characters: &[char]) {
        let mirror = |byte: &u8| b"([{<".iter().position(|open| open == byte).map_or(*byte, |index| b")]}>"[index]);
        let mirrored: Vec<u8> = self.input[matched.clone()].iter().rev().map(mirror).collect();
        let is_named = |text: &&[u8]| {
            !text.is_empty() && text.iter().all(|&byte| byte.is_ascii() && characters.contains(&byte.into()))
        };
        let Some(closer) = [&mirrored[..], b"\n"].into_iter().find(is_named) else { return };
        let found = self.input[self.at..].windows(closer.len()).position(|text| text == closer);
        self.at = found.map_or(self.input.len(), |length| self.at + length + closer.len());
    }

    fn fail(&mut self, fault: Fault, range: Range<usize>) {
        self.faults.note(fault, range);
        self.has_returned = true;
    }

    fn warn(&mut self, span: Span, message: &str, label: impl FnOnce() -> String) {
        self.guess = Some(span);
        if self.warned.insert(span) {
            self.warnings.push(Diagnostic::warning(message).label(span, label()));
        }
    }

    /// Whether the scan has been here before, and will come here again.
    fn is_stuck(&mut self) -> bool {
        self.idle.insert(self.condition, self.stack.len()).is_some()
    }

    /// After the last event: runs the next `<<EOF>>` action, and gives it. It also tells whether the scanner has come
    /// round to an earlier one, and so never ends.
    fn end_action(&mut self) -> Option<(ActionId, bool)> {
        if self.is_over {
            return None;
        }
        self.enter();
        let condition = Some(self.condition).filter(|&condition| self.ending != Some(condition))?;
        let action = self.analysis.spec.conditions[condition.index()].end_action?;
        let flow = self.analysis.actions.flows.get(action.index())?;
        let is_endless = self.is_stuck();
        (self.is_over, self.ending) = (is_endless, flow.likely.is_none().then_some(condition));
        match is_endless {
            false => self.follow(flow, &mut (self.at..self.at)),
            true if flow.likely.is_none() => self.fail(Fault::StuckAtEnd, self.at..self.at),
            true => {}
        }
        Some((action, is_endless))
    }

    /// Runs what is left of the scan, and gives what there is to say about the input, which messages call `name`.
    pub fn finish(&mut self, name: &str) -> Option<(Source, Diagnostics)> {
        self.by_ref().for_each(drop);
        while self.end_action().is_some() {}
        self.faults.diagnose(name, self.input)
    }
}

impl Iterator for Run<'_> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        let start = Some(self.at).filter(|&at| at < self.input.len() && (!self.is_over || self.calls_again))?;
        if std::mem::take(&mut self.is_over) {
            self.faults.note_end(start);
            self.has_returned = true;
        }
        self.enter();
        if start >= self.valid_until {
            let chunk = self.input[start..].utf8_chunks().next()?;
            self.valid_until = start + chunk.valid().len();
            if chunk.valid().is_empty() {
                self.at += chunk.invalid().len();
                self.fail(Fault::Invalid, start..self.at);
                return Some(Event::Invalid(start..self.at));
            }
        }
        if self.is_stuck() {
            let is_anchored =
                self.analysis.spec.rules.get(self.last_rule.index()).is_some_and(|rule| rule.at_line_start);
            self.fail(Fault::Stuck { rule: self.last_rule.index() + 1, is_anchored }, start..start);
            (self.is_over, self.calls_again) = (true, false);
            return Some(Event::Stuck(start, self.last_rule));
        }
        let found = self.next_match();
        if self.at > start {
            self.idle.clear();
        }
        Some(Event::Match(found))
    }
}
