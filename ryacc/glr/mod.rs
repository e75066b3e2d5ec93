//! Generalised LR: at a conflict the parser follows every side, until one stack is left.
//!
//! The code that does so is in `templates/ryacc/glr/`. Three of its files are plain Rust, which every GLR parser gets a
//! copy of and which ryacc compiles too, so `--run` cannot differ from the generated parser. [`arrays`] packs the
//! table for them, and [`run`] drives them over a list of tokens.

pub mod arrays;
#[cfg(feature = "cli")]
#[path = "../../templates/ryacc/glr/forest.rs"]
mod forest;
#[cfg(feature = "cli")]
#[path = "../../templates/ryacc/glr/graph.rs"]
mod graph;
#[cfg(feature = "cli")]
pub mod run;
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `--run` looks moves up"))]
#[path = "../../templates/ryacc/glr/tables.rs"]
mod tables;
#[cfg(test)]
mod tests;

pub use tables::Rule;

use super::lint::cycles;
use super::spec::Spec;
use crate::common::diagnostic::{Diagnostic, Diagnostics};
use crate::common::source::Span;

/// The name and text of each file that a GLR parser gets as a module.
pub const MODULES: [(&str, &str); 3] = [
    ("tables", include_str!("../../templates/ryacc/glr/tables.rs")),
    ("graph", include_str!("../../templates/ryacc/glr/graph.rs")),
    ("forest", include_str!("../../templates/ryacc/glr/forest.rs")),
];

/// In bytes.
pub fn max_forest(spec: &Spec) -> usize {
    // The setting is at most `u32::MAX` bytes, so 32 bits can number every cell of the forest.
    spec.settings.max_forest.unwrap_or(250_000_000)
}

/// Refuses what a GLR parser cannot have. The grammar can still be analysed.
pub fn refuse_unsupported(spec: &Spec, diagnostics: &mut Diagnostics) {
    let Some(span) = spec.settings.glr else { return };
    diagnostics.items.extend(cycle(spec));
    for (other, is_used) in [("parse.lac", spec.settings.lac), ("parse.repair", spec.settings.repair.is_some())] {
        if is_used {
            let error = Diagnostic::error(format!("`%glr-parser` cannot be used with `{other}`"));
            let error = error.help(format!("remove `{other}`; a GLR parser recovers by its `error` rules"));
            diagnostics.push(if span == Span::default() { error } else { error.at(span) });
        }
    }
}

/// The error, if a nonterminal can be just itself.
pub fn cycle(spec: &Spec) -> Option<Diagnostic> {
    let labels = cycles::warnings(&spec.grammar).into_iter().next()?.labels;
    let error = Diagnostic::error("a GLR parser cannot have a grammar with a cycle");
    Some(Diagnostic { labels, ..error }.note("some inputs would have infinitely many readings"))
}
