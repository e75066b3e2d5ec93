//! Text from slides and lecture notes, with each typographic character replaced by the one that a keyboard has.

use std::ops::Range;

use crate::common::diagnostic::Diagnostic;
use crate::common::source::{Source, Span};

/// Far more than anyone types. A byte can be a whole rule or state, so this bounds the memory of both notations.
const LARGEST_FILE: usize = 1_000_000;

pub struct Plain {
    pub text: String,
    /// After each replacement: an offset in `text`, and the same place in the original.
    anchors: Vec<(usize, usize)>,
}

impl Plain {
    /// A whole file, which must hold only text.
    pub fn of_file(source: &Source) -> Result<Self, Diagnostic> {
        let text = source.text();
        if let Some((at, _)) = text.char_indices().find(|&(at, _)| at >= LARGEST_FILE) {
            let message = format!("a grammar with arrows or an automaton has at most {LARGEST_FILE} bytes");
            return Err(Diagnostic::error(message).label(Span::new(at, at), "it passes the limit here"));
        }
        let control =
            text.char_indices().find(|(_, it)| it.is_control() && !it.is_whitespace()).map(|(at, control)| {
                Diagnostic::error(format!(
                    "a control character (U+{:04X}) is not part of the syntax",
                    u32::from(control)
                ))
                .at(Span::new(at, at + control.len_utf8()))
                .help("delete it; such characters come with text copied from a terminal")
            });
        source.explain_encoding(Span::new(0, text.len())).or(control).map_or_else(|| Ok(Self::new(text)), Err)
    }

    pub fn new(original: &str) -> Self {
        let mut plain = Self { text: String::with_capacity(original.len()), anchors: vec![(0, 0)] };
        for (at, character) in original.char_indices() {
            let typed = typed(character);
            plain.text.extend(typed);
            if character == '″' {
                plain.anchors.push((plain.text.len(), at));
                plain.text.push('\'');
            }
            if typed != Some(character) {
                plain.anchors.push((plain.text.len(), at + character.len_utf8()));
            }
        }
        plain
    }

    /// Where `range` of the plain text is in the original.
    pub fn span(&self, range: Range<usize>) -> Span {
        let original = |offset: usize| {
            let (plain, original) = self.anchors[self.anchors.partition_point(|anchor| anchor.0 <= offset) - 1];
            original + offset - plain
        };
        Span::new(original(range.start), original(range.end))
    }
}

/// `None` for a character that does not show.
fn typed(character: char) -> Option<char> {
    let code = u32::from(character);
    Some(match character {
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2063}' | '\u{FE0F}' | '\u{FEFF}' => return None,
        '\u{B}' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        _ if character.is_whitespace() && !character.is_ascii() => ' ',
        '‘' | '’' | '‚' | '′' | '″' | '´' | 'ʹ' | 'ʼ' => '\'',
        '“' | '”' | '„' => '"',
        '‐' | '‑' | '‒' | '–' | '—' | '−' => '-',
        '∣' | '│' | '¦' => '|',
        '∗' => '*',
        '⟨' | '〈' => '<',
        '⟩' | '〉' => '>',
        // Slides set in the fonts Symbol and Wingdings give private-use characters.
        '⟶' | '➔' | '➝' | '➞' | '➜' | '⭢' | '🡒' | '🡪' | '\u{F0AE}' | '\u{F0E0}' => '→',
        'ϵ' | 'ɛ' | '𝜀' | '𝜖' | '𝛆' | '𝜺' | '\u{F065}' => 'ε',
        '𝜆' | '\u{F06C}' => 'λ',
        '！'..='～' => char::from((code - u32::from('！')) as u8 + b'!'),
        // The letters of a formula editor: A to Z and a to z, in one font after another.
        '𝐀'..='𝚣' => match ((code - u32::from('𝐀')) % 52) as u8 {
            capital @ ..26 => char::from(b'A' + capital),
            small => char::from(b'a' + small - 26),
        },
        'ℎ' => 'h',
        _ => character,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_lead_back_to_the_original() {
        let original = "𝐸″\u{A0}⟶ \u{200B}𝑎 − ϵ";
        let plain = Plain::new(original);
        assert_eq!(plain.text, "E'' → a - ε");
        let source_of = |part: &str| {
            let at = plain.text.find(part).unwrap();
            &original[plain.span(at..at + part.len()).range()]
        };
        assert_eq!(["E''", "→", "a", "- ε"].map(source_of), ["𝐸″", "⟶", "𝑎", "− ϵ"]);
    }
}
