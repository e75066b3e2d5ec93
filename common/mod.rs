//! What both tools stand on. Nothing here depends on either of them.
//!
//! | Step | Modules |
//! |---|---|
//! | Reading | `input` reads a file into a `source`, and `code` reads the user's code in it |
//! | Checking | `diagnostic`, `limits`; `id` and `search` for the stages' own tables and graphs |
//! | Writing | `template`, with `rust`, `no_std`, `prune` and `source_map`, on two `threads`; `files` saves the result |
//! | Commands | `cli` is their frame, and `view` spells what `--show` and `--html` give |

#[cfg(feature = "cli")]
pub mod cli;
pub mod code;
pub mod diagnostic;
pub mod files;
pub mod id;
pub mod input;
pub mod limits;
pub mod no_std;
mod prune;
pub mod rust;
#[cfg(feature = "cli")]
pub mod search;
pub mod source;
pub mod source_map;
pub mod template;
pub mod threads;
#[cfg(feature = "cli")]
pub mod view;
