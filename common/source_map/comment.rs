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
#[cfg(feature = "cli")]
use {super::KINDS, super::SourceMap, crate::common::source::Span};

const HEADING: &str = "\n// Source map 1, for `--remap`: ";
const FILE: &str = "// from ";
const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-";
const GOES_ON: usize = 32;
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
fn checksum(pieces: &[Piece], spec: &Source) -> u32 {
    let text = |piece: &Piece| spec.slice(piece.origin).bytes().take(piece.generated.range().len().max(64));
    pieces.iter().flat_map(text).fold(0x811C_9DC5, |sum, byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

fn escape(name: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || character.is_ascii_graphic() && character != '%';
    name.chars().map(|it| if is_plain(it) { it.into() } else { format!("%{:x}%", u32::from(it)) }).collect()
}

#[cfg(feature = "cli")]
fn unescape(name: &str) -> Option<String> {
    let character = |hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?).map(String::from);
    name.split('%').zip(0..).map(|(part, at)| if at % 2 == 0 { Some(part.into()) } else { character(part) }).collect()
}

/// The comment of a generated file, before its spec has been found.
#[cfg(feature = "cli")]
pub struct Recorded {
    /// The spec's files, by the paths that the tool was given.
    pub files: Vec<String>,
    /// False once the code has been formatted or edited, and the pieces are no longer where the map says.
    pub is_intact: bool,
    checksum: u32,
    numbers: Vec<usize>,
}

#[cfg(feature = "cli")]
impl Recorded {
    pub fn read(generated: &str) -> Option<Self> {
        let (code, comment) = generated.rsplit_once(HEADING)?;
        let mut lines = comment.lines().peekable();
        let (length, checksum) = lines.next()?.split_once(' ')?;
        let names = std::iter::from_fn(|| lines.next_if(|line| line.starts_with(FILE)));
        let files = names.map(|line| unescape(&line[FILE.len()..])).collect::<Option<_>>()?;
        let digits = lines.map_while(|line| line.strip_prefix("// ")).flat_map(str::bytes);
        let digits: Vec<usize> = digits.map_while(|byte| DIGITS.iter().position(|&digit| digit == byte)).collect();
        let number = |digits: &[usize]| {
            digits.iter().try_rfold(0_usize, |high, digit| Some(high.checked_mul(GOES_ON)? + digit % GOES_ON))
        };
        Some(Self {
            files,
            is_intact: length.parse() == Ok(code.len()),
            checksum: u32::from_str_radix(checksum, 16).ok()?,
            numbers: digits.split_inclusive(|&digit| digit < GOES_ON).map(number).collect::<Option<_>>()?,
        })
    }

    /// `None` unless the code in `spec` is what was copied, and is still at its lines and columns.
    pub fn map_to(&self, spec: &Source) -> Option<SourceMap> {
        let span = |base: usize, offset: usize, length: usize| {
            let start = base.checked_add(offset)?;
            Some(Span::new(start, start.checked_add(length)?))
        };
        let (mut numbers, mut pieces) = (self.numbers.iter().copied(), Vec::new());
        let (mut end, mut line) = (0, 1_usize);
        while let Some(gap) = numbers.next() {
            let (sized_kind, step, column) = (numbers.next()?, numbers.next()?, numbers.next()?);
            let (length, kind) = (sized_kind / 4, KINDS[sized_kind % 4]);
            line = if step % 2 == 0 { line.checked_add(step / 2)? } else { line.checked_sub(step / 2)? };
            let origin_length = if kind == Kind::Copied { length } else { numbers.next()? };
            let (generated, origin) =
                (span(end, gap, length)?, span(spec.line_span(line)?.start, column, origin_length)?);
            spec.text().get(origin.range())?;
            pieces.push(Piece { kind, generated, origin });
            end = generated.end;
        }
        (checksum(&pieces, spec) == self.checksum).then_some(SourceMap { pieces })
    }
}
