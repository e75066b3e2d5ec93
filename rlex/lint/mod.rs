//! Warnings about specs that are valid, but do not do what their author meant.

mod codes;
mod coverage;
mod slips;

pub use codes::character_as_number;
pub use coverage::check as check_coverage;
pub use slips::check as check_slips;
