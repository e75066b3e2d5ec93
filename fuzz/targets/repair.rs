//! Holds generated repairing parsers against a brute-force search over their plain twins.

#![no_main]
#![allow(dead_code)]

#[path = "../../tests/ryacc/glr_and_repair/grammar.rs"]
mod grammar;
mod letters;
#[path = "../../tests/ryacc/glr_and_repair/specs.rs"]
mod specs;

use crate::specs::Repairing;

include!("../../tests/ryacc/glr_and_repair/values.rs.in");
include!("../../tests/ryacc/glr_and_repair/brute_force.rs.in");
include!(concat!(env!("OUT_DIR"), "/repair.rs"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((index, input)) = letters::read(bytes, |_| INSERTABLE.len()) else { return };
    let (seed, [plain, mending]) = PARSERS[index];
    let (value, errors) = checked(mending, input.as_bytes());
    // The brute force knows no error of the lexer. Such an input must still fail, and lose no value.
    let is_right = match input.contains('!') {
        true => !errors.is_empty(),
        false => explains(plain, input.as_bytes(), 0, value, &errors) != Some(false),
    };
    assert!(is_right, "seed {seed} gives {value:?} and {errors:?} on {input:?}");
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    letters::mutate(bytes, size, most, seed, |seed| Repairing::new(seed).grammar)
});
