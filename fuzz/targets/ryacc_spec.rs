#![no_main]

libfuzzer_sys::fuzz_target!(|spec: &[u8]| rlex_ryacc::fuzzing::generate_parser(spec));
