//! `--show subsets` and `--show dfa`.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{Moves, draw, with_arrow};
use crate::common::view::{Document, Graph, Node, Table};
use crate::rlex::automata::dfa::{Dfa, StateId};
use crate::rlex::automata::nfa::Closure;
use crate::rlex::explain::label;
use crate::rlex::explain::theory::{Patterns, Theory};

/// With more classes than this, a table lists each state's moves instead of having a column for each class.
const MOST_COLUMNS: usize = 10;

pub fn subsets(theory: &Theory, only: Option<StateId>) -> Document {
    let view = View::new(theory, &theory.subsets.dfa, Theory::subset_name);
    let mut closure = Closure::new(&theory.patterns.nfa);
    view.document("The subset construction", only, ("NFA states", "nfa_states"), |subset| {
        let members = theory.members(&mut closure, subset);
        (label::set(members.iter().map(|&member| theory.patterns.name(member))), json!(members))
    })
}

pub fn minimal(theory: &Theory, only: Option<StateId>) -> Document {
    let joined = theory.joined();
    View::minimal(theory).document(MINIMAL_TITLE, only, ("subsets", "subsets"), |state| {
        let subsets = &joined[state.index()];
        (label::set(subsets.iter().map(|&subset| theory.subset_name(subset))), json!(subsets))
    })
}

pub const MINIMAL_TITLE: &str = "The minimal DFA";

pub struct View<'a> {
    theory: &'a Theory<'a>,
    patterns: &'a Patterns<'a>,
    dfa: &'a Dfa,
    naming: fn(&Theory<'a>, StateId) -> String,
    starts: BTreeMap<StateId, String>,
}

impl<'a> View<'a> {
    fn new(theory: &'a Theory, dfa: &'a Dfa, naming: fn(&Theory<'a>, StateId) -> String) -> Self {
        let patterns = &theory.patterns;
        let starts = patterns.start_names(dfa.starts.iter().map(|start| [start.mid_line, start.line_start]));
        Self { theory, patterns, dfa, naming, starts }
    }

    pub fn minimal(theory: &'a Theory) -> Self {
        Self::new(theory, &theory.minimal, Theory::state_name)
    }

    fn name(&self, state: StateId) -> String {
        (self.naming)(self.theory, state)
    }

    /// `origin` gives what a state was made of, as text and as JSON. `titles` are its heading and its JSON key.
    fn document(
        &self,
        title: &str,
        only: Option<StateId>,
        titles: (&str, &str),
        mut origin: impl FnMut(StateId) -> (String, Value),
    ) -> Document {
        let states = self.dfa.states().filter(|&state| only.is_none_or(|only| only == state));
        let shown: Vec<_> = states.map(|state| (state, self.moves(state))).collect();
        let columns = self.columns();
        let move_titles =
            columns.as_ref().map_or(vec!["moves"], |columns| columns.iter().map(|(label, _)| &**label).collect());
        let mut table = Table::new([&["state", titles.0], &move_titles[..], &["accepts"]].concat());
        let mut entries = Vec::new();
        for &(state, ref moves) in &shown {
            let ((origin, origin_json), accepts) = (origin(state), &self.dfa.accepts[state.index()]);
            let mut row = vec![with_arrow(self.name(state), self.starts.get(&state)), origin];
            let target =
                |&(_, class): &(String, usize)| self.dfa.row(state)[class].map_or("-".into(), |to| self.name(to));
            let spelled = moves.iter().map(|(on, to)| format!("{on} → {}", self.name(*to)));
            match &columns {
                Some(columns) => row.extend(columns.iter().map(target)),
                None => row.push(spelled.collect::<Vec<_>>().join("\n")),
            }
            row.push(self.patterns.accepted(accepts).join("\n"));
            table.row(row);
            entries.push(json!({
                "id": state,
                "name": self.name(state),
                "start": self.starts.contains_key(&state),
                "accepts": self.patterns.rule_numbers(accepts),
                titles.1: origin_json,
                "moves": moves.iter().map(|(on, to)| json!({"on": on, "to": to})).collect::<Vec<_>>(),
            }));
        }
        Document::new(title, json!({"states": entries})).graph(draw(&shown, |state| self.node(state))).table(table)
    }

    fn label(&self, has_class: impl Fn(usize) -> bool) -> String {
        self.patterns.alphabet.label(|symbol| has_class(self.dfa.classes[usize::from(symbol)].into()))
    }

    pub fn moves(&self, state: StateId) -> Moves<StateId> {
        let mut targets: Vec<StateId> = Vec::new();
        for (_, target) in self.dfa.moves(state) {
            if !targets.contains(&target) {
                targets.push(target);
            }
        }
        let row = self.dfa.row(state);
        targets.into_iter().map(|target| (self.label(|class| row[class] == Some(target)), target)).collect()
    }

    /// The label and one class of each distinct column that has a move, if they are few.
    fn columns(&self) -> Option<Vec<(String, usize)>> {
        let column = |class: usize| self.dfa.states().map(move |state| self.dfa.row(state)[class]);
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for class in (0..self.dfa.class_count).filter(|&class| column(class).any(|target| target.is_some())) {
            match groups.iter().position(|group| column(group[0]).eq(column(class))) {
                Some(group) => groups[group].push(class),
                None if groups.len() == MOST_COLUMNS => return None,
                None => groups.push(vec![class]),
            }
        }
        Some(groups.iter().map(|group| (self.label(|class| group.contains(&class)), group[0])).collect())
    }

    fn node(&self, state: StateId) -> Node {
        self.patterns.node(self.name(state), &self.dfa.accepts[state.index()], self.starts.get(&state))
    }

    /// The whole automaton, with each state a link to its card.
    pub fn linked_graph(&self) -> Graph {
        let shown: Vec<_> = self.dfa.states().map(|state| (state, self.moves(state))).collect();
        draw(&shown, |state| Node { link: Some(format!("state-{state}")), ..self.node(state) })
    }
}
