//! A run of the LR parser, and its view `trace`.

use serde_json::{Value, json};

use super::forest::{self, Verdict};
use super::input::Input;
use super::reading::Reading;
use super::{log, most_moves, records, too_many_moves};
use crate::common::diagnostic::Diagnostic;
use crate::common::view::{Document, Table, Tree};
use crate::ryacc::explain::textbook::actions::Actions;
use crate::ryacc::explain::textbook::last_few;
use crate::ryacc::explain::textbook::states::States;
use crate::ryacc::grammar::{RuleId, SymbolId};
use crate::ryacc::lr::automaton::StateId;
use crate::ryacc::lr::interpret::{self, Interpreter, Move};

pub struct Parse<'a> {
    pub states: &'a States<'a>,
    pub input: &'a Input,
    /// The last is a [`Move::Stop`], and no other is.
    pub moves: Vec<Move>,
    pub rejection: Option<Diagnostic>,
    /// For scripts: where and why the input was rejected.
    pub(super) error: Value,
    /// Whether a GLR parser has merged other readings with this one.
    pub(super) has_merged: bool,
    /// The reductions of a tree that the grammar has, although the parser rejects the input.
    missed: Option<Vec<RuleId>>,
}

impl<'a> Parse<'a> {
    pub fn new(actions: &'a Actions, input: &'a Input, forest_size: usize) -> Self {
        let (states, notation) = (actions.states, actions.states.notation);
        let mut parser = Interpreter::new(notation.grammar, &actions.table, &input.tokens);
        let mut moves = Vec::new();
        let outcome = loop {
            let (top, token) = (actions.table.row(parser.state()).origin, parser.lookahead());
            match parser.step() {
                Move::Stop(outcome) => break outcome,
                Move::Reduce { rule, .. } if !states.reduces(top, rule, token) => break interpret::Outcome::Rejected,
                // The move into the final state is the textbooks' "accept".
                Move::Shift { to, .. } if states.try_number(to).is_none() => {}
                _ if moves.len() == most_moves(input.tokens.len()) => break interpret::Outcome::Endless,
                other => moves.push(other),
            }
        };
        let (position, mut error) = (parser.position(), Value::Null);
        let rejection = match outcome {
            interpret::Outcome::Accepted => None,
            interpret::Outcome::Endless if moves.len() == most_moves(input.tokens.len()) => {
                Some(too_many_moves(input.tokens.len()).at(input.span(position)))
            }
            interpret::Outcome::Endless => Some(
                Diagnostic::error("the parser would go round for ever here without reading on")
                    .at(input.span(position)),
            ),
            interpret::Outcome::Rejected => {
                let expected = parser.expected();
                error = input.error_keys(notation, position, &expected);
                Some(input.syntax_error(notation, position, &expected))
            }
        };
        moves.push(Move::Stop(outcome));
        Self { moves, rejection, error, ..Self::empty(states, input) }.checked(actions, forest_size)
    }

    pub(super) fn empty(states: &'a States<'a>, input: &'a Input) -> Self {
        Self { states, input, moves: Vec::new(), rejection: None, error: Value::Null, has_merged: false, missed: None }
    }

    /// A settled conflict can make the parser reject a sentence, so the grammar is asked too.
    pub(super) fn checked(mut self, actions: &Actions, forest_size: usize) -> Self {
        let (grammar, tokens) = (self.states.notation.grammar, &self.input.tokens);
        let has_conflicts =
            actions.table.rows.iter().any(|row| !row.conflicts.is_empty() || !row.resolutions.is_empty());
        let Some(rejection) = self.rejection.take_if(|_| has_conflicts) else { return self };
        let verdict = forest::parse(grammar, &tokens[self.input.start(grammar)..], forest_size);
        self.rejection = Some(match verdict {
            Ok(Verdict::Stuck { .. }) => rejection,
            Ok(Verdict::Sentence(forest)) => {
                self.missed = forest.trees(most_moves(tokens.len())).next().and_then(Result::ok);
                rejection
                    .note("the input is a sentence of the grammar: the parser loses it where a conflict is settled")
                    .help("`--show trees` draws its trees, and `--show table` has the conflicts")
            }
            Err(_) => rejection.note("the table has conflicts, so the input may be a sentence of the grammar even so"),
        });
        self
    }

    pub fn reading(&self) -> Reading {
        let reductions = self.rejection.is_none().then(|| self.reductions().collect()).or(self.missed.clone());
        let (json, tree, rejection) = (self.document("").json, self.tree().0, self.rejection.clone());
        Reading { json, tree, reductions, rejection, is_ambiguous: self.has_merged }
    }

    fn reductions(&self) -> impl Iterator<Item = RuleId> {
        self.moves.iter().filter_map(|step| if let Move::Reduce { rule, .. } = step { Some(*rule) } else { None })
    }

    /// A document that has the keys of every LR run.
    pub fn document(&self, title: &str) -> Document {
        let mut value =
            json!({"accepted": self.rejection.is_none(), "reductions": self.reductions().collect::<Vec<_>>()});
        if !self.error.is_null() {
            value["error"] = self.error.clone();
        }
        if self.missed.is_some() {
            value["sentence"] = true.into();
        }
        Document::new(title, value)
    }

    pub fn describe(&self, step: Move) -> String {
        match step {
            Move::Shift { to, .. } => format!("shift {}", self.states.number(to)),
            Move::Reduce { rule, .. } => format!("reduce {}", self.states.notation.rule(rule)),
            Move::Stop(interpret::Outcome::Accepted) => "accept".to_string(),
            Move::Stop(_) => "error".to_string(),
        }
    }

    /// The tree, or after an error the trees on the stack; and how many nodes there are before each move.
    pub fn tree(&self) -> (Tree, Vec<usize>) {
        let notation = self.states.notation;
        let (mut tree, mut sizes, mut stack, mut position) = (Tree::default(), Vec::new(), Vec::new(), 0);
        for &step in &self.moves {
            sizes.push(tree.nodes.len());
            match step {
                Move::Shift { .. } => {
                    if position >= self.input.start(notation.grammar) {
                        stack.push(tree.node(self.input.label(notation, position), Vec::new()));
                    }
                    position += 1;
                }
                Move::Reduce { rule, .. } => {
                    let children = match notation.rhs(rule).len() {
                        0 => vec![tree.node("ε", Vec::new())],
                        length => stack.split_off(stack.len() - length),
                    };
                    stack.push(tree.node(notation.name(notation.lhs(rule)), children));
                }
                Move::Stop(_) => {}
            }
        }
        (tree, sizes)
    }
}

/// `--show trace`.
pub fn trace(parse: &Parse, with_json: bool) -> Document {
    let (states, notation) = (parse.states, parse.states.notation);
    let mut table = Table::new(["stack", "symbols", "input", "move"]);
    let (mut stack, mut symbols, mut position) = (vec![StateId::START], Vec::<SymbolId>::new(), 0);
    for &step in &parse.moves {
        log(&mut table, matches!(step, Move::Stop(_)), || {
            let numbers = last_few(stack.iter().rev().map(|&state| states.number(state)));
            [numbers, notation.last_few(&symbols), parse.input.rest(notation, position), parse.describe(step)]
        });
        let (popped, symbol, to) = match step {
            Move::Shift { token, to } => (0, token, to),
            Move::Reduce { rule, to } => (notation.rhs(rule).len(), notation.lhs(rule), to),
            Move::Stop(_) => break,
        };
        position = parse.input.tokens.len().min(position + usize::from(notation.grammar.is_terminal(symbol)));
        stack.splice(stack.len() - popped.., [to]);
        symbols.splice(symbols.len() - popped.., [symbol]);
    }
    let mut document = parse.document(&format!("{} trace", states.lr_type.title()));
    if with_json {
        document.json["steps"] = records(&table);
    }
    document.table(table)
}
