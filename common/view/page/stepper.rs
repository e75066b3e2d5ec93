//! A run that the reader can step through.

use std::ops::Range;

use serde::{Serialize, Serializer};

use super::super::Tree;
use super::prose::prose;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Stepper {
    /// The pieces of the input, tokens or characters, as they are to be shown.
    pub input: Vec<String>,
    /// What the stack is called: a scanner may pile its matches on it.
    pub stack_title: String,
    pub steps: Vec<Step>,
    /// Grows as the run goes on.
    #[serde(skip)]
    pub tree: Option<Tree>,
}

/// A moment of a run, as the change from the one before.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Step {
    /// What happens at this moment.
    #[serde(serialize_with = "as_prose")]
    pub text: String,
    pub is_error: bool,
    /// The pieces of input being looked at. Those before them are done with.
    pub focus: Range<usize>,
    /// How many entries leave the stack, and which then join it, each with the state that it leads to.
    pub pop: usize,
    pub push: Vec<[String; 2]>,
    /// How many entries at the top are about to be reduced.
    pub handle: usize,
    /// The index of the current state's card in the page's main automaton.
    pub state: Option<usize>,
    /// The column of the table in which that state's move is found.
    pub column: Option<String>,
    /// How many nodes of the tree exist.
    pub nodes: usize,
}

fn as_prose<S: Serializer>(text: &str, serializer: S) -> Result<S::Ok, S::Error> {
    prose(text).serialize(serializer)
}
