//! The table reader of the `bm1pi` command: a table of plain numbers loses none of them.
#![no_main]

#[path = "../../../bm1pi/src/command/table/mod.rs"]
mod table;

use bm1pi::{Gaussian, parse_gaussian, parse_part};
use table::{Cells, Table};

struct Values<const PAIRS: bool>;

impl<const PAIRS: bool> Cells for Values<PAIRS> {
    type Value = Gaussian;
    const PAIRS: bool = PAIRS;

    fn one(&self, typed: &str) -> Result<Gaussian, String> {
        parse_gaussian(typed).map_err(|error| error.to_string())
    }

    fn pair(&self, parts: [&str; 2]) -> Result<Gaussian, String> {
        let [re, im] = parts.map(|part| parse_part(part).map_err(|error| error.to_string()));
        Ok(Gaussian::new(re?, im?))
    }
}

/// The cells of a line that has only whole numbers, with one kind of separator.
fn plain_cells(line: &str) -> Option<Vec<i64>> {
    [',', ';', '\t'].into_iter().find_map(|separator| {
        let cells = line.split(separator).filter(|cell| !cell.is_empty());
        cells.map(|cell| cell.parse().ok()).collect()
    })
}

fn read(text: &str, columns: &[&str], cells: &impl Cells<Value = Gaussian>) {
    let mut table = Table::new(columns.iter().map(|name| name.parse().unwrap()).collect());
    // Nothing is chosen, and no header or quote can have come yet.
    let mut is_plain = columns.is_empty();
    for line in text.split(['\n', '\r']) {
        let value = match table.line(line, cells) {
            Ok(value) => value,
            Err(error) => return assert!(error.starts_with("line "), "{error}"),
        };
        let numbers = plain_cells(line).filter(|_| is_plain);
        let part = |parts: &[i64], index: usize| parts.get(index).copied().unwrap_or(0).into();
        match (numbers, value) {
            (Some(parts), Some(z)) => {
                assert!(matches!(parts.len(), 1 | 2));
                assert_eq!(z, Gaussian::new(part(&parts, 0), part(&parts, 1)));
            }
            (Some(parts), None) if parts.is_empty() => {}
            // Only the header that pandas numbers may be passed over.
            (Some(parts), None) => {
                assert!(
                    parts
                        .into_iter()
                        .zip(0..)
                        .all(|(name, index)| name == index)
                );
                is_plain = false;
            }
            (None, _) => is_plain = false,
        }
    }
    assert!(
        table
            .finish()
            .err()
            .is_none_or(|error| error.starts_with("line "))
    );
    assert!(table.notes.iter().all(|note| !note.is_empty()));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = radix::text::decode(bytes);
    for columns in [&[][..], &["2"], &["im", "1"]] {
        read(&text, columns, &Values::<true>);
    }
    read(&text, &[], &Values::<false>);
});
