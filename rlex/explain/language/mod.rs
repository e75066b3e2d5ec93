//! A regular language as a course treats it: a set of whole words, given by a pattern or by an automaton.
//!
//! `file` reads an automaton, `build` gives several languages one alphabet, and `operations` combines and compares
//! them. `expression` and `grammar` turn one back into text. `model` is the type, and `subsets` its DFA.

pub mod build;
pub mod expression;
pub mod file;
pub mod grammar;
pub mod model;
pub mod operations;
pub mod subsets;
#[cfg(test)]
mod tests;
