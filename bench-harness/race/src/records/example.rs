//! Made-up records, for tests.

use super::*;
use crate::registry::{Axis, Chart, Panel, SweepInfo, TIME};

pub const HOSTILE_NAME: &str = "=<b>&\"a,b\"|\\x{%_$#";

/// Finished records of one sweep `s`, with three equal samples at each point.
pub fn sample_records(series: &[(&str, &[(u64, f64)])]) -> Records {
    let mut manifest = Manifest::new("demo", Method::default(), Machine::default());
    manifest.finished = true;
    manifest
        .charts
        .push(Chart::new("demo", "A title", [Panel::new("s")]));
    let named = |&(name, _): &(&str, _)| Series {
        name: name.into(),
        ..Series::default()
    };
    manifest.sweeps.push(SweepRecord {
        info: SweepInfo {
            name: "s".into(),
            axis: Axis::log("Length"),
            grows: true,
            values_per_call: 1,
            baseline: None,
        },
        series: series.iter().map(named).collect(),
        runs: None,
    });
    let mut records = Records::new(manifest);
    for &(name, points) in series {
        for &(size, value) in points.iter().flat_map(|point| [point; 3]) {
            records.add(
                TrackKey::new("s", name, TIME),
                Unit::Seconds,
                size,
                Observation::new(1, value),
            );
        }
    }
    records
}
