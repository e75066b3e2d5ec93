//! Explains a grammar: the views of `--show`, the runs of `--run`, and the HTML report.

#[cfg(feature = "cli")]
mod args;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod page;
#[cfg(feature = "cli")]
mod run;
#[cfg(all(test, feature = "cli"))]
mod tests;
#[cfg(feature = "cli")]
mod textbook;
#[cfg(feature = "cli")]
mod views;

#[cfg(feature = "cli")]
pub use self::{
    args::{Args, View},
    command::{show, write_html},
};
