//! From the text of a `.l` file to a [`Spec`].
//!
//! `flex.pest` holds the syntax. `declarations` and `rules` read the two sections with it, `code` skips the user's code,
//! and `pattern` builds a pattern from the pieces that `lexeme` and `charset` make of its tokens.

mod charset;
mod code;
mod declarations;
mod grammar;
mod lexeme;
mod options;
mod pattern;
mod reader;
mod rules;

use super::spec::{Options, Spec};
use crate::common::code::{Dialect, guess_dialect, refuse_c};
use crate::common::diagnostic::{Diagnostics, Failed};
use crate::common::limits::Limits;
use crate::common::source::Source;
#[cfg(feature = "cli")]
pub use lexeme::control_character;
use reader::Reader;
pub use reader::quote;

/// Reads a whole file. `flags` are the options that hold until the file says otherwise.
pub fn parse(source: &Source, flags: &Options, limits: &Limits, diagnostics: &mut Diagnostics) -> Result<Spec, Failed> {
    let attempt = |dialect| read(source, flags, limits, dialect, Reader::file);
    let guess = guess_dialect(source);
    let mut reader = attempt(guess);
    if reader.code_is_broken {
        let other = attempt(if guess == Dialect::C { Dialect::Rust } else { Dialect::C });
        // C's rules are laxer, so they would also let a Rust string that is never closed pass.
        let is_c = || refuse_c(source, other.spec.all_code(), Dialect::C, &mut Diagnostics::default()).is_err();
        if other.diagnostics.check().is_ok() && (guess == Dialect::C || flags.ignores_code() || is_c()) {
            reader = other;
        }
    }
    reader.diagnostics.suspect_other_tool(source.name(), [".y", ".yy"], "if this is a grammar, give it to `ryacc`");
    reader.finish(diagnostics)
}

/// Reads a text that is one pattern, as a spec with that rule alone.
pub fn parse_pattern(
    source: &Source,
    flags: &Options,
    limits: &Limits,
    diagnostics: &mut Diagnostics,
) -> Result<Spec, Failed> {
    read(source, flags, limits, Dialect::Rust, Reader::bare_pattern).finish(diagnostics)
}

/// Starts again with `bytes` if a pattern turns out to imply it.
fn read<'a>(
    source: &'a Source,
    flags: &Options,
    limits: &'a Limits,
    dialect: Dialect,
    contents: fn(&mut Reader<'a>) -> Result<(), Failed>,
) -> Reader<'a> {
    let mut flags = flags.clone();
    loop {
        let mut reader = Reader::new(source, flags.clone(), limits, dialect);
        // A failure leaves its reason among the reader's diagnostics.
        let _ = contents(&mut reader);
        if !reader.implies_bytes || flags.bytes {
            return reader;
        }
        flags.bytes = true;
    }
}
