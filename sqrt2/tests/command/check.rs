use super::*;

fn checked(bytes: impl AsRef<[u8]>, flags: &str) -> Outcome {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    outcome(sqrt2(&format!("check {flags}")).arg(file.path()))
}

#[test]
fn every_encoding_gives_the_same_result() {
    let text = format!("√2 to 500 places\n{}", printed("500 --group 10 --line 50"));
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 5] = [
        text.clone().into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        [b"Racine carr\xe9e", text.as_bytes()].concat(),
    ];
    for file in files {
        let correct = "500 places are correct in base 10\n".into();
        assert_eq!(checked(file, ""), Outcome(0, correct, String::new()));
    }
}

#[test]
fn digit_files_of_version_1_open_whole() {
    for (file, places, base) in [
        (include_str!("../samples/v1-plain.txt"), 100, 10),
        (include_str!("../samples/v1-grouped.txt"), 125, 10),
        (include_str!("../samples/v1-base-16.txt"), 70, 16),
        (include_str!("../samples/v1-base-36.txt"), 45, 36),
    ] {
        let correct = format!("{places} places are correct in base {base}\n");
        assert_eq!(checked(file, ""), Outcome(0, correct, String::new()));
    }
}

#[test]
fn the_exit_code_gives_the_verdict() {
    let cases = [
        (
            "1.6a09e667f3",
            "--base 16",
            0,
            "10 places are correct in base 16",
        ),
        ("1.41421\n35723\n", "", 1, "place 8 is wrong, on line 2"),
        ("1.4142136", "", 1, "rounded"),
        ("41421356", "", 1, "lacks its first digit"),
    ];
    for (text, flags, expected_code, verdict) in cases {
        let Outcome(code, out, _) = checked(text, flags);
        assert!(code == expected_code && out.contains(verdict), "{out}");
    }
    assert_refused(sqrt2("check -").write_stdin("none"), "no digits");
    assert_refused(&mut sqrt2("check no-such-file"), "cannot read");
}

#[test]
fn reads_standard_input_and_notes_what_it_passes_over() {
    let Outcome(code, out, err) = outcome(sqrt2("check -").write_stdin("1.4\nthe end\n"));
    assert_eq!((code, out.as_str()), (0, "1 place is correct in base 10\n"));
    assert!(err.contains("line 2"), "{err}");
}

#[cfg(target_os = "linux")]
#[test]
fn an_endless_input_is_refused() {
    let mut endless = script("ulimit -v 200000; exec \"$0\" check /dev/zero");
    assert_refused(&mut endless, "too long");
}
