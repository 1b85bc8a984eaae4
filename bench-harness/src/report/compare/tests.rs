use serde_json::Value;
use worksheet::Format;

use super::*;
use crate::records::Ending;
use crate::records::example::sample_records;

fn flat_but(changed: &[(u64, f64)]) -> Records {
    let time = |size| {
        changed
            .iter()
            .find(|point| point.0 == size)
            .map_or(1.0, |point| point.1)
    };
    let points: Vec<_> = (1..=20).map(|size| (size, time(size))).collect();
    sample_records(&[("a", &points)])
}

fn against_flat(changed: &[(u64, f64)]) -> Comparison {
    Comparison::new(&[flat_but(&[])], &[flat_but(changed)], Some(0.1))
}

#[test]
fn shared_points_are_compared_and_the_rest_accounted_for() {
    let old = sample_records(&[("a", &[(1, 1.0), (2, 1.0), (3, 1.0)]), ("b", &[(1, 1.0)])]);
    let mut new = sample_records(&[("a", &[(1, 1.3), (2, 0.5), (4, 1.0)]), ("b", &[])]);
    new.manifest.sweeps[0].series[1].ending = Some(Ending {
        stop: Stop::Budget,
        size: 1,
        note: String::new(),
    });
    let comparison = Comparison::new(&[old], &[new], Some(0.1));
    let verdicts: Vec<_> = comparison.series[0]
        .points
        .iter()
        .map(|point| point.verdict)
        .collect();
    assert_eq!(verdicts, [Verdict::Slower, Verdict::Faster]);
    assert_eq!(
        (comparison.unmatched, comparison.lost),
        (2, vec!["demo: b".to_owned()])
    );
}

#[test]
fn a_lone_point_must_be_clearer_than_one_that_a_neighbour_bears_out() {
    let lone = against_flat(&[(5, 1.16)]);
    assert_eq!(
        (lone.series[0].points[4].verdict, lone.has_regression()),
        (Verdict::Unsure, false)
    );
    assert!(against_flat(&[(5, 1.16), (6, 1.16)]).has_regression());
    assert!(against_flat(&[(5, 1.3)]).has_regression());
}

#[test]
fn a_peer_never_fails_the_gate() {
    let mut new = flat_but(&[(5, 3.0)]);
    new.manifest.sweeps[0].series[0].peer = true;
    assert!(!Comparison::new(&[flat_but(&[])], &[new], Some(0.1)).has_regression());
}

#[test]
fn single_values_are_judged_by_their_ratio_and_zero_is_ordinary() {
    let single = |time| {
        let mut records = sample_records(&[("a", &[(0, 0.0), (1, time)])]);
        let points = records
            .tracks
            .values_mut()
            .flat_map(|track| track.points.values_mut());
        points.for_each(|samples| samples.truncate(1));
        [records]
    };
    let comparison = Comparison::new(&single(1.0), &single(1.2), Some(0.1));
    assert!(comparison.has_regression() && comparison.series[0].points[0].ratio.value() == 1.0);
    assert!(
        comparison
            .render(Format::Text, false)
            .contains("ratio alone")
    );
    assert!(!Comparison::new(&single(1.0), &single(1.05), Some(0.1)).has_regression());
}

#[test]
fn text_has_the_series_and_then_what_changed() {
    let comparison = against_flat(&[(17, 2.0)]);
    let lines = |all| -> Vec<String> {
        let text = comparison.render(Format::Text, all);
        let rows = text.lines().filter(|line| line.starts_with("demo"));
        rows.map(|line| Vec::from_iter(line.split_whitespace()).join(" "))
            .collect()
    };
    assert_eq!(
        lines(false),
        [
            "demo s a changed in part 20 1.035 1.014 to 1.057",
            "demo s a slower 17 1.00 s 2.00 s 2.000 1.941 to 2.061"
        ]
    );
    assert_eq!(lines(true).len(), 21);
}

#[test]
fn json_keeps_its_table_and_has_plain_numbers() {
    let json: Value =
        serde_json::from_str(&against_flat(&[(17, 2.0)]).render(Format::Json, false)).unwrap();
    let (table, point) = (&json["blocks"][0], &json["points"][16]);
    let header = [
        "case",
        "sweep",
        "series",
        "verdict",
        "n",
        "old",
        "new",
        "new/old",
        "95% interval",
    ];
    assert_eq!(table["header"], Value::from(&header[..]));
    assert_eq!(
        (
            table["rows"].as_array().unwrap().len(),
            &table["rows"][16][7]
        ),
        (20, &"2.000".into())
    );
    assert_eq!(
        (&point["size"], &point["new_seconds"]),
        (&17.into(), &2.0.into())
    );
    assert!((point["ratio"].as_f64().unwrap() - 2.0).abs() < 1e-9 && json["regression"] == true);
}

#[test]
fn whole_processes_may_move_with_the_memory_yardstick() {
    let run = |seconds, memory| {
        let mut records = sample_records(&[("a", &[(1, seconds), (2, seconds)])]);
        let key = TrackKey::new("s", "a", crate::registry::PEAK_MEMORY);
        let bytes = crate::registry::Unit::Bytes;
        records.add(key, bytes, 1, Observation::new(1, 1e6));
        let readings = Readings {
            clock: 4000,
            scalar: 2000,
            vector: 2000,
            memory,
        };
        records.manifest.yardsticks = Levels::of(1, &[readings]);
        [records]
    };
    let fails = |memory| Comparison::new(&run(1.0, 2000), &run(1.3, memory), Some(0.1));
    assert!(fails(2000).has_regression());
    assert!(!fails(2500).has_regression());
}
