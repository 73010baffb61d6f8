#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| rebase_core::fuzzing::compound_cell(text));
