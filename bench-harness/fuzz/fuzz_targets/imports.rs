//! What `import` reads: a table, the JSON of hyperfine or Google Benchmark, or criterion's two
//! files with a form feed between them.
#![no_main]

use race::records::import::{self, Options, criterion};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = radix::text::decode(bytes);
    for size_column in [None, Some("none"), Some("2")] {
        let options = Options {
            unit: "ms".parse().ok(),
            size_column: size_column.map(Into::into),
            ..Options::default()
        };
        let source = match text.split_once('\x0c') {
            Some((benchmark, samples)) => criterion::parse(benchmark, samples),
            None => import::read(&text, &options),
        };
        let Ok(source) = source else { continue };
        // A file and its copy have every name in common, and still no sample may be pooled.
        let [once, twice] = [1, 2].map(|copies| {
            import::assemble(
                &vec![source.clone(); copies],
                "fuzz",
                &[],
                &[],
                &mut Vec::new(),
            )
        });
        let (Ok(once), Ok(twice)) = (once, twice) else {
            continue;
        };
        assert_eq!(2 * once[0].tracks.len(), twice[0].tracks.len());
        // What reading the record again relies on.
        for (key, track) in &twice[0].tracks {
            let name = &key.series;
            assert!(!name.is_empty() && name.trim() == name && !name.contains(char::is_control));
            let mut values = track.values().flat_map(|(_, values)| values);
            assert!(values.all(|value| value == 0.0 || (1e-30..=1e30).contains(&value)));
        }
    }
});
