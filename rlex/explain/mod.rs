//! Looking at a scanner and trying it, without generating it.

pub mod run;
