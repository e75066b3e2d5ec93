//! Warnings about a grammar that is valid, but probably not what was meant.

pub mod cycles;
pub mod posix;
pub mod precedence;
pub mod strings;
