//! How the rules of a grammar are written in its file, and how to change them there.

pub mod actions;
pub mod editor;
pub mod written;
