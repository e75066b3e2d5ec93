//! Takes keywords out of the automaton.
//!
//! A keyword's prefixes are states that *shadow* the identifier state: they end the match on the same bytes, and differ
//! only in which rule they accept. Spelled out, they cost a mispredicted branch for most letters. Merged into the
//! identifier state they cost nothing, and one look-up of the whole word recovers the rule. All of this is read from
//! the automaton, so it holds however the rules are written.

use serde::Serialize;

use super::characters::Characters;
use super::distinct;
use super::perfect_hash::{Hashed, KEY_LENGTH};
use crate::rlex::automata::dfa::{Dfa, StateId};
use crate::rlex::emit::numbering::Numbering;

/// A few keywords are as quick spelled out.
const FEWEST_WORDS: usize = 3;
/// How many prefixes may be tried for each state on the way to a keyword. More means that they are not plain words.
const PREFIXES_PER_STATE: usize = 8;
/// Each look-up is inlined, and finding it takes a pass over the automaton.
const MOST_TABLES: usize = 8;
const CASE_BIT: u8 = 0x20;

#[derive(Serialize)]
pub struct Table {
    /// The rule of any other word.
    otherwise: usize,
    /// Keys have the case bit set in every byte.
    folded: bool,
    has_undecided: bool,
    /// Most words fit in one machine word, and are quicker to look up on their own.
    short: Hashed,
    long: Option<Hashed>,
}

pub struct Keywords {
    /// By state: the identifier state that it shadows, or else itself.
    pub merged: Vec<StateId>,
    /// The identifier state of each table.
    pub identifiers: Vec<StateId>,
    pub tables: Vec<Table>,
}

/// A key and its rule. The rule is 0 where the key alone does not decide it: the word is too long, or the answer
/// depends on the start condition or on the case of a letter. The careful matcher takes those.
type Word = (Vec<u8>, usize);

pub fn extract(characters: &Characters, numbering: &Numbering) -> Keywords {
    let dfa = characters.dfa;
    let finder = Finder::new(characters, numbering);
    let mut keywords = Keywords { merged: dfa.states().collect(), identifiers: Vec::new(), tables: Vec::new() };
    let loops = |&state: &StateId| dfa.winner(state).is_some() && dfa.row(state).contains(&Some(state));
    let mut candidates: Vec<_> = dfa.states().filter(loops).collect();
    candidates.sort_by_key(|state| std::cmp::Reverse(finder.predecessors[state.index()].len()));
    for identifier in candidates.into_iter().take(MOST_TABLES) {
        let group = finder.shadows(identifier, &keywords.merged);
        if let Some(table) = finder.table(identifier, &group) {
            dfa.states().filter(|s| group[s.index()]).for_each(|state| keywords.merged[state.index()] = identifier);
            keywords.identifiers.push(identifier);
            keywords.tables.push(table);
        }
    }
    keywords
}

struct Finder<'a> {
    characters: &'a Characters<'a>,
    dfa: &'a Dfa,
    numbering: &'a Numbering,
    narrow: Vec<u8>,
    predecessors: Vec<Vec<StateId>>,
}

impl<'a> Finder<'a> {
    fn new(characters: &'a Characters, numbering: &'a Numbering) -> Self {
        let dfa = characters.dfa;
        let mut predecessors = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            for (_, target) in dfa.moves(state) {
                if predecessors[target.index()].last() != Some(&state) {
                    predecessors[target.index()].push(state);
                }
            }
        }
        Self { characters, dfa, numbering, narrow: characters.narrow_representatives(), predecessors }
    }

    fn rule(&self, state: StateId) -> Option<usize> {
        self.dfa.winner(state).map(|rule| self.numbering.number(rule))
    }

    /// By state: whether it is `identifier` or a shadow of it. A state joins only after its targets, so none loops.
    fn shadows(&self, identifier: StateId, merged: &[StateId]) -> Vec<bool> {
        let mut group = vec![false; self.dfa.state_count()];
        group[identifier.index()] = true;
        let mut work = self.predecessors[identifier.index()].clone();
        while let Some(state) = work.pop() {
            let agrees = |&byte: &u8| match (self.dfa.step(state, byte), self.dfa.step(identifier, byte)) {
                (Some(own), Some(theirs)) if theirs == identifier => group[own.index()],
                (own, theirs) => own == theirs,
            };
            if !group[state.index()]
                && merged[state.index()] == state
                && self.dfa.winner(state).is_some()
                && self.narrow.iter().all(agrees)
                && self.characters.wide_signature(state).eq(self.characters.wide_signature(identifier))
            {
                group[state.index()] = true;
                work.extend(&self.predecessors[state.index()]);
            }
        }
        group
    }

    /// By state: whether one of `ends` can be reached from it.
    fn leading_to(&self, ends: impl Iterator<Item = StateId>) -> Vec<bool> {
        let mut leads = vec![false; self.dfa.state_count()];
        let mut work: Vec<_> = ends.collect();
        while let Some(state) = work.pop() {
            if !std::mem::replace(&mut leads[state.index()], true) {
                work.extend(&self.predecessors[state.index()]);
            }
        }
        leads
    }

    fn table(&self, identifier: StateId, group: &[bool]) -> Option<Table> {
        let otherwise = self.rule(identifier)?;
        let is_keyword = |state: &StateId| group[state.index()] && self.rule(*state) != Some(otherwise);
        self.dfa.states().find(is_keyword)?;
        let on_the_way = self.leading_to(self.dfa.states().filter(is_keyword));
        let undecided = |words: &[Word]| words.iter().filter(|word| word.1 == 0 && word.0.len() < KEY_LENGTH).count();
        let words = |folded| Some((folded, self.words(group, &on_the_way, otherwise, folded)?));
        // Folded keys go first, since listing each spelling of caseless keywords would use up the budget.
        let (folded, words) = match words(true) {
            Some(folded) if undecided(&folded.1) == 0 || self.may_hold_nul(identifier) => folded,
            None if self.may_hold_nul(identifier) => return None,
            folded => [words(false), folded].into_iter().flatten().min_by_key(|(_, words)| undecided(words))?,
        };
        if words.len() < FEWEST_WORDS {
            return None;
        }
        let has_undecided = words.iter().any(|word| word.1 == 0);
        let (short, long): (Vec<Word>, Vec<Word>) = words.into_iter().partition(|word| word.0.len() <= KEY_LENGTH / 2);
        let long = if long.is_empty() { None } else { Some(Hashed::new(&long)?) };
        Some(Table { otherwise, folded, has_undecided, short: Hashed::new(&short)?, long })
    }

    /// An unfolded key could not tell a NUL in the word from its padding.
    fn may_hold_nul(&self, identifier: StateId) -> bool {
        let leads = self.leading_to([identifier].into_iter());
        self.dfa.states().any(|state| self.dfa.step(state, 0).is_some_and(|target| leads[target.index()]))
    }

    /// Follows each key from every start and in every spelling at once, and lists those that are not plain identifiers.
    fn words(&self, group: &[bool], on_the_way: &[bool], otherwise: usize, folded: bool) -> Option<Vec<Word>> {
        let mut budget = PREFIXES_PER_STATE * on_the_way.iter().filter(|&&state| state).count();
        let fold = if folded { CASE_BIT } else { 0 };
        let mut alphabet: Vec<u8> = (0..=u8::MAX).filter(|byte| byte & fold == fold).collect();
        let mut useful = vec![false; self.dfa.class_count];
        for state in self.dfa.states().filter(|state| on_the_way[state.index()]) {
            self.dfa.moves(state).for_each(|(class, target)| useful[class] |= on_the_way[target.index()]);
        }
        let is_useful = |byte: u8| useful[usize::from(self.dfa.classes[usize::from(byte)])];
        alphabet.retain(|&byte| is_useful(byte) || is_useful(byte & !fold));

        let starts = self.dfa.starts.iter().flat_map(|start| [start.mid_line, start.line_start]);
        let mut work = vec![(Vec::new(), distinct(starts))];
        let mut words = Vec::new();
        while let Some((key, states)) = work.pop() {
            budget = budget.checked_sub(1)?;
            if key.len() == KEY_LENGTH {
                words.push((key, 0));
                continue;
            }
            for &byte in &alphabet {
                let spellings = |&state: &StateId| [byte, byte & !fold].map(|byte| self.dfa.step(state, byte));
                let targets = states.iter().flat_map(spellings).flatten();
                if targets.clone().any(|target| on_the_way[target.index()]) {
                    work.push(([key.as_slice(), &[byte]].concat(), distinct(targets)));
                }
            }
            let mut rules = states.iter().filter(|state| group[state.index()]).filter_map(|&state| self.rule(state));
            let rule = rules.next().map(|first| if rules.all(|other| other == first) { first } else { 0 });
            words.extend(rule.filter(|&rule| rule != otherwise && !key.is_empty()).map(|rule| (key, rule)));
        }
        Some(words)
    }
}
