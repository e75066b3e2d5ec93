//! Makes automata over one alphabet from patterns and files, so that they can be combined.

use std::collections::BTreeSet;

use super::file::Automaton;
use super::model::{Language, RULE, THOMPSON, edges, with_one_start};
use crate::common::diagnostic::{Diagnostic, Diagnostics, Failed, Severity};
use crate::common::limits::Limits;
use crate::rlex::automata::nfa::{Nfa, NfaStateId, State};
use crate::rlex::automata::{Overflow, thompson};
use crate::rlex::explain::alphabet::{Alphabet, character_sets};
use crate::rlex::explain::label::Ranges;
use crate::rlex::spec::{ConditionId, Spec};

pub enum Given {
    /// The words that some rule matches in this condition. The default rule does not count.
    Rules(Box<Spec>, ConditionId),
    Automaton(Automaton),
}

/// A language for each of `given`. Their letters are `chosen`, or else all that they use.
pub fn languages(
    given: &[Given],
    chosen: Option<&Ranges>,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Language>, Failed> {
    let alphabet = shared_alphabet(given, chosen).map_err(|error| diagnostics.fail(error))?;
    let mut languages = Vec::new();
    for one in given {
        let (nfa, names, title) = match one {
            Given::Rules(spec, start) => {
                let refuse = |overflow: Overflow| Diagnostic { labels: Vec::new(), ..overflow.refusal(spec, limits) };
                let nfa = of_rules(spec, *start, &alphabet, limits).map_err(|it| diagnostics.fail(refuse(it)))?;
                (nfa, Vec::new(), THOMPSON)
            }
            Given::Automaton(automaton) => (of_file(automaton, &alphabet), automaton.names.clone(), "The automaton"),
        };
        languages.push(Language { alphabet: alphabet.clone(), letters: Vec::new(), nfa, names, title });
    }

    let all_edges = || languages.iter().flat_map(|language| &language.nfa.states).flat_map(|state| &state.edges);
    let mut is_letter = [false; 256];
    match chosen {
        Some(chosen) => {
            chosen.iter().flat_map(|&it| alphabet.symbols(it)).for_each(|it| is_letter[usize::from(it)] = true)
        }
        None => all_edges().for_each(|edge| is_letter[edge.low.into()..=edge.high.into()].fill(true)),
    }
    is_letter[usize::from(alphabet.last_symbol()) + 1..].fill(false);
    let letters: Vec<u8> = (0..=u8::MAX).filter(|&symbol| is_letter[usize::from(symbol)]).collect();

    // Moves on other symbols are dropped. That is worth a warning only if no move to that target is left.
    let mut is_lost = [false; 256];
    for language in &mut languages {
        for state in &mut language.nfa.states {
            let all = std::mem::take(&mut state.edges);
            for same in all.chunk_by(|a, b| a.target == b.target) {
                let symbols = || same.iter().flat_map(|edge| edge.low..=edge.high.min(alphabet.last_symbol()));
                let kept =
                    edges(symbols().filter(|&it| is_letter[usize::from(it)]).map(|it| (it, same[0].target.index())));
                symbols().filter(|_| kept.is_empty()).for_each(|symbol| is_lost[usize::from(symbol)] = true);
                state.edges.extend(kept);
            }
        }
        language.letters.clone_from(&letters);
    }
    if is_lost.contains(&true) {
        let lost = alphabet.label(|symbol| is_lost[usize::from(symbol)]);
        diagnostics.push(Diagnostic::warning(format!("`--alphabet` lacks {lost}, so the moves on that are left out")));
    }
    Ok(languages)
}

fn shared_alphabet(given: &[Given], chosen: Option<&Ranges>) -> Result<Alphabet, Diagnostic> {
    let (mut sets, mut is_bytes) = (BTreeSet::new(), false);
    let mut spelled: BTreeSet<Ranges> = chosen.into_iter().flatten().map(|&range| vec![range]).collect();
    for one in given {
        match one {
            Given::Rules(spec, _) if spec.options.bytes => is_bytes = true,
            Given::Rules(spec, _) => sets.append(&mut character_sets(spec)),
            Given::Automaton(automaton) => spelled.extend(automaton.letters()),
        }
    }
    if is_bytes && spelled.iter().flatten().any(|&(_, high)| high > 0x7F) {
        return Err(Diagnostic::error("a pattern matches bytes, so the letters must be ASCII"));
    } else if is_bytes {
        return Ok(Alphabet::bytes());
    }
    sets.append(&mut spelled);
    Alphabet::of_sets(&sets)
        .ok_or_else(|| Diagnostic::error("an alphabet has at most 256 letters that act differently"))
}

fn of_rules(spec: &Spec, start: ConditionId, alphabet: &Alphabet, limits: &Limits) -> Result<Nfa, Overflow> {
    let bare = Spec { is_bare_pattern: true, ..alphabet.translate(spec).unwrap_or_else(|| spec.clone()) };
    // The construction ignores the conditions of a lone rule, so they are checked here.
    let is_active = bare.rules.len() != 1 || bare.rules[0].conditions.contains(&start);
    let mut nfa = thompson::scanner(&bare, limits.nfa_states)?;
    let start = nfa.starts[start.index().min(nfa.starts.len() - 1)][1];
    nfa.states.iter_mut().for_each(|state| state.accepts = state.accepts.filter(|_| is_active).and(Some(RULE)));
    Ok(with_one_start(nfa.states, start))
}

fn of_file(automaton: &Automaton, alphabet: &Alphabet) -> Nfa {
    let mut states = vec![State::default(); automaton.names.len()];
    automaton.finals.iter().for_each(|&state| states[state].accepts = Some(RULE));
    for line in &automaton.moves {
        let symbols: BTreeSet<u8> = line.on.iter().flatten().flat_map(|&range| alphabet.symbols(range)).collect();
        let (state, has_epsilon) = (&mut states[line.from], line.on.contains(&None));
        for &target in &line.targets {
            state.edges.extend(edges(symbols.iter().map(|&symbol| (symbol, target))));
            state.epsilon.extend(has_epsilon.then_some(NfaStateId::new(target)));
        }
    }
    for state in &mut states {
        state.epsilon.sort_unstable();
        state.epsilon.dedup();
    }
    with_one_start(states, NfaStateId::new(automaton.start))
}

/// The letters of `--alphabet`: `ab`, or `{a, b}` and `a-z`, which get a note.
pub fn chosen_letters(text: &str) -> (Ranges, Option<Diagnostic>) {
    let typed: Vec<char> = text.chars().filter(|letter| !letter.is_whitespace()).collect();
    let is_list = |it: &[char]| it.len() > 2 && it.len() % 2 == 1 && it.iter().skip(1).step_by(2).all(|&it| it == ',');
    let mut rest = match &typed[..] {
        ['{', inside @ .., '}'] if is_list(inside) || inside.len() == 1 => inside.iter().copied().step_by(2).collect(),
        list if is_list(list) => list.iter().copied().step_by(2).collect(),
        _ => typed.clone(),
    };
    let mut ranges = Ranges::new();
    while let Some(high) = rest.pop() {
        let low = match rest[..] {
            [.., low, '-'] if low < high && low.is_alphanumeric() && high.is_alphanumeric() => {
                rest.truncate(rest.len() - 2);
                low
            }
            _ => high,
        };
        ranges.push((low.into(), high.into()));
    }
    let note = Diagnostic::new(Severity::Note, "`--alphabet` is read as a list or a range, whose signs are no letters");
    let note = (ranges.len() != typed.len()).then(|| note.help("to make `,` or `-` a letter, put it first"));
    (ranges, note)
}
