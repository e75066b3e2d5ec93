//! Reads files into a `Source`, and explains the characters that editors and slides put in them.
//!
//! These give diagnostics, which themselves quote a `Source`, so they stand apart from it.

#[cfg(feature = "cli")]
mod plain;
mod read;
mod stray;

#[cfg(feature = "cli")]
pub use plain::Plain;
#[cfg(feature = "cli")]
pub use read::{name_of, read_bytes};
