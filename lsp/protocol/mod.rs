//! The Language Server Protocol, on standard input and output.
//!
//! [`transport`] frames messages. [`server`] is the one loop that holds all state: it keeps the [`workspace`] of open
//! files, answers [`requests`] at once, and gives checks and the user's [`build`] to each a [`worker`]. [`text`], [`uri`]
//! and [`report`] convert positions, file names and diagnostics.

mod build;
mod report;
mod requests;
mod server;
mod text;
mod transport;
mod uri;
mod worker;
mod workspace;

pub use server::serve;
