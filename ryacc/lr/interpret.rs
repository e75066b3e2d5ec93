//! Runs a table over a list of tokens, one move at a time. It stops at the first error.

use rustc_hash::FxHashSet;

use super::automaton::StateId;
use super::table::{Action, RowId, Table};
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};

/// A move names the automaton's state, which is what the views show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift { token: SymbolId, to: StateId },
    Reduce { rule: RuleId, to: StateId },
    Stop(Outcome),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    /// The lookahead is a syntax error.
    Rejected,
    /// The parser would go on for ever without consuming the lookahead.
    Endless,
}

#[derive(Clone)]
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    tokens: &'a [SymbolId],
    position: usize,
    /// Never empty: the start state stays at the bottom.
    states: Vec<RowId>,
    /// The stack as it was after the last shift is `states[..intact]` and then `popped`, backwards.
    intact: usize,
    popped: Vec<RowId>,
    loops: LoopDetector,
}

impl<'a> Interpreter<'a> {
    /// `tokens` has no `$end`. With several start symbols, it begins with the selector of one.
    pub fn new(grammar: &'a Grammar, table: &'a Table, tokens: &'a [SymbolId]) -> Self {
        let (states, loops) = (vec![RowId::START], LoopDetector::default());
        Self { grammar, table, tokens, position: 0, states, intact: 1, popped: Vec::new(), loops }
    }

    /// The state on top of the stack.
    pub fn state(&self) -> RowId {
        self.states[self.states.len() - 1]
    }

    /// How many tokens have been shifted.
    pub fn position(&self) -> usize {
        self.position
    }

    pub fn lookahead(&self) -> SymbolId {
        self.tokens.get(self.position).copied().unwrap_or(SymbolId::END)
    }

    /// Makes one move. After a [`Move::Stop`], nothing changes any more.
    pub fn step(&mut self) -> Move {
        let token = self.lookahead();
        match self.table.row(self.state()).action(token) {
            Action::Accept => Move::Stop(Outcome::Accepted),
            Action::Error => Move::Stop(Outcome::Rejected),
            Action::Shift(to) => self.shift(token, to),
            Action::Reduce(rule) => self.reduce(rule),
        }
    }

    /// Runs to the end, and gives the rules that were reduced on the way.
    #[cfg(test)]
    pub fn finish(&mut self) -> (Outcome, Vec<RuleId>) {
        let mut reductions = Vec::new();
        loop {
            match self.step() {
                Move::Shift { .. } => {}
                Move::Reduce { rule, .. } => reductions.push(rule),
                Move::Stop(outcome) => return (outcome, reductions),
            }
        }
    }

    /// Exactly the tokens that could have come after the last shift, as with `parse.lac full`.
    #[cfg(feature = "cli")]
    pub fn expected(&self) -> Vec<SymbolId> {
        let would_shift = |token: &SymbolId| {
            let mut trial = Interpreter::new(self.grammar, self.table, std::slice::from_ref(token));
            trial.states = self.states[..self.intact].iter().chain(self.popped.iter().rev()).copied().collect();
            let first_other = std::iter::repeat_with(|| trial.step()).find(|it| !matches!(it, Move::Reduce { .. }));
            matches!(first_other, Some(Move::Shift { .. }))
        };
        self.grammar.terminals().filter(|&token| token != SymbolId::ERROR).filter(would_shift).collect()
    }

    fn shift(&mut self, token: SymbolId, to: RowId) -> Move {
        if self.position < self.tokens.len() {
            self.position += 1;
            self.loops = LoopDetector::default();
        } else if self.loops.repeats(&self.states, token) {
            // `$end` never runs out, and a grammar can name it in its own rules.
            return Move::Stop(Outcome::Endless);
        }
        self.states.push(to);
        self.intact = self.states.len();
        self.popped.clear();
        Move::Shift { token, to: self.table.row(to).origin }
    }

    fn reduce(&mut self, rule: RuleId) -> Move {
        let (lhs, length) = (self.grammar.rule(rule).lhs, self.grammar.rule(rule).rhs.len());
        let height = self.states.len() - length;
        if self.loops.repeats(&self.states[..height], lhs) {
            return Move::Stop(Outcome::Endless);
        }
        if height < self.intact {
            self.popped.extend(self.states[height..self.intact].iter().rev());
            self.intact = height;
        }
        self.states.truncate(height);
        let to = self.table.row(self.states[height - 1]).goto(lhs).expect("the rule began in this state");
        self.states.push(to);
        Move::Reduce { rule, to: self.table.row(to).origin }
    }
}

/// While the lookahead stays the same, what the parser does after a transition depends on nothing below the state it
/// was taken from, until that state is popped. So to take the transition again before then is to loop for ever.
#[derive(Clone, Default)]
struct LoopDetector {
    /// The transitions whose state is still on the stack, with the stack's height then.
    open: Vec<(usize, (RowId, SymbolId))>,
    seen: FxHashSet<(RowId, SymbolId)>,
}

impl LoopDetector {
    /// Notes a transition on `symbol` from the top of `stack`.
    fn repeats(&mut self, stack: &[RowId], symbol: SymbolId) -> bool {
        while let Some((_, transition)) = self.open.pop_if(|(height, _)| *height > stack.len()) {
            self.seen.remove(&transition);
        }
        let transition = (stack[stack.len() - 1], symbol);
        let is_new = self.seen.insert(transition);
        if is_new {
            self.open.push((stack.len(), transition));
        }
        !is_new
    }
}
