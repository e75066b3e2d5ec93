//! `--show grammar`: a right-linear grammar, in the arrow notation that ryacc reads.

use rustc_hash::FxHashSet;
use serde_json::json;

use super::model::Language;
use crate::common::diagnostic::Diagnostic;
use crate::common::limits::{Limit, Limits};
use crate::common::view::Document;

/// A move on more letters is one on `.` or `[^a]`, which nobody wants spelled out.
const MOST_LETTERS: u32 = 1000;

/// A move `A a B` is a rule `A -> a B`, and an accepting state has a rule `A -> ε`.
pub fn document(language: &Language, limits: &Limits) -> Result<Document, Diagnostic> {
    let (names, is_useful, start) = (nonterminals(language), language.useful_states(), language.start().index());
    let taken: FxHashSet<&str> = names.iter().map(String::as_str).collect();
    let terminal = |code: u32| {
        let letter = char::from_u32(code)?;
        let is_bare = (letter.is_ascii_lowercase() || letter.is_ascii_digit()) && !taken.contains(&*letter.to_string());
        Some(if is_bare { letter.to_string() } else { format!("'{}'", letter.escape_debug()) })
    };
    let (mut text, mut rules) = (String::new(), Vec::new());
    for from in [start].into_iter().chain((0..names.len()).filter(|&state| state != start && is_useful[state])) {
        let state = &language.nfa.states[from];
        let mut moves = Vec::new();
        for (ranges, to) in language.moves(from).filter(|&(_, to)| is_useful[to]) {
            if ranges.iter().map(|(low, high)| high - low + 1).sum::<u32>() > MOST_LETTERS {
                let error =
                    Diagnostic::error(format!("a move on over {MOST_LETTERS} letters would need a rule for each"));
                return Err(error.help("name the letters, as in `--alphabet ab`"));
            }
            moves.extend(ranges.into_iter().flat_map(|(low, high)| low..=high).map(|code| (code, to)));
            if rules.len() + moves.len() > limits.transform_size / 3 {
                return Err(Limit::TransformSize.refusal(limits.transform_size, "the grammar has too many symbols"));
            }
        }
        moves.sort_unstable();
        let on_letters = moves.into_iter().filter_map(|(code, to)| Some(vec![terminal(code)?, names[to].clone()]));
        let units = state.epsilon.iter().filter(|to| is_useful[to.index()]).map(|to| vec![names[to.index()].clone()]);
        let mut bodies: Vec<Vec<String>> = on_letters.chain(units).chain(state.accepts.map(|_| Vec::new())).collect();
        if bodies.is_empty() {
            // Only a left side is a nonterminal, so the empty language needs a rule that says nothing.
            bodies.push(vec![names[from].clone()]);
        }
        let spelled: Vec<String> =
            bodies.iter().map(|it| if it.is_empty() { "ε".into() } else { it.join(" ") }).collect();
        text += &format!("{} -> {}\n", names[from], spelled.join(" | "));
        rules.extend(bodies.iter().map(|body| json!({"lhs": names[from], "rhs": body})));
    }
    Ok(Document::new("Right-linear grammar", json!({"start": names[start], "rules": rules})).code(text))
}

/// The states' own names, in `<angles>` where they are no words. Numbers get a letter.
fn nonterminals(language: &Language) -> Vec<String> {
    const LONGEST: usize = 60;
    let names = &language.names;
    if names.iter().all(|name| name.bytes().all(|byte| byte.is_ascii_digit())) {
        return names.iter().map(|number| format!("Q{number}")).collect();
    } else if names.iter().any(|name| name.len() > LONGEST) {
        return (0..names.len()).map(|number| format!("Q{number}")).collect();
    }
    let is_word = |name: &str| {
        name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.trim_end_matches('\'').chars().all(|it| it.is_alphanumeric() || it == '_')
    };
    names.iter().map(|name| if is_word(name) { name.clone() } else { format!("<{name}>") }).collect()
}
