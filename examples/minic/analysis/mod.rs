//! What can be learned from three-address code without running it
//! (Aho, Lam, Sethi and Ullman, "Compilers", chapter 9).

pub mod cfg;
pub mod dataflow;
pub mod dominators;
pub mod liveness;
pub mod reaching;
pub mod warnings;

/// Such as `{a, b}`.
fn braces(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("{{{}}}", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}
