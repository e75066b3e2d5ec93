//! The parser generator.

pub mod grammar;
pub mod lr;
pub mod spec;
