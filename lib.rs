//! Flex and Bison for Rust.

#![allow(dead_code)]

mod build_script;
mod common;
mod rlex;
mod ryacc;

pub use build_script::{Build, Error};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use rlex::cli::main as rlex_main;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use ryacc::cli::main as ryacc_main;
