//! BoringSSL's test files and the OEIS's b-files: each gives cases, a note or an error with its line.
#![no_main]

use verify::vectors::Vectors;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for name in ["tests.txt", "b000129.txt"] {
        let mut vectors = Vectors::default();
        match vectors.read(name, &radix::text::decode(bytes)) {
            Ok(()) => assert!(!vectors.properties().is_empty() || !vectors.unread.is_empty()),
            Err(error) => assert!(error.starts_with("line ")),
        }
    }
});
