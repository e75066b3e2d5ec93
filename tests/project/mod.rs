//! What is shipped around the tools: docs, examples and the package.

mod cargo;
mod docs;
mod examples;
mod frozen;
mod lua;
