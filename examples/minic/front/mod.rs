//! The front end: from the parser's tree to three-address code.

pub mod ast;
pub mod check;
pub mod lower;
pub mod outline;
pub mod symbols;
