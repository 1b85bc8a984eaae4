//! What the command reads, where it writes, and what it refuses.

use super::{command, output, printed, refused};
use std::fs;

#[test]
fn typed_forms() {
    for (typed, value) in [
        (".5", "0.5"),
        ("5.", "5"),
        ("1.5e-3", "0.0015"),
        ("1,5", "1.5"),
        ("-.5", "-0.5"),
        ("−1_000", "-1000"),
        ("1,234,567.5", "1234567.5"),
        ("0x1.8", "1.5"),
        ("-oh --from 36", "-881"),
        ("-fF.8 --from 16", "-255.5"),
        ("1,375 --comma decimal", "1.375"),
        ("1,375 --comma thousands", "1375"),
        ("1.234.567 --comma decimal", "1234567"),
        ("1/3 --places 4", "0.3333"),
        ("-1/6-1/-4*2^-1 --places 5", "-0.04166"),
        ("(2/3)^-2/(1/2)", "4.5"),
        ("0.0(0011) --from 2", "0.1"),
        ("-1.1(6)e1 --to 3", "-102.2"),
        ("0.(9)", "1"),
        ("0.(0)", "0"),
        ("2^127-1", "170141183460469231731687303715884105727"),
        ("(-1)^(3^99)", "-1"),
        ("1.5×10^3", "1500"),
        ("1011₂", "11"),
        ("0x1.8p3", "12"),
        ("\u{200e}１２．５", "12.5"),
        ("ff --base 16 --to 2", "11111111"),
    ] {
        assert_eq!(output(&format!("convert {typed}")), value);
    }
    assert_eq!(output("add 0x0.8 0.1"), "0.6");
}

#[test]
fn a_calculation_is_an_operand_like_any_other() {
    for (line, result) in [
        ("add 1/3 1/6", "0.5"),
        ("sub 0.(3) 5/6", "-0.5"),
        ("mul 2/3 -9/4 --algorithm peasant", "-1.5"),
        ("div -1/3 -2/9", "1.5"),
        ("pow -2/3 -6/2", "-3.375"),
        ("sqrt 4/9 --to 3", "0.2"),
        ("add f 1/2 --base 16 --isa portable --threads 3", "f.8"),
    ] {
        assert_eq!(output(line), result, "{line}");
    }
    assert_eq!(
        output("mul --trace 2^10 -3/4"),
        output("mul 1024 -0.75 --trace")
    );
}

#[test]
fn a_likely_mistake_keeps_its_reading_and_gets_a_note() {
    for (line, input, result, note) in [
        ("convert -", "10\n255\n3\n", "102553", "3 lines"),
        (
            "add 1.234 1.234,56 --comma decimal",
            "",
            "1235.794",
            "first operand: the dot",
        ),
        ("convert FF_16 --from 16", "", "65302", "drop _16"),
        ("convert 255 --base 16", "", "255", "--to 16"),
    ] {
        let run = command(line).write_stdin(input).assert().success();
        let said = String::from_utf8_lossy(&run.get_output().stderr).into_owned();
        assert!(said.starts_with("note: ") && said.contains(note), "{said}");
        run.stdout(format!("{result}\n"));
    }
}

#[test]
fn files_and_standard_input() {
    let folder = tempfile::tempdir().unwrap();
    let utf16: Vec<u8> = "\u{feff}1.37\\\r\n5\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    fs::write(folder.path().join("a"), utf16).unwrap();
    assert_eq!(
        printed(command("mul @a -").current_dir(&folder).write_stdin("2\n")),
        "2.75"
    );

    let result = || fs::read_to_string(folder.path().join("out")).unwrap();
    command("div 1 8 -o out")
        .current_dir(&folder)
        .assert()
        .success()
        .stdout("");
    assert_eq!(result(), "0.125\n");
    refused(
        command("div 1 0 --output out").current_dir(&folder),
        &["division by zero"],
    );
    assert_eq!(result(), "0.125\n");
    command("div 1 8 --output missing/out")
        .current_dir(&folder)
        .assert()
        .code(1);
}

#[test]
fn bad_input_is_named() {
    for (line, words) in [
        ("convert 1,375", &["1.375", "1375", "--comma"][..]),
        ("add 1 12x", &["second operand", "position 3"]),
        (
            "convert 102 --from 2",
            &["the operand", "'2'", "position 3"],
        ),
        ("add  1", &["first operand", "empty"]),
        ("convert @no-such-file", &["no-such-file"]),
        ("div 1 0.00", &["second operand", "division by zero"]),
        ("add 1 1/(2-2)", &["second operand", "division by zero"]),
        ("convert Cargo.toml", &["write @Cargo.toml"]),
        ("convert 12:30₆₀", &["above 36", "radix"]),
        ("mul 1/3 2 --trace", &["first operand", "does not end"]),
        ("sqr 2", &["'sqrt'"]),
        ("pow 0 -1", &["division by zero"]),
        ("pow 2 0.5", &["fraction", "sqrt"]),
        ("root 4 -1", &["even degree"]),
        ("root 0 5", &["degree comes first"]),
        ("root 2.5 3", &["degree comes first"]),
        ("gcd 4 1/2", &["second operand", "whole number"]),
        ("modpow 2 3 0", &["third operand", "modulus"]),
        ("modpow 2 -1 4", &["no inverse"]),
        (
            "modpow 2 1e1000000 1e1000000",
            &["too slow", "shorter exponent"],
        ),
        ("pow 1.000001 1e10", &["too large", "--places N"]),
        ("sqrt -1e-9", &["negative"]),
        ("convert 1 --to 37", &["2 to 36"]),
        ("convert 1 --from 1", &["2 to 36"]),
        ("convert 1 --places -1", &["negative"]),
        ("convert 1 --round up", &["half-even"]),
        ("div 1 2 --algorithm karatsuba", &["bitwise"]),
    ] {
        refused(&mut command(line), words);
    }
}

#[test]
fn oversized_work_is_refused() {
    for line in [
        "convert 1e99999999999999",
        "convert 1e99999999999999 --to 7",
        "convert 1e-99999999999999",
        "convert 0 --places 1e18",
        "add 1 1e-99999999999999 --places 1",
        "sub 1e99999999999999 1",
        "div 1 1e-99999999999999",
        "sqrt 1e99999999999999",
        "sqrt 2 --places 2e10",
        "pow 4 1234567890123456789012345678901234567890",
        "pow 4 -1e999",
        "convert 9^9^99",
        "pow 0.1 1e11",
        // The power alone would fit, but not with the places.
        "pow 10 9999990000 --places 20000",
        "pow 1.000001 1e20 --places 2",
        "root 3 1e99999999999999",
        "gcd 1e99999999999999 2",
        "pow 1e999999999999999999 1e19",
    ] {
        refused(&mut command(line), &["too large", "the limit is 1e10"]);
    }
}

#[test]
fn hours_of_a_slow_algorithm_are_refused() {
    for line in [
        "pow 3 1e7 --algorithm peasant",
        "pow 3 1e8 --algorithm schoolbook",
        "pow 1.000001 1e9 --places 1e7 --algorithm schoolbook",
        "gcd 0x1p30000000 0x3p30000000 --algorithm euclid",
        "sqrt 2 --places 1e7 --algorithm bitwise",
        "sqrt 2 --places 5e7 --algorithm long",
        "convert 0.1 --to 3 --places 5e7 --algorithm schoolbook",
    ] {
        refused(&mut command(line), &["too slow", "drop --algorithm"]);
    }
    assert_eq!(
        output("div 1 3 --places 1e5 --algorithm bitwise").len(),
        100_002
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_memory_cap_and_endless_input_give_messages() {
    let capped = |line: &str| {
        let mut shell = assert_cmd::Command::new("sh");
        let script = format!("ulimit -v 500000; exec \"$0\" {line}");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_fixedpoint")]);
        shell
    };
    refused(&mut capped("pow 3 1e9"), &["memory", "address-space limit"]);
    refused(&mut capped("pow 3 7e7 --to 7"), &["memory"]);
    refused(&mut capped("div 1 3 --places 2e8"), &["memory"]);
    refused(
        &mut capped("convert - < /dev/zero"),
        &["standard input is too long"],
    );
    refused(&mut capped("convert @/dev/zero"), &["too long"]);
    assert_eq!(
        printed(&mut capped("div 1 3 --places 5e6")).len(),
        5_000_002
    );
}

#[test]
fn where_no_thread_starts_one_does_the_work() {
    let mut run = command("sqrt 2 --places 1M --threads 4");
    // No system grants a stack of 2⁶⁰ bytes.
    let root = printed(run.env("RUST_MIN_STACK", (1_u64 << 60).to_string()));
    assert_eq!(&root[999_992..], "9048412043");
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    for name in [
        "add", "sub", "mul", "div", "pow", "sqrt", "root", "gcd", "modpow", "convert",
    ] {
        assert!(
            output(&format!("{name} --help")).contains(&format!("Examples:\n  fixedpoint {name}"))
        );
    }
    assert!(output("completions bash").contains("half-even"));
}
