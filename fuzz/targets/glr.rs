//! Holds generated GLR parsers against a twin that tries every way to cut the input.

#![no_main]
#![allow(dead_code)]

#[path = "../../tests/ryacc/glr_and_repair/grammar.rs"]
mod grammar;
mod letters;
#[path = "../../tests/ryacc/glr_and_repair/specs.rs"]
mod specs;

use std::sync::LazyLock;

use crate::specs::Glr;

include!("../../tests/ryacc/glr_and_repair/values.rs.in");
include!(concat!(env!("OUT_DIR"), "/glr.rs"));

static TWINS: LazyLock<Vec<Glr>> = LazyLock::new(|| PARSERS.iter().map(|row| Glr::new(row.0)).collect());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((index, input)) = letters::read(bytes, |index| TWINS[index].grammar.tokens) else { return };
    let (seed, [parse]) = PARSERS[index];
    let answer = answer(parse, input.as_bytes());
    assert!(TWINS[index].allows(&input, &answer), "seed {seed} gives `{answer}` on {input:?}");
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    letters::mutate(bytes, size, most, seed, |seed| Glr::new(seed).grammar)
});
