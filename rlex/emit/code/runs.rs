//! Chooses the loop that passes over a run of bytes from one set.
//!
//! A loop on single bytes mispredicts its exit about once a token. A loop on a machine word finds the end of most runs
//! with no branch at all, if the set is a few ranges of ASCII and has all other bytes or none.

use serde::Serialize;

use super::ranges;
use crate::common::rust::{Numbers, byte_literal};

const MOST_WORD_TESTS: usize = 4;
const MOST_VECTOR_TESTS: usize = 7;

#[derive(Serialize)]
struct Test {
    low: String,
    high: String,
    either_case: bool,
}

#[derive(Serialize)]
pub struct Run {
    description: String,
    /// For a loop on single bytes, 1 for each byte in the set.
    members: Option<Numbers>,
    tests: Vec<Test>,
    /// The tests are for the bytes outside the set.
    tests_find_stops: bool,
    passes_high_bytes: bool,
}

impl Run {
    pub fn new(bytes: &[u8], simd: bool) -> Self {
        let (members, stops): (Vec<u8>, Vec<u8>) = (0..0x80).partition(|byte| bytes.contains(byte));
        let high_count = bytes.len() - members.len();
        let (for_members, for_stops) = (tests(&members), tests(&stops));
        let tests_find_stops = for_stops.len() < for_members.len();
        let tests = if tests_find_stops { for_stops } else { for_members };
        let most_tests = if simd { MOST_VECTOR_TESTS } else { MOST_WORD_TESTS };
        let by_lanes = tests.len() <= most_tests && matches!(high_count, 0 | 0x80);
        let table = || Numbers::new((0..=u8::MAX).map(|byte| u8::from(bytes.contains(&byte))));
        Self {
            description: description(bytes),
            members: (!by_lanes).then(table),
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
    let kept = all.iter().filter(|&&range| !(has_other_case(range) && range.0.is_ascii_uppercase()));
    kept.map(|&(low, high)| Test {
        low: byte_literal(low),
        high: byte_literal(high),
        either_case: has_other_case((low, high)),
    })
    .collect()
}

fn description(bytes: &[u8]) -> String {
    let others: Vec<u8> = (0..=u8::MAX).filter(|byte| !bytes.contains(byte)).collect();
    let (sign, listed) = if others.len() < bytes.len() { ("^", others.as_slice()) } else { ("", bytes) };
    let show = |(low, high): (u8, u8)| match high - low {
        0 => low.escape_ascii().to_string(),
        1 => format!("{}{}", low.escape_ascii(), high.escape_ascii()),
        _ => format!("{}-{}", low.escape_ascii(), high.escape_ascii()),
    };
    format!("[{sign}{}]*", ranges(listed).into_iter().map(show).collect::<String>())
}
