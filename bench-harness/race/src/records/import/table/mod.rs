//! CSV, TSV and their kin: wide, with a column for each series, or long, with a column of names.

mod cells;
mod exports;
mod grid;
mod roles;

use std::collections::HashMap;

use serde_json::Value;

use self::cells::{Evidence, is_missing};
use self::grid::{Grid, Row};
use self::roles::{Column, Roles};
use super::source::{ALREADY_RECORDS, Decimal, Options, Size, Source, Timing, quoted, sample};
use super::source::{MAX_RECORD_BYTES, too_large};
use super::words::TimeUnit;
use crate::records::Observation;

const RECORD_COLUMNS: [&str; 4] = ["sweep", "series", "metric", "value"];

pub enum Table {
    Plain(Source),
    /// The JSON for a tool's own table, and the notes so far.
    Export(Value, Vec<String>),
}

pub fn read(text: &str, options: &Options) -> Result<Table, String> {
    let mut source = Source::new("csv");
    let mut grid = Grid::read(text, &mut source)?;
    let is_header = |name: &&str| grid.headers.iter().any(|header| header == name);
    if RECORD_COLUMNS.iter().all(is_header) {
        return Err(ALREADY_RECORDS.into());
    }
    if let Some(document) = exports::as_json(&grid) {
        return Ok(Table::Export(document, source.notes));
    }
    grid.unpivot();
    let columns = Column::all(&grid);
    let roles = Roles::find(&grid, &columns, options, &mut source)?;
    let decimal = match options.decimal {
        Some(decimal) => decimal,
        None => find_decimal(&grid, &roles, &mut source)?,
    };
    let reader = Reader {
        roles: &roles,
        decimal,
        unit: options.unit,
    };
    reader.fill(&grid, &mut source)?;
    let overrules = |column: &&Column| {
        let units = column.heading.unit.zip(options.unit);
        units.is_some_and(|(own, given)| own != given)
    };
    let overruling: Vec<&str> = (roles.times.iter().copied().filter(overrules))
        .map(|column| &*column.label)
        .collect();
    source.note_all("--unit is not used where a header has its own", &overruling);
    source.axis = (roles.size.map(|column| grid.headers[column.index].clone())).unwrap_or_default();
    Ok(Table::Plain(source))
}

/// One mark holds for the whole table.
fn find_decimal(grid: &Grid, roles: &Roles, source: &mut Source) -> Result<Decimal, String> {
    let columns = || roles.size.iter().chain(&roles.times);
    let cells = (grid.rows.iter()).flat_map(|row| columns().map(|column| row.cell(column.index)));
    let evidence = Evidence::of(cells);
    match (evidence.point, evidence.comma, evidence.ambiguous) {
        (Some(point), Some(comma), _) => Err(format!(
            "{} has a decimal point, and {} a decimal comma; write all numbers one way",
            quoted(point),
            quoted(comma)
        )),
        (None, Some(_), _) => Ok(Decimal::Comma),
        (None, None, Some(cell)) if grid.separator == b';' || cell.contains(',') => {
            // Semicolons stand between cells where the comma is taken. Even there, the point of
            // a time is likelier to be a decimal one, and that of a size is not.
            let is_size = |row: &Row| roles.size.is_some_and(|size| row.cell(size.index) == cell);
            let suits_comma = cell.contains(',') || grid.rows.iter().any(is_size);
            let (decimal, other) = match grid.separator == b';' && suits_comma {
                true => (Decimal::Comma, "point"),
                false => (Decimal::Point, "comma"),
            };
            let reading = cells::time(cell, decimal).map_or(f64::NAN, |(number, _)| number);
            source.note(format_args!(
                "{} is read as {reading}; --decimal {other} reads it the other way",
                quoted(cell)
            ));
            Ok(decimal)
        }
        _ => Ok(Decimal::Point),
    }
}

struct Reader<'a> {
    roles: &'a Roles<'a>,
    decimal: Decimal,
    unit: Option<TimeUnit>,
}

impl Reader<'_> {
    /// Rows with the same series and size are samples of one point.
    fn fill(&self, grid: &Grid, source: &mut Source) -> Result<(), String> {
        let (mut places, mut gaps) = (HashMap::new(), Vec::new());
        let mut bytes = 0;
        for row in &grid.rows {
            let blame = |cause| format!("line {}: {cause}", row.line);
            for &column in &self.roles.times {
                if is_missing(row.cell(column.index)) {
                    gaps.push(format!("line {}, {:.40}", row.line, column.label));
                    continue;
                }
                let size = self.size(row).map_err(blame)?;
                let names: Vec<&str> = self
                    .roles
                    .series
                    .iter()
                    .map(|each| row.cell(each.index))
                    .collect();
                let place = *places
                    .entry((column.index, names, size))
                    .or_insert(source.timings.len());
                if place == source.timings.len() {
                    source.timings.push(Timing {
                        group: None,
                        series: self.series(row, column).map_err(blame)?,
                        size,
                        samples: Vec::new(),
                    });
                }
                bytes += source.timings[place].series.len();
                if bytes > MAX_RECORD_BYTES {
                    return Err(too_large());
                }
                (source.timings[place].samples).push(self.time(row, column).map_err(blame)?);
            }
        }
        source.note_all("cells without a time are left out", &gaps);
        Ok(())
    }

    fn series(&self, row: &Row, time: &Column) -> Result<String, String> {
        let mut parts = Vec::new();
        for column in &self.roles.series {
            match row.cell(column.index) {
                "" if self.roles.series.len() == 1 => {
                    return Err(format!(
                        "it has no {}; name the series in every row",
                        quoted(&column.label)
                    ));
                }
                "" => {}
                cell if cells::is_number(cell) && self.roles.series.len() > 1 => {
                    parts.push(format!("{} = {cell}", column.label));
                }
                cell => parts.push(cell.to_owned()),
            }
        }
        match (time.heading.name.is_empty(), self.roles.times.len()) {
            (_, 1) if !parts.is_empty() => {}
            (true, 2..) => parts.push(time.label.clone()),
            _ => parts.push(time.heading.name.clone()),
        }
        Ok(parts.join(", "))
    }

    fn size(&self, row: &Row) -> Result<Option<Size>, String> {
        let size = |column: &Column| {
            let cell = row.cell(column.index);
            cells::size(cell, self.decimal).ok_or_else(|| {
                format!(
                    "{} in {} is no size; write a number from 0 to 1e19, or give --size-column another column or none",
                    quoted(cell),
                    quoted(&column.label)
                )
            })
        };
        self.roles.size.map(size).transpose()
    }

    fn time(&self, row: &Row, column: &Column) -> Result<Observation, String> {
        let cell = row.cell(column.index);
        let bad = || {
            format!(
                "{} in {} is no time; write a number from 0 up, or leave the cell empty",
                quoted(cell),
                quoted(&column.label)
            )
        };
        let (number, own_unit) = cells::time(cell, self.decimal).ok_or_else(bad)?;
        let row_unit = self
            .roles
            .unit
            .map(|unit| row.cell(unit.index))
            .filter(|unit| !unit.is_empty());
        let row_unit = row_unit.map(|unit| {
            (unit.parse()).map_err(|mend| format!("{} is no unit of time; {mend}", quoted(unit)))
        });
        let unit = own_unit
            .or(column.heading.unit)
            .or(row_unit.transpose()?)
            .or(self.unit);
        let unit = unit.ok_or_else(|| {
            format!(
                "what unit is {} in? Give --unit ns, us, ms or s, or put it in the header, as in time_ms",
                quoted(&column.label)
            )
        })?;
        sample(1, number * unit.seconds).ok_or_else(bad)
    }
}
