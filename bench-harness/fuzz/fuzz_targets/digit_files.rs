//! Files of digits of √2. The first byte chooses the base, or leaves it to the file.
#![no_main]

use sqrt2::{DigitFile, Engine, Request};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, bytes @ ..] = bytes else { return };
    let text = radix::text::decode(bytes);
    let base = [None, Some(2), Some(10), Some(16), Some(36), None][usize::from(choice % 6)];
    let engine = Engine::auto().single_threaded();
    let file = match DigitFile::read(&text, base) {
        Ok(file) => file,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    // A number that does not open like √2 is looked for in a million places, which is too slow here.
    let opening = Request::new(2)
        .base(file.base())
        .compute()
        .unwrap()
        .to_string();
    if !text.contains(&opening) {
        return;
    }
    let Ok(report) = file.check(engine, &|_, _| {}) else {
        return;
    };
    assert!(!report.to_string().is_empty());
    if report.is_correct() {
        // The true digits must stand in the text, in order.
        let digits = Request::new(report.correct_places)
            .base(report.base)
            .compute()
            .unwrap()
            .to_string();
        let mut left = text.chars().map(|each| each.to_ascii_lowercase());
        assert!(
            !text.is_ascii()
                || digits
                    .chars()
                    .all(|digit| digit == '.' || left.any(|each| each == digit))
        );
    }
});
