//! Reading and checking test vectors.

use super::BACKENDS;
use crate::vectors::Vectors;
use crate::{Extent, Plan};

fn vector_report(files: &[(&str, &str)]) -> Result<String, String> {
    let mut vectors = Vectors::default();
    files
        .iter()
        .try_for_each(|(name, text)| vectors.read(name, text))?;
    let properties = vectors.properties();
    let report = Plan {
        seed: 0,
        extent: Extent::Cases(1),
    }
    .run(&properties, &BACKENDS, &|_, _| {});
    Ok(report.render(Some("v"), &vectors.unread))
}

#[test]
fn vectors_pass_when_right_and_fail_when_wrong() {
    for (name, text, right, wrong) in [
        (
            "t.txt",
            "# A comment.\r\nSum = -@\r\nA = -ff\r\nB = f\r\n",
            "f0",
            "f1",
        ),
        (
            "t.txt",
            "Product = @\nA = 10\n# Within.\nB = -2",
            "-20",
            "20",
        ),
        ("t.txt", "Square = @\nA = -f", "e1", "e0"),
        (
            "t.txt",
            "Quotient = -2\nRemainder = @\nA = -7\nB = 3",
            "-1",
            "2",
        ),
        ("t.txt", "LShift1 = @\nA = 9", "12", "18"),
        ("t.txt", "LShift = @\nA = 1\nN = 10", "10000", "400"),
        ("t.txt", "RShift = @\nA = -7\nN = 1", "-3", "-4"),
        ("t.txt", "GCD = @\nA = c\nB = 12\nLCM = 24", "6", "3"),
        ("t.txt", "ModExp = @\nA = -2\nE = 5\nM = 7", "3", "4"),
        ("t.txt", "ModInv = @\nA = 3\nM = 7", "5", "-2"),
        ("b000129.txt", "# Pell\n\n6 @ # six\n", "70", "71"),
        ("oeis-b066321.txt", "2\t@", "12", "13"),
        ("oeis-b256441.txt", "1 @", "29", "-29"),
        ("oeis-b318438.txt", "2 @", "-1", "1"),
        ("oeis-b318439.txt", "2 @", "1", "-1"),
    ] {
        let report = |value| vector_report(&[(name, &text.replace('@', value))]).unwrap();
        let (right, wrong) = (report(right), report(wrong));
        assert!(
            right.contains(" 0 failed") && !right.contains(" 0 passed"),
            "{right}"
        );
        assert!(
            wrong.contains(" 0 passed") && wrong.contains("--only-case 1 --vectors=v\n"),
            "{wrong}"
        );
        assert!(wrong.contains(&format!("{name:?}, line ")), "{wrong}");
    }
}

#[test]
fn vectors_that_are_not_used_are_named() {
    let report = vector_report(&[
        ("b000045.txt", "0 0\n1 1\n"),
        ("m.txt", "ModMul = 1\nA = 1\n"),
    ])
    .unwrap();
    assert!(
        report.contains("Skipped \"b000045.txt\"")
            && report.contains("other operations in \"m.txt\": 1"),
        "{report}"
    );
}

#[test]
fn damaged_vectors_are_refused_with_their_line() {
    for (name, text, complaint) in [
        (
            "t.txt",
            "\nSum = 1\nA = 1\n",
            "line 2: this Sum block has no B",
        ),
        ("t.txt", "Sum = 1\nA = 1\nB = 0g", "line 3: \"0g\" is not"),
        (
            "t.txt",
            "Sum = 1\nA = 1\nA = 1",
            "line 3: the block has this key",
        ),
        ("t.txt", "Sum = 1\nA", "line 2: write"),
        (
            "t.txt",
            "LShift = 1\nA = 1\nN = ffffffffff",
            "line 3: an index or shift",
        ),
        (
            "t.txt",
            "Quotient = 0\nRemainder = 0\nA = 0\nB = 0",
            "divides by zero",
        ),
        ("b000129.txt", "0 0\n1\n", "line 2: a b-file"),
        ("b000129.txt", "99999999999 1", "from 0 to 250000"),
    ] {
        let error = vector_report(&[(name, text)]).unwrap_err();
        assert!(error.contains(complaint), "{error}");
    }
}
