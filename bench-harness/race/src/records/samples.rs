//! The CSV half of a record: one row a sample.

use std::io::{self, Write};

use super::{Observation, Readings, Records, TrackKey};
use crate::registry::Unit;

/// The unit follows the value so that a row cut short is an error, never a shorter number.
const COLUMNS: [&str; 7] = [
    "sweep", "series", "metric", "size", "calls", "value", "unit",
];
/// These follow in records with yardsticks.
const YARDSTICK_COLUMNS: [&str; 5] = ["clock_ns", "scalar_ns", "vector_ns", "memory_ns", "round"];
const UNITS: [(Unit, &str); 3] = [(Unit::Seconds, "s"), (Unit::Bytes, "B"), (Unit::Count, "1")];
/// Beyond any real figure, and small enough that sums and ratios stay finite.
const VALUE_RANGE: std::ops::RangeInclusive<f64> = 1e-30..=1e30;
const MAX_SAMPLES_A_POINT: usize = 10_000;

/// A spreadsheet takes a cell that starts with `=`, `+`, `-` or `@` for a formula.
fn as_text(name: &str) -> String {
    let is_risky = name.starts_with(['=', '+', '-', '@', '\'', '\t', '\r']);
    format!("{}{name}", if is_risky { "'" } else { "" })
}

pub(super) fn write(records: &Records, out: &mut dyn Write) -> io::Result<()> {
    let mut csv = csv::Writer::from_writer(out);
    let further = records
        .manifest
        .yardsticks
        .map_or(0, |_| YARDSTICK_COLUMNS.len());
    csv.write_record(COLUMNS.iter().chain(&YARDSTICK_COLUMNS[..further]))?;
    for (key, track) in &records.tracks {
        let [sweep, series, metric] =
            [&key.sweep, &key.series, &key.metric].map(|name| as_text(name));
        let unit = UNITS
            .iter()
            .find(|(unit, _)| *unit == track.unit)
            .map_or("", |(_, name)| name);
        for (size, observations) in &track.points {
            for Observation {
                calls,
                value,
                round,
                readings,
            } in observations
            {
                let value = match track.unit {
                    Unit::Seconds => format!("{value:.4e}"),
                    Unit::Bytes | Unit::Count => value.to_string(),
                };
                let (size, calls) = (size.to_string(), calls.to_string());
                let yardsticks = readings.map_or(Default::default(), |each| {
                    [each.clock, each.scalar, each.vector, each.memory, *round]
                        .map(|cell| cell.to_string())
                });
                let cells = [&sweep, &series, &metric, &size, &calls, &value, unit];
                csv.write_record(
                    cells
                        .into_iter()
                        .chain(yardsticks[..further].iter().map(String::as_str)),
                )?;
            }
        }
    }
    csv.flush()
}

/// Also reads the file as a spreadsheet saves it: other separators, decimal commas, columns
/// moved or added, empty rows, and lines above the header.
pub(super) fn read(text: &str, records: &mut Records) -> Result<(), String> {
    let is_header = |line: &&str| {
        COLUMNS
            .iter()
            .all(|name| line.to_lowercase().contains(name))
    };
    let no_header = || format!("it needs a header with the columns {}", COLUMNS.join(", "));
    let header = text
        .split(['\n', '\r'])
        .take(100)
        .find(is_header)
        .ok_or_else(no_header)?;
    let separators = [b'\t', b';', b'|', b','];
    let separator = separators
        .into_iter()
        .max_by_key(|&s| header.bytes().filter(|&b| b == s).count());
    let separator = separator.unwrap_or(b',');
    let mut rows = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .delimiter(separator)
        .from_reader(text.as_bytes())
        .into_records();
    let find_columns = |row: csv::StringRecord| {
        let position = |name: &&str| row.iter().position(|cell| letters(cell) == letters(name));
        let positions = |names: &[&str]| names.iter().map(position).collect::<Option<Vec<usize>>>();
        Some((positions(&COLUMNS)?, positions(&YARDSTICK_COLUMNS)))
    };
    let (columns, yardstick_columns) = rows
        .by_ref()
        .flatten()
        .find_map(find_columns)
        .ok_or_else(no_header)?;

    // Whoever deleted those columns still has the times.
    if yardstick_columns.is_none() {
        records.manifest.yardsticks = None;
    }

    let promised = std::mem::take(&mut records.manifest.rows);
    for row in rows {
        let row = row.map_err(|error| error.to_string())?;
        if row.iter().all(str::is_empty) {
            continue;
        }
        let cells = std::array::from_fn(|column| row.get(columns[column]).unwrap_or(""));
        let line = row.position().map_or(0, csv::Position::line);
        let yardsticks = std::array::from_fn(|column| match &yardstick_columns {
            Some(columns) => row.get(columns[column]),
            None => Some(""),
        });
        add_row(cells, yardsticks, records).map_err(|cause| format!("line {line}: {cause}"))?;
    }
    // An interrupted run may have written its samples once more than its manifest.
    let (found, finished) = (records.manifest.rows, records.manifest.finished);
    if found < promised || (finished && found > promised) {
        return Err(format!(
            "it has {found} samples and its manifest says {promised}; if it is truncated, run the case again; \
             if you edited it, set \"rows\" in the manifest"
        ));
    }
    Ok(())
}

/// A column's name, however it was capitalised and spaced.
fn letters(name: &str) -> String {
    name.replace(|c: char| !c.is_alphanumeric(), "")
        .to_lowercase()
}

fn lacks(column: &str) -> String {
    format!("it has no {column}; the file is truncated or damaged, so run the case again")
}

fn bad(what: &str, cell: &str, wanted: &str) -> String {
    let shown: String = cell.chars().take(40).collect();
    format!("the {what} {shown:?} is not {wanted}")
}

/// A figure that is whole by nature, which a program may have saved as `51091.0`, `51091,0` or
/// `1e+06`. Three digits after a mark could be thousands, so they are not guessed at.
fn count(cell: &str) -> Option<f64> {
    let after_mark = cell.rsplit_once(['.', ',']).map_or("", |(_, after)| after);
    let is_group = after_mark.len() == 3 && after_mark.bytes().all(|byte| byte.is_ascii_digit());
    cell.replace(',', ".").parse().ok().filter(|_| !is_group)
}

fn whole<T: TryFrom<u64>>(what: &str, cell: &str) -> Result<T, String> {
    let is_exact = |number: &f64| number.fract() == 0.0 && (0.0..1e15).contains(number);
    let number = cell
        .parse()
        .ok()
        .or_else(|| count(cell).filter(is_exact).map(|number| number as u64));
    number
        .and_then(|number| T::try_from(number).ok())
        .ok_or_else(|| bad(what, cell, "a whole number in plain digits"))
}

/// A sample's readings and round. A count has none.
fn read_yardsticks(cells: [Option<&str>; 5]) -> Result<(Option<Readings>, u32), String> {
    if cells.iter().all(|&cell| cell == Some("")) {
        return Ok((None, 0));
    }
    let mut figures = [0_u32; 5];
    for ((figure, cell), name) in figures.iter_mut().zip(cells).zip(YARDSTICK_COLUMNS) {
        let cell = cell
            .filter(|cell| !cell.is_empty())
            .ok_or_else(|| lacks(name))?;
        *figure = whole(name, cell)?;
    }
    let [clock, scalar, vector, memory, round] = figures;
    if figures[..4].contains(&0) {
        return Err("a yardstick took 0 ns; the file is damaged, so run the case again".into());
    }
    Ok((
        Some(Readings {
            clock,
            scalar,
            vector,
            memory,
        }),
        round,
    ))
}

fn add_row(
    cells: [&str; 7],
    yardsticks: [Option<&str>; 5],
    records: &mut Records,
) -> Result<(), String> {
    if let Some(column) = cells.iter().position(|cell| cell.is_empty()) {
        return Err(lacks(COLUMNS[column]));
    }
    let [sweep, series, metric, size, calls, value, unit] = cells;
    let [sweep, series, metric] =
        [sweep, series, metric].map(|name| name.strip_prefix('\'').unwrap_or(name));
    let known = records
        .manifest
        .sweep(sweep)
        .ok_or_else(|| bad("sweep", sweep, "in the manifest"))?;
    if !known.series.iter().any(|each| each.name == series) {
        return Err(bad("series", series, "in the manifest"));
    }
    let (size, calls) = (whole("size", size)?, whole("count of calls", calls)?);
    let named = UNITS.iter().find(|(_, name)| *name == unit);
    let &(unit, name) = named.ok_or_else(|| bad("unit", unit, "s, B or 1"))?;
    let number = match unit {
        Unit::Seconds => value.replace(',', ".").parse().ok(),
        Unit::Bytes | Unit::Count if value.contains(',') => count(value),
        Unit::Bytes | Unit::Count => value.parse().ok(),
    };
    let number = number.filter(|number| *number == 0.0 || VALUE_RANGE.contains(number));
    let (readings, round) = read_yardsticks(yardsticks)?;
    let value = number.ok_or_else(|| bad("value", value, "0 or a number from 1e-30 to 1e30"))?;

    let key = TrackKey::new(sweep, series, metric);
    if let Some(track) = records.tracks.get(&key) {
        if track.unit != unit {
            return Err(bad("unit", name, "that of the metric's earlier rows"));
        }
        if track
            .points
            .get(&size)
            .is_some_and(|samples| samples.len() >= MAX_SAMPLES_A_POINT)
        {
            return Err(format!(
                "a point has more than {MAX_SAMPLES_A_POINT} samples, which is the limit"
            ));
        }
    }
    records.add(
        key,
        unit,
        size,
        Observation {
            calls,
            value,
            round,
            readings,
        },
    );
    Ok(())
}
