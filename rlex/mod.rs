//! The scanner generator.

pub mod automata;
pub mod spec;
