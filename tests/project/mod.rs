//! The project as a whole: its docs, examples, package, releases and structure.

mod cargo;
mod docs;
mod examples;
mod frozen;
mod imports;
mod lua;
mod platforms;
