//! What an editor asks about a spec. Nothing here knows the protocol, or reads a file.
//!
//! A [`Document`] is one version of a text. [`grammar`] and [`scanner`] list the [`names`] in its syntax tree, which is
//! all that [`navigate`], [`rename`] and [`complete`] need, so they work in a faulty file and never wait for a table.
//! [`hover`] adds the [`facts`] of a checked grammar, and the [`manual`]'s row for the word at the [`cursor`].
//! [`check`] runs the stages for their diagnostics.

pub mod check;
pub mod complete;
mod cursor;
mod document;
mod facts;
mod grammar;
pub mod hover;
mod manual;
pub mod names;
pub mod navigate;
pub mod rename;
mod scanner;

pub use document::{Document, Language};
