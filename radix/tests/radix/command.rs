//! The command as a user meets it.

use std::process::Output;

use assert_cmd::cargo::cargo_bin_cmd;

fn radix(line: &str, input: impl Into<Vec<u8>>) -> Output {
    cargo_bin_cmd!("radix")
        .args(line.split(' '))
        .write_stdin(input)
        .output()
        .unwrap()
}

#[track_caller]
fn printed(line: &str, input: impl Into<Vec<u8>>) -> String {
    let output = radix(line, input);
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{line}: {output:?}"
    );
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn refused(line: &str, input: impl Into<Vec<u8>>, cause: &str) {
    let output = radix(line, input);
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(
        (output.status.code(), output.stdout.len()),
        (Some(2), 0),
        "{line}: {message}"
    );
    assert!(message.contains(cause), "{line}: {message}");
}

#[test]
fn results() {
    for (line, expected) in [
        ("add 999 1", "1000"),
        ("sub 1000 1 --algorithm complement", "999"),
        ("sub -5 -5", "0"),
        ("mul 123 456 --algorithm karatsuba", "56088"),
        ("mul -FF 0x10 --base 16", "-ff0"),
        ("div -7 2 --algorithm non-restoring", "-3\n-1"),
        ("div 7 −2", "-3\n1"),
        ("cmp -5 3", "-1"),
        ("add 0xff 0b1", "256"),
        ("add 12:0:59 1 --base 60", "12:1:0"),
        ("add -hi 1 --base 36", "-hh"),
        ("add 4294967295 1 --base 2^32", "1:0"),
        ("add 1011 110 --base 2 --width 4", "0001\n1"),
        ("sub 1 2 --width 3", "999\n1"),
        ("convert 0.1 --to 2", "0.0(0011)"),
        ("convert 0.1 --to 2 --places 3", "0.000..."),
        ("convert 1,375 --comma decimal --to 2", "1.011"),
        ("range --digits 3", "0\n999"),
        ("range --base 2 --digits 8", "0\n11111111 (decimal 255)"),
        ("range --base 60 --digits 2 --to 10", "0\n3599"),
    ] {
        assert_eq!(printed(line, ""), format!("{expected}\n"), "{line}");
    }
    assert!(printed("completions bash", "").contains("non-restoring"));
}

#[test]
fn pasted_forms() {
    for (line, expected) in [
        ("add 1e3 1", "1001"),
        ("add 1.5×10^3 5.0", "1505"),
        ("add 2^127-1 0", "170141183460469231731687303715884105727"),
        ("sub (-2)^3 6/-2", "-5"),
        ("add 1011₂ 0x1.8p3", "23"),
        ("add 2⁸ 0.(f) --base 16", "101"),
        ("add 1.234.567 1.000 --comma decimal", "1235567"),
        ("add -o -oz --base 36", "-pn"),
        ("convert 1/3", "0.(3)"),
        ("convert -22/7", "-3.(142857)"),
        ("convert 22/7 --places 5", "3.14285..."),
        ("convert 1/6+1/4 --to 60", "0.25"),
        ("convert 0.1(6)*2^-1", "0.08(3)"),
        ("convert 1/(2^7-1) --to 2", "0.(0000001)"),
        ("convert ff --base 16 --to 2", "11111111"),
    ] {
        assert_eq!(printed(line, ""), format!("{expected}\n"), "{line}");
    }
    assert!(printed("convert --trace 1/3 --to 2", "").contains("0.(01)"));
    for (line, cause) in [
        ("add 1/3 1", "first operand: it has a fraction"),
        ("add 1.000 1", "whole number"),
        ("convert 1/0", "the operand: division by zero"),
        ("convert 0^-1", "division by zero"),
        ("convert 2^0.5", "whole number"),
        ("convert 2^1e9", "fixedpoint"),
        ("convert 9^9^9^9", "fixedpoint"),
        ("convert 1/1019 --count", "neither ends nor repeats"),
        ("convert Cargo.toml", "write @Cargo.toml"),
        ("mull 1 2", "'mul'"),
    ] {
        refused(line, "", cause);
    }
}

#[test]
fn a_likely_mistake_keeps_its_reading_and_gets_a_note() {
    for (line, input, result, note) in [
        ("convert FF_16 --from 16", "", "65302", "drop _16"),
        ("add - 0", "10\n255\n3", "102553", "3 lines"),
        ("convert 0.125... --to 2", "", "0.001", "exact"),
        ("convert 255 --base 16", "", "255", "--to 16"),
    ] {
        let output = radix(line, input);
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(said.starts_with("note: ") && said.contains(note), "{said}");
        assert_eq!(output.stdout, format!("{result}\n").as_bytes());
    }
}

#[test]
fn an_output_has_the_name_that_was_typed() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = cargo_bin_cmd!("radix");
    let command = command
        .current_dir(&folder)
        .args(["add", "-1", "-2", "-o", "-5.txt"]);
    command.assert().success().stdout("");
    assert_eq!(
        std::fs::read(folder.path().join("-5.txt")).unwrap(),
        b"-3\n"
    );
}

#[test]
fn counts_follow_the_result_or_join_the_trace() {
    let counts = "additions: 9\nsubtractions: 0\nmultiplications: 9\ndivisions: 0\ncomparisons: 0\ntotal: 18\n";
    assert_eq!(
        printed("mul 123 456 --algorithm columns --count", ""),
        format!("56088\n{counts}")
    );
    let latex = printed("div 4100 588 --trace latex --count", "");
    assert!(latex.contains("Digit operations") && latex.ends_with("\\end{document}\n"));
    assert!(!printed("div 4100 588 --trace markdown", "").contains("Digit operations"));
}

#[test]
fn operands_come_from_files_and_standard_input() {
    let folder = tempfile::tempdir().unwrap();
    let utf16: Vec<u8> = "\u{feff}−1 000\r\n000\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    std::fs::write(folder.path().join("a"), utf16).unwrap();
    let mut command = cargo_bin_cmd!("radix");
    command
        .current_dir(&folder)
        .args(["add", "@a", "-"])
        .write_stdin("1\n");
    command.assert().success().stdout("-999999\n");
    assert_eq!(printed("add - 1", "9".repeat(1_000_000)).len(), 1_000_002);
}

#[test]
fn bad_input_exits_2_with_cause_and_position() {
    for (line, cause) in [
        (
            "add 1 102 --base 2",
            "second operand: '2' at position 3 is not a digit in base 2",
        ),
        ("add  1", "first operand: the number is empty"),
        ("div 1 0", "second operand: division by zero"),
        ("div 9 2 --base 65537 --algorithm trial", "'long'"),
        ("add 1 1 --base 1", "from 2 to"),
        ("mul 1 1 --algorithm long", "karatsuba"),
        ("convert 1,375", "--comma"),
        ("add @no-such-file 1", "cannot read \"no-such-file\""),
        ("add - -", "only one operand"),
        ("add -1 1 --width 3", "no sign"),
        ("add 100 1 --width 2", "greater width"),
        ("add 0 0 --width 0", "at least 1"),
        ("range --digits 0", "at least 1"),
    ] {
        refused(line, "1", cause);
    }
    refused(
        "add - 1",
        "12\n3x",
        "(standard input): 'x' at line 2, position 2",
    );
}

#[test]
fn oversized_input_is_refused_before_the_work() {
    let long = |digits| "7".repeat(digits);
    refused("add - 1", long(1_000_001), "the limit is 1000000");
    refused(
        "convert -",
        long(32_000_001),
        "32 MB; for long numbers use `fixedpoint convert`",
    );
    refused("convert - --to 2", long(25_000), "fixedpoint convert");
    refused(
        "convert - --to 2 --places 1M",
        format!(".{}", long(1001)),
        "--places",
    );
    refused("convert 1e99999999999999", "", "fixedpoint convert");
    refused("range --digits 1e18", "", "the limit is 1000000");
    refused(
        &format!("mul - {}", long(1001)),
        long(1_000_000),
        "fixedpoint mul",
    );
    refused(
        &format!("mul - {} --algorithm karatsuba", long(300)),
        long(1_000_000),
        "fixedpoint mul",
    );
    refused(
        &format!("div - {}", long(1002)),
        long(1_000_000),
        "fixedpoint div",
    );
    refused(
        &format!("div - {} --algorithm trial", long(101)),
        long(1_000_000),
        "--algorithm long",
    );
    refused("mul - 2 --trace text", long(101), "too long to trace");
}
