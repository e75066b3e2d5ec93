//! The parser generator.

#[cfg(feature = "cli")]
pub mod cli;
pub mod grammar;
pub mod lr;
pub mod spec;
