//! Packs a DFA into the tables that every scanner has.
//!
//! Most states are nearly the same as some other: a keyword's prefix differs from the identifier state in one or two
//! classes. So a state names one of a few full rows, and lists only its differences. The lists are combed into one
//! array, in which a cell belongs to a state if its check is the class that led to it.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::common::rust::Numbers;
use crate::rlex::automata::dfa::{Dfa, StateId};

/// A header's check is at least this, so that it is never taken for a class.
const HEADER: usize = 256;
/// A state that differs from every full row in more classes than this gets its own.
const MOST_DIFFERENCES: usize = 8;
/// How far behind the last cell a gap is still looked for. It keeps packing linear.
const SEARCH_DISTANCE: usize = 512;

type Row<'a> = &'a [Option<StateId>];

#[derive(Clone, Copy)]
struct Cell {
    check: usize,
    value: usize,
}

pub struct Packed {
    classes: [u8; 256],
    cells: Vec<Cell>,
    rows: Vec<usize>,
    /// The index of each state's header. Index 0 is the dead state's.
    headers: Vec<usize>,
    starts: Vec<[usize; 2]>,
}

#[derive(Serialize)]
pub struct Tables {
    classes: Numbers,
    cells: Numbers,
    rows: Numbers,
    starts: Vec<[usize; 2]>,
}

impl Packed {
    /// `accepts` gives the number that the scanner reads from a state: 0 if it accepts nothing.
    pub fn new(dfa: &Dfa, mut accepts: impl FnMut(StateId) -> usize) -> Self {
        let nowhere = vec![None; dfa.class_count];
        let (full_rows, row_of_state) = choose_full_rows(dfa, &nowhere);
        let lists: Vec<Vec<usize>> = dfa
            .states()
            .map(|state| differences(dfa.row(state), full_rows[row_of_state[state.index()]]).collect())
            .collect();
        let headers = comb(&lists);

        let header = |target: Option<StateId>| target.map_or(0, |target| headers[target.index()]);
        let size = headers.iter().max().map_or(0, |last| last + 1 + dfa.class_count);
        let mut cells = vec![Cell { check: HEADER + 1, value: 0 }; size];
        for state in dfa.states() {
            let at = headers[state.index()];
            let is_final = dfa.moves(state).next().is_none();
            let check = HEADER + 2 * accepts(state) + usize::from(is_final);
            cells[at] = Cell { check, value: row_of_state[state.index()] * dfa.class_count };
            for &class in &lists[state.index()] {
                cells[at + 1 + class] = Cell { check: class, value: header(dfa.row(state)[class]) };
            }
        }
        let rows = full_rows.iter().flat_map(|row| row.iter().map(|&target| header(target))).collect();
        let starts = dfa.starts.iter().map(|start| [start.mid_line, start.line_start].map(|s| header(Some(s))));
        Self { classes: dfa.classes, cells, rows, starts: starts.collect(), headers }
    }

    /// Lets states go by their ids in a larger automaton. `origins` has those, in order.
    pub fn known_by(self, origins: &[StateId]) -> Self {
        let mut headers = vec![0; origins.last().map_or(0, |last| last.index() + 1)];
        origins.iter().zip(self.headers).for_each(|(origin, header)| headers[origin.index()] = header);
        Self { headers, ..self }
    }

    /// The number by which the generated code knows `state`.
    pub fn number(&self, state: StateId) -> usize {
        self.headers.get(state.index()).copied().unwrap_or(0)
    }

    /// How wide each half of a cell must be.
    pub fn half_bits(&self) -> u32 {
        let largest = self.cells.iter().map(|cell| cell.check.max(cell.value)).max().unwrap_or(0);
        if largest.max(self.cells.len()) <= usize::from(u16::MAX) { 16 } else { 32 }
    }

    pub fn tables(&self, half_bits: u32) -> Tables {
        Tables {
            classes: Numbers::new(self.classes),
            cells: Numbers::new(self.cells.iter().map(|cell| (cell.check as u64) << half_bits | cell.value as u64)),
            rows: Numbers::new(self.rows.iter().copied()),
            starts: self.starts.clone(),
        }
    }
}

fn differences<'a>(row: Row<'a>, other: Row<'a>) -> impl Iterator<Item = usize> {
    (0..row.len()).filter(move |&class| row[class] != other[class])
}

/// The full rows, and each state's index among them. A state tries the empty row and that of its commonest target.
fn choose_full_rows<'a>(dfa: &'a Dfa, nowhere: Row<'a>) -> (Vec<Row<'a>>, Vec<usize>) {
    let mut rows = vec![nowhere];
    let mut known: FxHashMap<Row, usize> = FxHashMap::from_iter([(nowhere, 0)]);
    let (mut chosen, mut last) = (Vec::with_capacity(dfa.state_count()), (nowhere, 0));
    for state in dfa.states() {
        let own = dfa.row(state);
        let similar = commonest_target(own).map(|target| dfa.row(target)).filter(|&row| row != own);
        let distance = |row: Row<'a>| (differences(own, row).take(MOST_DIFFERENCES + 1).count(), row);
        let nearest = [Some(nowhere), similar].into_iter().flatten().map(distance).min_by_key(|it| it.0);
        let row = nearest.filter(|it| it.0 <= MOST_DIFFERENCES).map_or(own, |it| it.1);
        // Most states choose the same row as the one before, which spares hashing it.
        if !std::ptr::eq(row, last.0) {
            last = (row, *known.entry(row).or_insert(rows.len()));
            rows.extend((last.1 == rows.len()).then_some(row));
        }
        chosen.push(last.1);
    }
    (rows, chosen)
}

/// The target of most of the row's moves, if one has a majority (Boyer and Moore's vote).
fn commonest_target(row: Row) -> Option<StateId> {
    let mut leader = (None, 0_usize);
    for &target in row.iter().filter(|target| target.is_some()) {
        leader = match leader {
            (_, 0) => (target, 1),
            (state, lead) if state == target => (state, lead + 1),
            (state, lead) => (state, lead - 1),
        };
    }
    leader.0
}

/// Gives each list of classes the first place where its header and its cells are all free.
fn comb(lists: &[Vec<usize>]) -> Vec<usize> {
    let mut taken = vec![true];
    let mut first_free = 1;
    let mut headers = Vec::with_capacity(lists.len());
    for list in lists {
        let is_free = |index: usize| !taken.get(index).copied().unwrap_or(false);
        first_free = first_free.max(taken.len().saturating_sub(SEARCH_DISTANCE));
        while !is_free(first_free) {
            first_free += 1;
        }
        let mut header = first_free;
        while !(is_free(header) && list.iter().all(|class| is_free(header + 1 + class))) {
            header += 1;
        }
        taken.resize(taken.len().max(header + 1 + list.last().map_or(0, |class| class + 1)), false);
        taken[header] = true;
        list.iter().for_each(|class| taken[header + 1 + class] = true);
        headers.push(header);
    }
    headers
}
