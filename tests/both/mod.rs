//! What the two commands do alike.

mod browser;
mod conventions;
mod embedding;
mod encodings;
mod files;
mod remap;
