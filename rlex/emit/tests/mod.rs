//! Compiled scanners against the NFA simulation, and the messages about actions.

mod messages;
mod oracle;
mod random;
