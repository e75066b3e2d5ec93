//! `--path`: where some characters lead from the start.

use super::nfa;
use crate::common::diagnostic::Diagnostic;
use crate::common::view::{not_among, shortened};
use crate::rlex::automata::dfa::{Dfa, StateId};
use crate::rlex::automata::nfa::{Closure, NfaStateId};
use crate::rlex::explain::label;
use crate::rlex::explain::theory::Patterns;
use crate::rlex::spec::ConditionId;
use crate::rlex::syntax::control_character;

/// Text that is read from the start of a line.
pub struct Path {
    condition: ConditionId,
    text: Vec<u8>,
}

impl Path {
    /// Blanks only separate. `\ `, `\n`, `\x20` and the like stand for characters.
    pub fn new(words: &str, condition: ConditionId) -> Self {
        let mut text = Vec::new();
        let mut rest = words.chars();
        while let Some(mut character) = rest.next() {
            if character.is_whitespace() {
                continue;
            }
            if character == '\\' {
                let digits = rest.as_str().strip_prefix('x').and_then(|digits| digits.get(..2));
                if let Some(byte) = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
                    text.push(byte);
                    rest.nth("x0".len());
                    continue;
                }
                character = rest.next().map_or('\\', |letter| control_character(letter).unwrap_or(letter));
            }
            text.extend(character.encode_utf8(&mut [0; 4]).bytes());
        }
        Self { condition, text }
    }

    /// The NFA states that it reaches, or the error that lists where it could have gone.
    pub fn in_nfa(&self, patterns: &Patterns) -> Result<Vec<NfaStateId>, Diagnostic> {
        let mut closure = Closure::new(&patterns.nfa);
        let mut states = closure.of(&[patterns.nfa.starts[self.condition.index()][1]]).to_vec();
        let mut symbols = patterns.alphabet.read(&self.text);
        let mut done = 0;
        while done < self.text.len() {
            let (symbol, end) = symbols.next().map_or((None, done + 1), |(symbol, end)| (Some(symbol), end));
            let edges = states.iter().flat_map(|&state| &patterns.nfa.state(state).edges);
            let taken = edges.filter(|edge| symbol.is_some_and(|symbol| (edge.low..=edge.high).contains(&symbol)));
            let targets: Vec<NfaStateId> = taken.map(|edge| edge.target).collect();
            if targets.is_empty() {
                return Err(self.dead_end(patterns, &states, done..end));
            }
            (states, done) = (closure.of(&targets).to_vec(), end);
        }
        states.sort_unstable();
        Ok(states)
    }

    pub fn in_dfa(&self, patterns: &Patterns, dfa: &Dfa) -> Result<StateId, Diagnostic> {
        self.in_nfa(patterns)?;
        let start = dfa.starts[self.condition.index()].line_start;
        let end = patterns.alphabet.read(&self.text).try_fold(start, |state, (symbol, _)| dfa.step(state, symbol));
        end.ok_or_else(|| Diagnostic::error(format!("no match starts with {}", label::quoted(&self.text))))
    }

    fn dead_end(&self, patterns: &Patterns, states: &[NfaStateId], step: std::ops::Range<usize>) -> Diagnostic {
        let with_edges = states.iter().filter(|&&state| !patterns.nfa.state(state).edges.is_empty());
        let mut valid: Vec<String> =
            with_edges.flat_map(|&state| nfa::moves(patterns, state)).map(|(on, _)| on).collect();
        valid.sort_unstable();
        valid.dedup();
        let word = label::text(&self.text[step.clone()]);
        let place = if step.start == 0 {
            "from the start".into()
        } else {
            format!("after {}", label::quoted(&self.text[..step.start]))
        };
        not_among(format!("there is no move on `{}` {place}", shortened(&word)), &word, valid)
    }
}
