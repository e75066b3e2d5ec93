//! `--show partitions`: minimisation round by round, as it is done by hand (Moore, 1956).
//!
//! It ends in the same groups as Hopcroft's algorithm, which splits in an order that is faster but harder to follow.

use rustc_hash::FxHashMap;
use serde_json::json;

use crate::common::diagnostic::Diagnostic;
use crate::common::limits::{Limit, Limits};
use crate::common::view::{Document, Table};
use crate::rlex::automata::dfa::StateId;
use crate::rlex::explain::label;
use crate::rlex::explain::theory::Theory;

type Groups = Vec<Vec<StateId>>;
/// The group that splits (`None` for all the states), and why.
type Reason = (Option<Vec<StateId>>, String);

/// `only` narrows each round to the group that holds that subset.
pub fn document(theory: &Theory, only: Option<StateId>, limits: &Limits) -> Result<Document, Diagnostic> {
    // Each round lists every state, and there may be as many rounds as states.
    const ROUNDS_AT_THE_LIMIT: usize = 4;
    let dfa = &theory.subsets.dfa;
    let is_live = |state: &StateId| theory.merged_into[state.index()].is_some();
    let live: Vec<StateId> = dfa.states().filter(is_live).collect();
    let mut groups = split(&live, |state| &dfa.accepts[state.index()]);
    let mut reasons = vec![(None, "by what they accept".to_owned())];
    let mut table = Table::new(["round", "groups", "why"]);
    let mut rounds = Vec::new();
    while !reasons.is_empty() {
        if rounds.len() * live.len() / ROUNDS_AT_THE_LIMIT > limits.dfa_states {
            return Err(Limit::DfaStates.refusal(limits.dfa_states, "there are too many rounds of refinement to show"));
        }
        let is_shown = |group: &Vec<StateId>| only.is_none_or(|only| group.contains(&only));
        let shown: Vec<_> = groups.iter().filter(|group| is_shown(group)).collect();
        let spelled: Vec<String> = shown.iter().map(|group| spell(theory, group)).collect();
        let why = reasons.into_iter().filter(|(group, _)| group.as_ref().is_none_or(is_shown)).map(|(_, why)| why);
        table.row([rounds.len().to_string(), spelled.join(" "), why.collect::<Vec<_>>().join("\n")]);
        rounds.push(json!(shown));
        (groups, reasons) = refine(theory, groups);
    }
    let outcome = match groups.len() {
        1 => "Nothing more splits, so the minimal DFA has 1 state.".to_owned(),
        count => format!("Nothing more splits, so the minimal DFA has {count} states."),
    };
    let document = Document::new("Minimising the DFA", json!({"rounds": rounds})).table(table).paragraph(outcome);
    let dead: Vec<StateId> = dfa.states().filter(|state| !is_live(state)).collect();
    if dead.is_empty() {
        return Ok(document);
    }
    Ok(document.paragraph(format!("No match lies beyond {}, which only `--total` keeps.", spell(theory, &dead))))
}

/// The next round, and each group that it splits, with the reason.
fn refine(theory: &Theory, groups: Groups) -> (Groups, Vec<Reason>) {
    let dfa = &theory.subsets.dfa;
    let mut group_of = vec![None; dfa.state_count()];
    for (index, group) in groups.iter().enumerate() {
        group.iter().for_each(|state| group_of[state.index()] = Some(index));
    }
    let behaviour = |state| dfa.row(state).iter().map(|target| group_of[target.as_ref()?.index()]).collect::<Vec<_>>();
    let (mut refined, mut reasons) = (Groups::new(), Vec::new());
    for group in groups {
        let parts = if group.len() == 1 { vec![group.clone()] } else { split(&group, behaviour) };
        if parts.len() > 1 {
            let rows: Vec<_> = parts.iter().map(|part| behaviour(part[0])).collect();
            let differs = |class: usize| rows.iter().any(|row| row[class] != rows[0][class]);
            let on = theory.patterns.alphabet.label(|symbol| differs(dfa.classes[usize::from(symbol)].into()));
            let reason = format!("{} splits on {on}", spell(theory, &group));
            reasons.push((Some(group), reason));
        }
        refined.extend(parts);
    }
    refined.sort_unstable();
    (refined, reasons)
}

/// The states with equal keys, in the order of their first members.
fn split<K: Eq + std::hash::Hash>(states: &[StateId], key: impl Fn(StateId) -> K) -> Groups {
    let mut by_key: FxHashMap<K, Vec<StateId>> = FxHashMap::default();
    states.iter().for_each(|&state| by_key.entry(key(state)).or_default().push(state));
    let mut groups: Groups = by_key.into_values().collect();
    groups.sort_unstable();
    groups
}

fn spell(theory: &Theory, group: &[StateId]) -> String {
    label::set(group.iter().map(|&state| theory.subset_name(state)))
}
