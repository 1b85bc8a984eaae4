//! Stored records and pairs of builds. No verdict here rests on a time that the test measures.

use std::path::Path;

use serde_json::Value;

use super::{fails, read, succeeds};

/// Part of a run that the first release made.
const VERSION_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/records-1");

fn json(folder: &Path, line: &str) -> Value {
    serde_json::from_str(&succeeds(folder, line).stdout).unwrap()
}

#[test]
fn version_1_records_plot_and_compare() {
    let dir = tempfile::tempdir().unwrap();
    let (dir, stored) = (dir.path(), shlex::try_quote(VERSION_1).unwrap());
    succeeds(dir, &format!("plot {stored} --out . --formats svg,tables"));
    // The median of 45.468, 45.867 and 44.132.
    assert!(read(dir, "tables/matrix-mul-square-time.md").contains("45.5 ns"));
    assert!(read(dir, "charts/matrix-mul.svg").contains("doubling"));
    assert!(read(dir, "charts/to-carthesian-all-ones.svg").contains("bit-sum"));

    let line = format!("compare {stored} {stored} --fail-above 0 --format json");
    let same = json(dir, &line);
    let points = same["points"].as_array().unwrap();
    assert_eq!(points.len(), 22);
    assert!(points.iter().all(|point| point["ratio"] == 1.0));

    succeeds(
        dir,
        "run matrix-mul --sizes 1,2 --seconds 0.1 --formats tables",
    );
    let text = succeeds(dir, &format!("compare {stored} results/local --all")).stdout;
    assert!(text.contains("Points compared: 10."), "{text}");
    assert!(text.contains("share no yardsticks"), "{text}");
}

#[test]
fn two_builds_are_sampled_in_turn_and_their_records_kept() {
    let dir = tempfile::tempdir().unwrap();
    let dir = dir.path();
    let this = shlex::try_quote(env!("CARGO_BIN_EXE_bench-harness")).unwrap();
    let run = "run matrix-mul --sizes 4 --seconds 0.2 --out . --format json";
    let reported = json(dir, &format!("{run} --against {this}"));
    let series = reported["series"].as_array().unwrap();
    let names: Vec<_> = series.iter().map(|each| &each["series"]).collect();
    assert_eq!(names, ["full", "symmetric", "compact", "doubling"]);
    assert_eq!(reported["tolerance"], 0.01);

    let again = succeeds(dir, "compare paired/old paired/new").stdout;
    assert!(again.contains("took their samples in turn"), "{again}");
    let rows = |build| read(dir, &format!("paired/{build}/records/matrix-mul.csv"));
    assert_eq!(rows("old").lines().count(), rows("new").lines().count());
}

#[test]
fn only_a_harness_is_a_partner() {
    let dir = tempfile::tempdir().unwrap();
    fails(dir.path(), "run add --against ./none", 2, "cannot start");
    fails(dir.path(), "run add --fail-above 5%", 2, "need --against");
    #[cfg(unix)]
    fails(
        dir.path(),
        "run add --against true",
        2,
        "not a bench-harness",
    );
}
