//! Looking at a scanner and trying it, without generating it: `--show`, `--run`, `--html`, `-v` and `-b`.

mod alphabet;
mod args;
mod command;
mod label;
mod page;
mod railroad;
pub mod run;
mod theory;
mod views;

pub use args::Args;
pub use command::{show, write_html, write_reports};
