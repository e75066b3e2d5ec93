#![no_main]

mod compare;
mod scanner {
    include!(concat!(env!("OUT_DIR"), "/simd.rs"));
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| compare::with_simulation(input));
