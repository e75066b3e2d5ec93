//! Explains characters that an editor, a slide or an encoding put where ASCII was meant.

use crate::common::diagnostic::Diagnostic;
use crate::common::source::{Source, Span};

/// Characters that pass for ASCII: what they are called, and what to type instead.
const LOOK_ALIKES: [(&str, &str, &str); 9] = [
    ("\u{A0}\u{2007}\u{202F}", "a no-break space", "replace it with a plain space"),
    ("\u{2002}\u{2003}\u{2009}\u{200A}\u{3000}", "a typographic space", "replace it with a plain space"),
    ("\u{AD}\u{200B}\u{200C}\u{200D}\u{200E}\u{200F}\u{2060}\u{FEFF}", "an invisible character", "delete it"),
    ("“”„‟″«»", "a typographic quote", "replace it with a plain `\"`"),
    ("‘’‚‛′´", "a typographic quote", "replace it with a plain `'`"),
    ("‐‑‒–—−", "a typographic dash", "replace it with a plain `-`"),
    ("∗", "a typographic asterisk", "replace it with a plain `*`"),
    ("ˆ", "a typographic circumflex", "replace it with a plain `^`"),
    ("：；｜｛｝（）％，＜＞［］？＊＋＃", "a full-width character", "replace it with its ASCII form"),
];

impl Source {
    /// The error for the first character in `span` that is a byte of another encoding or only looks like ASCII.
    ///
    /// Call it where syntax was expected and not found: such a character is then the likely cause.
    pub fn explain_stray(&self, span: Span) -> Option<Diagnostic> {
        self.slice(span).char_indices().find_map(|(at, character)| {
            let span = Span::new(span.start + at, span.start + at + character.len_utf8());
            self.explain_encoding(span).or_else(|| Some(explain_look_alike(character)?.at(span)))
        })
    }

    /// The error for the first byte in `span` that is not UTF-8. Call it on patterns, strings and code.
    pub fn explain_encoding(&self, span: Span) -> Option<Diagnostic> {
        let at = self.first_raw_byte(span)?;
        let byte = self.raw_byte_at(at)?;
        let label = match byte {
            0xA0 => "in Windows-1252, a no-break space",
            0x91..=0x94 => "in Windows-1252, a typographic quote",
            _ => "its meaning depends on the encoding",
        };
        Some(
            Diagnostic::error(format!("the byte 0x{byte:02X} is not UTF-8"))
                .label(Span::new(at, at + char::MAX.len_utf8()), label)
                .help("the file is in another encoding, such as Windows-1252 or GBK; save it as UTF-8"),
        )
    }
}

fn explain_look_alike(character: char) -> Option<Diagnostic> {
    let (_, name, cure) = LOOK_ALIKES.iter().find(|(characters, ..)| characters.contains(character))?;
    Some(
        Diagnostic::error(format!("{name} (U+{:04X}) is not part of the syntax", u32::from(character)))
            .note("such characters come with text pasted from slides, PDF files or web pages")
            .help(*cure),
    )
}
