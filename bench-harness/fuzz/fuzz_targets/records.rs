//! A record: its manifest on the first line, then its samples.
#![no_main]

use race::records::Records;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = radix::text::decode(bytes);
    let (json, csv) = text.split_once('\n').unwrap_or((&text, ""));
    let Ok(records) = Records::parse(json, csv) else {
        return;
    };
    // What drawing relies on.
    assert_eq!(records.manifest.validate(), Ok(()));
    let mut rows = 0;
    for (key, track) in &records.tracks {
        assert!(records.manifest.sweep(&key.sweep).is_some());
        for (_, values) in track.values() {
            assert!(
                !values.is_empty()
                    && values
                        .iter()
                        .all(|value| value.is_finite() && *value >= 0.0)
            );
            rows += values.len();
        }
    }
    assert_eq!(rows, records.manifest.rows);
});
