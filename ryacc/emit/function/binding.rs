//! Finds the value of each `$` reference on the stacks.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Planner;
use super::names::value_name;
use crate::ryacc::actions::{Outcome, Scope, Target, TypeId, Typing};
use crate::ryacc::grammar::{Origin, SymbolId};

/// The variables that stand for `$1` and its like. Each list starts at the top of the stack.
#[derive(Default, Serialize)]
pub struct Bindings {
    /// The value of the rule's last symbol, which direct code has in hand.
    last: Option<Owned>,
    /// The other values of the right side.
    popped: Vec<Owned>,
    /// In place of those two, for a function that copies share: the values that it is given, from the left.
    pub arguments: Vec<Argument>,
    /// Values of tokens that carry none.
    made: Vec<Made>,
    /// Values that stay where they are.
    borrowed: Vec<BorrowedFrom>,
    pub counts_at_run_time: bool,
    #[serde(skip)]
    borrowed_positions: Vec<isize>,
}

/// How a function gets the values of its own rule.
#[derive(PartialEq)]
pub enum Handover {
    Stacks,
    Arguments,
}

#[derive(Serialize)]
pub struct Argument {
    name: String,
    type_id: TypeId,
    /// In the right side.
    #[serde(skip)]
    pub index: usize,
}

#[derive(Serialize)]
struct Owned {
    name: String,
    stack: TypeId,
    /// If not, it is only dropped.
    is_used: bool,
}

#[derive(Serialize)]
struct Made {
    name: String,
    type_id: TypeId,
    /// Made from this literal or its code, or else by `Default`.
    character: Option<(String, u32)>,
}

#[derive(Serialize)]
struct BorrowedFrom {
    stack: TypeId,
    values: Vec<Borrowed>,
}

#[derive(Serialize)]
struct Borrowed {
    name: String,
    /// How many values lie between this one and the one before, or the top.
    skip: usize,
    /// Depths of symbols in between that have a value on this stack in some parses only.
    uncertain: Vec<usize>,
}

impl Bindings {
    pub fn pops_any(&self) -> bool {
        self.last.is_some() || !self.popped.is_empty()
    }

    /// Whether any value but the last is needed.
    pub fn reaches_stacks(&self) -> bool {
        !self.popped.is_empty() || !self.borrowed.is_empty()
    }

    pub fn is_borrowed(&self, position: isize) -> bool {
        self.borrowed_positions.binary_search(&position).is_ok()
    }
}

impl Planner<'_> {
    pub(super) fn bindings(&self, scope: &Scope, typing: &Typing, handover: Handover) -> Bindings {
        let mut used = typing.used.clone();
        if typing.outcome == Outcome::First {
            used.extend(self.typed.values.of(scope.symbols[0]).map(|value| (1, value.type_id)));
        }
        let mut bindings = match handover {
            Handover::Stacks => self.popping(if scope.is_mid_rule() { &[] } else { scope.symbols }, &mut used),
            Handover::Arguments => {
                let argument = |(position, type_id): (isize, TypeId)| Argument {
                    name: value_name(&Target::Position(position)),
                    type_id,
                    index: position as usize - 1,
                };
                Bindings { arguments: used.split_off(&1).into_iter().map(argument).collect(), ..Bindings::default() }
            }
        };
        let mut positions_by_stack: BTreeMap<TypeId, Vec<isize>> = BTreeMap::new();
        for (position, type_id) in used {
            match scope.symbol(position).filter(|&symbol| self.typed.values.stack(symbol).is_none()) {
                Some(token) => bindings.made.push(self.made(token, position, type_id)),
                None => {
                    bindings.borrowed_positions.push(position);
                    positions_by_stack.entry(type_id).or_default().push(position);
                }
            }
        }
        bindings.borrowed = positions_by_stack.iter().map(|(&stack, at)| self.borrow(scope, stack, at)).collect();
        let mut borrowed = bindings.borrowed.iter().flat_map(|from| &from.values);
        bindings.counts_at_run_time = borrowed.any(|value| !value.uncertain.is_empty());
        bindings
    }

    /// Every value of `rhs`.
    pub(super) fn bindings_of_all(&self, rhs: &[SymbolId]) -> Bindings {
        let typed =
            (1..).zip(rhs).filter_map(|(position, &symbol)| Some((position, self.typed.values.of(symbol)?.type_id)));
        let mut used: BTreeMap<isize, TypeId> = typed.collect();
        let bindings = self.popping(rhs, &mut used);
        let made = used.into_iter().map(|(position, type_id)| self.made(rhs[position as usize - 1], position, type_id));
        Bindings { made: made.collect(), ..bindings }
    }

    /// Takes the values of `owned` off the stacks, and their positions out of `used`.
    fn popping(&self, owned: &[SymbolId], used: &mut BTreeMap<isize, TypeId>) -> Bindings {
        let mut bindings = Bindings::default();
        for (index, &symbol) in owned.iter().enumerate().rev() {
            let Some(stack) = self.typed.values.stack(symbol) else { continue };
            let position = index as isize + 1;
            let value = Owned {
                name: value_name(&Target::Position(position)),
                stack,
                is_used: used.remove(&position).is_some(),
            };
            if index + 1 == owned.len() { bindings.last = Some(value) } else { bindings.popped.push(value) }
        }
        bindings
    }

    fn made(&self, token: SymbolId, position: isize, type_id: TypeId) -> Made {
        let character = match self.spec.written().grammar.symbol(token).origin {
            Origin::Character(character) if self.typed.values.of(token).is_some() => {
                Some((format!("{character:?}"), character.into()))
            }
            _ => None,
        };
        Made { name: value_name(&Target::Position(position)), type_id, character }
    }

    /// Counts the values on `stack` that lie above each of `positions`, which are sorted.
    fn borrow(&self, scope: &Scope, stack: TypeId, positions: &[isize]) -> BorrowedFrom {
        let top = if scope.is_mid_rule() { scope.symbols.len() as isize } else { 0 };
        let mut above = top + 1;
        let borrowed = |&position: &isize| {
            let mut value = Borrowed { name: value_name(&Target::Position(position)), skip: 0, uncertain: Vec::new() };
            for between in position + 1..std::mem::replace(&mut above, position) {
                let symbols = self.typed.under.symbols_at(scope, between).unwrap_or_default();
                match symbols.iter().filter(|&&symbol| self.typed.values.stack(symbol) == Some(stack)).count() {
                    0 => {}
                    count if count == symbols.len() => value.skip += 1,
                    _ => value.uncertain.push(top.abs_diff(between)),
                }
            }
            value
        };
        BorrowedFrom { stack, values: positions.iter().rev().map(borrowed).collect() }
    }
}
