//! `verify`.

use std::fs;

use super::{fails, harness, succeeds};

#[test]
fn a_run_prints_its_table_and_repeats_by_its_seed() {
    let folder = tempfile::tempdir().unwrap();
    let first = succeeds(folder.path(), "verify bm1pi radix/div --cases 7").stdout;
    let row = first
        .lines()
        .find(|line| line.contains("radix/div"))
        .unwrap();
    assert_eq!(row.split_whitespace().nth(2), Some("7"), "{first}");
    assert!(first.contains("bm1pi/ring") && !first.contains("radix/mul"));
    for isa in fixedpoint::Isa::ALL.iter().filter(|isa| isa.is_native()) {
        assert_eq!(
            first.contains(&format!("Skipped back end {isa}")),
            !isa.is_supported()
        );
    }
    let seed = first.lines().next().unwrap().strip_prefix("Seed ").unwrap();
    let again = succeeds(
        folder.path(),
        &format!("verify bm1pi radix/div --cases 7 --seed {seed}"),
    );
    assert_eq!(again.stdout, first);
    succeeds(folder.path(), "verify radix/add --seconds 0.01");
}

#[test]
fn a_failure_comes_with_the_command_that_repeats_it() {
    let folder = tempfile::tempdir().unwrap();
    let vectors = folder.path().join("it's $mine");
    fs::create_dir(&vectors).unwrap();
    fs::write(vectors.join("b000129.txt"), "4 12\n5 30\n6 70\n").unwrap();
    let ran = harness(
        folder.path(),
        "verify matrix --cases 1 --vectors \"it's \\$mine\"",
    );
    assert_eq!(ran.code, Some(1), "{}", ran.stderr);
    let (_, repeat) = ran.stdout.split_once("bench-harness ").unwrap();
    let again = harness(folder.path(), repeat.lines().next().unwrap());
    assert_eq!(again.code, Some(1), "{}", again.stderr);
    assert!(again.stdout.contains("\"b000129.txt\", line 2") && again.stdout.contains("Cases: 1."));
}

#[test]
fn bad_requests_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    for (line, complaint) in [
        ("verify fixed", "choose from radix, fixedpoint"),
        ("verify --cases 0", "from 1 to"),
        ("verify --cases 1e18", "from 1 to"),
        ("verify --cases 1 --seconds 1", "cannot be used with"),
        ("verify --seconds nan", "seconds above 0"),
        ("verify --only-case 1", "--seed"),
        ("verify radix/known-sum --seed 1 --only-case 9", "no case 9"),
        ("verify --vectors nowhere", "cannot read"),
        ("verify --vectors .", "holds no vectors"),
    ] {
        fails(folder.path(), line, 2, complaint);
    }
    fs::write(folder.path().join("sums.txt"), "Sum = 1\nA = 1\n").unwrap();
    fails(
        folder.path(),
        "verify --vectors .",
        2,
        "line 1: this Sum block has no B",
    );
}
