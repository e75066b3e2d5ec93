//! From patterns to a minimal DFA.

pub mod dfa;

use dfa::Dfa;

/// What a back end needs in order to match a spec.
#[derive(Clone, Debug)]
pub struct Automata {
    /// Minimal, with the default rule.
    pub dfa: Dfa,
    /// For each of the spec's rules, where its head ends within a match.
    pub trailing: Vec<Trailing>,
}

/// How to find the end of `head` in a match of `head/trail`. Lengths are in bytes.
#[derive(Clone, Debug)]
pub enum Trailing {
    None,
    FixedHead(usize),
    FixedTrail(usize),
    /// The head ends at the last place where `head`, run forwards from the start of the match, and `reversed_trail`,
    /// run backwards from its end, both accept. Each has one start.
    Variable {
        head: Box<Dfa>,
        reversed_trail: Box<Dfa>,
    },
}
