//! `--show regex`: an expression for an automaton, by state elimination.
//!
//! Moves are labelled with expressions. A state goes once each path through it is a move of its own. The next to go is
//! the one that adds least text, as in Delgado and Morais, "Approximation to the smallest regular expression for a
//! given regular language" (2004).

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

use super::model::Language;
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::{Limit, Limits};
use crate::common::view::Document;
use crate::rlex::explain::label;

/// The minimal DFA is tried too, since it often gives a shorter expression, but only up to this size.
const MOST_DFA_STATES: usize = 10_000;
/// The work allowed for each byte of the result, whose text is copied many times on its way there.
const COPIES_PER_BYTE: usize = 50;

pub fn document(language: &Language, limits: &Limits) -> Result<Document, Diagnostic> {
    let minimal = language.minimal(limits.dfa_states.min(MOST_DFA_STATES)).ok();
    let of_minimal = minimal.and_then(|dfa| eliminate(&language.with_dfa("", &dfa, Vec::new()), limits).ok());
    let regex = match (eliminate(language, limits), of_minimal) {
        (Ok(own), Some(other)) if own.len() <= other.len() => own,
        (own, other) => other.map_or(own, Ok)?,
    };
    Ok(Document::new("Regular expression", json!({"regex": regex})).code(regex))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Atom,
    Starred,
    Sequence,
}

#[derive(Clone, PartialEq, Eq)]
struct Branch {
    text: String,
    shape: Shape,
    /// How deep its parentheses nest.
    depth: usize,
}

/// A choice of branches, and perhaps ε.
#[derive(Clone, Default)]
struct Choice {
    branches: Vec<Branch>,
    has_empty: bool,
    /// The bytes of its branches, each with a bar.
    size: usize,
}

impl Choice {
    const EMPTY: Self = Self { branches: Vec::new(), has_empty: true, size: 0 };

    fn of(branch: Branch) -> Self {
        Self { size: branch.text.len() + 1, branches: vec![branch], has_empty: false }
    }

    fn add(&mut self, other: Self) {
        const MOST_COMPARED: usize = 32;
        self.has_empty |= other.has_empty;
        for branch in other.branches {
            if !self.branches.iter().take(MOST_COMPARED).any(|known| *known == branch) {
                self.size += branch.text.len() + 1;
                self.branches.push(branch);
            }
        }
    }

    /// Its branches, with ε unless a starred one has it.
    fn parts(&self) -> Vec<&str> {
        let shows_empty = self.has_empty && self.branches.iter().all(|branch| branch.shape != Shape::Starred);
        shows_empty.then_some("ε").into_iter().chain(self.branches.iter().map(|branch| &*branch.text)).collect()
    }

    fn depth(&self) -> usize {
        self.branches.iter().map(|branch| branch.depth).max().unwrap_or(0)
    }

    fn as_branch(&self) -> Branch {
        match (&self.branches[..], &self.parts()[..]) {
            ([only], [_]) => only.clone(),
            (_, parts) => {
                Branch { text: format!("({})", parts.join("|")), shape: Shape::Atom, depth: self.depth() + 1 }
            }
        }
    }

    fn starred(self) -> Self {
        if self.branches.is_empty() {
            return Self::EMPTY;
        }
        let Branch { text, shape, depth } = Self { has_empty: false, ..self }.as_branch();
        let (text, depth) = match shape {
            Shape::Starred => (text, depth),
            Shape::Atom => (text + "*", depth),
            Shape::Sequence => (format!("({text})*"), depth + 1),
        };
        Self::of(Branch { text, shape: Shape::Starred, depth })
    }

    fn sequence(parts: [&Self; 3]) -> Self {
        match parts.into_iter().filter(|part| !part.branches.is_empty()).collect::<Vec<_>>()[..] {
            [] => Self::EMPTY,
            [only] => only.clone(),
            ref several => {
                let branches: Vec<Branch> = several.iter().map(|part| part.as_branch()).collect();
                let depth = branches.iter().map(|branch| branch.depth).max().unwrap_or(0);
                let text = branches.into_iter().map(|branch| branch.text).collect();
                Self::of(Branch { text, shape: Shape::Sequence, depth })
            }
        }
    }
}

/// The sizes are those of the moves from and to other states.
#[derive(Clone, Default)]
struct State {
    moves: BTreeMap<usize, Choice>,
    sources: BTreeSet<usize>,
    /// The move to itself.
    self_loop: Choice,
    size_out: usize,
    size_in: usize,
}

impl State {
    /// How much text its elimination adds, and how much it joins. Joining short moves first keeps a chain from taking
    /// quadratic time.
    fn weight(&self) -> (usize, usize) {
        let (sources, targets) = (self.sources.len(), self.moves.len());
        // Each move counts, even one on ε, or else the forks of Thompson's NFA would go first and copy the rest.
        let copies = [
            (self.size_in + sources, targets),
            (self.size_out + targets, sources),
            (self.self_loop.size, sources * targets),
        ];
        let added = copies.into_iter().map(|(size, count)| size.saturating_mul(count.saturating_sub(1)));
        (added.fold(0, usize::saturating_add), self.size_in + self.size_out)
    }
}

struct Graph {
    states: Vec<State>,
    /// The size of all moves together.
    size: usize,
}

impl Graph {
    fn add(&mut self, from: usize, to: usize, label: Choice) {
        let state = &mut self.states[from];
        let choice = if from == to { &mut state.self_loop } else { state.moves.entry(to).or_default() };
        let before = choice.size;
        choice.add(label);
        let growth = choice.size - before;
        self.size += growth;
        if from != to {
            state.size_out += growth;
            self.states[to].size_in += growth;
            self.states[to].sources.insert(from);
        }
    }

    fn take(&mut self, from: usize, to: usize) -> Choice {
        let label = self.states[from].moves.remove(&to).unwrap_or_default();
        self.states[from].size_out -= label.size;
        self.states[to].size_in -= label.size;
        self.states[to].sources.remove(&from);
        self.size -= label.size;
        label
    }

    /// The useful states of `language`, and then a new start and a new end.
    fn new(language: &Language) -> Self {
        const MOST_LISTED: u32 = 3;
        let (count, is_useful) = (language.nfa.states.len(), language.useful_states());
        let mut graph = Self { states: vec![State::default(); count + 2], size: 0 };
        graph.add(count, language.start().index(), Choice::EMPTY);
        for (from, state) in language.nfa.states.iter().enumerate().filter(|&(from, _)| is_useful[from]) {
            let empty_moves = state.epsilon.iter().map(|to| to.index()).filter(|&to| is_useful[to]);
            empty_moves.chain(state.accepts.map(|_| count + 1)).for_each(|to| graph.add(from, to, Choice::EMPTY));
            for (ranges, to) in language.moves(from).filter(|&(_, to)| is_useful[to]) {
                let classes = match ranges.iter().map(|(low, high)| high - low + 1).sum() {
                    ..=MOST_LISTED => {
                        ranges.iter().flat_map(|&(low, high)| low..=high).map(|it| vec![(it, it)]).collect()
                    }
                    _ => vec![ranges],
                };
                for text in classes.iter().map(|class| label::pattern(class, language.alphabet.is_bytes)) {
                    graph.add(from, to, Choice::of(Branch { text, shape: Shape::Atom, depth: 0 }));
                }
            }
        }
        graph
    }
}

/// The result is within the limits of `--regex`, so that it reads back.
fn eliminate(language: &Language, limits: &Limits) -> Result<String, Diagnostic> {
    const BYTES_PER_MOVE: usize = 16;
    let too_long = || Limit::PatternSize.refusal(limits.pattern_size, "the expression for this automaton is too long");
    let (mut graph, count) = (Graph::new(language), language.nfa.states.len());
    let mut queue: BTreeSet<_> = (0..count).map(|state| (graph.states[state].weight(), state)).collect();
    let mut work = 0;
    while let Some((_, state)) = queue.pop_first() {
        let sources: Vec<usize> = graph.states[state].sources.iter().copied().collect();
        let targets: Vec<usize> = graph.states[state].moves.keys().copied().collect();
        let neighbours = || sources.iter().chain(&targets).copied().filter(|&other| other < count);
        neighbours().for_each(|other| _ = queue.remove(&(graph.states[other].weight(), other)));
        let self_loop = std::mem::take(&mut graph.states[state].self_loop);
        graph.size -= self_loop.size;
        let self_loop = self_loop.starred();
        let outgoing: Vec<Choice> = targets.iter().map(|&to| graph.take(state, to)).collect();
        for &from in &sources {
            let incoming = graph.take(from, state);
            for (&to, outgoing) in targets.iter().zip(&outgoing) {
                let path = Choice::sequence([&incoming, &self_loop, outgoing]);
                work += BYTES_PER_MOVE + path.size;
                graph.add(from, to, path);
                if graph.size.max(work / COPIES_PER_BYTE) > limits.pattern_size {
                    return Err(too_long());
                }
            }
        }
        queue.extend(neighbours().map(|other| (graph.states[other].weight(), other)));
    }
    let whole = graph.take(count, count + 1);
    if whole.depth() >= limits.nesting {
        return Err(Limit::Nesting.refusal(limits.nesting, "the expression for this automaton is nested too deeply"));
    }
    Ok(Some(whole.parts().join("|")).filter(|text| !text.is_empty()).unwrap_or_else(|| "∅".into()))
}
