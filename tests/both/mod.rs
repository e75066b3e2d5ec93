//! What the two commands do alike.

mod conventions;
mod encodings;
mod files;
mod remap;
