//! LALR(1) lookaheads, after DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets" (1982).
//!
//! A reduction by `A → ω` is followed by a goto on `A` from the state where `ω` began, so its lookahead is whatever
//! can follow those gotos. That is what can be read right after the goto, and, where `A` ends a rule of `B`, what can
//! follow the goto on `B`.

use fixedbitset::FixedBitSet;

use super::automaton::{Automaton, StateId};
use crate::ryacc::grammar::digraph::propagate;
use crate::ryacc::grammar::{Grammar, SymbolId, TerminalSet, sets};

/// Gives each reduction the terminals that can follow it on some path into its state.
pub fn add_lookaheads(grammar: &Grammar, automaton: &mut Automaton) {
    let gotos = Gotos::new(grammar, automaton);
    let follows = gotos.follows(grammar, automaton);
    for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead = grammar.no_terminals();
    }
    // The paper's "lookback" relation is large and is needed only once, so it is walked instead of stored.
    for (goto, follow) in gotos.list.iter().zip(&follows) {
        for &rule in grammar.rules_of(goto.symbol) {
            let end = automaton.walk(goto.from, &grammar.rule(rule).rhs).expect("the closure holds the rule");
            let reductions = &mut automaton.states[end.index()].reductions;
            let at = reductions.partition_point(|reduction| reduction.rule < rule);
            reductions[at].lookahead.union_with(follow);
        }
    }
}

/// A transition on a nonterminal.
#[derive(Clone, Copy, Debug)]
pub struct Goto {
    pub from: StateId,
    pub symbol: SymbolId,
    pub to: StateId,
}

/// All the gotos of an automaton. Their indices in `list` are the nodes of the relations.
pub struct Gotos {
    pub list: Vec<Goto>,
    /// By state, and one more: the index of its first goto.
    starts: Vec<usize>,
    pub nullable: FixedBitSet,
}

impl Gotos {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let (mut list, mut starts) = (Vec::new(), vec![0]);
        for from in automaton.state_ids() {
            list.extend(automaton.state(from).gotos(grammar).iter().map(|&(symbol, to)| Goto { from, symbol, to }));
            starts.push(list.len());
        }
        Self { list, starts, nullable: sets::nullable(grammar) }
    }

    /// The index of the goto on `symbol`, which `from` must have.
    pub fn index(&self, from: StateId, symbol: SymbolId) -> usize {
        let (start, end) = (self.starts[from.index()], self.starts[from.index() + 1]);
        start + self.list[start..end].partition_point(|goto| goto.symbol < symbol)
    }

    /// By goto: the terminals that can follow it.
    pub fn follows(&self, grammar: &Grammar, automaton: &Automaton) -> Vec<TerminalSet> {
        let mut follows = self.reads(grammar, automaton);
        propagate(&self.includes(grammar, automaton), &mut follows);
        follows
    }

    /// By goto: the terminals that can be shifted after it, at once or after symbols that derive nothing.
    pub fn reads(&self, grammar: &Grammar, automaton: &Automaton) -> Vec<TerminalSet> {
        let mut reads = vec![TerminalSet::new(); automaton.states.len()];
        let mut skips = vec![Vec::new(); automaton.states.len()];
        for goto in &self.list {
            let read = &mut reads[goto.to.index()];
            if read.is_empty() {
                *read = automaton.state(goto.to).shifted_tokens(grammar);
            }
            if self.nullable[goto.symbol.index()] {
                skips[goto.from.index()].push(goto.to.index());
            }
        }
        propagate(&skips, &mut reads);
        self.list.iter().map(|goto| reads[goto.to.index()].clone()).collect()
    }

    /// For `B → β A γ` with γ nullable, the goto on `A` includes the goto on `B` from the state where β began.
    fn includes(&self, grammar: &Grammar, automaton: &Automaton) -> Vec<Vec<usize>> {
        let mut includes = vec![Vec::new(); self.list.len()];
        for (outer, goto) in self.list.iter().enumerate() {
            for &rule in grammar.rules_of(goto.symbol) {
                let rhs = &grammar.rule(rule).rhs;
                if rhs.last().is_none_or(|&last| grammar.is_terminal(last)) {
                    continue;
                }
                let tail = rhs.iter().rposition(|symbol| !self.nullable[symbol.index()]).unwrap_or(0);
                let mut state = goto.from;
                for (position, &symbol) in rhs.iter().enumerate() {
                    if position >= tail && !grammar.is_terminal(symbol) {
                        includes[self.index(state, symbol)].push(outer);
                    }
                    state = automaton.state(state).successor(symbol).expect("the closure holds the rule");
                }
            }
        }
        includes
    }
}
