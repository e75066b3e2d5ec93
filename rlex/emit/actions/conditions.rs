//! Decides where the name of a start condition means that condition.
//!
//! A token, a variable or a type may have the same name, and rlex does not know them. Beside `BEGIN`, `yy_push_state`
//! and `YY_START` it is the condition. Elsewhere it is, unless the user's code shows that name to have another use.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::commands::Command;
use super::reading::Reading;
use super::shape::Shape;

const PRIMITIVE_TYPES: [&str; 3] = ["str", "char", "bool"];

pub struct ConditionNames<'a> {
    all: FxHashSet<&'a str>,
    /// Those that also name something else.
    shared: FxHashSet<&'a str>,
}

impl<'a> ConditionNames<'a> {
    pub fn new(names: impl Iterator<Item = &'a str>, code: impl Iterator<Item = &'a Reading<'a>>) -> Self {
        let mut names = Self { all: names.collect(), shared: PRIMITIVE_TYPES.into_iter().collect() };
        for reading in code {
            let (certain, returned) = (certain_places(reading), returned_places(reading));
            let others = names.occurrences(&reading.shape).filter(|&index| !certain[index]);
            let others: Vec<_> = others.filter(|&at| returned[at] || has_other_use(&reading.shape, at)).collect();
            names.shared.extend(others.into_iter().map(|index| reading.shape.text(index)));
        }
        names
    }

    /// The indices of the tokens that name a condition.
    pub fn uses(&self, reading: &Reading) -> Vec<usize> {
        let certain = certain_places(reading);
        let means_condition = |&index: &usize| certain[index] || !self.shared.contains(reading.shape.text(index));
        self.occurrences(&reading.shape).filter(means_condition).collect()
    }

    fn occurrences(&self, shape: &Shape) -> impl Iterator<Item = usize> {
        (0..shape.tokens.len()).filter(|&index| self.all.contains(shape.text(index)) && shape.is_free_name(index))
    }
}

fn has_other_use(shape: &Shape, index: usize) -> bool {
    let is_declared =
        matches!(shape.before(index), "let" | "mut" | "for" | "const" | "static" | "struct" | "enum" | "type");
    let is_parameter = shape.before(index) == "|" && shape.closer(index - 1) > index;
    let is_bound = shape.reads(index + 1, &[")", "="]) && shape.text(index + 3) != "=";
    is_declared || is_parameter || is_bound || matches!(shape.text(index + 1), "(" | "." | ":" | "[")
}

/// By token: whether it may be what a `return` gives, and not just an argument in it.
fn returned_places(reading: &Reading) -> Vec<bool> {
    let shape = &reading.shape;
    let arguments = (0..shape.tokens.len()).filter(|&at| shape.text(at) == "(" && shape.before(at) != "return");
    let arguments = covered(reading, arguments.map(|open| open..shape.closer(open)));
    let returned = covered(reading, reading.returns.iter().cloned());
    returned.into_iter().zip(arguments).map(|(returned, is_argument)| returned && !is_argument).collect()
}

/// By token: whether only a condition can stand there.
fn certain_places(reading: &Reading) -> Vec<bool> {
    let shape = &reading.shape;
    let mut places = Vec::new();
    for call in &reading.calls {
        let after = call.argument.end + usize::from(call.has_parentheses);
        let compares =
            |index: usize| matches!(shape.text(index), "=" | "!") && shape.text(index.wrapping_add(1)) == "=";
        match call.command {
            Command::Begin | Command::PushState => places.push(call.argument.clone()),
            Command::Start | Command::TopState if compares(after) => places.push(after + 2..after + 3),
            Command::Start | Command::TopState if compares(call.name.wrapping_sub(2)) => {
                places.push(call.name.saturating_sub(3)..call.name);
            }
            Command::Start | Command::TopState if shape.before(call.name) == "match" => {
                places.extend(arm_patterns(shape, after));
            }
            Command::Start | Command::TopState if shape.reads(call.name.wrapping_sub(3), &["matches", "!", "("]) => {
                places.push(after..shape.closer(call.name - 1));
            }
            _ => {}
        }
    }
    covered(reading, places)
}

/// The names that stand in the patterns of the `match` whose block opens at `open`.
fn arm_patterns(shape: &Shape, open: usize) -> impl Iterator<Item = Range<usize>> {
    let siblings = std::iter::successors(Some(open + 1), |&at| {
        Some(at + 1).max((shape.text(at) != "|").then(|| shape.closer(at) + 1))
    });
    let is_pattern = |&at: &usize| shape.reads(at + 1, &["=", ">"]) || matches!(shape.text(at + 1), "|" | "if");
    siblings.take_while(move |&at| at < shape.closer(open)).filter(is_pattern).map(|at| at..at + 1)
}

/// By token: whether one of `ranges` holds it.
fn covered(reading: &Reading, ranges: impl IntoIterator<Item = Range<usize>>) -> Vec<bool> {
    let mut reach = vec![0; reading.shape.tokens.len()];
    for range in ranges {
        if let Some(end) = reach.get_mut(range.start) {
            *end = range.end.max(*end);
        }
    }
    let mut until = 0;
    let flags = reach.into_iter().enumerate().map(|(index, end)| {
        until = end.max(until);
        index < until
    });
    flags.collect()
}
