//! Gaussian integers as text.

use bm1pi::{format_gaussian, parse_gaussian};
use proptest::prelude::*;

use crate::oracle::seeded;

#[test]
fn the_usual_spellings_are_read() {
    let spellings: &[(&str, &[&str])] = &[
        (
            "3+2i",
            &[
                "3+2i", "3,2", "(3 + 2j)", "2i+3", "+3+2*I", "3 + 2im", "3 + 2 J", "3;2",
            ],
        ),
        (
            "3+2i",
            &[
                "3\t2",
                "[3, 02]",
                "{3, +2}",
                "\"(3+2i)\"",
                "\u{feff} 3\t+ 2i\r\n",
                "0x3+0b10i",
            ],
        ),
        (
            "-1-2i",
            &[
                "-1-2i",
                "−1 − 2i",
                "-1+-2i",
                "-1,-2",
                "(–1, –2)",
                "- 1 - 2 * i",
            ],
        ),
        ("3+2i", &["\"3\",\"2\"", "3;2;;", "3.+2.j", "3.0, 2.00"]),
        (
            "3+2i",
            &[
                "3.0000 + 2.0000i",
                "(3.000000000000000000e+00+2.000000000000000000e+00j)",
                "３＋２ｉ",
                "11₂+10₂i",
                "\u{200e}3+2i",
                "30e-1+0.2E1i",
            ],
        ),
        ("30+2i", &["0x1e+2i"]),
        (
            "1500-1000i",
            &[
                "1.5×10^3-1e3i",
                "1.5 × 10³ - 10^3*i",
                "1.50000000e+03, -1.00000000E+03",
            ],
        ),
        (
            "170141183460469231731687303715884105727+0i",
            &["2^127-1", "2^(128-1) - 1"],
        ),
        ("-4+0i", &["-2^2"]),
        ("0+1i", &["i", "+i", "1i", "j", "0+i"]),
        ("0-1i", &["-i", "−i", "0+-i"]),
        ("0-2i", &["−2i"]),
        ("7+0i", &["7", "7-0i", "007"]),
        ("0+0i", &["0", "-0", "-0-0i"]),
        ("12+345i", &["12,345"]),
        (
            "1000+0i",
            &["1_000", "1'000", "1\u{202f}000", "10\\\n00", "10\\\r\n00"],
        ),
    ];
    for (want, texts) in spellings {
        for text in *texts {
            let got = parse_gaussian(text).map(|z| format_gaussian(&z));
            assert_eq!(got.as_deref(), Ok(*want), "{text:?}");
        }
    }
}

#[test]
fn faults_name_their_cause_and_position() {
    for (text, fault) in [
        ("", "empty: expected a digit at position 1"),
        ("3+", "empty: expected a digit at position 3"),
        ("3,", "empty: expected a digit at position 3"),
        ("*i", "empty"),
        ("3+2", "second real part starts at position 2"),
        ("i − 2i", "second imaginary part starts at position 3"),
        ("−3+2k", "'k' at position 5"),
        ("\n 3+2k", "'k' at line 2, position 5"),
        ("3+2.5i", "fraction starts at position 4"),
        (" (3+2i", "at position 2 is not closed"),
        ("(", "at position 1 is not closed"),
        ("1.000", "fraction starts at position 2"),
        ("1.23E+18", "at position 1 may have been rounded"),
        (
            "1+1.000000000000000000e+16i",
            "at position 3 may have been rounded",
        ),
        ("3.0001", "fraction starts at position 2"),
        ("2^-1", "not whole"),
        ("4/2", "position 2"),
        ("9^9^9", "at position 1 is too long"),
        ("1e999999999999", "at position 1 is too long"),
        ("3. 0", "blank parts two digits"),
        ("2024-01-31", "second real part"),
        ("1.5.0", "second point stands at position 4"),
        ("3 2", "blank parts two digits at position 2"),
        ("3\n2", "blank parts two digits at position 2"),
        ("1,000", "separator at position 2"),
        ("1,234,567", "separator at position 2"),
        ("12,345i", "separator at position 3"),
        ("3,-+2", "second sign stands at position 4"),
        ("--3", "position 2"),
    ] {
        let message = parse_gaussian(text).expect_err(text).to_string();
        assert!(message.contains(fault), "{text:?}: {message}");
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn printed_values_read_back(re in "-?[1-9][0-9]{0,60}", im in "[+-][1-9][0-9]{0,60}") {
        let z = parse_gaussian(&format!("{re},{im}")).unwrap();
        prop_assert_eq!(format_gaussian(&z), format!("{re}{im}i"));
        prop_assert_eq!(parse_gaussian(&format_gaussian(&z)), Ok(z));
    }

    #[test]
    fn any_text_is_read_or_refused_with_a_position(text in "[-+−01 \t\n,;.()\"ijm*x_ée^\\\\]{0,8}") {
        match parse_gaussian(&text) {
            Ok(z) => prop_assert_eq!(parse_gaussian(&format_gaussian(&z)), Ok(z)),
            Err(error) => prop_assert!(error.to_string().contains("position"), "{}", error),
        }
    }
}
