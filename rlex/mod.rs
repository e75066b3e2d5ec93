//! The scanner generator.

pub mod automata;
#[cfg(feature = "cli")]
pub mod cli;
pub mod spec;
