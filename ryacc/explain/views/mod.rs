//! The views of a grammar that need no input. Each file makes one [`Document`](crate::common::view::Document).
//!
//! Those whose JSON can be very large fill it in only `with_json`.

pub mod ast;
pub mod classes;
pub mod equations;
pub mod grammar;
pub mod items;
pub mod ll1;
pub mod merges;
pub mod rounds;
pub mod sets;
pub mod table;
