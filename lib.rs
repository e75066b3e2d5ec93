//! Flex and Bison for Rust.

#![allow(dead_code)]

mod common;
mod rlex;
mod ryacc;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use rlex::cli::main as rlex_main;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use ryacc::cli::main as ryacc_main;
