//! Chooses the loop that passes over a run of bytes from one set.
//!
//! A loop on single bytes mispredicts its exit about once a token. A loop on a machine word finds the end of most runs
//! with no branch at all, if the set is a few ranges of ASCII and has all other bytes or none. But the next token has
//! to wait for that arithmetic. Blanks come alone or in regular patterns, so for them the predicted branch is quicker.

use serde::Serialize;

use super::sets::Sets;
use super::{description, ranges};
use crate::common::rust::byte_literal;

/// A set of no more bytes than this, with the space among them, is blanks.
const MOST_BLANKS: usize = 8;
const MOST_WORD_TESTS: usize = 4;
const MOST_VECTOR_TESTS: usize = 7;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Test {
    Equal {
        byte: String,
    },
    /// From 0.
    UpTo {
        high: String,
    },
    Within {
        low: String,
        high: String,
        either_case: bool,
    },
}

#[derive(Serialize)]
pub struct Run {
    description: String,
    /// For a loop on single bytes, the number of the set.
    set: Option<usize>,
    /// Otherwise, a byte that ends the run. The text is padded with it.
    stop: Option<String>,
    tests: Vec<Test>,
    /// The tests are for the bytes outside the set.
    tests_find_stops: bool,
    passes_high_bytes: bool,
}

impl Run {
    pub fn new(bytes: &[u8], simd: bool, sets: &mut Sets) -> Self {
        let (members, stops): (Vec<u8>, Vec<u8>) = (0..0x80).partition(|byte| bytes.contains(byte));
        let high_count = bytes.len() - members.len();
        let (for_members, for_stops) = (tests(&members), tests(&stops));
        let tests_find_stops = for_stops.len() <= for_members.len();
        let tests = if tests_find_stops { for_stops } else { for_members };
        let most_tests = if simd { MOST_VECTOR_TESTS } else { MOST_WORD_TESTS };
        let is_blanks = bytes.len() <= MOST_BLANKS && bytes.contains(&b' ');
        let stop = (0..=u8::MAX).find(|byte| !bytes.contains(byte)).map(byte_literal);
        let by_lanes = !is_blanks && stop.is_some() && tests.len() <= most_tests && matches!(high_count, 0 | 0x80);
        Self {
            description: description(bytes),
            set: (!by_lanes).then(|| sets.number(bytes)),
            stop,
            tests,
            tests_find_stops,
            passes_high_bytes: high_count > 0,
        }
    }
}

/// A range of letters that is there in both cases takes one test.
fn tests(bytes: &[u8]) -> Vec<Test> {
    let all = ranges(bytes);
    let has_other_case = |(low, high): (u8, u8)| {
        (low..=high).all(|byte| byte.is_ascii_alphabetic()) && all.contains(&(low ^ 0x20, high ^ 0x20))
    };
    let test = |&(low, high): &(u8, u8)| match has_other_case((low, high)) {
        false if low == high => Test::Equal { byte: byte_literal(low) },
        false if low == 0 => Test::UpTo { high: byte_literal(high) },
        either_case => Test::Within { low: byte_literal(low), high: byte_literal(high), either_case },
    };
    all.iter().filter(|&&range| !(has_other_case(range) && range.0.is_ascii_uppercase())).map(test).collect()
}
