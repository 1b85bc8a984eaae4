use super::example::{HOSTILE_NAME, sample_records};
use super::*;
use crate::registry::TIME;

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

/// With yardsticks beside its times, and a count that has none.
fn gauged_records() -> Records {
    let mut records = sample_records(&[("a", &[(1, 1.5e-5), (20, 2.5e-10)])]);
    let readings = Readings {
        clock: 4100,
        scalar: 2200,
        vector: 2300,
        memory: 900,
    };
    let points = records.tracks.values_mut();
    for each in points.flat_map(|track| track.points.values_mut().flatten()) {
        (each.readings, each.round) = (Some(readings), 7);
    }
    records.manifest.yardsticks = Levels::of(1, &[readings]);
    let key = TrackKey::new("s", "a", "products");
    records.add(key, Unit::Count, 1, Observation::new(1, 51091.0));
    records
}

#[test]
fn yardsticks_read_back_also_as_pandas_saves_them() {
    let records = gauged_records();
    let (json, csv) = written(&records);
    assert_eq!(Records::parse(&json, &csv).as_ref(), Ok(&records));
    // It makes floats of every column that has a fraction or a gap.
    let saved = (csv.replace(',', ";").replace('.', ","))
        .replace("clock_ns", "Clock (ns)")
        .replace(";51091;", ";51091,0;")
        .replace(";4100;2200;2300;900;7", ";4100,0;2200,0;2300,0;900,0;7,0");
    assert_eq!(Records::parse(&json, &saved), Ok(records));
}

#[test]
fn times_without_their_yardstick_columns_still_open() {
    let (json, csv) = written(&gauged_records());
    let cut = |line: &str| line.split(',').take(7).collect::<Vec<_>>().join(",") + "\n";
    let records = Records::parse(&json, &csv.lines().map(cut).collect::<String>()).unwrap();
    let estimate = records.estimate(&TrackKey::new("s", "a", TIME), 1, None);
    assert_eq!(estimate.unwrap().spread.centre, 1.5e-5);
    assert_eq!(records.manifest.yardsticks, None);
}

#[test]
fn a_file_cut_short_anywhere_is_an_error() {
    is_refused_when_cut(&sample_records(&[("a", &[(1, 1.5e-5), (20, 2.5e-10)])]));
    is_refused_when_cut(&gauged_records());
}

fn is_refused_when_cut(records: &Records) {
    let (json, csv) = written(records);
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
