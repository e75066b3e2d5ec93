//! Explains the conflicts that precedence leaves: where each is, an example, its cause and its cure.
//!
//! Like conflicts form a `group`. For one of each group, `unify` looks for an ambiguity; failing that, `outward` gives
//! an example for each choice. `lookahead` and `trial` prove the other causes, and `message` puts it all into
//! words. `cure` finds edits to the file that work. `report` decides what is worth saying, given `%expect`.
//!
//! The searches walk the `graph` of the table from a `fork`, within an `effort`, with a `frontier`. They give a
//! `derivation`, which `draw` draws and `input` turns into tokens. An `explanation` holds what they find.

mod cure;
pub mod derivation;
mod draw;
mod effort;
mod explanation;
mod fork;
mod frontier;
mod graph;
mod group;
mod input;
mod lookahead;
mod message;
mod outward;
mod report;
mod subject;
#[cfg(test)]
mod tests;
mod trial;
mod unify;
mod words;

pub use self::effort::Effort;
#[cfg(feature = "cli")]
pub use self::explanation::{Example, Explanation};
#[cfg(feature = "cli")]
pub use self::input::Shortest;
#[cfg(feature = "cli")]
pub use self::report::explain;
pub use self::report::report;
pub use self::subject::Subject;
