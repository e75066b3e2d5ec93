//! The language server of `--lsp`, for both kinds of file.
//!
//! [`analysis`] answers questions about a text from the two tools' stages, in spans. [`protocol`] talks to the editor.

pub mod analysis;
mod protocol;

pub use protocol::serve;
