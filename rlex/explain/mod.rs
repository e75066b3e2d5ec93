//! The views of a scanner, its runs on an input, and the HTML page: plain functions, which `cli/` calls and prints.
//!
//! `theory` builds the automata as a textbook does, over an `alphabet` of characters, and `views` shows them with the
//! help of `label`. `run` is `--run`, and `language` treats a pattern as a set of whole words. The `page` adds a
//! `stepper`, `railroad` diagrams, and the spec's own `spelling` of classes.

mod alphabet;
pub mod label;
pub mod language;
pub mod page;
mod railroad;
pub mod run;
mod spelling;
mod stepper;
pub mod theory;
mod utf8;
pub mod views;
