//! Reads files into a `Source`, and explains the characters that editors and slides put in them.
//!
//! This is not in `source/` because it gives diagnostics, and `diagnostic/` imports `source/`.

#[cfg(feature = "cli")]
mod plain;
mod read;
mod stray;

#[cfg(feature = "cli")]
pub use plain::Plain;
#[cfg(feature = "cli")]
pub use read::{name_of, read_bytes};
