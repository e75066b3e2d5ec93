//! Decides where the name of a start condition means that condition.
//!
//! A token, a variable or a type may have the same name, and rlex does not know them. Beside `BEGIN`, `yy_push_state`
//! and `YY_START` it is the condition. Elsewhere it is, unless the user's code shows that name to have another use,
//! or rustc finds a token of that name in the parser.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::commands::Command;
use super::reading::Reading;
use crate::common::code::Shape;
use crate::common::rust::identifier;
use crate::rlex::spec::Spec;

/// Names that Rust code uses without declaring them.
const BUILT_IN: [&str; 11] =
    ["str", "char", "bool", "String", "Vec", "Box", "Option", "Result", "Some", "None", "Default"];

/// A token that names a condition.
pub struct Use {
    pub index: usize,
    /// A token of the parser could stand there as well.
    pub may_be_token: bool,
}

pub struct ConditionNames<'a> {
    all: FxHashSet<Cow<'a, str>>,
    /// Those that also name something else.
    shared: FxHashSet<&'a str>,
    has_parser: bool,
}

impl<'a> ConditionNames<'a> {
    pub fn new(spec: &'a Spec, code: impl Iterator<Item = &'a Reading<'a>>) -> Self {
        let written = || spec.conditions.iter().map(|condition| condition.name.as_str());
        let keywords = written().filter(|name| identifier(name) != *name);
        let mut names = Self {
            all: written().flat_map(|name| [name.into(), identifier(name).into()]).collect(),
            shared: keywords.chain(BUILT_IN).collect(),
            has_parser: spec.options.parser.is_some(),
        };
        for reading in code {
            let in_pattern = reading.shape.covered(reading.shape.patterns());
            let (certain, returned) = (certain_places(reading), returned_places(reading));
            let others = names.occurrences(&reading.shape).filter(|&index| !certain[index]);
            let others: Vec<_> =
                others.filter(|&at| returned[at] || has_other_use(&reading.shape, at, in_pattern[at])).collect();
            names.shared.extend(others.into_iter().map(|index| reading.shape.text(index)));
        }
        names
    }

    pub fn uses(&self, reading: &Reading) -> Vec<Use> {
        let (certain, in_pattern) = (certain_places(reading), reading.shape.covered(reading.shape.patterns()));
        let means_condition = |&index: &usize| certain[index] || !self.shared.contains(reading.shape.text(index));
        let found = self.occurrences(&reading.shape).filter(means_condition);
        found
            .map(|index| Use { index, may_be_token: self.has_parser && !certain[index] && !in_pattern[index] })
            .collect()
    }

    fn occurrences(&self, shape: &Shape) -> impl Iterator<Item = usize> {
        (0..shape.tokens.len()).filter(|&index| self.all.contains(shape.text(index)) && shape.is_free_name(index))
    }
}

fn has_other_use(shape: &Shape, index: usize, in_pattern: bool) -> bool {
    let is_conditional = matches!(shape.text(index.wrapping_sub(2)), "if" | "while");
    let is_declared = matches!(shape.before(index), "mut" | "for" | "const" | "static" | "struct" | "enum" | "type")
        || (shape.before(index) == "let" && !is_conditional);
    // By Rust's convention, a name in a pattern binds a variable unless it starts with a capital.
    let is_bound = in_pattern && !shape.text(index).starts_with(char::is_uppercase);
    is_declared || is_bound || matches!(shape.text(index + 1), "(" | "." | ":" | "[")
}

/// By token: whether it may be what a `return` gives, and not just an argument in it.
fn returned_places(reading: &Reading) -> Vec<bool> {
    let shape = &reading.shape;
    let arguments = (0..shape.tokens.len()).filter(|&at| shape.text(at) == "(" && shape.before(at) != "return");
    let arguments = reading.shape.covered(arguments.map(|open| open..shape.closer(open)));
    let returned = reading.shape.covered(reading.returns.iter().cloned());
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
            Command::Start | Command::TopState if shape.reads(call.name.wrapping_sub(4), &["if", "let"]) => {
                places.push(call.name - 2..call.name);
            }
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
    let mut certain = reading.shape.covered(places);
    // A condition may be called `if` or `match`; the keyword is then followed by more of its expression.
    for (index, certain) in certain.iter_mut().enumerate().filter(|(_, certain)| **certain) {
        let ends_operand = matches!(shape.text(index + 1), "" | ")" | "}" | ";" | "," | "=" | "!" | "|" | "&")
            || (shape.text(index + 1) == "{" && shape.text(index) != "else");
        *certain = ends_operand || !matches!(shape.text(index), "if" | "else" | "match" | "let" | "in" | "as");
    }
    certain
}

/// The names that stand in the patterns of the `match` whose block opens at `open`.
fn arm_patterns(shape: &Shape, open: usize) -> impl Iterator<Item = Range<usize>> {
    let siblings = std::iter::successors(Some(open + 1), |&at| {
        Some(at + 1).max((shape.text(at) != "|").then(|| shape.closer(at) + 1))
    });
    let is_pattern = |&at: &usize| shape.reads(at + 1, &["=", ">"]) || matches!(shape.text(at + 1), "|" | "if");
    siblings.take_while(move |&at| at < shape.closer(open)).filter(is_pattern).map(|at| at..at + 1)
}
