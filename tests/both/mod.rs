//! What the two commands do alike.

mod browser;
mod conventions;
mod embedding;
mod encodings;
mod files;
mod generated_code;
mod limits;
mod located_errors;
mod remap;
