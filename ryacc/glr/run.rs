//! Parses a list of tokens as the generated parser would, but with no actions, and stops at the first error.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::arrays::Arrays;
use super::forest::{self, Ambiguity, Replay};
use super::graph::{Graph, Id, NONE, Survivor, TooLarge};
use super::tables::Tables;
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::lr::interpret::Move;
use crate::ryacc::lr::table::{RowId, Table};
use crate::ryacc::spec::Spec;

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    Syntax {
        position: usize,
        expected: Vec<SymbolId>,
    },
    Ambiguous {
        tokens: Range<usize>,
        rules: [RuleId; 2],
    },
    /// The forest has passed its limit.
    TooLarge {
        position: usize,
    },
    TooManyMoves {
        position: usize,
    },
}

#[derive(Default)]
pub struct Run {
    /// Those of the stack that survives, without the last shift of the end. Of merged readings it takes the first.
    pub moves: Vec<Move>,
    pub fault: Option<Fault>,
    pub has_merged: bool,
}

/// Every predicate is taken to hold. The grammar must have no cycle. `tokens` is as for the deterministic interpreter.
pub fn run(spec: &Spec, table: &Table, tokens: &[SymbolId], most_moves: usize) -> Run {
    let arrays = Arrays::new(spec, table);
    let (stack, run) = (vec![RowId::START.index() as u32], Run::default());
    let mut parser = Parser { spec, table, tables: arrays.tables(), tokens, most_moves, stack, position: 0, run };
    let fault = parser.parse().err();
    Run { fault, ..parser.run }
}

struct Parser<'a> {
    spec: &'a Spec,
    table: &'a Table,
    tables: Tables<'a>,
    tokens: &'a [SymbolId],
    most_moves: usize,
    /// The stack when it was last the only one, and how many tokens had been shifted then.
    stack: Vec<u32>,
    position: usize,
    run: Run,
}

impl Parser<'_> {
    fn parse(&mut self) -> Result<(), Fault> {
        let mut graph = Graph::default();
        loop {
            let mut position = self.position;
            self.split(&mut graph);
            let Survivor { node, shift } = loop {
                match self.advance(&mut graph, self.token(position)).map_err(|_| Fault::TooLarge { position })? {
                    Some(survivor) => break survivor,
                    None => position += 1,
                }
            };
            let expected = if shift.is_none() { self.expected(position) } else { Vec::new() };
            self.replay(&mut graph, node)?;
            match shift {
                None => return Err(Fault::Syntax { position: position.min(self.tokens.len()), expected }),
                Some(target) if self.tables.finals.contains(&target) => return Ok(()),
                Some(_) => self.make(forest::Move::Shift)?,
            }
        }
    }

    fn token(&self, position: usize) -> SymbolId {
        self.tokens.get(position).copied().unwrap_or(SymbolId::END)
    }

    fn split(&self, graph: &mut Graph) {
        let (&state, base) = self.stack.split_last().expect("the first state stays");
        graph.split(base, state, super::max_forest(self.spec));
    }

    fn advance(&self, graph: &mut Graph, token: SymbolId) -> Result<Option<Survivor>, TooLarge> {
        let base = &self.stack[..graph.depth];
        graph.reduce(&self.tables, base, token.index())?;
        while let Some((node, rule)) = graph.predicates.pop() {
            graph.reduce_empty(&self.tables, node, rule)?;
            graph.reduce(&self.tables, base, token.index())?;
        }
        Ok(graph.shift(&self.tables, token.index()))
    }

    /// Exactly the tokens that some stack could shift at `position`.
    fn expected(&self, position: usize) -> Vec<SymbolId> {
        let mut graph = Graph::default();
        self.split(&mut graph);
        for earlier in self.position..position {
            // The parse itself has read these tokens within the limit.
            let _ = self.advance(&mut graph, self.token(earlier));
        }
        // Going on only adds to the forest, so the copies need none of it.
        graph.forest = forest::Forest::default();
        let candidates = self.spec.grammar.terminals().filter(|&token| token != SymbolId::ERROR);
        let is_shifted = |survivor: Option<Survivor>| survivor.is_none_or(|it| it.shift.is_some());
        candidates.filter(|&token| self.advance(&mut graph.clone(), token).is_ok_and(is_shifted)).collect()
    }

    fn replay(&mut self, graph: &mut Graph, node: Id) -> Result<(), Fault> {
        let (mut replay, first) = (Replay::default(), self.position);
        if graph.forest.may_merge {
            self.settle_all(graph, node).map_err(|it| self.ambiguous(graph, first, it))?;
        }
        replay.start(graph, node);
        while let Some(next) = replay.next_move(&self.tables, graph).map_err(|it| self.ambiguous(graph, first, it))? {
            self.make(next)?;
        }
        Ok(())
    }

    /// Looks for an ambiguity in the merged readings too, which are not replayed.
    fn settle_all(&mut self, graph: &mut Graph, node: Id) -> Result<(), Ambiguity> {
        let (mut pending, mut seen) =
            (graph.stack(node).collect::<Vec<_>>(), FixedBitSet::with_capacity(graph.edges.len()));
        while let Some(edge) = pending.pop() {
            let mut reading = if seen.put(edge as usize) { NONE } else { graph.choose(&self.tables, edge)? };
            while reading != NONE {
                pending.extend(graph.forest.children(&self.tables, reading).iter().filter(|&&it| !seen[it as usize]));
                reading = graph.forest.next(reading);
                self.run.has_merged |= reading != NONE;
            }
        }
        Ok(())
    }

    /// The graph split off before the token `first`.
    fn ambiguous(&self, graph: &Graph, first: usize, Ambiguity { edge, rules }: Ambiguity) -> Fault {
        // By symbol on the stack, where it ends.
        let mut ends = vec![0];
        let mut shifted = 0;
        for step in &self.run.moves {
            match *step {
                Move::Reduce { rule, .. } => ends.truncate(ends.len() - self.spec.grammar.rule(rule).rhs.len()),
                _ => shifted += 1,
            }
            ends.push(shifted);
        }
        let token = |position: usize| position.checked_sub(graph.depth).map_or_else(|| ends[position], |it| first + it);
        let (start, end) = graph.extent(edge);
        Fault::Ambiguous { tokens: token(start)..token(end), rules: rules.map(|rule| RuleId::new(rule as usize)) }
    }

    fn make(&mut self, next: forest::Move) -> Result<(), Fault> {
        if self.run.moves.len() == self.most_moves {
            return Err(Fault::TooManyMoves { position: self.position });
        }
        let (tables, origin) = (&self.tables, |state: u32| self.table.row(RowId::new(state as usize)).origin);
        let (state, made) = match next {
            forest::Move::Shift => {
                let (token, top) = (self.token(self.position), self.stack[self.stack.len() - 1]);
                let state = tables.moves(tables.list(top, token.index())).shift.expect("a stack has shifted it");
                self.position += 1;
                (state, Move::Shift { token, to: origin(state) })
            }
            forest::Move::Reduce(rule) => {
                self.stack.truncate(self.stack.len() - tables.rule(rule).length as usize);
                let state = tables.goto(self.stack[self.stack.len() - 1], tables.rule(rule).left);
                (state, Move::Reduce { rule: RuleId::new(rule as usize), to: origin(state) })
            }
        };
        self.stack.push(state);
        self.run.moves.push(made);
        Ok(())
    }
}
