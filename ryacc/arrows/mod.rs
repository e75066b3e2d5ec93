//! Grammars as lecture notes write them: `S -> aSb | ε`. They are for the views, and no parser is generated.
//!
//! `rules` cuts the text into the pieces of `lexeme`, `grammar` numbers them, and `advice` says how the text was read.
//! `input` cuts a sentence that has no blanks, and `write` goes back from a grammar to text.

mod advice;
mod dictionary;
mod grammar;
pub mod input;
mod lexeme;
mod rules;
#[cfg(test)]
pub mod tests;
pub mod write;

use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::input::Plain;
use crate::common::source::Source;
use crate::ryacc::grammar::Grammar;

/// Whether a file is in this notation, rather than a `.y` file that lacks its `%%`.
pub fn is_notation_of(source: &Source) -> bool {
    let is_directive = |line: &str| line.starts_with('%') && !line.starts_with("%empty");
    !source.text().contains("%%")
        && !source.text().lines().any(is_directive)
        && Plain::new(source.text()).text.lines().any(|line| lexeme::left_side(line).is_some())
}

/// The grammar as it is written, useless symbols included. `terminals` are the names of `--terminals`.
pub fn read(source: &Source, terminals: &[String], diagnostics: &mut Diagnostics) -> Result<Grammar, Failed> {
    let plain = &Plain::of_file(source).map_err(|error| diagnostics.fail(error))?;
    let terminals: Vec<String> = terminals.iter().map(|name| Plain::new(name.trim()).text).collect();
    let (cut, alternatives) = rules::read(plain, &terminals).map_err(|error| diagnostics.fail(error))?;
    let grammar = grammar::number(plain, &alternatives);
    advice::Reading { plain, cut, alternatives: &alternatives, grammar: &grammar }.advise(&terminals, diagnostics);
    Ok(grammar)
}
