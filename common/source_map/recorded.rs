//! Reads the map back from the [`comment`](super::comment) of a generated file.

use super::comment::{DIGITS, FILE, GOES_ON, HEADING, checksum};
use super::{KINDS, Kind, Piece, SourceMap};
use crate::common::source::{Source, Span};

/// The comment of a generated file, before its spec has been found.
pub struct Recorded {
    /// The spec's files, by the paths that the tool was given.
    pub files: Vec<String>,
    /// False once the code has been formatted or edited, and the pieces are no longer where the map says.
    pub is_intact: bool,
    checksum: u32,
    numbers: Vec<usize>,
}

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

fn unescape(name: &str) -> Option<String> {
    let character = |hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?).map(String::from);
    name.split('%').zip(0..).map(|(part, at)| if at % 2 == 0 { Some(part.into()) } else { character(part) }).collect()
}
