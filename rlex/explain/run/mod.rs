//! `--run`: scans an input with a spec's automata, without compiling anything.

mod faults;
mod infer;
mod matcher;
#[cfg(test)]
mod tests;
pub mod tokens;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::Source;
use crate::rlex::Analysis;
use crate::rlex::spec::{ActionId, ConditionId, RuleId};
pub use faults::Faults;
use infer::{Change, Effect};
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
    source: &'a Source,
    analysis: &'a Analysis,
    matcher: Matcher<'a>,
    pub input: &'a [u8],
    at: usize,
    /// Where the valid UTF-8 that holds `at` ends.
    valid_until: usize,
    condition: ConditionId,
    stack: Vec<ConditionId>,
    /// The conditions in which nothing was matched at `at`, each with the least depth of the stack at which it was.
    idle: FxHashMap<ConditionId, usize>,
    last_rule: RuleId,
    effects: FxHashMap<ActionId, Effect<'a>>,
    /// About the spec: the actions that were needed, and could not be followed.
    pub warnings: Diagnostics,
}

impl<'a> Run<'a> {
    pub fn new(source: &'a Source, analysis: &'a Analysis, input: &'a [u8], condition: ConditionId) -> Self {
        Self {
            source,
            analysis,
            matcher: Matcher::new(&analysis.automata),
            input,
            at: 0,
            valid_until: if analysis.spec.options.bytes { input.len() } else { 0 },
            condition,
            stack: Vec::new(),
            idle: FxHashMap::default(),
            last_rule: analysis.spec.default_rule(),
            effects: FxHashMap::default(),
            warnings: Diagnostics::default(),
        }
    }

    fn next_match(&mut self) -> Match {
        let (spec, start, condition) = (&self.analysis.spec, self.at, self.condition);
        let at_line_start = start == 0 || self.input[start - 1] == b'\n';
        let starts = self.analysis.automata.dfa.starts[condition.index()];
        let state = if at_line_start { starts.line_start } else { starts.mid_line };
        let found = self.matcher.longest(state, &self.input[..self.valid_until], start);
        let Longest { rule, mut length, total } = found.unwrap_or_else(|| {
            let length = (1..).find(|length| self.is_boundary(start + length)).unwrap_or(1);
            Longest { rule: spec.default_rule(), length, total: length }
        });
        if let Some(rule) = spec.rules.get(rule.index()).filter(|_| !spec.options.no_actions) {
            length = self.follow(rule.action, length);
        }
        self.last_rule = rule;
        self.at += length;
        Match { rule, range: start..self.at, context_end: start + total, condition, at_line_start }
    }

    fn is_boundary(&self, offset: usize) -> bool {
        let continues_character = |byte: &u8| byte & 0xC0 == 0x80;
        self.analysis.spec.options.bytes || !self.input[..self.valid_until].get(offset).is_some_and(continues_character)
    }

    /// Does what `action` does to the scan, and gives how much of a match of `length` bytes it keeps.
    fn follow(&mut self, action: ActionId, mut length: usize) -> usize {
        let spec = &self.analysis.spec;
        let effect = self.effects.entry(action).or_insert_with(|| {
            let effect = infer::effect(self.source, spec, spec.actions[action.index()]);
            if let Some(span) = effect.unclear {
                let warning = Diagnostic::warning("this action is too involved to follow without running it");
                self.warnings.push(warning.label(span, "`--run` goes on as if this were not here"));
            }
            effect
        });
        for &change in &effect.changes {
            match change {
                Change::Begin(condition) => self.condition = condition,
                Change::Push(condition) => self.stack.push(std::mem::replace(&mut self.condition, condition)),
                Change::Pop => self.condition = self.stack.pop().unwrap_or(self.condition),
                Change::Keep(count) => length = length.min(count),
                Change::GiveBack(count) => length = length.saturating_sub(count),
            }
        }
        (length..).find(|length| self.is_boundary(self.at + length)).unwrap_or(length)
    }

    /// Whether the scan has been here before. Popping is progress, since the stack runs out.
    fn is_stuck(&mut self) -> bool {
        let depth = self.stack.len();
        self.idle.insert(self.condition, depth).is_some_and(|earlier| earlier <= depth)
    }

    /// Runs the `<<EOF>>` actions, each once, and gives them.
    fn end_actions(&mut self) -> Vec<ActionId> {
        let mut visited = FxHashSet::default();
        let mut actions = Vec::new();
        while visited.insert(self.condition) {
            let Some(action) = self.analysis.spec.conditions[self.condition.index()].end_action else { break };
            self.follow(action, 0);
            actions.push(action);
        }
        actions
    }
}

impl Iterator for Run<'_> {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        let start = self.at;
        if start >= self.valid_until {
            let chunk = self.input[start..].utf8_chunks().next()?;
            self.valid_until = start + chunk.valid().len();
            if chunk.valid().is_empty() {
                self.at += chunk.invalid().len();
                return Some(Event::Invalid(start..self.at));
            }
        }
        if self.is_stuck() {
            self.at = self.input.len();
            return Some(Event::Stuck(start, self.last_rule));
        }
        let found = self.next_match();
        if self.at > start {
            self.idle.clear();
        }
        Some(Event::Match(found))
    }
}
