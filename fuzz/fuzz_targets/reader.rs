//! Any bytes are read as a problem, or refused with a reason and a status for bad input.

#![no_main]

use elench::Reader;
use elench::Status::{Inappropriate, InputError, OSError, SyntaxError, TypeError};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A path could lead the reader to any file or device of the machine.
    let plain: Vec<u8> = bytes.iter().copied().filter(|byte| *byte != 0).collect();
    if plain.contains(&b'/') && plain.windows(7).any(|word| word == b"include") {
        return;
    }
    if let Err(error) = Reader::new().parse("fuzzed", bytes) {
        let status = error.status();
        assert!(matches!(status, SyntaxError | TypeError | InputError | OSError | Inappropriate));
        assert!(!error.messages().is_empty());
    }
});
