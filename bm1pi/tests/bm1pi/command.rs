//! The `bm1pi` command.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use bm1pi::{DecodeVariant, EncodeVariant};
use num_bigint::BigUint;

use crate::oracle::{decoders, encoders, value_of};

const BINARY: &str = env!("CARGO_BIN_EXE_bm1pi");

/// The exit code, standard output and standard error.
pub fn run(arguments: &str, input: impl Into<Vec<u8>>) -> (i32, String, String) {
    let mut command = assert_cmd::Command::new(BINARY);
    let output = command
        .args(arguments.split(' '))
        .write_stdin(input)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

pub fn output(arguments: &str, input: impl Into<Vec<u8>>) -> String {
    let (code, out, error) = run(arguments, input);
    assert_eq!((code, error.as_str()), (0, ""), "{arguments}");
    out
}

#[test]
fn operands_give_their_results() {
    for (arguments, result) in [
        ("to-cartesian 1001", "3+2i"),
        ("to-carthesian 00011101001", "-1-2i"),
        ("to-cartesian 0", "0+0i"),
        ("to-cartesian 1110_1001", "-1-2i"),
        ("to-cartesian \"1001\"", "3+2i"),
        ("to-cartesian 0xe9", "-1-2i"),
        ("to-cartesian --input decimal 233", "-1-2i"),
        ("to-cartesian --input hex 0b1", "-7-12i"),
        ("to-cartesian 11 --base -1-i", "0-1i"),
        ("to-bm1pi 3+2i", "1001"),
        ("to-bm1pi 3,2", "1001"),
        ("to-bm1pi -1-2i", "11101001"),
        ("to-bm1pi -i", "111"),
        ("to-bm1pi −2i", "100"),
        ("to-bm1pi 0", "0"),
        ("to-bm1pi 7 --format decimal", "477"),
        ("to-bm1pi -1-2i --format hex --base -1+i", "e9"),
        ("to-bm1pi i --base=-1-i", "111"),
        ("add 11 111", "0"),
        ("add 1 1 --format hex", "c"),
        ("sub 0 1", "11101"),
        ("mul 3 3 --input decimal", "11101"),
        ("div 1001 1100", "1110\n1"),
        ("neg 1", "11101"),
        ("neg 1 --base -1-i --threads 2", "11101"),
        ("neg 1001₂ --input hex", "10101"),
        ("to-bm1pi 3+2i --base −1+i", "1001"),
        ("conj 11", "111"),
        ("norm 1001", "13"),
    ] {
        assert_eq!(output(arguments, ""), format!("{result}\n"), "{arguments}");
    }
}

#[test]
fn bad_input_exits_2_and_names_the_cause() {
    let too_long_to_trace = format!("to-cartesian --trace text 1{}", "0".repeat(1024));
    for (arguments, cause) in [
        (
            "to-cartesian 1021",
            "'2' at position 3 is not a digit; use 0 and 1, or pass --input",
        ),
        (
            "to-cartesian --input decimal 1f",
            "'f' at position 2 is not a digit in base 10",
        ),
        ("to-cartesian -1", "no sign"),
        ("to-cartesian ", "empty"),
        (
            "to-cartesian 1 --variant division",
            "possible values: auto, bit-sum",
        ),
        ("to-bm1pi 1.5", "whole number"),
        ("to-bm1pi --trace text", "<VALUE>"),
        ("add 1 1x", "second operand"),
        ("mul @missing.txt 1", "missing.txt"),
        ("to-bmp1i 1", "'to-bm1pi'"),
        ("norm 1001\t11", "a tab parts"),
        ("norm digits.txt", "write @digits.txt"),
        ("div 1 0", "division by zero"),
        (&too_long_to_trace, "it has 1025 digits"),
    ] {
        let (code, out, error) = run(arguments, "");
        assert_eq!((code, out.as_str()), (2, ""), "{arguments}");
        assert!(error.contains(cause), "{arguments}: {error}");
    }
}

#[test]
fn streams_mix_short_and_long_values_under_every_variant() {
    let (mut patterns, mut values, mut conjugates) = (String::new(), String::new(), String::new());
    for n in 0..1500 {
        let pattern = BigUint::from(7_u8).pow(200 + n) % (BigUint::from(1_u8) << (n * 37 % 300));
        let z = value_of(&pattern);
        patterns += &format!("{pattern:b}\n");
        values += &format!("{}{:+}i\n", z.re, z.im);
        conjugates += &format!("{}{:+}i\n", z.re, -z.im);
    }
    for (variant, _) in decoders() {
        assert!(output(&format!("to-cartesian --variant {variant}"), &*patterns) == values);
    }
    for (variant, _) in encoders() {
        assert!(output(&format!("to-bm1pi --variant {variant}"), &*values) == patterns);
    }
    assert!(output("to-cartesian --base -1-i", &*patterns) == conjugates);
    assert!(output("to-bm1pi --base -1-i", conjugates) == patterns);
    for notation in ["decimal", "hex"] {
        let typed = output(&format!("to-bm1pi --format {notation}"), &*values);
        assert!(output(&format!("to-cartesian --input {notation}"), typed) == values);
    }
}

#[test]
fn a_bad_line_is_numbered_and_earlier_output_stands() {
    let (code, out, error) = run("to-bm1pi", "3+2i\n\ni\n3+x\n7\n");
    assert_eq!((code, out.as_str()), (2, "1001\n11\n"));
    assert!(
        error.starts_with("error: line 4: 'x' at position 3"),
        "{error}"
    );
}

#[test]
fn windows_text_is_read() {
    let utf16: Vec<u8> = "\u{feff}−2i\r\n3;2\r\n;\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(output("to-bm1pi", utf16), "100\n1001\n");
}

#[test]
fn operands_come_from_files_and_standard_input() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.txt"), "1110\n1001\n").unwrap();
    let mut command = assert_cmd::Command::new(BINARY);
    command
        .current_dir(&folder)
        .args(["add", "@a.txt", "-"])
        .write_stdin("1\n");
    command.assert().success().stdout("100\n");
}

#[test]
fn an_output_file_is_whole_or_absent() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str, input: &str| {
        let mut command = assert_cmd::Command::new(BINARY);
        command.current_dir(&folder).args(arguments.split(' '));
        let output = command.write_stdin(input).output().unwrap();
        let written = std::fs::read_to_string(folder.path().join("-5.txt")).unwrap();
        assert_eq!(output.stdout, b"");
        (output.status.code().unwrap(), written)
    };
    assert_eq!(run("to-bm1pi -o -5.txt -i", ""), (0, "111\n".into()));
    assert_eq!(run("norm 1001 --output -5.txt", ""), (0, "13\n".into()));
    assert_eq!(run("div 1001 1100 -o -5.txt", ""), (0, "1110\n1\n".into()));
    assert_eq!(run("to-bm1pi -o -5.txt", "1\ni\n"), (0, "1\n11\n".into()));
    assert_eq!(run("to-bm1pi -o -5.txt", "2\n2x\n"), (2, "1\n11\n".into()));
    // The bad operand is not reached.
    assert_eq!(run("neg 2 -o new/", "").0, 1);
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn an_instruction_set_is_used_or_refused() {
    for isa in fixedpoint::Isa::ALL {
        for (arguments, result) in [("to-cartesian 1001", "3+2i\n"), ("to-bm1pi 3+2i", "1001\n")] {
            let (code, out, _) = run(&format!("{arguments} --isa {isa}"), "");
            let expected = if isa.is_supported() {
                (0, result)
            } else {
                (2, "")
            };
            assert_eq!((code, out.as_str()), expected, "{isa}");
        }
    }
}

#[test]
fn a_list_is_never_converted_as_one_wrapped_number() {
    for (arguments, list) in [("to-cartesian -", "10\n\n01\n"), ("to-bm1pi -", "3\r-2i")] {
        let (code, _, error) = run(arguments, list);
        assert!(code == 2 && error.contains("several lines"), "{error}");
    }
    assert_eq!(output("to-cartesian -", "\n10\\\r\n01\r\n\n"), "3+2i\n");
}

#[test]
fn a_line_is_answered_at_once_and_a_closed_pipe_ends_the_stream_quietly() {
    let mut child = (Command::new(BINARY).arg("to-cartesian"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"1001\n").unwrap();
    let mut answer = String::new();
    BufReader::new(child.stdout.take().unwrap())
        .read_line(&mut answer)
        .unwrap();
    assert_eq!(answer, "3+2i\n");
    while input.write_all(b"1001\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

/// The cells of a Markdown trace, without its header, with one string for each row.
fn traced_rows(arguments: &str) -> Vec<String> {
    let sheet = output(&format!("{arguments} --trace markdown"), "");
    let cells = |row: &str| {
        row.replace('|', " ")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    sheet
        .lines()
        .filter(|line| line.starts_with('|'))
        .skip(2)
        .map(cells)
        .collect()
}

#[test]
fn traces_show_each_step() {
    assert_eq!(
        traced_rows("to-bm1pi 3+2i"),
        [
            "3 2 −1−5i 1+1i 1",
            "0 −2 −2+2i 0 0",
            "−1 1 2+0i 0 0",
            "1 0 −1−1i 1+1i 1"
        ]
    );
    assert_eq!(
        traced_rows("to-bm1pi -i --base -1-i"),
        ["0 −1 1+1i 1−1i 1", "1 0 −1+1i 1−1i 1"]
    );
    assert_eq!(traced_rows("to-bm1pi 0"), ["0 0 0+0i 0 0"]);
    assert_eq!(
        traced_rows("to-cartesian 1001"),
        [
            "0 1 1+0i 1+0i",
            "1 0 −1+1i 1+0i",
            "2 0 0−2i 1+0i",
            "3 1 2+2i 3+2i"
        ]
    );
    assert_eq!(traced_rows("to-cartesian 0"), ["0 0 1+0i 0+0i"]);
}

#[test]
fn traces_end_in_the_result() {
    for (arguments, last_line) in [
        ("to-cartesian 1001", "1001 = β³ + β⁰ = 3+2i"),
        ("to-cartesian 11 --base -1-i", "11 = β¹ + β⁰ = 0−1i"),
        (
            "to-bm1pi -1-2i",
            "The remainders from the bottom up: −1−2i = 11101001",
        ),
        (
            "to-bm1pi -1-2i --format hex",
            "That pattern in hexadecimal: e9",
        ),
    ] {
        let sheet = output(&format!("{arguments} --trace text"), "");
        assert_eq!(sheet.lines().last(), Some(last_line));
        let latex = output(&format!("{arguments} --trace latex"), "");
        assert!(latex.is_ascii() && !latex.contains("U+") && latex.contains("longtable"));
    }
}

#[test]
fn the_byte_variants_fill_in_an_equation_that_holds() {
    let pattern = BigUint::from(3_u8).pow(80);
    let z = value_of(&pattern);
    for variant in ["byte-pattern", "sse-matrix"] {
        let arguments = format!("to-cartesian {pattern:b} --variant {variant} --trace json");
        let sheet: serde_json::Value = output(&arguments, "").parse().unwrap();
        let matrix = |term: usize| -> Vec<Vec<i128>> {
            let text = sheet["blocks"][1]["terms"][term].to_string();
            serde_json::from_str(&text.replace('"', "").replace('−', "-")).unwrap()
        };
        let (powers, digits, value) = (matrix(0), matrix(1), matrix(4));
        assert_eq!(sheet["blocks"][1]["terms"][2][15][0], "16¹⁵");
        for (part, expected) in [&z.re, &z.im].into_iter().enumerate() {
            let byte = |k: usize| (0..8).map(|j| powers[part][j] * digits[j][k]).sum::<i128>();
            let product: i128 = (0..16).map(|k| byte(k) << (4 * k)).sum();
            assert_eq!(value[part], [product]);
            assert_eq!(product.to_string(), expected.to_string());
        }
    }
}

#[test]
fn a_variant_without_a_trace_of_its_own_says_which_is_shown() {
    for (command, variant) in [("to-cartesian", "masks"), ("to-bm1pi", "transducer")] {
        let (code, out, error) = run(&format!("{command} 11 --variant {variant} --trace"), "");
        assert_eq!(
            (code, out),
            (0, output(&format!("{command} --trace 11"), ""))
        );
        assert!(error.contains(&format!("not {variant}")), "{error}");
    }
}

#[test]
fn traces_name_their_base() {
    for (flag, base) in [("-1+i", "−1+i"), ("-1-i", "−1−i")] {
        for (command, title) in [
            ("to-cartesian 1", format!("1 in base {base} as a sum")),
            ("to-bm1pi 1", format!("1+0i in base {base} by repeated")),
        ] {
            let sheet = output(&format!("{command} --base {flag} --trace text"), "");
            assert!(sheet.contains(&title), "{sheet}");
        }
    }
}

#[test]
fn variants_and_completions_are_listed() {
    let list = output("variants", "");
    assert_eq!(
        list.lines().count(),
        DecodeVariant::ALL.len() + EncodeVariant::ALL.len()
    );
    assert_eq!(
        list.matches("available").count(),
        decoders().len() + encoders().len()
    );
    assert!(output("completions bash", "").contains("to-bm1pi"));
}
