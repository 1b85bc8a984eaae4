//! `import`.

use std::fs;
use std::path::Path;

use serde_json::json;

use super::{fails, read, succeeds};

/// Writes what criterion saves of one benchmark, with ten samples of about `nanoseconds`.
fn bench(dir: &Path, [group, function, value]: [&str; 3], baseline: &str, nanoseconds: f64) {
    let own = format!("{group}/{function}/{value}");
    let folder = dir.join("criterion").join(&own).join(baseline);
    fs::create_dir_all(&folder).unwrap();
    let id = json!({"group_id": group, "function_id": function, "value_str": value, "directory_name": own});
    let times: Vec<f64> = (995..1005)
        .map(|share| f64::from(share) * nanoseconds)
        .collect();
    let samples = json!({"iters": vec![1000.0; 10], "times": times});
    fs::write(folder.join("benchmark.json"), id.to_string()).unwrap();
    fs::write(folder.join("sample.json"), samples.to_string()).unwrap();
}

#[test]
fn groups_with_like_names_stay_apart_and_a_regression_in_one_shows() {
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path();
    for (baseline, sum) in [("feature/x", 10.0), ("x", 30.0)] {
        for (group, nanoseconds) in [("a+b", sum), ("a-b", 1000.0), ("a b", 5.0), ("a_b", 7.0)] {
            bench(dir, [group, "f", "1"], baseline, nanoseconds);
        }
    }
    succeeds(
        dir,
        "import criterion --baseline feature/x --out old --formats tables",
    );
    succeeds(
        dir,
        "import criterion --baseline x --out new --formats tables",
    );
    assert_eq!(fs::read_dir(dir.join("new/records")).unwrap().count(), 8);
    assert_eq!(
        read(dir, "new/records/criterion-a-b.csv").lines().count(),
        11
    );
    assert!(succeeds(dir, "compare old new").stdout.contains("3.0"));
    fails(dir, "compare old new --fail-above 50%", 1, "regression");
}

#[test]
fn a_group_that_comes_later_takes_no_record_from_one_with_a_like_name() {
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path();
    bench(dir, ["a_b", "f", "1"], "new", 10.0);
    for out in ["old", "both"] {
        succeeds(
            dir,
            &format!("import criterion --out {out} --formats tables"),
        );
    }
    bench(dir, ["a-b", "f", "1"], "new", 1000.0);
    for out in ["both", "both", "new"] {
        succeeds(
            dir,
            &format!("import criterion --out {out} --formats tables"),
        );
    }
    assert_eq!(fs::read_dir(dir.join("both/records")).unwrap().count(), 4);
    assert!(read(dir, "both/records/criterion-a-b.json").contains("group a_b."));
    assert!(read(dir, "new/records/criterion-a-b.json").contains("group a-b."));
    succeeds(dir, "compare old new --fail-above 50%");
    succeeds(dir, "compare both new --fail-above 50%");
}

#[test]
fn a_long_group_is_imported_and_a_damaged_benchmark_is_noted() {
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path();
    for index in 0..66 {
        bench(dir, ["g", "f", &format!("v{index}")], "new", 5.0);
    }
    fs::remove_file(dir.join("criterion/g/f/v65/new/benchmark.json")).unwrap();
    let ran = succeeds(dir, "import criterion --out . --formats svg");
    assert!(ran.stderr.contains("benchmark.json") && ran.stderr.contains("v65"));
    let charts = fs::read_dir(dir.join("charts")).unwrap();
    let charts = charts.map(|chart| fs::read_to_string(chart.unwrap().path()).unwrap());
    assert_eq!(String::from_iter(charts).matches("f/v").count(), 65);
}

#[test]
fn tables_are_drawn_and_compared_and_their_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path();
    for (name, time) in [("old", 2), ("new", 4)] {
        let table = format!("n,<i>&,=1+1\n0,0,1\n10,{time},2\n1000,30,3\n");
        fs::write(dir.join(format!("{name}.csv")), table).unwrap();
        fails(dir, &format!("import {name}.csv --out {name}"), 2, "--unit");
        assert!(!dir.join(name).exists());
        succeeds(
            dir,
            &format!("import {name}.csv --unit ms --out {name} --formats html"),
        );
    }
    let page = read(dir, "new/index.html");
    assert!(page.contains("&lt;i&gt;&amp;") && !page.contains("<i>"));
    assert!(read(dir, "new/records/imported.csv").contains(",'=1+1,"));
    assert!(!read(dir, "new/records/imported.json").contains(std::env::consts::ARCH));
    assert!(succeeds(dir, "compare old new").stdout.contains("2.00"));

    succeeds(
        dir,
        "import old.csv new.csv --unit ms --out both --formats svg",
    );
    assert!(read(dir, "both/charts/imported.svg").contains("new: =1+1"));
}

#[test]
fn files_of_different_tools_share_a_record_with_lines_and_bars() {
    let folder = tempfile::tempdir().unwrap();
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/import");
    let files = ["google-benchmark.json", "hyperfine-plain.json"];
    for file in files {
        fs::copy(samples.join(file), folder.path().join(file)).unwrap();
    }
    let line = format!(
        "import {} --name tools --out . --formats svg",
        files.join(" ")
    );
    succeeds(folder.path(), &line);
    assert!(read(folder.path(), "charts/tools.svg").contains("BM_linear"));
    assert!(read(folder.path(), "charts/tools_bars.svg").contains("sleep 0.01"));
}
