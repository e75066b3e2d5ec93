//! `--word` and `--equals`.

use serde_json::json;

use super::nfa;
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::{Limit, Limits};
use crate::common::view::{Document, Table};
use crate::rlex::automata::nfa::Closure;
use crate::rlex::explain::label;
use crate::rlex::explain::language::operations::Witness;
use crate::rlex::explain::theory::Patterns;

/// The set of states after each letter, and whether the last accepts. A picture is the automaton with that set marked.
pub fn word(
    patterns: &Patterns,
    letters: &[u8],
    word: &str,
    with_picture: bool,
    limits: &Limits,
) -> Result<(Document, bool), Diagnostic> {
    let (automaton, mut closure) = (&patterns.nfa, Closure::new(&patterns.nfa));
    let (mut table, mut steps, mut size) = (Table::new(["letter", "states"]), Vec::new(), 0);
    let (mut symbols, mut at, mut unknown_letter) = (patterns.alphabet.read(word.as_bytes()), 0, None);
    let (mut letter, mut targets) = (None, vec![automaton.starts[0][0]]);
    let states = loop {
        let states = closure.sorted(&targets);
        size += states.len();
        if size > limits.nfa_states {
            return Err(Limit::NfaStates.refusal(limits.nfa_states, "the sets of states are too many to show"));
        }
        let names: Vec<String> = states.iter().map(|&state| patterns.name(state)).collect();
        table.row([letter.clone().unwrap_or_default(), if names.is_empty() { "∅".into() } else { label::set(&names) }]);
        steps.push(json!({"letter": letter, "states": names}));

        let Some((symbol, end)) = symbols.next() else { break states };
        letter = Some(label::text(&word.as_bytes()[at..end]).replace(' ', "\" \""));
        unknown_letter = unknown_letter.or(letter.clone().filter(|_| !letters.contains(&symbol)));
        (targets, at) = (automaton.targets(&states, symbol), end);
    };
    let accepting = states.iter().find(|&&state| automaton.state(state).accepts.is_some());
    let verdict = match (accepting, unknown_letter) {
        (Some(&state), _) => format!("Accepted: {} is a final state.", patterns.name(state)),
        (None, Some(letter)) => format!("Rejected: {letter} is not in the alphabet."),
        (None, None) => "Rejected: the word ends in no final state.".to_owned(),
    };
    let document = Document::new("A word", json!({"accepted": accepting.is_some(), "steps": steps}));
    let document = if with_picture { document.graph(nfa::graph(patterns, &states)) } else { document };
    Ok((document.table(table).paragraph(verdict), accepting.is_some()))
}

pub fn equality(witness: Option<&Witness>) -> Document {
    let Some(Witness { word, is_in_first }) = witness else {
        return Document::new("Equality", json!({"equal": true, "witness": null}))
            .paragraph("The languages are equal.");
    };
    let text = String::from_utf8(word.clone()).unwrap_or_else(|_| word.escape_ascii().to_string());
    let shown = if word.is_empty() { "the empty word".to_owned() } else { label::quoted(word) };
    let side = if *is_in_first { "first" } else { "second" };
    Document::new("Equality", json!({"equal": false, "witness": text, "only_in": side}))
        .paragraph(format!("The languages differ: only the {side} has {shown}."))
}
