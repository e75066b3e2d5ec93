//! The views of a grammar, its runs on an input, and the HTML report: plain functions, which `cli/` calls and prints.

pub mod page;
pub mod run;
#[cfg(test)]
mod tests;
pub mod textbook;
pub mod views;
