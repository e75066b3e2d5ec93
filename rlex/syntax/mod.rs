//! From the text of a `.l` file to its syntax [`tree`].
//!
//! `flex.pest` holds the syntax. `declarations` and `rules` read the two sections with it, `pattern` splits a pattern
//! into tokens, and `code` skips the user's code. A fault is reported and passed over, so there always is a tree.

#[cfg(feature = "cli")]
mod bare;
mod code;
mod cursor;
mod declarations;
mod grammar;
mod pattern;
mod rules;
#[cfg(test)]
mod tests;
pub mod tree;

use crate::common::code::{Dialect, guess_dialect, refuse_c};
use crate::common::diagnostic::Diagnostics;
use crate::common::limits::Limits;
use crate::common::source::Source;
#[cfg(feature = "cli")]
pub use bare::read_pattern;
use cursor::Cursor;
pub use cursor::MOST_FAULTS;
use pattern::PatternReader;
pub use pattern::{Flags, control_character, too_large};
use tree::File;

/// Reads a whole file. With `any_language`, its code need not be Rust.
pub fn read(source: &Source, any_language: bool, limits: &Limits, diagnostics: &mut Diagnostics) -> File {
    let guess = guess_dialect(source);
    let (mut file, mut faults) = read_as(guess, source, limits);
    if file.guessed_from.is_some() {
        let (other, other_faults) =
            read_as(if guess == Dialect::C { Dialect::Rust } else { Dialect::C }, source, limits);
        // C's rules are laxer, so they would also let a Rust string that is never closed pass.
        let is_c = || refuse_c(source, other.all_code(), Dialect::C, true, &mut Diagnostics::default()).is_err();
        if other.guessed_from.is_none()
            && other_faults.check().is_ok()
            && (guess == Dialect::C || any_language || is_c())
        {
            (file, faults) = (other, other_faults);
        }
    }
    diagnostics.items.append(&mut faults.items);
    file
}

fn read_as(dialect: Dialect, source: &Source, limits: &Limits) -> (File, Diagnostics) {
    let (mut cursor, mut patterns, mut file) =
        (Cursor::new(source, dialect), PatternReader::new(limits), File::default());
    declarations::read(&mut cursor, &mut patterns, &mut file);
    rules::read(&mut cursor, &mut patterns, &mut file);
    (file.code.dialect, file.guessed_from) = (dialect, cursor.guessed_from);
    (file, cursor.diagnostics)
}
