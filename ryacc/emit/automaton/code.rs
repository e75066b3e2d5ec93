//! The direct-code back end: each state is a block of code, and as much as possible is decided here.
//!
//! The current state is the place in the code, and the value of its symbol is a local variable; both are pushed only
//! when something is put on top of them. A goto needs no test when the state under the rule is known. Then the
//! reductions that follow without lookahead are made on the spot, so `NUM → factor → term` costs nothing.

use std::cell::Cell;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::layout::{Edge, Layout};
use super::{Marks, Paths, first_state};
use crate::ryacc::actions::{TypeId, Values};
use crate::ryacc::emit::Features;
use crate::ryacc::grammar::{Grammar, RuleId, SymbolId};
use crate::ryacc::lr::table::{Action, RowId, Table};

/// How many reductions one route may make, since each is a copy.
const LONGEST_ROUTE: usize = 6;

#[derive(Serialize)]
pub struct Block {
    state: RowId,
    /// The stack for the value of the symbol that leads here.
    stack: Option<TypeId>,
    /// Whether the dispatching `match` leads here.
    is_entry: bool,
    /// Whether another block jumps forward to it. If not, it is an arm of that `match`.
    is_labelled: bool,
    reads_token: bool,
    may_have_token: bool,
    arms: Vec<Arm>,
    default: Option<Route>,
}

#[derive(Serialize)]
struct Arm {
    tokens: Vec<SymbolId>,
    /// `None` for a syntax error.
    route: Option<Route>,
}

/// Straight-line code, and where it goes next.
#[derive(Serialize)]
struct Route {
    steps: Vec<Step>,
    exit: Exit,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Step {
    /// Moves the value in hand to its stack.
    Keep {
        stack: TypeId,
    },
    /// Makes the value in hand that of the whole parse.
    Finish {
        stack: TypeId,
    },
    Shift {
        from: RowId,
        token: SymbolId,
        marks_start: bool,
        marks_end: bool,
    },
    Reduce {
        from: RowId,
        rule: RuleId,
        marks_empty: bool,
    },
    /// Passes through a state that has no block on this route.
    Enter {
        state: RowId,
    },
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Exit {
    Jump {
        state: RowId,
        stack: Option<TypeId>,
        is_forward: Cell<bool>,
    },
    /// A goto that depends on the state now on top of the stack. The last branch takes all other states.
    Goto {
        branches: Vec<Branch>,
    },
    Accept,
}

#[derive(Serialize)]
struct Branch {
    tops: Vec<RowId>,
    route: Route,
}

/// What is known of the stack: `known` lies on one of the states of `base`.
struct Stack {
    base: Vec<RowId>,
    known: Vec<RowId>,
}

impl Stack {
    fn pop(&mut self, paths: &Paths) {
        if self.known.pop().is_none() {
            self.base = paths.under(&self.base);
        }
    }

    fn tops(&self) -> &[RowId] {
        self.known.last().map_or(&self.base, std::slice::from_ref)
    }
}

pub struct Planner<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub paths: &'a Paths,
    pub values: &'a Values,
    pub marks: &'a Marks,
}

impl Planner<'_> {
    /// The blocks, in the order in which they are written. The parser resumes after `error`, before reading a token that
    /// is pushed or mended, and after the token that ends a split.
    pub fn blocks(&self, has: &Features) -> Vec<Block> {
        let is_entry = |&state: &RowId| {
            self.paths.symbol(state) == Some(SymbolId::ERROR)
                || (has.push || has.repair) && self.table.row(state).reads_token()
                || has.glr && self.follows_token(state)
        };
        let mut entries: Vec<RowId> = self.table.state_ids().filter(is_entry).collect();
        entries.extend(self.grammar.starts.iter().map(|start| first_state(self.table, start)));

        let (mut blocks, mut edges, mut pending) = (BTreeMap::new(), Vec::new(), entries.clone());
        while let Some(from) = pending.pop() {
            blocks.entry(from).or_insert_with(|| {
                let block = self.block(from);
                for (to, _) in block.jumps() {
                    pending.push(to);
                    edges.push(Edge { from, to, is_cheap_to_dispatch: self.follows_token(to) });
                }
                block
            });
        }

        let layout = Layout::new(blocks.keys().copied().collect(), &edges);
        for (&from, block) in &blocks {
            block.jumps().for_each(|(to, is_forward)| is_forward.set(layout.is_forward(from, to)));
        }
        for edge in edges {
            let block = blocks.get_mut(&edge.to).expect("every target has a block");
            *(if layout.is_forward(edge.from, edge.to) { &mut block.is_labelled } else { &mut block.is_entry }) = true;
        }
        let in_order = layout.order.iter().filter_map(|state| blocks.remove(state));
        in_order.map(|block| Block { is_entry: block.is_entry || entries.contains(&block.state), ..block }).collect()
    }

    fn stack_of(&self, state: RowId) -> Option<TypeId> {
        self.values.stack(self.paths.symbol(state)?)
    }

    /// Whether the lookahead has always just been consumed on entering `state`.
    fn follows_token(&self, state: RowId) -> bool {
        self.paths.symbol(state).is_none_or(|symbol| self.grammar.is_terminal(symbol) && symbol != SymbolId::ERROR)
    }

    fn block(&self, state: RowId) -> Block {
        let row = self.table.row(state);
        let mut tokens_by_action: BTreeMap<Action, Vec<SymbolId>> = BTreeMap::new();
        for &(token, action) in row.actions.iter().filter(|entry| entry.0 != SymbolId::ERROR) {
            tokens_by_action.entry(action).or_default().push(token);
        }
        let route = |action| self.route(state, action);
        Block {
            state,
            stack: self.stack_of(state),
            is_entry: false,
            is_labelled: false,
            reads_token: row.reads_token(),
            may_have_token: !self.follows_token(state),
            arms: tokens_by_action.into_iter().map(|(action, tokens)| Arm { tokens, route: route(action) }).collect(),
            default: route(row.default),
        }
    }

    /// The code that takes `action` in `state`; `None` for an error.
    fn route(&self, state: RowId, action: Action) -> Option<Route> {
        let mut stack = Stack { base: vec![state], known: Vec::new() };
        let (steps, next) = match action {
            Action::Error => return None,
            Action::Accept => return Some(Route { steps: Vec::new(), exit: Exit::Accept }),
            Action::Shift(target) => {
                let token = self.paths.symbol(target)?;
                let (marks_start, marks_end) = (self.marks.notes_start(token), self.marks.notes_end(target));
                let shift = Step::Shift { from: state, token, marks_start, marks_end };
                let keep = match self.table.row(target).default {
                    Action::Accept => self.stack_of(state).map(|stack| Step::Finish { stack }),
                    _ => self.keep(state),
                };
                (keep.into_iter().chain([shift]).collect(), target)
            }
            Action::Reduce(rule) => {
                let (steps, gotos) = (self.reduction(state, rule), self.reduce(rule, &mut stack));
                match gotos[..] {
                    [(target, _)] => (steps, target),
                    _ => return Some(Route { steps, exit: self.branch(gotos) }),
                }
            }
        };
        Some(self.arrive(next, stack, steps))
    }

    /// Goes on from `state`, just reached from the top of `stack`, for as long as nothing needs to be tested.
    fn arrive(&self, mut state: RowId, mut stack: Stack, mut steps: Vec<Step>) -> Route {
        for _ in 0..LONGEST_ROUTE {
            let row = self.table.row(state);
            let (Action::Reduce(rule), false) = (row.default, row.reads_token()) else { break };
            stack.known.push(state);
            let [(target, _)] = self.reduce(rule, &mut stack)[..] else { break };
            steps.push(Step::Enter { state });
            steps.extend(self.reduction(state, rule));
            state = target;
        }
        Route { steps, exit: Exit::Jump { state, stack: self.stack_of(state), is_forward: Cell::new(false) } }
    }

    fn keep(&self, state: RowId) -> Option<Step> {
        self.stack_of(state).map(|stack| Step::Keep { stack })
    }

    /// The value in hand is the last of the rule, unless the rule is empty.
    fn reduction(&self, state: RowId, rule: RuleId) -> Vec<Step> {
        let is_empty = self.grammar.rule(rule).rhs.is_empty();
        let marks_empty = is_empty && self.marks.notes_start(self.grammar.rule(rule).lhs);
        let keep = self.keep(state).filter(|_| is_empty);
        keep.into_iter().chain([Step::Reduce { from: state, rule, marks_empty }]).collect()
    }

    /// Pops the rule's right side. Gives each state that the goto can lead to, with the tops that lead there.
    fn reduce(&self, rule: RuleId, stack: &mut Stack) -> Vec<(RowId, Vec<RowId>)> {
        let rule = self.grammar.rule(rule);
        rule.rhs.iter().for_each(|_| stack.pop(self.paths));
        let mut tops_by_target: BTreeMap<RowId, Vec<RowId>> = BTreeMap::new();
        for &top in stack.tops() {
            if let Some(target) = self.table.row(top).goto(rule.lhs) {
                tops_by_target.entry(target).or_default().push(top);
            }
        }
        tops_by_target.into_iter().collect()
    }

    fn branch(&self, mut gotos: Vec<(RowId, Vec<RowId>)>) -> Exit {
        gotos.sort_by_key(|(_, tops)| tops.len());
        let branch = |(target, tops): (RowId, Vec<RowId>)| {
            let stack = Stack { base: tops.clone(), known: Vec::new() };
            Branch { route: self.arrive(target, stack, Vec::new()), tops }
        };
        Exit::Goto { branches: gotos.into_iter().map(branch).collect() }
    }
}

impl Block {
    /// Every route, those of branches included.
    fn routes(&self) -> impl Iterator<Item = &Route> {
        let outer = self.arms.iter().flat_map(|arm| &arm.route).chain(&self.default);
        outer.flat_map(|route| {
            let branches = if let Exit::Goto { branches } = &route.exit { &branches[..] } else { &[] };
            branches.iter().map(|branch| &branch.route).chain([route])
        })
    }

    /// The target of each jump, and whether it goes forward.
    fn jumps(&self) -> impl Iterator<Item = (RowId, &Cell<bool>)> {
        self.routes().filter_map(|route| match &route.exit {
            Exit::Jump { state, is_forward, .. } => Some((*state, is_forward)),
            _ => None,
        })
    }
}

/// The rules that `blocks` reduce by.
pub fn reduced_in(blocks: &[Block]) -> FxHashSet<RuleId> {
    let steps = blocks.iter().flat_map(Block::routes).flat_map(|route| &route.steps);
    steps.filter_map(|step| if let Step::Reduce { rule, .. } = step { Some(*rule) } else { None }).collect()
}
