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
        let mut states = closure.sorted(&[patterns.nfa.starts[self.condition.index()][1]]);
        let mut symbols = patterns.alphabet.read(&self.text);
        let mut done = 0;
        while done < self.text.len() {
            let step = symbols.next().map(|(symbol, end)| (patterns.nfa.targets(&states, symbol), end));
            let (targets, end) = step.unwrap_or((Vec::new(), done + 1));
            if targets.is_empty() {
                return Err(self.dead_end(patterns, &states, done..end));
            }
            (states, done) = (closure.sorted(&targets), end);
        }
        Ok(states)
    }

    pub fn in_dfa(&self, patterns: &Patterns, dfa: &Dfa) -> Result<StateId, Diagnostic> {
        self.in_nfa(patterns)?;
        let start = dfa.starts[self.condition.index()].line_start;
        let end = dfa.walk(start, patterns.alphabet.read(&self.text).map(|(symbol, _)| symbol));
        end.ok_or_else(|| Diagnostic::error(format!("no match starts with {}", label::quoted(&self.text))))
    }

    fn dead_end(&self, patterns: &Patterns, states: &[NfaStateId], step: std::ops::Range<usize>) -> Diagnostic {
        let moves = states.iter().flat_map(|&state| nfa::moves(patterns, state));
        let mut valid: Vec<String> = moves.map(|(on, _)| on).filter(|on| on != nfa::EPSILON).collect();
        valid.sort_unstable();
        valid.dedup();
        let word = label::text(&self.text[step.clone()]);
        let before = label::quoted(&self.text[..step.start]);
        let place = if step.start == 0 { "from the start".into() } else { format!("after {before}") };
        not_among(format!("there is no move on `{}` {place}", shortened(&word)), &word, valid)
    }
}
