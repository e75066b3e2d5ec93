//! The views of a grammar, its runs on an input, and the HTML report: plain functions, which `cli/` calls and prints.
//!
//! [`views`] need only the grammar, and [`run`] needs an input too. Both write it as [`textbook`] does. [`page`] joins them.

pub mod page;
pub mod run;
#[cfg(test)]
mod tests;
pub mod textbook;
pub mod views;
