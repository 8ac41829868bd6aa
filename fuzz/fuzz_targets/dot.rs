#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| winset::fuzz::dot(bytes));
