//! The one type for an automaton that is shown or tried as a whole.

use std::collections::BTreeMap;

use crate::common::limits::Limits;
use crate::common::search::reached;
use crate::rlex::automata::Overflow;
use crate::rlex::automata::dfa::Dfa;
use crate::rlex::automata::fragment::Fragment;
use crate::rlex::automata::minimize::minimize;
use crate::rlex::automata::nfa::{Edge, Nfa, NfaStateId, State};
use crate::rlex::automata::subset::{Keep, determinize};
use crate::rlex::explain::alphabet::Alphabet;
use crate::rlex::explain::label::{self, Ranges};
use crate::rlex::spec::RuleId;

/// What every accepting state accepts.
pub const RULE: RuleId = RuleId::new(0);

/// The title of an automaton that is built from patterns.
pub const THOMPSON: &str = "Thompson's NFA";

#[derive(Clone)]
pub struct Language {
    pub alphabet: Alphabet,
    /// The symbols that words are made of, in order. No move is on any other.
    pub letters: Vec<u8>,
    /// It has one start.
    pub nfa: Nfa,
    /// By state. Thompson's NFA has none, and goes by numbers.
    pub names: Vec<String>,
    pub title: &'static str,
}

impl Language {
    pub fn start(&self) -> NfaStateId {
        self.nfa.starts[0][0]
    }

    /// Another automaton over the same letters.
    pub fn with(&self, title: &'static str, states: Vec<State>, start: usize, names: Vec<String>) -> Self {
        let nfa = with_one_start(states, NfaStateId::new(start));
        Self { alphabet: self.alphabet.clone(), letters: self.letters.clone(), nfa, names, title }
    }

    pub fn with_dfa(&self, title: &'static str, dfa: &Dfa, names: Vec<String>) -> Self {
        let state = |id| State {
            epsilon: Vec::new(),
            edges: edges(self.letters.iter().filter_map(|&letter| Some((letter, dfa.step(id, letter)?.index())))),
            accepts: dfa.winner(id),
        };
        self.with(title, dfa.states().map(state).collect(), dfa.starts[0].line_start.index(), names)
    }

    pub fn minimal(&self, limit: usize) -> Result<Dfa, Overflow> {
        Ok(minimize(&determinize(&self.nfa, Keep::Winner, limit)?.dfa))
    }

    /// The characters that lead from `state` to each target.
    pub fn moves(&self, state: usize) -> impl Iterator<Item = (Ranges, usize)> {
        let mut by_target: BTreeMap<usize, [bool; 256]> = BTreeMap::new();
        for edge in &self.nfa.states[state].edges {
            by_target.entry(edge.target.index()).or_insert([false; 256])[edge.low.into()..=edge.high.into()].fill(true);
        }
        by_target
            .into_iter()
            .map(|(target, chosen)| (self.alphabet.ranges(|symbol| chosen[usize::from(symbol)]), target))
    }

    /// By state: whether it is on a path from the start to an accepting state.
    pub fn useful_states(&self) -> Vec<bool> {
        let states = &self.nfa.states;
        let (mut targets, mut sources) = (vec![Vec::new(); states.len()], vec![Vec::new(); states.len()]);
        for (from, state) in states.iter().enumerate() {
            for to in state.epsilon.iter().chain(state.edges.iter().map(|edge| &edge.target)) {
                targets[from].push(to.index());
                sources[to.index()].push(from);
            }
        }
        let accepting = (0..states.len()).filter(|&state| states[state].accepts.is_some());
        let (forwards, backwards) =
            (reached(targets, vec![self.start().index()]), reached(sources, accepting.collect()));
        forwards.into_iter().zip(backwards).map(|(is_reached, can_accept)| is_reached && can_accept).collect()
    }

    /// The minimal DFA over UTF-8, which is what `--run` walks.
    pub fn over_bytes(&self, limits: &Limits) -> Result<Dfa, Overflow> {
        let mut nfa = self.nfa.clone();
        for from in (0..self.nfa.states.len()).filter(|_| !self.alphabet.is_bytes) {
            nfa.states[from].edges.clear();
            for (ranges, to) in self.moves(from) {
                let fragment = Fragment::utf8(&label::unicode_class(&ranges));
                let inner = nfa.states.len()..nfa.states.len() + fragment.states.len() - 2;
                nfa.states.resize(inner.end, State::default());
                let ids: Vec<usize> = [to].into_iter().chain(inner).chain([from]).collect();
                for (&id, moves) in ids.iter().zip(&fragment.states) {
                    let on_bytes = moves.iter().map(|it| (it.low, it.high, NfaStateId::new(ids[it.target])));
                    nfa.states[id].edges.extend(on_bytes.map(|(low, high, target)| Edge { low, high, target }));
                }
            }
            if nfa.states.len() > limits.nfa_states {
                return Err(Overflow::Nfa(RULE));
            }
        }
        Ok(minimize(&determinize(&nfa, Keep::Winner, limits.dfa_states)?.dfa))
    }
}

pub fn with_one_start(states: Vec<State>, start: NfaStateId) -> Nfa {
    Nfa { states, starts: vec![[start; 2]], rule_starts: Vec::new() }
}

/// Moves on single symbols, with those that are neighbours joined.
pub fn edges(moves: impl IntoIterator<Item = (u8, usize)>) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for (symbol, target) in moves.into_iter().map(|(symbol, target)| (symbol, NfaStateId::new(target))) {
        match edges.last_mut() {
            Some(last) if last.target == target && last.high.checked_add(1) == Some(symbol) => last.high = symbol,
            _ => edges.push(Edge { low: symbol, high: symbol, target }),
        }
    }
    edges
}
