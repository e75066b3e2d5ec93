//! The map as the comment that ends a generated file:
//!
//! ```text
//! // Source map 1, for `--remap`: 24310 5e6f7a8b
//! // from parser.y
//! // 8cYDGA…
//! ```
//!
//! The first line has the length of the code above it, and a checksum of the spec's text that the pieces name. Then
//! come the spec's files. The rest is five numbers for each piece: the gap before it, its length with its kind, the
//! change of line in the spec, its column, and its length there, which a copy leaves out. As in JavaScript's source
//! maps, a digit holds five bits, the lowest first, and a sixth that says that the number goes on.

use std::fmt::Write;

use super::{Kind, Piece};
use crate::common::source::Source;

pub(super) const HEADING: &str = "\n// Source map 1, for `--remap`: ";
pub(super) const FILE: &str = "// from ";
pub(super) const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-";
pub(super) const GOES_ON: usize = 32;
const DIGITS_IN_A_LINE: usize = 96;

pub(super) fn append(code: &mut String, pieces: &[Piece], spec: &Source) {
    let mut digits = Vec::new();
    let (mut end, mut last_line) = (0, 1);
    for &Piece { kind, generated, origin } in pieces {
        let line = spec.line(origin.start);
        let column = origin.start - spec.line_span(line).unwrap_or_default().start;
        let step = 2 * line.abs_diff(last_line) + usize::from(line < last_line);
        let numbers = [generated.start - end, 4 * generated.range().len() + kind as usize, step, column];
        for mut number in numbers.into_iter().chain((kind != Kind::Copied).then_some(origin.range().len())) {
            while number >= GOES_ON {
                digits.push(DIGITS[GOES_ON + number % GOES_ON]);
                number /= GOES_ON;
            }
            digits.push(DIGITS[number]);
        }
        (end, last_line) = (generated.end, line);
    }
    let length = code.len();
    let _ = writeln!(code, "{HEADING}{length} {:08x}", checksum(pieces, spec));
    for file in spec.files() {
        let _ = writeln!(code, "{FILE}{}", escape(file.name()));
    }
    for line in digits.chunks(DIGITS_IN_A_LINE) {
        let _ = writeln!(code, "// {}", String::from_utf8_lossy(line));
    }
}

/// FNV-1a. Many short pieces may name one long origin, so only the start of such an origin counts.
pub(super) fn checksum(pieces: &[Piece], spec: &Source) -> u32 {
    let text = |piece: &Piece| spec.slice(piece.origin).bytes().take(piece.generated.range().len().max(64));
    pieces.iter().flat_map(text).fold(0x811C_9DC5, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

fn escape(name: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || character.is_ascii_graphic() && character != '%';
    name.chars().map(|it| if is_plain(it) { it.into() } else { format!("%{:x}%", u32::from(it)) }).collect()
}
