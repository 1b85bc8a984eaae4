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

fn written(records: &Records) -> (String, String) {
    let mut csv = Vec::new();
    samples::write(records, &mut csv).unwrap();
    (
        serde_json::to_string(&records.manifest).unwrap(),
        String::from_utf8(csv).unwrap(),
    )
}

#[test]
fn records_read_back_and_names_are_no_formulas() {
    let records = sample_records(&[(HOSTILE_NAME, &[(1, 0.25)]), ("'quoted", &[(2, 0.0)])]);
    let (json, csv) = written(&records);
    assert!(csv.contains("s,\"'=<b>"));
    assert_eq!(Records::parse(&json, &csv), Ok(records));
}

#[test]
fn a_file_cut_short_anywhere_is_an_error() {
    let (json, csv) = written(&sample_records(&[("a", &[(1, 1.5e-5), (20, 2.5e-10)])]));
    for end in 0..csv.len() - 1 {
        assert!(
            matches!(
                Records::parse(&json, &csv[..end]),
                Err(ParseError::Samples(_))
            ),
            "{end}"
        );
    }
    for end in 0..json.len() {
        assert!(
            matches!(
                Records::parse(&json[..end], &csv),
                Err(ParseError::Manifest(_))
            ),
            "{end}"
        );
    }
}

#[test]
fn samples_survive_a_spreadsheet() {
    let records = sample_records(&[("a", &[(1, 0.25)])]);
    let row = "x; 2,5E-01 ;s;a;time;1;1;s\r\n;;;\r\n";
    let csv = format!(
        "My run\r\nNote;Value;Sweep;Series;Metric;Size;Calls;Unit\r\n{}",
        row.repeat(3)
    );
    assert_eq!(Records::parse(&written(&records).0, &csv), Ok(records));
}

#[test]
fn damage_is_named_with_its_place() {
    let (json, csv) = written(&sample_records(&[("a", &[(1, 0.25)])]));
    let complaint = |json: &str, csv: &str| format!("{:?}", Records::parse(json, csv).unwrap_err());
    for value in ["NaN", "inf", "-1", "1e99"] {
        assert!(complaint(&json, &csv.replace("2.5000e-1", value)).contains("line 2: the value"));
    }
    assert!(complaint(&json, &csv.replace(",a,", ",b,")).contains("line 2: the series"));
    assert!(
        complaint(&json.replace("\"version\":1", "\"version\":2"), &csv)
            .contains("format version 2")
    );
    assert!(complaint(&json.replace("\"demo\"", "\"../demo\""), &csv).contains("names a file"));
}

#[test]
fn an_unfinished_run_leaves_the_earlier_result_alone() {
    let dir = tempfile::tempdir().unwrap();
    let save = |records: &Records| {
        Folder::open(dir.path(), "demo")
            .unwrap()
            .save(records)
            .unwrap()
    };
    let (earlier, mut later) = (
        sample_records(&[("a", &[(1, 1.0)])]),
        sample_records(&[("a", &[(1, 2.0)])]),
    );
    save(&earlier);
    later.manifest.finished = false;
    save(&later);
    let both = load_all(dir.path()).unwrap();
    assert_eq!((&both[0], &both[1].tracks), (&earlier, &later.tracks));
    assert_eq!(both[1].manifest.charts[0].name, "demo-unfinished");

    later.manifest.finished = true;
    save(&later);
    assert_eq!(load_all(dir.path()).unwrap(), [later]);
}
