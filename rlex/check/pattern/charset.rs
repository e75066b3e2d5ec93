//! Sets of characters. With `bytes`, the characters up to U+00FF stand for the bytes.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir};

pub type CharSet = ClassUnicode;

pub fn range(low: char, high: char) -> CharSet {
    CharSet::new([ClassUnicodeRange::new(low, high)])
}

pub fn of_characters(characters: impl IntoIterator<Item = char>) -> CharSet {
    CharSet::new(characters.into_iter().map(|one| ClassUnicodeRange::new(one, one)))
}

pub fn complement(set: &CharSet, bytes: bool) -> CharSet {
    let mut rest = range('\0', if bytes { '\u{FF}' } else { char::MAX });
    rest.difference(set);
    rest
}

/// `set` with the other cases of its letters. ASCII folds only to ASCII, so `k` does not get the kelvin sign.
pub fn fold_case(set: &CharSet, bytes: bool) -> CharSet {
    // Keywords are folded a letter at a time, and Unicode's tables are slow.
    if let [only] = set.ranges()
        && only.start() == only.end()
        && only.start().is_ascii()
    {
        return of_characters([only.start().to_ascii_uppercase(), only.start().to_ascii_lowercase()]);
    }
    let fold_within = |bounds: CharSet| {
        let mut part = set.clone();
        part.intersect(&bounds);
        part.case_fold_simple();
        part.intersect(&bounds);
        part
    };
    let mut folded = fold_within(range('\0', '\x7F'));
    if bytes {
        folded.union(set);
    } else if !set.is_ascii() {
        folded.union(&fold_within(range('\u{80}', char::MAX)));
    }
    folded
}

pub fn set_pattern(set: CharSet, bytes: bool) -> Hir {
    if !bytes {
        return Hir::class(Class::Unicode(set));
    }
    let ranges = set.iter().map(|range| ClassBytesRange::new(range.start() as u8, range.end() as u8));
    Hir::class(Class::Bytes(ClassBytes::new(ranges)))
}
