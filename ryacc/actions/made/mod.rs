//! The types that ryacc makes up: those of [`forms`], and the [`tree`] of `api.ast`. Both are built from [`types`].

pub mod forms;
pub mod size;
pub mod tree;
pub mod types;
