//! The views of a scanner, its runs on an input, and the HTML page: plain functions, which `cli/` calls and prints.

mod alphabet;
pub mod label;
pub mod language;
pub mod page;
mod railroad;
pub mod run;
mod spelling;
pub mod theory;
pub mod views;
