#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| rlex_ryacc::fuzzing::explain_automaton(text));
