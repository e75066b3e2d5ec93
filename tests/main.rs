//! The tests of the two commands, as one program, since each costs a link. `docs/architecture.md` says where a new
//! test goes.

mod both;
mod cases;
mod editors;
mod programs;
mod project;
mod rlex;
mod ryacc;
mod support;
