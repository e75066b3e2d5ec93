//! Thompson's construction, with states numbered as in Aho, Lam, Sethi and Ullman, *Compilers*, section 3.7.4.
//!
//! Each piece of a pattern starts in the state where the last one ended. A stack of tasks takes the place of
//! recursion, so that no pattern can overflow the call stack.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use rustc_hash::FxHashMap;

use super::Overflow;
use super::fragment::{Fragment, Move};
use super::nfa::{Edge, Nfa, NfaStateId, State};
use crate::rlex::spec::{RuleId, Spec};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    /// The automaton reads its text from the last byte to the first.
    Backward,
}

/// The automaton of all the rules, with the default rule if the spec has one.
pub fn scanner(spec: &Spec, limit: usize) -> Result<Nfa, Overflow> {
    Builder::new(Direction::Forward, limit).scanner(spec)
}

/// The automaton of some `parts` of `rule`, in the order in which they are read.
pub fn pattern<'a>(
    parts: impl IntoIterator<Item = &'a Hir>,
    rule: RuleId,
    direction: Direction,
    limit: usize,
) -> Result<Nfa, Overflow> {
    let mut builder = Builder::new(direction, limit);
    let start = builder.rule(parts, rule)?;
    builder.nfa.starts.push([start; 2]);
    Ok(builder.nfa)
}

enum Task<'a> {
    Build(&'a Hir),
    /// `a|b|c`, taken as `(a|b)|c`.
    Either(&'a [Hir]),
    /// The left branch is built; the right one also starts at `fork`.
    RightBranch {
        fork: NfaStateId,
        pattern: &'a Hir,
    },
    Join {
        left_end: NfaStateId,
    },
    Repeat {
        pattern: &'a Hir,
        min: u32,
        max: Option<u32>,
    },
    /// Ends `*`, `+` or `?`, with the ε-moves that go round again and that skip the body.
    Close {
        again: Option<NfaStateId>,
        skip: Option<NfaStateId>,
    },
}

struct Builder {
    nfa: Nfa,
    /// Where the pattern built so far ends.
    end: NfaStateId,
    direction: Direction,
    fragments: FxHashMap<Vec<(char, char)>, Fragment>,
    /// Moves on bytes take memory too, so several of them count as a state.
    edge_count: usize,
    limit: usize,
}

impl Builder {
    const EDGES_PER_STATE: usize = 16;

    fn new(direction: Direction, limit: usize) -> Self {
        let (nfa, fragments) = Default::default();
        Self { nfa, end: NfaStateId::new(0), direction, fragments, edge_count: 0, limit }
    }

    fn scanner(mut self, spec: &Spec) -> Result<Nfa, Overflow> {
        if let [rule] = &spec.rules[..]
            && spec.is_bare_pattern
            && !rule.at_line_start
        {
            let start = self.rule(rule.parts(), RuleId::new(0))?;
            self.nfa.starts.push([start; 2]);
            return Ok(self.nfa);
        }
        let mut anchored = vec![false; spec.conditions.len()];
        for condition in spec.rules.iter().filter(|rule| rule.at_line_start).flat_map(|rule| &rule.conditions) {
            anchored[condition.index()] = true;
        }
        for anchored in anchored {
            let mid_line = self.new_state();
            let line_start = if anchored { self.new_state() } else { mid_line };
            if anchored {
                self.epsilon(line_start, mid_line);
            }
            self.nfa.starts.push([mid_line, line_start]);
        }
        for (index, rule) in spec.rules.iter().enumerate() {
            let start = self.rule(rule.parts(), RuleId::new(index))?;
            for condition in &rule.conditions {
                self.epsilon(self.nfa.starts[condition.index()][usize::from(rule.at_line_start)], start);
            }
        }
        if !spec.is_bare_pattern {
            let start = self.rule([&spec.default_pattern()], spec.default_rule())?;
            (0..spec.conditions.len()).for_each(|condition| self.epsilon(self.nfa.starts[condition][0], start));
        }
        Ok(self.nfa)
    }

    /// Adds `parts` one after the other, and gives their start.
    fn rule<'a>(&mut self, parts: impl IntoIterator<Item = &'a Hir>, rule: RuleId) -> Result<NfaStateId, Overflow> {
        let start = self.new_state();
        self.nfa.rule_starts.push(start);
        for part in parts {
            let mut tasks = vec![Task::Build(part)];
            while let Some(task) = tasks.pop() {
                self.perform(task, &mut tasks);
                if self.nfa.states.len().max(self.edge_count / Self::EDGES_PER_STATE) > self.limit {
                    return Err(Overflow::Nfa(rule));
                }
            }
        }
        self.nfa.states[self.end.index()].accepts = Some(rule);
        Ok(start)
    }

    /// Tasks are pushed in the reverse of the order in which they run.
    fn perform<'a>(&mut self, task: Task<'a>, tasks: &mut Vec<Task<'a>>) {
        match task {
            Task::Build(pattern) => self.build(pattern, tasks),
            Task::Either([]) => {}
            Task::Either([only]) => tasks.push(Task::Build(only)),
            Task::Either([left @ .., pattern]) => {
                tasks.extend([Task::RightBranch { fork: self.end, pattern }, Task::Either(left)]);
                self.branch_from(self.end);
            }
            Task::RightBranch { fork, pattern } => {
                tasks.extend([Task::Join { left_end: self.end }, Task::Build(pattern)]);
                self.branch_from(fork);
            }
            Task::Join { left_end } => {
                let join = self.branch_from(self.end);
                self.epsilon(left_end, join);
            }
            Task::Repeat { pattern, min, max } => self.repeat(pattern, min, max, tasks),
            Task::Close { again, skip } => {
                again.into_iter().for_each(|body| self.epsilon(self.end, body));
                let exit = self.branch_from(self.end);
                skip.into_iter().for_each(|entry| self.epsilon(entry, exit));
            }
        }
    }

    fn build<'a>(&mut self, pattern: &'a Hir, tasks: &mut Vec<Task<'a>>) {
        match (pattern.kind(), self.direction) {
            // Anchors are part of a rule, never of its pattern.
            (HirKind::Empty | HirKind::Look(_), _) => _ = self.branch_from(self.end),
            (HirKind::Literal(literal), _) => self.literal(&literal.0),
            (HirKind::Class(Class::Unicode(class)), _) => self.characters(class),
            (HirKind::Class(Class::Bytes(class)), _) => {
                self.insert(&Fragment::step(class.iter().map(|range| (range.start(), range.end()))));
            }
            (HirKind::Repetition(repeat), _) => {
                tasks.push(Task::Repeat { pattern: &repeat.sub, min: repeat.min, max: repeat.max });
            }
            (HirKind::Capture(group), _) => tasks.push(Task::Build(&group.sub)),
            (HirKind::Concat(parts), Direction::Forward) => tasks.extend(parts.iter().rev().map(Task::Build)),
            (HirKind::Concat(parts), Direction::Backward) => tasks.extend(parts.iter().map(Task::Build)),
            (HirKind::Alternation(branches), _) => tasks.push(Task::Either(branches)),
        }
    }

    /// `r{2,4}` is built as `rr(rr?)?`, and `r{2,}` as `rr+`.
    fn repeat<'a>(&mut self, pattern: &'a Hir, min: u32, max: Option<u32>, tasks: &mut Vec<Task<'a>>) {
        let entry = self.end;
        let rest = Task::Repeat { pattern, min: min.saturating_sub(1), max: max.map(|max| max.saturating_sub(1)) };
        match (min, max) {
            (_, Some(0)) => return,
            (0 | 1, None) => {
                tasks.push(Task::Close { again: Some(self.branch_from(entry)), skip: (min == 0).then_some(entry) });
            }
            (0, Some(_)) => {
                self.branch_from(entry);
                tasks.extend([Task::Close { again: None, skip: Some(entry) }, rest]);
            }
            _ => tasks.push(rest),
        }
        tasks.push(Task::Build(pattern));
    }

    fn literal(&mut self, bytes: &[u8]) {
        for index in 0..bytes.len() {
            let byte = bytes[if self.direction == Direction::Forward { index } else { bytes.len() - 1 - index }];
            let (source, target) = (self.end, self.new_state());
            self.nfa.states[source.index()].edges = vec![Edge { low: byte, high: byte, target }];
        }
    }

    fn characters(&mut self, class: &ClassUnicode) {
        if class.is_ascii() {
            return self.insert(&Fragment::step(class.iter().map(|range| (range.start() as u8, range.end() as u8))));
        }
        let key: Vec<(char, char)> = class.iter().map(|range| (range.start(), range.end())).collect();
        let fragment = self.fragments.remove(&key).unwrap_or_else(|| Fragment::utf8(class));
        self.insert(&fragment);
        self.fragments.insert(key, fragment);
    }

    fn insert(&mut self, fragment: &Fragment) {
        let mut ids = vec![self.end];
        ids.extend((1..fragment.states.len()).map(|_| self.new_state()));
        if self.direction == Direction::Forward {
            ids.reverse();
        }
        for (state, moves) in fragment.states.iter().enumerate() {
            self.edge_count += moves.len();
            for &Move { low, high, target } in moves {
                let (from, to) = if self.direction == Direction::Forward { (state, target) } else { (target, state) };
                self.nfa.states[ids[from].index()].edges.push(Edge { low, high, target: ids[to] });
            }
        }
    }

    /// The new state becomes the end.
    fn new_state(&mut self) -> NfaStateId {
        self.end = NfaStateId::new(self.nfa.states.len());
        self.nfa.states.push(State::default());
        self.end
    }

    fn branch_from(&mut self, source: NfaStateId) -> NfaStateId {
        let target = self.new_state();
        self.epsilon(source, target);
        target
    }

    fn epsilon(&mut self, source: NfaStateId, target: NfaStateId) {
        self.nfa.states[source.index()].epsilon.push(target);
    }
}
