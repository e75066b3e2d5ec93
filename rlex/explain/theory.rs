//! Each step from the patterns to the minimal DFA, kept for the views to show.

use std::collections::BTreeMap;

use super::alphabet::Alphabet;
use super::label;
use super::language::model::{Language, THOMPSON};
use super::language::subsets;
use crate::common::limits::Limits;
use crate::common::source::Source;
use crate::common::view::{Node, Shape, shortened};
use crate::rlex::automata::dfa::{Dfa, StateId};
use crate::rlex::automata::minimize::minimize;
use crate::rlex::automata::nfa::{Closure, Nfa, NfaStateId};
use crate::rlex::automata::subset::{Keep, Subsets, determinize};
use crate::rlex::automata::{Overflow, thompson};
use crate::rlex::spec::{RuleId, Spec};

/// A spec as far as its NFA, which can be shown even when its DFA is too large.
pub struct Patterns<'a> {
    pub source: &'a Source,
    pub spec: &'a Spec,
    pub alphabet: Alphabet,
    pub nfa: Nfa,
    /// By NFA state, unless they go by numbers.
    pub names: Vec<String>,
    pub title: &'static str,
}

impl<'a> Patterns<'a> {
    pub fn new(source: &'a Source, spec: &'a Spec, limits: &Limits) -> Result<Self, Overflow> {
        let alphabet = Alphabet::of(spec);
        let nfa = thompson::scanner(alphabet.translate(spec).as_ref().unwrap_or(spec), limits.nfa_states)?;
        Ok(Self { source, spec, alphabet, nfa, names: Vec::new(), title: THOMPSON })
    }

    /// `spec` is one bare pattern.
    pub fn of_language(source: &'a Source, spec: &'a Spec, language: Language) -> Self {
        let Language { alphabet, nfa, names, title, .. } = language;
        Self { source, spec, alphabet, nfa, names, title }
    }

    pub fn name(&self, state: NfaStateId) -> String {
        self.names.get(state.index()).cloned().unwrap_or_else(|| state.to_string())
    }

    pub fn rule_numbers(&self, rules: &[RuleId]) -> Vec<usize> {
        rules.iter().map(|&rule| self.spec.rule_number(rule)).collect()
    }

    /// `rule 2: [a-z]+`.
    pub fn rule_title(&self, rule: RuleId) -> String {
        match self.spec.rules.get(rule.index()) {
            Some(found) => format!("rule {}: {}", rule.index() + 1, shortened(self.source.slice(found.span))),
            None => "the default rule".into(),
        }
    }

    /// What to say of a state that accepts `rules`, a line for each.
    pub fn accepted(&self, rules: &[RuleId]) -> Vec<String> {
        rules.iter().map(|&rule| if self.spec.is_bare_pattern { "yes".into() } else { self.rule_title(rule) }).collect()
    }

    /// The circle for a state that accepts `rules`, with a few words on each under it.
    pub fn node(&self, name: String, rules: &[RuleId], start: Option<&String>) -> Node {
        const LONGEST: usize = 14;
        let caption = |rule: &RuleId| match self.spec.rules.get(rule.index()).map(|it| self.source.slice(it.span)) {
            Some(pattern) if pattern.chars().count() <= LONGEST => pattern.to_owned(),
            Some(_) => format!("rule {}", rule.index() + 1),
            None => "default".into(),
        };
        let lines = rules.iter().filter(|_| !self.spec.is_bare_pattern).map(caption).collect();
        let shape = if rules.is_empty() { Shape::Circle } else { Shape::DoubleCircle };
        Node { start: start.cloned(), lines, ..Node::new(name, shape) }
    }

    /// The start states, given in pairs by condition, each with its name. The only start has an empty name.
    pub fn start_names<S: Copy + Ord>(&self, starts: impl Iterator<Item = [S; 2]>) -> BTreeMap<S, String> {
        let mut named = Vec::new();
        for (condition, [mid_line, line_start]) in self.spec.conditions.iter().zip(starts) {
            let name = if self.spec.conditions.len() > 1 { condition.name.as_str() } else { "" };
            named.push((mid_line, name.to_owned()));
            if line_start != mid_line {
                named.push((line_start, format!("^{name}")));
            }
        }
        named.sort_by_key(|&(state, _)| state);
        let join = |same: &[(S, String)]| (same[0].0, label::list(same.iter().map(|(_, name)| name)));
        named.chunk_by(|a, b| a.0 == b.0).map(join).collect()
    }
}

/// The constructions of a course, in turn: the NFA, its subsets, and the minimal DFA.
pub struct Theory<'a> {
    pub patterns: Patterns<'a>,
    pub subsets: Subsets,
    pub minimal: Dfa,
    /// By subset: its state in the minimal DFA, unless it leads to no match.
    pub merged_into: Vec<Option<StateId>>,
    /// By minimal state: the first subset that it joins.
    first_joined: Vec<StateId>,
}

impl<'a> Theory<'a> {
    pub fn new(source: &'a Source, spec: &'a Spec, limits: &Limits) -> Result<Self, Overflow> {
        Self::of(Patterns::new(source, spec, limits)?, None, limits)
    }

    /// With `sink_letters`, both DFAs are made total on those letters.
    pub fn of(patterns: Patterns<'a>, sink_letters: Option<&[u8]>, limits: &Limits) -> Result<Self, Overflow> {
        let mut subsets = match patterns.names.is_empty() {
            true => determinize(&patterns.nfa, Keep::needed_by(patterns.spec), limits.dfa_states)?,
            false => subsets::of_any(&patterns.nfa, limits.dfa_states)?,
        };
        let mut minimal = minimize(&subsets.dfa);
        if let Some(letters) = sink_letters {
            minimal = subsets::minimal_with_sink(&minimal, letters);
            subsets.dfa = subsets::with_sink(&subsets.dfa, letters);
            subsets.kernels.resize(subsets.dfa.state_count(), [].into());
        }
        let merged_into = merged_into(&subsets.dfa, &minimal);
        let mut theory = Self { merged_into, patterns, subsets, minimal, first_joined: Vec::new() };
        theory.first_joined = theory.joined().iter().map(|subsets| subsets[0]).collect();
        Ok(theory)
    }

    pub fn subset_name(&self, subset: StateId) -> String {
        subsets::name(&self.subsets, &self.patterns.names, subset)
    }

    /// A state of the minimal DFA has a number, unless there are names to keep.
    pub fn state_name(&self, state: StateId) -> String {
        let first_subset = self.first_joined[state.index()];
        if self.patterns.names.is_empty() { state.to_string() } else { self.subset_name(first_subset) }
    }

    /// The NFA states of a subset, in order.
    pub fn members(&self, closure: &mut Closure, subset: StateId) -> Vec<NfaStateId> {
        closure.sorted(&self.subsets.kernels[subset.index()])
    }

    /// By minimal state: the subsets that it joins.
    pub fn joined(&self) -> Vec<Vec<StateId>> {
        let mut joined = vec![Vec::new(); self.minimal.state_count()];
        for (subset, state) in self.subsets.dfa.states().zip(&self.merged_into) {
            state.iter().for_each(|state| joined[state.index()].push(subset));
        }
        joined
    }
}

/// Walks both automata in step. Subsets are numbered breadth-first, so each is reached before its turn.
fn merged_into(subsets: &Dfa, minimal: &Dfa) -> Vec<Option<StateId>> {
    let mut merged = vec![None; subsets.state_count()];
    for (subset, state) in subsets.starts.iter().zip(&minimal.starts) {
        merged[subset.mid_line.index()] = Some(state.mid_line);
        merged[subset.line_start.index()] = Some(state.line_start);
    }
    let mut symbols: Vec<u8> = (0..=u8::MAX).collect();
    symbols.dedup_by_key(|symbol| subsets.classes[usize::from(*symbol)]);
    for subset in subsets.states() {
        let Some(state) = merged[subset.index()] else { continue };
        for &symbol in &symbols {
            if let Some(target) = subsets.step(subset, symbol) {
                merged[target.index()] = minimal.step(state, symbol);
            }
        }
    }
    merged
}
