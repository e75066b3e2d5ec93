//! Finds changes to the user's file that remove conflicts.
//!
//! `steps` proposes edits, with the help of `text`, which knows how the rules are written. `lab` applies them and reads
//! the result as a new `version` of the grammar, whose `tally` of conflicts shows what they did, and `loss` looks for
//! input that it no longer takes. `search` finds the steps for one group of conflicts, `plan` makes the cures of all
//! groups fit together, by way of a `patch`, and `advice` puts them into words.

mod advice;
mod hints;
mod lab;
mod loss;
mod patch;
mod plan;
mod search;
mod steps;
mod tally;
mod text;
mod version;

pub use self::advice::advise;
