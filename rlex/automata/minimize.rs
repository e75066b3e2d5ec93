//! Hopcroft's minimisation ("An n log n algorithm for minimizing states in a finite automaton", 1971).
//!
//! States start in blocks by what they accept. A block is split whenever some class takes only part of it into another
//! block. Only transitions that exist are visited, as in Valmari and Lehtinen, "Efficient minimization of DFAs with
//! partial transition functions" (2008).

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::classes;
use super::dfa::{Dfa, Start, StateId};

/// The smallest DFA that behaves like `dfa`, numbered breadth-first, with the fewest classes.
pub fn minimize(dfa: &Dfa) -> Dfa {
    let incoming = incoming(dfa);
    let live = live_states(dfa, &incoming);
    let mut partition = Partition::by_key(dfa.states().map(|state| (live[state.index()], &dfa.accepts[state.index()])));
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); dfa.class_count];
    // Each block is a splitter once. The smaller half of a split gets a new number, and so has its turn later.
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        for state in partition.members(splitter).iter().filter(|state| live[state.index()]) {
            incoming[state.index()].iter().for_each(|&(class, source)| sources[usize::from(class)].push(source));
        }
        for sources in sources.iter_mut().filter(|sources| !sources.is_empty()) {
            partition.split(sources);
            sources.clear();
        }
        splitter += 1;
    }
    drop((incoming, sources));
    classes::merge(quotient(dfa, &partition, &live))
}

/// For each state, the class and the source of each transition into it.
fn incoming(dfa: &Dfa) -> Vec<Vec<(u8, StateId)>> {
    let mut incoming = vec![Vec::new(); dfa.state_count()];
    for state in dfa.states() {
        dfa.moves(state).for_each(|(class, target)| incoming[target.index()].push((class as u8, state)));
    }
    incoming
}

/// Which states can still reach a match. A transition to any other is as good as none.
fn live_states(dfa: &Dfa, incoming: &[Vec<(u8, StateId)>]) -> Vec<bool> {
    let mut live: Vec<bool> = dfa.accepts.iter().map(|rules| !rules.is_empty()).collect();
    let mut pending: Vec<StateId> = dfa.states().filter(|state| live[state.index()]).collect();
    while let Some(state) = pending.pop() {
        for &(_, source) in &incoming[state.index()] {
            if !std::mem::replace(&mut live[source.index()], true) {
                pending.push(source);
            }
        }
    }
    live
}

/// The automaton with one state for each block that can be reached.
fn quotient(dfa: &Dfa, partition: &Partition, live: &[bool]) -> Dfa {
    let mut ids: Vec<Option<StateId>> = vec![None; partition.blocks.len()];
    let mut id = |state: StateId, found: &mut Vec<StateId>| {
        *ids[partition.block_of[state.index()]].get_or_insert_with(|| {
            found.push(state);
            StateId::new(found.len() - 1)
        })
    };
    let mut found = Vec::new();
    let start = |it: &Start| Start { mid_line: id(it.mid_line, &mut found), line_start: id(it.line_start, &mut found) };
    let starts = dfa.starts.iter().map(start).collect();
    let mut minimal = Dfa { transitions: Vec::new(), accepts: Vec::new(), starts, ..*dfa };
    while let Some(&state) = found.get(minimal.state_count()) {
        let row = dfa.row(state).iter().map(|target| target.filter(|target| live[target.index()]));
        minimal.transitions.extend(row.map(|target| target.map(|target| id(target, &mut found))));
        minimal.accepts.push(dfa.accepts[state.index()].clone());
    }
    minimal
}

struct Block {
    /// Where its states are in [`Partition::states`].
    range: Range<usize>,
    /// How many of them, at the front, are about to be split off.
    marked: usize,
}

/// A partition that splits in time proportional to the states that cause the split.
struct Partition {
    /// Those of one block are adjacent.
    states: Vec<StateId>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

impl Partition {
    fn by_key<K: Eq + std::hash::Hash>(keys: impl Iterator<Item = K>) -> Self {
        let mut numbers = FxHashMap::default();
        let number = |key| {
            let next = numbers.len();
            *numbers.entry(key).or_insert(next)
        };
        let block_of: Vec<usize> = keys.map(number).collect();
        let mut states: Vec<StateId> = (0..block_of.len()).map(StateId::new).collect();
        states.sort_by_key(|state| block_of[state.index()]);
        let mut position = vec![0; states.len()];
        states.iter().enumerate().for_each(|(at, state)| position[state.index()] = at);
        let blocks = states
            .chunk_by(|a, b| block_of[a.index()] == block_of[b.index()])
            .map(|block| (position[block[0].index()], block.len()))
            .map(|(start, length)| Block { range: start..start + length, marked: 0 })
            .collect();
        Self { states, position, block_of, blocks }
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].range.clone()]
    }

    /// Separates the distinct states of `chosen` from the others of their blocks.
    fn split(&mut self, chosen: &[StateId]) {
        chosen.iter().for_each(|&state| self.mark(state));
        for state in chosen {
            let block = &mut self.blocks[self.block_of[state.index()]];
            let middle = block.range.start + std::mem::take(&mut block.marked);
            let (mut smaller, mut larger) = (block.range.start..middle, middle..block.range.end);
            if smaller.is_empty() || larger.is_empty() {
                continue;
            }
            if smaller.len() > larger.len() {
                std::mem::swap(&mut smaller, &mut larger);
            }
            block.range = larger;
            self.states[smaller.clone()].iter().for_each(|moved| self.block_of[moved.index()] = self.blocks.len());
            self.blocks.push(Block { range: smaller, marked: 0 });
        }
    }

    fn mark(&mut self, state: StateId) {
        let block = &mut self.blocks[self.block_of[state.index()]];
        let (from, to) = (self.position[state.index()], block.range.start + block.marked);
        block.marked += 1;
        self.position.swap(state.index(), self.states[to].index());
        self.states.swap(from, to);
    }
}
