//! How the rules of a grammar are written in its file, and how to change them there.
//!
//! [`written`] finds the text of a rule, [`actions`] reads and renumbers its code, and [`editor`] makes the edits.

pub mod actions;
pub mod editor;
pub mod written;
