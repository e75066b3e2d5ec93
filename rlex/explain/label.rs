//! Spells sets of characters and pieces of input as a pattern would.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::utf8::starts_character;

/// A class with more ranges than this is named by a Unicode property, or cut short.
const MOST_RANGES: usize = 16;

/// The properties that scanners use most, and their complements.
static PROPERTIES: LazyLock<Vec<(String, ClassUnicode)>> = LazyLock::new(|| {
    let names = ["L", "Lu", "Ll", "N", "Nd", "P", "Alphabetic", "XID_Start", "XID_Continue"];
    let spellings = names.into_iter().flat_map(|name| [format!("\\p{{{name}}}"), format!("\\P{{{name}}}")]);
    let property = |spelling: String| match regex_syntax::parse(&spelling).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some((spelling, class)),
        _ => None,
    };
    spellings.filter_map(property).collect()
});

/// Sorted and disjoint, each from its first character to its last.
pub type Ranges = Vec<(u32, u32)>;

pub fn ranges(class: &Class) -> Ranges {
    match class {
        Class::Unicode(class) => class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
        Class::Bytes(class) => class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
    }
}

/// `a`, `[a-z_]`, `[^"]` or `.`, whichever is shortest.
pub fn class(ranges: &[(u32, u32)], is_bytes: bool) -> String {
    if !is_bytes
        && ranges.len() > MOST_RANGES
        && let Some(named) = near_property(ranges)
    {
        return named;
    }
    let (last, others) = complement(ranges, is_bytes);
    match (ranges, &others[..]) {
        (_, []) => "any".into(),
        (_, [(0x0A, 0x0A)]) => ".".into(),
        ([(0x20, 0x20)], _) => "\" \"".into(),
        // Alone, these would pass for the wildcard and the empty move.
        ([(0x2E, 0x2E)], _) => "\\.".into(),
        ([(0x3B5, 0x3B5)], _) => "[ε]".into(),
        ([(low, high)], _) if low == high => character(*low, is_bytes),
        _ if ranges.last().is_some_and(|range| range.1 == last) && others.len() <= ranges.len() => {
            format!("[^{}]", members(&others, is_bytes))
        }
        _ => format!("[{}]", members(ranges, is_bytes)),
    }
}

/// The last character, and the ranges that `ranges` leave.
fn complement(ranges: &[(u32, u32)], is_bytes: bool) -> (u32, Ranges) {
    let last = if is_bytes { 0xFF } else { char::MAX as u32 };
    let starts = std::iter::once(0).chain(ranges.iter().map(|range| range.1 + 1));
    let ends = ranges.iter().map(|range| range.0).chain([last + 1]);
    let gaps = starts.zip(ends).filter(|(start, end)| start < end && (*start, *end) != (0xD800, 0xE000));
    (last, gaps.map(|(start, end)| (start, end - 1)).collect())
}

/// An end among the surrogates is moved to the nearest character.
pub fn unicode_class(ranges: &[(u32, u32)]) -> ClassUnicode {
    let range = |&(low, high): &(u32, u32)| {
        ClassUnicodeRange::new(char::from_u32(low).unwrap_or('\u{E000}'), char::from_u32(high).unwrap_or('\u{D7FF}'))
    };
    ClassUnicode::new(ranges.iter().map(range))
}

/// Unlike [`class`], this is always a pattern that `--regex` reads back as these characters.
pub fn pattern(ranges: &[(u32, u32)], is_bytes: bool) -> String {
    let spell = |code: u32, special: &str| match character(code, is_bytes) {
        plain if plain.chars().count() == 1 && special.contains(&plain) => format!("\\{plain}"),
        other => other,
    };
    let members = |set: &[(u32, u32)]| -> String {
        let range = |(low, high)| match (spell(low, "[]-^"), spell(high, "[]-^")) {
            (only, _) if low == high => only,
            (first, last) => format!("{first}-{last}"),
        };
        self::ranges(&Class::Unicode(unicode_class(set))).into_iter().map(range).collect()
    };
    match (ranges, &complement(ranges, is_bytes).1[..]) {
        (&[(low, high)], _) if low == high => match char::from_u32(low) {
            Some(' ') => "\" \"".into(),
            Some(sign) if !sign.is_ascii() && !is_bytes && !sign.is_alphabetic() => format!("[{}]", members(ranges)),
            _ => spell(low, "\"[]{}()|*+?./^$%εϵ"),
        },
        // Only an escape such as `\xFF` tells the reader that these are bytes.
        _ if is_bytes => format!("[{}]", members(ranges)),
        (_, []) => "(?s:.)".into(),
        (_, [(0x0A, 0x0A)]) => ".".into(),
        (_, others) if others.len() < ranges.len() => format!("[^{}]", members(others)),
        _ => format!("[{}]", members(ranges)),
    }
}

/// `\p{L}{-}[i]{+}[0-9]`, if few characters tell the class from a property.
fn near_property(members_of_class: &[(u32, u32)]) -> Option<String> {
    let class = unicode_class(members_of_class);
    let without = |whole: &ClassUnicode, part| {
        let mut rest = whole.clone();
        rest.difference(part);
        ranges(&Class::Unicode(rest))
    };
    let mut similar =
        PROPERTIES.iter().filter(|(_, property)| property.ranges().len().abs_diff(class.ranges().len()) <= MOST_RANGES);
    similar.find_map(|(name, property)| {
        let changes = [("{-}", without(property, &class)), ("{+}", without(&class, property))];
        let is_near = changes.iter().map(|(_, ranges)| ranges.len()).sum::<usize>() <= MOST_RANGES;
        let spell = |(operator, ranges): &(&str, Ranges)| format!("{operator}[{}]", members(ranges, false));
        is_near.then(|| name.clone() + &changes.iter().filter(|it| !it.1.is_empty()).map(spell).collect::<String>())
    })
}

fn members(ranges: &[(u32, u32)], is_bytes: bool) -> String {
    const SHOWN_OF_MANY: usize = 5;
    let member = |code| {
        let spelled = character(code, is_bytes);
        if matches!(spelled.as_str(), "]" | "-" | "^") { format!("\\{spelled}") } else { spelled }
    };
    let range = |&(low, high): &(u32, u32)| match high - low {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    };
    if ranges.len() <= MOST_RANGES {
        return ranges.iter().map(range).collect();
    }
    format!("{}… {} ranges", ranges[..SHOWN_OF_MANY].iter().map(range).collect::<String>(), ranges.len())
}

fn character(code: u32, is_bytes: bool) -> String {
    match char::from_u32(code) {
        Some(special @ ('\n' | '\t' | '\r' | '\\')) => special.escape_default().collect(),
        Some(plain @ ' '..='~') => plain.into(),
        _ if code < 0x80 || is_bytes => format!("\\x{code:02X}"),
        Some(other) if other.escape_debug().len() == 1 => other.into(),
        _ => format!("\\u{{{code:X}}}"),
    }
}

/// A piece of input on one line, with escapes. A long one loses its middle.
pub fn text(bytes: &[u8]) -> String {
    const ENDS: usize = 24;
    let spell = |bytes: &[u8]| {
        let mut spelled = String::new();
        for chunk in bytes.utf8_chunks() {
            spelled.extend(chunk.valid().chars().map(|one| character(one.into(), false)));
            spelled.extend(chunk.invalid().iter().map(|&byte| character(byte.into(), true)));
        }
        spelled
    };
    if bytes.len() <= 3 * ENDS {
        return spell(bytes);
    }
    let boundary = |near: usize| (near..near + 4).find(|&at| starts_character(bytes[at])).unwrap_or(near);
    format!("{}…{}", spell(&bytes[..boundary(ENDS)]), spell(&bytes[boundary(bytes.len() - ENDS)..]))
}

/// [`text`] in quotes.
pub fn quoted(bytes: &[u8]) -> String {
    format!("\"{}\"", text(bytes).replace('"', "\\\""))
}

/// `{1, 2, 4}`.
pub fn set(members: impl IntoIterator<Item = impl ToString>) -> String {
    format!("{{{}}}", list(members))
}

pub fn list(members: impl IntoIterator<Item = impl ToString>) -> String {
    members.into_iter().map(|member| member.to_string()).collect::<Vec<_>>().join(", ")
}
