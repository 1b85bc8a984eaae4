//! `--function` and `header`, with libraries from the system's C compiler and from `rustc`.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use super::{fails, harness, read, succeeds};

const RUN: &str = "--seconds 0.1 --formats markdown --out .";

/// A folder with `header`'s output, `source`, and the library `mine.so` that `compiler` made of it.
fn built(compiler: &str, source: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let header = succeeds(folder.path(), "header").stdout;
    fs::write(folder.path().join("hippasus.h"), header).unwrap();
    let words = shlex::split(compiler).unwrap();
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).args(["-o", "mine.so"]);
    command.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join(source));
    assert!(command.current_dir(&folder).status().unwrap().success());
    folder
}

fn samples(limb_bits: u32) -> TempDir {
    let compiler = format!("cc -O2 -shared -fPIC -I. -DHIPPASUS_LIMB_BITS={limb_bits}");
    built(&compiler, "tests/samples/functions.c")
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

/// The report of a failed `verify`, whose own command must fail in the same way.
#[track_caller]
fn caught(folder: &Path, options: &str) -> String {
    let ran = harness(folder, &format!("verify --seed 1 {options}"));
    assert_eq!(ran.code, Some(1), "{options}: {}{}", ran.stdout, ran.stderr);
    let failure = |report: &str| {
        let (_, failure) = report.split_once("\nFAILED ").unwrap();
        failure.split("\n\n").next().unwrap().to_owned()
    };
    let (_, repeat) = ran.stdout.split_once("repeat    bench-harness ").unwrap();
    let again = harness(folder, repeat.lines().next().unwrap());
    assert_eq!(failure(&again.stdout), failure(&ran.stdout));
    failure(&ran.stdout)
}

#[test]
fn right_functions_pass_and_race_on_both_widths_of_limb() {
    for bits in [64, 32] {
        let folder = samples(bits);
        let functions = format!(
            "--limb-bits {bits} --function add:mine=mine.so:sum \
             --function 'mul:<b>&=./mine.so:product' --function div:mine=./mine.so:division"
        );
        let ran = succeeds(
            folder.path(),
            &format!("verify --cases 40 --seed 1 {functions}"),
        );
        assert_has(&ran.stdout, &["3 passed, 0 failed. Cases: 120."]);
        let ran = succeeds(folder.path(), &format!("run --sizes 1,3 {RUN} {functions}"));
        assert!(!ran.stdout.contains("loaded") && !ran.stderr.contains("loaded"));
        let records = |case| read(folder.path(), &format!("records/{case}.csv"));
        assert_has(
            &records("add"),
            &["random,mine,time,3,", "carry-chain,mine,time,1,"],
        );
        assert_has(&records("div"), &["balanced,mine,time,3,"]);
        assert_has(&read(folder.path(), "records/mul.json"), &["\"own\":true"]);
        for chart in ["mul", "mul-classic", "mul-peers", "mul-unbalanced"] {
            let svg = read(folder.path(), &format!("charts/{chart}.svg"));
            assert_has(&svg, &["&lt;b&gt;&amp;"]);
        }
        assert!(!folder.path().join("records/sqrt.csv").exists());
    }
}

/// The faulty sums, and what is said of each.
const FAULTS: [(&str, &str); 10] = [
    ("crashes", "it crashed with signal"),
    ("loops", "it did not return within"),
    ("overruns", "it wrote past the end of out, to out[4]"),
    ("underruns", "it wrote before the start of out, to out[-1]"),
    ("changes", "it changed its input a[1]"),
    ("prints", "it printed \"n = 3\""),
    ("babbles", "and printed \"againagain"),
    ("exits", "it ended the process with exit status: 0"),
    ("asserts", "ready"),
    ("miscounts", "wrong answer: out[2] is"),
];

#[test]
fn verify_shrinks_each_fault_to_the_shortest_input() {
    let folder = samples(64);
    let overread = ("overreads", "it reads or writes past the end of b");
    for (symbol, problem) in FAULTS.into_iter().chain([overread]) {
        let limit = if ["loops", "babbles"].contains(&symbol) {
            "0.5"
        } else {
            "30"
        };
        let options = format!("add --time-limit {limit} --function \"it's=./mine.so:{symbol}\"");
        let failure = caught(folder.path(), &options);
        assert_has(
            &failure,
            &[problem, "(3 limbs)\n  b ", "expected  out = {0x0, 0x0, "],
        );
    }
    let failure = caught(folder.path(), "--function mul:mine=./mine.so:accumulates");
    assert_has(&failure, &["a         {0x0}\n", "starts as zeros"]);
}

#[test]
fn a_run_names_each_fault_with_its_input_and_keeps_the_other_series() {
    let folder = samples(64);
    let function = |symbol| format!(" --function {symbol}=./mine.so:{symbol}");
    let functions: String = FAULTS.map(|(symbol, _)| function(symbol)).concat();
    let line = format!(
        "run add --sizes 3 --time-limit 0.5 {RUN}{functions}{}",
        function("sum")
    );
    let ran = harness(folder.path(), &line);
    assert_eq!(ran.code, Some(1), "{}", ran.stderr);
    for (symbol, problem) in FAULTS {
        let mut lines = ran.stderr.lines();
        let said = lines.find(|line| line.contains(&format!("{symbol:?}")));
        assert_has(
            said.unwrap_or(&ran.stderr),
            &[problem, "; a: {0x", "; b: {0x"],
        );
    }
    assert!(!ran.stdout.contains("n = 3"));
    let records = read(folder.path(), "records/add.csv");
    assert_has(&records, &["random,sum,time,3,", "random,scalar,time,3,"]);
    assert!(!records.contains("miscounts,time,3,"));
    succeeds(folder.path(), "plot . --formats svg");
}

#[test]
fn a_crash_in_the_middle_of_a_run_ends_that_series_at_its_size() {
    let folder = samples(64);
    let line = format!("run add --sizes 2,3 {RUN} --function m=./mine.so:crashes_late");
    fails(
        folder.path(),
        &line,
        1,
        "\"m\" at size 3: it crashed with signal",
    );
    let records = read(folder.path(), "records/add.csv");
    assert_has(&records, &["random,m,time,2,", "random,scalar,time,3,"]);
    assert_has(
        &read(folder.path(), "records/add.json"),
        &["\"finished\":true", "a: {0x"],
    );
}

#[test]
fn faults_that_few_inputs_show_are_found() {
    let folder = samples(64);
    for (function, evidence) in [
        (
            "to-carthesian:m=./mine.so:wrong_table_entry",
            " 0xb72d0000000000000000 ",
        ),
        ("add:m=./mine.so:wrong_when_long", "(1001 limbs)"),
    ] {
        let failure = caught(folder.path(), &format!("--function {function}"));
        assert_has(&failure, &[evidence]);
    }
}

#[test]
fn a_forgotten_width_of_limb_is_suggested() {
    let folder = samples(32);
    let failure = caught(folder.path(), "--function mul:m=./mine.so:product");
    assert_has(&failure, &["give --limb-bits 32"]);
}

#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
#[test]
fn a_register_that_assembly_does_not_restore_is_named() {
    let (folder, function) = (samples(64), "--function add:m=./mine.so:clobbers");
    assert_has(&caught(folder.path(), function), &["register r13"]);
    let line = format!("run --sizes 3 --time-limit 2 {RUN} {function}");
    fails(folder.path(), &line, 1, "register r13");
}

#[test]
fn a_crash_in_a_batch_is_traced_to_its_one_value() {
    let folder = samples(64);
    let line =
        format!("run to-carthesian --sizes 8 {RUN} --function m=./mine.so:crashes_on_some_digits");
    fails(folder.path(), &line, 1, "digits: 0x91 (10010001 in base");
}

#[test]
fn the_c_example_passes_and_its_planted_bug_is_found() {
    const SOURCE: &str = "examples/own/conversion.c";
    let functions = [
        "to-carthesian:m=./mine.so:to_carthesian",
        "to-bm1pi:m=./mine.so:to_bm1pi",
    ];
    let both = format!("--function {} --function {}", functions[0], functions[1]);
    let folder = built("cc -O3 -shared -fPIC", SOURCE);
    succeeds(folder.path(), &format!("verify bm1pi --cases 800 {both}"));
    succeeds(
        folder.path(),
        &format!("run to-carthesian to-bm1pi --sizes 128 {RUN} {both}"),
    );
    assert_has(
        &read(folder.path(), "records/to-bm1pi.csv"),
        &["kernels,m,time,128,"],
    );

    let folder = built("cc -O3 -shared -fPIC -DPLANT_BUG", SOURCE);
    for function in functions {
        let failure = caught(folder.path(), &format!("--function {function}"));
        assert_has(&failure, &["wrong answer", "expected", "found"]);
    }
    fails(
        folder.path(),
        &format!(
            "run to-carthesian --sizes 128 {RUN} --function {}",
            functions[0]
        ),
        1,
        "wrong answer",
    );
}

#[test]
fn the_rust_example_passes_and_its_planted_bug_is_found() {
    const RUSTC: &str = "rustc -O --edition 2024 --crate-type cdylib";
    const SOURCE: &str = "examples/own/karatsuba.rs";
    const FUNCTION: &str = "--function 'mul:my Karatsuba=./mine.so:karatsuba'";
    let folder = built(RUSTC, SOURCE);
    succeeds(
        folder.path(),
        &format!("verify fixedpoint --cases 300 {FUNCTION}"),
    );
    let folder = built(&format!("{RUSTC} --cfg plant_bug"), SOURCE);
    assert_has(
        &caught(folder.path(), FUNCTION),
        &["wrong answer", "(24 limbs)"],
    );
}

#[test]
fn what_is_missing_or_unclear_is_named_before_anything_is_written() {
    let folder = samples(64);
    for (line, complaint) in [
        ("run mul --function m=./none.so:product", "\"./none.so\""),
        ("verify mul --function m=none.so:product", "none.so"),
        (
            "run mul --function m=./hippasus.h:product",
            "cannot load the library",
        ),
        (
            "run mul --function m=./mine.so:produce",
            "no symbol \"produce\"",
        ),
        ("run div --function m=./mine.so:div", "no symbol \"div\""),
        (
            "run mul div --function m=./mine.so:product",
            "say which \"m\" is",
        ),
        (
            "verify bm1pi --function m=./mine.so:product",
            "to-carthesian, to-bm1pi",
        ),
        (
            "run div --function mul:m=./mine.so:product",
            "takes only div",
        ),
        (
            "run sqrt --function m=./mine.so:product",
            "takes no --function",
        ),
        (
            "run mul --function karatsuba=./mine.so:product",
            "has a series \"karatsuba\"",
        ),
        (
            "verify add --function m=./mine.so:sum --function m=./mine.so:sum",
            "two add functions",
        ),
        (
            "run mul --limb-bits 16 --function m=./mine.so:product",
            "32, 64",
        ),
    ] {
        fails(folder.path(), line, 2, complaint);
    }
    assert!(!folder.path().join("results").exists());
}
