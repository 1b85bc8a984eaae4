//! The CSV of hyperfine and Google Benchmark, which is read as their JSON is.

use std::collections::HashSet;

use serde_json::{Map, Value, json};

use super::grid::{Grid, Row};

const HYPERFINE: [&str; 4] = ["command", "mean", "stddev", "median"];
const GOOGLE: [&str; 5] = ["name", "iterations", "real_time", "cpu_time", "time_unit"];
const AGGREGATES: [&str; 6] = ["mean", "median", "stddev", "cv", "BigO", "RMS"];

/// The document that the tool would have written, if `grid` is its table.
pub fn as_json(grid: &Grid) -> Option<Value> {
    let starts_with = |names: &[&str]| grid.headers.iter().take(names.len()).eq(names);
    let rows = grid.rows.iter();
    if starts_with(&HYPERFINE) {
        Some(json!({"results": Value::from_iter(rows.map(|row| hyperfine(grid, row)))}))
    } else if starts_with(&GOOGLE) {
        let summarised = (rows.clone()).filter_map(|row| row.cell(0).strip_suffix("_stddev"));
        let summarised: HashSet<&str> = summarised.collect();
        let rows = rows.map(|row| google(grid, row, &summarised));
        Some(json!({"benchmarks": Value::from_iter(rows)}))
    } else {
        None
    }
}

fn number(row: &Row, column: usize) -> Option<f64> {
    row.cell(column).replace(',', ".").parse().ok()
}

fn hyperfine(grid: &Grid, row: &Row) -> Value {
    let parameter = |(column, header): (usize, &String)| {
        let name = header.strip_prefix("parameter_")?;
        Some((name.into(), row.cell(column).into()))
    };
    let parameters = Map::from_iter(grid.headers.iter().enumerate().filter_map(parameter));
    json!({"command": row.cell(0), "median": number(row, 3), "parameters": parameters})
}

/// A benchmark may be called `BM_mean`, so only those in `summarised` have aggregates.
fn google(grid: &Grid, row: &Row, summarised: &HashSet<&str>) -> Value {
    let mut fields = json!({"name": row.cell(0), "time_unit": row.cell(4)});
    for (column, header) in grid.headers.iter().enumerate().skip(1) {
        if let Some(number) = number(row, column).filter(|_| header != "label") {
            fields[header] = number.into();
        }
    }
    let suffixed = row.cell(0).rsplit_once('_');
    if let Some((name, aggregate)) = suffixed.filter(|(_, end)| AGGREGATES.contains(end)) {
        if matches!(aggregate, "BigO" | "RMS") {
            fields["big_o"] = Value::Null;
        } else if summarised.contains(name) {
            (fields["run_name"], fields["aggregate_name"]) = (name.into(), aggregate.into());
        }
    }
    fields
}
