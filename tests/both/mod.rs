//! What the two commands do alike.

mod browser;
mod conventions;
mod encodings;
mod files;
mod remap;
