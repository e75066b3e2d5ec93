//! What both tools stand on. Nothing here knows of scanners or grammars.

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
#[cfg(feature = "cli")]
pub mod view;
