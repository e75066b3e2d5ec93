//! Where each piece of a generated file comes from in its spec.
//!
//! The copier of user code puts [`tag`]s around what it writes. They pass through the templates as text, and
//! [`finish`] takes them out and writes what they said as a comment at the end of the file (`comment`). So the map goes
//! wherever the file goes. `recorded` reads it back, and `lookup` answers questions with it.

mod comment;
#[cfg(feature = "cli")]
mod lookup;
#[cfg(feature = "cli")]
mod recorded;

use std::fmt::Write;

#[cfg(feature = "cli")]
pub use lookup::{Fit, SourceMap};
#[cfg(feature = "cli")]
pub use recorded::Recorded;

use super::source::{Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The user's text, byte for byte.
    Copied,
    /// An edit of the user's text, such as `yy1` for `$1`. The origin of an insertion is empty.
    Edited,
    /// Text that the tool wrote on behalf of the origin.
    MadeUp,
    /// No text. Whatever else is on this generated line leads to the origin.
    Line,
}

const KINDS: [Kind; 4] = [Kind::Copied, Kind::Edited, Kind::MadeUp, Kind::Line];

/// Pieces are kept in the order of the generated file, where they do not overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Piece {
    kind: Kind,
    generated: Span,
    origin: Span,
}

/// A file with this character is refused as binary, so no user code holds it.
const FENCE: char = '\0';

/// Appends `text` to `out`, between tags that say where it comes from.
pub fn tag(out: &mut String, kind: Kind, origin: Span, text: &str) {
    let _ = write!(out, "{FENCE}{} {} {}{FENCE}{text}{FENCE}{FENCE}", kind as usize, origin.start, origin.end);
}

/// `tagged` without its tags, and then the map, unless that is empty.
pub fn finish(tagged: &str, spec: &Source) -> String {
    let (mut code, mut pieces) = (String::with_capacity(tagged.len()), Vec::new());
    let mut parts = tagged.split(FENCE);
    let mut open = None;
    while let Some(text) = parts.next() {
        let generated = Span::new(code.len(), code.len() + text.len());
        pieces.extend(open.map(|(kind, origin)| Piece { kind, generated, origin: spec.clamp(origin) }));
        code.push_str(text);
        open = parts.next().and_then(read_tag);
    }
    if !pieces.is_empty() {
        comment::append(&mut code, &pieces, spec);
    }
    code
}

fn read_tag(tag: &str) -> Option<(Kind, Span)> {
    let mut numbers = tag.split(' ').map(|number| number.parse::<usize>().ok());
    Some((*KINDS.get(numbers.next()??)?, Span::new(numbers.next()??, numbers.next()??)))
}
