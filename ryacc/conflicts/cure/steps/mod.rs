//! Changes that may remove a conflict. Whether one does is for a trial to say.

pub mod declare;
mod derives;
pub mod forms;
pub mod lists;
pub mod merge;
pub mod mid_rule;
pub mod operators;
pub mod precedence;
pub mod redundant;
pub mod step;
pub mod write_out;
