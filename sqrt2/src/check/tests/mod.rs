mod output;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::testing::expected;

fn checked(text: &str, base: Option<u32>) -> Report {
    let file = DigitFile::read(text, base).unwrap_or_else(|error| panic!("{error}: {text}"));
    file.check(Engine::auto(), &|_, _| {}).unwrap()
}

fn mismatch(report: &Report) -> &Mismatch {
    match &report.verdict {
        Verdict::Wrong(mismatch) => mismatch,
        verdict => panic!("{verdict:?}"),
    }
}

fn split(places: &str, len: usize) -> Vec<&str> {
    let chunks = places.as_bytes().chunks(len);
    chunks.map(|chunk| str::from_utf8(chunk).unwrap()).collect()
}

/// Lines of 50 places in groups of ten. `line` gets the counts before and after, and the groups.
fn counted(places: &str, line: impl Fn(usize, usize, String) -> String) -> String {
    let lines = split(places, 50).into_iter().enumerate();
    lines
        .map(|(i, text)| line(50 * i, 50 * i + text.len(), split(text, 10).join(" ")))
        .collect()
}

const TITLE: &str = "The Square Root of 2 to 1,000,000 Digits\n\nVersion 1.4, 2024-01-31 12:00\n\
                     It is about 1.41421.\n1000\n\n";
const TRAILER: &str = "\n\n1000000 digits\nElapsed: 0.52 s\n2024-01-31\nend\n";

/// The layouts that real files have.
fn forms(places: &str) -> Vec<String> {
    let wrapped = split(places, 70).join("\n    ");
    vec![
        format!("1.{places}"),
        format!("1,{places}\n"),
        format!("1{places}\n"),
        format!("  1.{wrapped}\n"),
        format!("\u{feff}1.{}\r\n", wrapped.replace('\n', "\r\n")),
        format!("1.{}\r", wrapped.replace('\n', "\r")),
        format!("1.{}\n", split(places, 68).join("\\\n")),
        format!("1.{}…", split(places, 5).join("\u{202f}")),
        format!("1.{}...\n", split(places, 3).join(",")),
        format!("1, {}\n", split(places, 1).join(", ")),
        format!("1\n{}\n", split(places, 1).join("\n")),
        format!(
            "1.\n{}",
            counted(places, |_, n, s| format!("{s}  :  {n}\n"))
        ),
        format!("1.{}", counted(places, |_, n, s| format!("{s}:{n}\n\n"))),
        format!("1,\n{}", counted(places, |_, n, s| format!("{s} ({n})\n"))),
        format!(
            "1.\n{}",
            counted(places, |n, _, s| format!("{}: {s}\n", n + 1))
        ),
        format!("{TITLE}1.{wrapped}\n"),
        format!("{TITLE}The square root of two = 1.{wrapped}{TRAILER}"),
        format!("{TITLE}1{wrapped}\n"),
        format!("Places: 1000\n1{wrapped}\n"),
        format!("{{\"places\": 12345678, \"root\": \"1.{places}\"}}"),
        format!("<pre>1.{wrapped}</pre>\n</body>"),
        format!("1.{places} (truncated)\n"),
        format!(
            "1.{}",
            counted(places, |n, _, s| format!("{s}\n-- page {n} --\n"))
        ),
    ]
}

#[test]
fn every_form_gives_the_same_result() {
    for base in [10, 2, 16, 7] {
        for len in [60, 100, 333, 20_001] {
            for form in forms(&expected(len, base)[2..]) {
                for given in [None, Some(base)] {
                    let report = checked(&form, given);
                    let wanted = format!("{len} places are correct in base {base}");
                    assert_eq!(report.to_string(), wanted, "{form:.400}");
                    assert!(report.is_correct());
                }
            }
        }
    }
}

#[test]
fn every_form_names_the_same_wrong_place() {
    let right = expected(333, 10);
    for place in [1, 2, 9, 50, 51, 70, 71, 200, 301, 332, 333] {
        for stray in ["", "O", "x", "?", "\0"] {
            let digit = right.as_bytes()[place + 1] - b'0';
            let other = ((digit + 5) % 10).to_string();
            let wrong = if stray.is_empty() { &other } else { stray };
            // At either end, a stray character is more like the text around a number.
            if !stray.is_empty() && !(9..=332).contains(&place) {
                continue;
            }
            let places = [&right[2..place + 1], wrong, &right[place + 2..]].concat();
            for form in forms(&places) {
                let report = checked(&form, None);
                let found = match &report.verdict {
                    Verdict::Wrong(mismatch) => mismatch,
                    verdict => panic!("{verdict:?} at {place}: {form}"),
                };
                assert_eq!((found.place, report.base), (place as u64, 10), "{form}");
                assert_eq!(report.correct_places, place as u64 - 1);
                assert_eq!(found.expected, expected(place + 9, 10)[place + 1..]);
            }
        }
    }
}

#[test]
fn a_wrong_place_comes_with_its_line() {
    for newline in ["\n", "\r\n", "\r"] {
        let text = "title\n\n1.41421\n  35623\n\n  73195\n  04880\n".replace('\n', newline);
        assert_eq!(
            checked(&text, None).to_string(),
            "place 13 is wrong, on line 6: expected 0950488016, found 19504880\n\
             before it, 12 places are correct in base 10"
        );
    }
    assert_eq!(mismatch(&checked("1.41421é5623", None)).found, "é5623");
    assert!(
        checked("1.41421\u{1b}5623", None)
            .to_string()
            .contains("\\u{1b}5623")
    );
}

#[test]
fn a_right_title_cannot_pass_for_a_wrong_number() {
    let text = format!("root 2 = {}\n1.{}\n", expected(30, 10), "27".repeat(100));
    let report = checked(&text, None);
    assert_eq!((mismatch(&report).place, mismatch(&report).line), (1, 2));
}

#[test]
fn prefixes_exponents_and_every_base_are_read() {
    let cases = [
        ("0x1.6a09e667f3", 16, 10),
        ("0X1.6A09E667F3…", 16, 10),
        ("0x1.6a09e667f3bccp+0", 16, 13),
        ("0b1.0110", 2, 4),
        ("0o1.324", 8, 3),
        ("10110101", 2, 7),
        ("1.6a09", 16, 4),
        ("1.4142135E+00", 10, 7),
        ("01.414", 10, 3),
        ("1.4", 10, 1),
        ("1.\n", 10, 0),
        ("1", 10, 0),
        (
            "# A002193\n1 1\n2 4\n3 1\n4 4\n5 2\n6 1\n7 3\n8 5\n9 6\n10 2\n",
            10,
            9,
        ),
    ];
    for (text, base, places) in cases {
        let report = checked(text, None);
        let got = (report.is_correct(), report.base, report.correct_places);
        assert_eq!(got, (true, base, places), "{text}");
    }
    for base in 2..=36 {
        for given in [None, Some(base)] {
            let report = checked(&format!("{TITLE}{}\n", expected(90, base)), given);
            let got = (report.is_correct(), report.base, report.correct_places);
            assert_eq!(got, (true, base, 90));
        }
    }
}

#[test]
fn rounding_is_told_from_error() {
    assert_eq!(
        checked("1.4142136", None).to_string(),
        "only the last place differs, because it was rounded up, not truncated\n\
         place 7, on line 1: expected 5623730950, found 6\n\
         before it, 6 places are correct in base 10"
    );
    let carried = checked("1.41421356237310", None);
    assert!(
        carried
            .to_string()
            .starts_with("only the last 2 places differ")
    );
    assert!(!carried.is_correct());

    for base in [2u32, 3, 7, 10, 16] {
        for places in 3..80 {
            let scale = num_bigint::BigUint::from(base).pow(places);
            let floor = crate::testing::floor_of_scaled_root(&scale);
            let nearest = (crate::testing::floor_of_scaled_root(&(scale * 2u8)) + 1u8) / 2u8;
            for value in [&floor - 1u8, &floor + 1u8, &floor + 2u8] {
                let text = format!("1.{}", &value.to_str_radix(base)[1..]);
                let report = checked(&text, Some(base));
                let rounded = matches!(report.verdict, Verdict::Rounded(_));
                assert_eq!(
                    (rounded, report.is_correct()),
                    (value == nearest, false),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn a_file_that_lacks_its_first_digits_is_told_so() {
    for base in [10, 2, 16] {
        let right = expected(1200, base);
        for lost in [0, 1, 2, 3, 100, 1000] {
            for lead in ["", ".", "...", "Part 2\n"] {
                let report = checked(&format!("{lead}{}\n", &right[2 + lost..]), None);
                let got = (report.first_place, report.correct_places, report.base);
                assert_eq!(
                    got,
                    (lost as u64 + 1, 1200 - lost as u64, base),
                    "{lead}{lost}"
                );
                assert!(report.verdict == Verdict::Correct && !report.is_correct());
            }
        }
    }
    assert_eq!(
        checked("4142", None).to_string(),
        "the file lacks its first digit: it starts at place 1, without \"1.\"\n\
         from there, 4 places are correct in base 10"
    );
    let mut far = crate::digits(200_100).unwrap().split_off(200_002);
    far.replace_range(50..51, "x");
    let report = checked(&far, None);
    assert!(
        report
            .to_string()
            .starts_with("the file lacks its first digits")
    );
    assert_eq!(
        (report.first_place, mismatch(&report).place),
        (200_001, 200_051)
    );
}

#[test]
fn other_numbers_are_wrong_from_the_start() {
    for (text, found) in [
        ("3.14159", "3"),
        ("14.142", "14"),
        ("-1.414", "-1"),
        ("0.4142", "0"),
    ] {
        assert_eq!(
            checked(text, None).to_string(),
            format!("the integer part is wrong, on line 1: expected 1, found {found}")
        );
    }
    assert_eq!(mismatch(&checked("2", None)).place, 0);
    assert_eq!(
        mismatch(&checked("31415926535897932384626433", None)).place,
        0
    );
    for text in ["1.5", "1.6180339887", "x = 1.7320508", "17320508"] {
        let report = checked(text, None);
        assert_eq!((mismatch(&report).place, report.base), (1, 10), "{text}");
    }
    assert_eq!(mismatch(&checked("1.6a09e667f3", Some(10))).place, 1);
}

#[test]
fn text_without_a_number_is_an_error() {
    for text in [
        "",
        " \n",
        "hello",
        "a\nface",
        "the square root of 2",
        "see 1.2 for more",
        "...",
    ] {
        assert_eq!(check(text), Err(Error::NoDigits), "{text}");
    }
    assert_eq!(
        DigitFile::read("1.4", Some(37)).unwrap_err(),
        Error::Base(37)
    );
    assert_eq!(
        DigitFile::read("\n0x1.6a09", Some(10))
            .unwrap_err()
            .to_string(),
        "the prefix on line 2 means base 16, not base 10; leave the base out"
    );
}

#[test]
fn passing_over_text_is_reported() {
    assert_eq!(
        checked("title\n1.41421 : 5\n35623...\n", None).ignored_line,
        None
    );
    assert_eq!(
        checked("title\n1.41421\n35623\n\nby me\n", None).ignored_line,
        Some(5)
    );
    let twice = checked("1.4142135623\n1.41421\n", None);
    assert_eq!((twice.correct_places, twice.ignored_line), (10, Some(2)));
}

#[test]
fn a_comma_is_a_point_only_after_one_digit() {
    assert_eq!(
        checked("-1,414", None).to_string(),
        "the integer part is wrong, on line 1: expected 1, found -1"
    );
    let grouped = checked("14,142,135", None);
    assert_eq!((grouped.is_correct(), grouped.correct_places), (true, 7));
}

#[test]
fn one_stray_letter_in_a_group_is_damage_not_a_word() {
    assert_eq!(mismatch(&checked("1.41421 x5623 x3095", None)).place, 6);
}

#[test]
fn a_line_that_opens_with_a_word_is_prose_despite_its_digits() {
    let text = format!("{}\nid 12345678901234567890\n", expected(60, 10));
    let report = checked(&text, None);
    assert!(report.is_correct(), "{report}");
    assert_eq!((report.correct_places, report.ignored_line), (60, Some(2)));
}

#[test]
fn a_gap_after_a_right_start_is_a_wrong_place() {
    // Place 3 is a 4 like place 1, so these digits are also a later stretch of √2.
    let report = checked(&format!("1.{}", &expected(100, 10)[4..]), None);
    assert_eq!((report.first_place, mismatch(&report).place), (0, 2));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(5), ..Default::default() })]

    #[test]
    fn any_text_gets_an_answer_that_it_bears_out(
        text in "(1\\.|0x1|414|21356|[0-9a-fx]|[ \r\n.,:(…é-]){0,30}",
        base in prop::option::of(prop::sample::select(&[2, 10, 16, 32][..])),
    ) {
        if let Ok(file) = DigitFile::read(&text, base) {
            let report = file.check(Engine::auto(), &|_, _| {}).unwrap();
            if report.is_correct() {
                let right = expected(report.correct_places as usize, report.base).replace('.', "");
                let mut rest = text.chars();
                prop_assert!(right.chars().all(|digit| rest.any(|c| c == digit)));
            }
        }
    }
}
