//! Syntax diagrams of the rules and of the definitions that they use.

use regex_syntax::hir::{Hir, HirKind, Repetition};
use rustc_hash::FxHashSet;

use super::label;
use super::theory::Patterns;
use crate::common::view::page::{Railroad, Track};
use crate::rlex::spec::{Rule, RuleId};

/// Deeper parts are left out, which bounds the recursion.
const DEEPEST: usize = 30;

pub fn diagrams(patterns: &Patterns) -> Vec<Railroad> {
    let mut drawer =
        Drawer { is_bytes: patterns.spec.options.bytes, names: FxHashSet::default(), definitions: Vec::new() };
    let rule = |(index, rule)| Railroad {
        title: patterns.rule_title(RuleId::new(index)),
        anchor: format!("rule-{}", index + 1),
        track: drawer.rule(rule),
    };
    // The rule that stands for an automaton has no text.
    let written = patterns.spec.rules.iter().enumerate().filter(|(_, rule)| !rule.span.range().is_empty());
    let mut diagrams: Vec<Railroad> = written.map(rule).collect();
    let mut drawn = 0;
    while let Some(&(name, pattern)) = drawer.definitions.get(drawn) {
        diagrams.push(Railroad { title: format!("{{{name}}}"), anchor: anchor(name), track: drawer.track(pattern, 0) });
        drawn += 1;
    }
    diagrams
}

fn anchor(definition: &str) -> String {
    format!("definition-{definition}")
}

struct Drawer<'a> {
    is_bytes: bool,
    names: FxHashSet<&'a str>,
    /// In the order of their first use.
    definitions: Vec<(&'a str, &'a Hir)>,
}

impl<'a> Drawer<'a> {
    fn rule(&mut self, rule: &'a Rule) -> Track {
        let mut tracks: Vec<Track> =
            rule.at_line_start.then(|| Track::Terminal("start of line".into())).into_iter().collect();
        tracks.push(self.track(&rule.head, 0));
        if let Some(trail) = &rule.trail {
            tracks.extend([Track::Terminal("if followed by".into()), self.track(trail, 0)]);
        }
        Track::Sequence(tracks)
    }

    fn track(&mut self, pattern: &'a Hir, depth: usize) -> Track {
        if depth > DEEPEST {
            return Track::Terminal("…".into());
        }
        let mut tracks = |parts: &'a [Hir]| parts.iter().map(|part| self.track(part, depth + 1)).collect();
        match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => Track::EMPTY,
            HirKind::Concat(parts) => Track::Sequence(tracks(parts)),
            HirKind::Alternation(branches) => Track::Choice(tracks(branches)),
            HirKind::Literal(text) => Track::Terminal(label::quoted(&text.0)),
            HirKind::Class(class) => Track::Terminal(label::class(&label::ranges(class), self.is_bytes)),
            HirKind::Repetition(repeat) => repeated(self.track(&repeat.sub, depth + 1), repeat),
            HirKind::Capture(group) => {
                let Some(name) = group.name.as_deref() else { return self.track(&group.sub, depth + 1) };
                if self.names.insert(name) {
                    self.definitions.push((name, &group.sub));
                }
                Track::Reference { name: name.into(), anchor: anchor(name) }
            }
        }
    }
}

fn repeated(body: Track, &Repetition { min, max, .. }: &Repetition) -> Track {
    let count = match (min, max) {
        (0 | 1, None | Some(1)) => Track::EMPTY,
        (_, None) => Track::Terminal(format!("{min} times or more")),
        (_, Some(max)) if min == max => Track::Terminal(format!("{min} times")),
        (_, Some(max)) => Track::Terminal(format!("{} to {max} times", min.max(1))),
    };
    let track = if max == Some(1) { body } else { Track::Repeat { body: Box::new(body), between: Box::new(count) } };
    if min == 0 { Track::Choice(vec![Track::EMPTY, track]) } else { track }
}
