//! `--show trace`: how each match was found.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::rlex::automata::dfa::StateId;
use crate::rlex::automata::nfa::Closure;
use crate::rlex::explain::label;
use crate::rlex::explain::run::Match;
use crate::rlex::explain::theory::Theory;
use crate::rlex::spec::RuleId;

pub const HEADER: [&str; 2] = ["states", "notes"];

/// How far past a match the walk is followed. Without a bound, tracing would take quadratic time.
const LONGEST_OVERSHOOT: usize = 200;

/// The way through the minimal DFA for one match.
pub struct Walk {
    /// Each state, with the offset of the input that is next in it.
    pub states: Vec<(StateId, usize)>,
    /// Whether it went on past [`LONGEST_OVERSHOOT`].
    is_cut: bool,
    /// The later rules that match as much as the winner.
    pub ties: Vec<RuleId>,
}

pub struct Tracer<'a> {
    theory: &'a Theory<'a>,
    input: &'a [u8],
    closure: Closure,
    /// By subset: every rule of the spec that it accepts.
    accepted: FxHashMap<StateId, Vec<RuleId>>,
}

impl<'a> Tracer<'a> {
    pub fn new(theory: &'a Theory, input: &'a [u8]) -> Self {
        Self { theory, input, closure: Closure::new(&theory.patterns.nfa), accepted: FxHashMap::default() }
    }

    /// Walks the subsets, since only they know which rules tied.
    pub fn walk(&mut self, found: &Match) -> Walk {
        let (theory, start) = (self.theory, found.range.start);
        let mut subset = theory.subsets.dfa.starts[found.condition.index()].state(found.at_line_start);
        let first = theory.merged_into[subset.index()].map(|state| (state, start));
        let mut walk = Walk { states: first.into_iter().collect(), is_cut: false, ties: Vec::new() };
        for (symbol, end) in theory.patterns.alphabet.read(&self.input[start..]) {
            let Some(next) = theory.subsets.dfa.step(subset, symbol) else { break };
            let Some(state) = theory.merged_into[next.index()] else { break };
            walk.is_cut = start + end > found.context_end + LONGEST_OVERSHOOT;
            if walk.is_cut {
                break;
            }
            subset = next;
            walk.states.push((state, start + end));
            if start + end == found.context_end {
                walk.ties = self.accepted_by(subset).iter().copied().filter(|&rule| rule != found.rule).collect();
            }
        }
        walk
    }

    fn accepted_by(&mut self, subset: StateId) -> &[RuleId] {
        let patterns = &self.theory.patterns;
        self.accepted.entry(subset).or_insert_with(|| {
            let members = self.theory.members(&mut self.closure, subset);
            let rules = members.into_iter().filter_map(|member| patterns.nfa.state(member).accepts);
            rules.filter(|&rule| rule != patterns.spec.default_rule()).collect()
        })
    }

    pub fn cells(&mut self, found: &Match) -> [String; 2] {
        const MOST_STATES: usize = 24;
        let walk = self.walk(found);
        let mut states: Vec<String> = walk.states.iter().map(|&(state, _)| self.theory.state_name(state)).collect();
        if states.len() > MOST_STATES {
            states.splice(MOST_STATES / 2..states.len() - MOST_STATES / 2, ["…".to_owned()]);
        }
        states.extend(walk.is_cut.then(|| "…".to_owned()));
        [states.join(" "), self.notes(found, &walk).join("\n")]
    }

    pub fn notes(&self, found: &Match, walk: &Walk) -> Vec<String> {
        let mut notes = Vec::new();
        if let Some(&(_, end)) = walk.states.last().filter(|&&(_, end)| end > found.context_end) {
            let more = if walk.is_cut { " and more" } else { "" };
            notes.push(format!("backs up over {}{more}", label::quoted(&self.input[found.context_end..end])));
        }
        if found.range.end < found.context_end {
            let trail = label::quoted(&self.input[found.range.end..found.context_end]);
            notes.push(format!("leaves {trail} to be read again"));
        }
        let titles = walk.ties.iter().map(|&rule| self.theory.patterns.rule_title(rule));
        notes.extend(titles.map(|rule| format!("wins the tie with {rule}")));
        notes
    }

    /// Adds to the JSON of a match.
    pub fn extend(&mut self, json: &mut Value, found: &Match) {
        let walk = self.walk(found);
        json["states"] = walk.states.iter().map(|(state, _)| state.index()).collect();
        json["backed_up"] = json!(walk.states.last().map_or(0, |&(_, end)| end.saturating_sub(found.context_end)));
        json["ties"] = json!(self.theory.patterns.rule_numbers(&walk.ties));
    }
}
