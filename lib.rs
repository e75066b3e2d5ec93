//! Flex and Bison for Rust.

#![allow(dead_code)]

mod common;
mod rlex;
mod ryacc;
