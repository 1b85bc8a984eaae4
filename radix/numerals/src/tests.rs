use super::*;

fn base(base: u64) -> Base {
    Base::new(base).unwrap()
}

/// Sign, digits, scale and base in one string.
fn shown(text: &str, syntax: Syntax) -> String {
    let numeral = read_wide(text, syntax).unwrap_or_else(|error| panic!("{text:?}: {error}"));
    let sign = if numeral.is_negative() { "-" } else { "" };
    let digits = numeral.digits().iter();
    let digits: String = if numeral.base().is_alphanumeric() {
        digits.flat_map(|&d| char::from_digit(d, 36)).collect()
    } else {
        digits.map(u32::to_string).collect::<Vec<_>>().join(":")
    };
    format!("{sign}{digits}@{} in {}", numeral.scale(), numeral.base())
}

#[track_caller]
fn refused(text: &str, syntax: Syntax, cause: &str, column: usize) {
    let error = read_wide(text, syntax).unwrap_err();
    assert!(error.to_string().contains(cause), "{text:?}: {error}");
    assert_eq!(error.position().column, column, "{text:?}: {error}");
}

const WHOLE: Syntax = Syntax::integer(Base::DECIMAL);
const POINTED: Syntax = Syntax::fractional(Base::DECIMAL);

#[test]
fn separators_and_wrapping_do_not_change_a_number() {
    for text in [
        "1234567",
        "+1234567",
        "1_234_567",
        "1 234 567",
        "1\u{a0}234\u{202f}567",
        "1'234’567",
        "1,234,567",
        "\u{feff}1234\r\n  567\r\n",
        "1234\\\n567\n",
        "1__234 _ 567",
        "1234\u{200b}567",
    ] {
        assert_eq!(shown(text, WHOLE), "1234567@0 in 10", "{text:?}");
    }
    for text in ["-07", "−07", "–07", " - 07"] {
        assert_eq!(shown(text, WHOLE), "-07@0 in 10");
    }
    assert_eq!(shown("1,375", WHOLE), "1375@0 in 10");
    assert_eq!(shown("aZ", Syntax::integer(base(36))), "az@0 in 36");
}

#[test]
fn a_prefix_counts_only_where_it_cannot_be_digits() {
    let integer = |b| Syntax::integer(base(b));
    assert_eq!(shown("-0X_fF", integer(16)), "-ff@0 in 16");
    assert_eq!(shown("0b1", integer(16).any_prefix()), "0b1@0 in 16");
    assert_eq!(shown("0b1", integer(12).any_prefix()), "0b1@0 in 12");
    assert_eq!(shown("0b1", integer(11).any_prefix()), "1@0 in 2");
    assert_eq!(shown("0o17", integer(60).any_prefix()), "17@0 in 8");
    assert_eq!(shown("0x1", integer(34)), "0x1@0 in 34");
    refused(" 0xff", WHOLE, "means base 16", 2);
    refused("0x", integer(16), "empty", 3);
    refused("0b12", WHOLE.any_prefix(), "not a digit in base 2", 4);
}

#[test]
fn points_commas_and_exponents() {
    for (text, expected) in [
        (".5", "5@-1"),
        ("5.", "5@0"),
        ("1,5", "15@-1"),
        ("0,375", "0375@-3"),
        (",375", "375@-3"),
        ("1234,567", "1234567@-3"),
        ("1.375", "1375@-3"),
        ("1,234.5", "12345@-1"),
        ("1.234.567,5", "12345675@-1"),
        ("123,456,789", "123456789@0"),
        ("1.5e-3", "15@-4"),
        ("2E+1_0", "2@10"),
        ("1e−1000000000000000000", "1@-1000000000000000000"),
    ] {
        assert_eq!(shown(text, POINTED), format!("{expected} in 10"), "{text}");
    }
    assert_eq!(
        shown("1,375", POINTED.comma(Comma::Decimal)),
        "1375@-3 in 10"
    );
    assert_eq!(
        shown("1,375", POINTED.comma(Comma::Thousands)),
        "1375@0 in 10"
    );
    assert_eq!(shown("1e3", Syntax::fractional(base(16))), "1e3@0 in 16");
    let numeral = read("0.1(6 7)e2", POINTED.repeating()).unwrap();
    assert_eq!(
        (
            numeral.fraction_len(),
            numeral.repeating_len(),
            numeral.exponent()
        ),
        (3, 2, 2)
    );
}

#[test]
fn faults_name_their_cause_and_position() {
    for (text, cause, column) in [
        ("", "empty", 1),
        ("−", "empty", 2),
        (".", "empty", 2),
        ("12a", "use 0 to 9", 3),
        ("_1", "unexpected '_'", 1),
        ("1_", "unexpected '_'", 2),
        ("+-1", "unexpected '-'", 2),
        ("1\u{1b}", "'\\u{1b}'", 2),
        ("1.2.3", "second point", 4),
        ("e5", "not a digit", 1),
        ("21,375", "could be 21.375 or 21375", 3),
        ("1,23,456", "groups of three", 5),
        ("1,234,56", "groups of three", 6),
        ("1234,567.8", "groups of three", 5),
        ("1,234,5x7", "not a digit", 8),
        ("1,234,56e1", "groups of three", 6),
        ("1e", "exponent", 2),
        ("1e1000000000000000001", "exponent", 2),
        ("1e5 5", "unexpected '5'", 5),
        ("0.(3)", "unexpected '('", 3),
    ] {
        refused(text, POINTED, cause, column);
    }
    refused("1.0", WHOLE, "whole number", 2);
    refused("1,5", WHOLE, "whole number", 2);
    refused("1e3", WHOLE, "not a digit", 2);
    refused("1,5", POINTED.comma(Comma::Thousands), "groups of three", 2);
    for (text, cause, column) in [
        ("0.()", "repeating", 3),
        ("0.(3", "repeating", 3),
        ("0.(3.)", "repeating", 3),
        ("0.(3,)", "repeating", 3),
        ("0.(3a)", "not a digit", 5),
        ("1(3)", "unexpected '('", 2),
    ] {
        refused(text, POINTED.repeating(), cause, column);
    }
    let error = read("\u{feff}1\r\n2\r3\n−x", WHOLE).unwrap_err();
    assert_eq!(error.position().to_string(), "line 4, position 1");
    assert_eq!(error.position().offset, 10);
    assert_eq!(error.kind(), &ParseErrorKind::Unexpected('−'));
}

#[test]
fn a_bad_digit_is_found_anywhere_in_a_long_run() {
    for (b, bad) in [(2, "2"), (10, ":"), (10, "/"), (16, ":"), (16, "g")] {
        let syntax = Syntax::integer(base(b));
        for at in 0..100 {
            let mut text = "01".repeat(50);
            assert_eq!(
                read(&text, syntax).unwrap().into_digits(),
                [0, 1].repeat(50)
            );
            text.replace_range(at..=at, bad);
            refused(&text, syntax, bad, at + 1);
        }
    }
}

#[test]
fn wide_digits_are_joined_by_colons() {
    let sixty = Syntax::fractional(base(60)).repeating();
    for text in [
        "12:0:59",
        "12 : 00 : 59",
        "12:0:\r\n59",
        "12:0:5\n 9",
        "1_2:0:59",
    ] {
        assert_eq!(shown(text, sixty), "12:0:59@0 in 60");
    }
    assert_eq!(shown("1.24:(51:10)", sixty), "1:24:51:10@-3 in 60");
    assert_eq!(
        shown("4294967295:0", Syntax::integer(Base::MAX)),
        "4294967295:0@0 in 4294967296"
    );
    for (text, cause, column) in [
        ("1:60", "join 0 to 59", 3),
        ("1 2", "colon is missing", 3),
        ("1,2", "colon is missing", 3),
        ("1::2", "':'", 2),
        ("1:", "':'", 2),
        (":1", "':'", 1),
        ("1:a", "':'", 2),
        (",5", "','", 1),
        ("123456789012345678901234", "'12345678901234567890…'", 1),
        ("12345678901234567890", "'12345678901234567890'", 1),
    ] {
        refused(text, sixty, cause, column);
    }
    assert_eq!(
        read("255:0", Syntax::integer(base(256))).unwrap().digits(),
        [255, 0]
    );
    assert_eq!(
        read("1", Syntax::integer(base(257))).unwrap_err().kind(),
        &ParseErrorKind::BaseTooWide
    );
}

#[test]
fn pasted_forms() {
    let any = POINTED.any_prefix();
    for (text, expected) in [
        ("１２．５", "125@-1 in 10"),
        ("－٤٢", "-42@0 in 10"),
        ("\u{202a}1\u{200e}2\u{202c}", "12@0 in 10"),
        ("1.5×10^3", "15@2 in 10"),
        ("1.5 x 10^-3", "15@-4 in 10"),
        ("1.5·10⁻³", "15@-4 in 10"),
        ("1,5*10**(3)", "15@2 in 10"),
        ("1.5 \\times 10^{12}", "15@11 in 10"),
        ("1.5*^3", "15@2 in 10"),
        ("0.15D+04", "015@2 in 10"),
        ("1011₂", "1011@0 in 2"),
        ("-(f.8)₁₆ ", "-f8@-1 in 16"),
        ("0b1₁₆", "0b1@0 in 16"),
        ("1:30₆₀", "1:30@0 in 60"),
        ("0x1.8p3", "c0@-1 in 16"),
        ("0xf.fp-1", "7f8@-2 in 16"),
        ("0X1P+8", "1@2 in 16"),
    ] {
        assert_eq!(shown(text, any), expected, "{text}");
    }
    assert_eq!(
        shown("1.234.567", POINTED.comma(Comma::Decimal)),
        "1234567@0 in 10"
    );
    for (text, cause, column) in [
        ("1.234.567", "if the dots part thousands", 6),
        ("1/3", "give one number", 2),
        ("１２ｚ", "not a digit", 3),
        ("1\u{202e}23", "unexpected", 2),
        ("12₂", "not a digit in base 2", 2),
        ("1₁", "subscript", 2),
        ("0x1₂", "means base 16", 1),
        ("1×10^", "exponent", 2),
        ("1×10^(3", "exponent", 2),
        ("0x1p", "exponent", 4),
        ("1d3", "not a digit", 2),
    ] {
        refused(text, any, cause, column);
    }
    refused("1011₂", WHOLE, "means base 2", 5);
    assert_eq!(read("１２ｚ", WHOLE).unwrap_err().position().offset, 6);
}

/// A formula in prefix notation.
fn tree(formula: &Formula) -> String {
    match formula {
        Formula::Numeral(numeral) => {
            let digits = numeral
                .digits()
                .iter()
                .flat_map(|&d| char::from_digit(d.into(), 36));
            let sign = if numeral.is_negative() { "-" } else { "" };
            let scale = format!("@{}", numeral.scale()).replace("@0", "");
            format!("{sign}{}{scale}", String::from_iter(digits))
        }
        Formula::Operation(operator, pair) => {
            format!("{operator:?}({} {})", tree(&pair[0]), tree(&pair[1]))
        }
    }
}

#[test]
fn formulas_follow_the_usual_precedence() {
    let read = |text| read_formula(text, POINTED.any_prefix().repeating());
    for (text, expected) in [
        ("-1/3", "Divide(-1 3)"),
        ("2^127-1", "Subtract(Power(2 127) 1)"),
        (" 2**127 − 1\n", "Subtract(Power(2 127) 1)"),
        ("3×2¹⁰⁰+1", "Add(Multiply(3 Power(2 100)) 1)"),
        ("-2^2", "Multiply(-1 Power(2 2))"),
        ("(-2)^{-2}", "Power(-2 -2)"),
        ("2^3^2", "Power(2 Power(3 2))"),
        ("2*10^3^2", "Multiply(2 Power(10 Power(3 2)))"),
        (
            "1/2*3-4-5",
            "Subtract(Subtract(Multiply(Divide(1 2) 3) 4) 5)",
        ),
        ("1e-3/0x1e-3", "Subtract(Divide(1@-3 1e) 3)"),
        ("(0.(3))*1 000", "Multiply(03@-1 1000)"),
    ] {
        let (formula, doubts) = read(text).unwrap();
        assert_eq!((&*tree(&formula), &*doubts), (expected, &[][..]), "{text}");
    }
    let deep = format!("{}1/3", "(".repeat(100_000));
    for (text, cause, column) in [
        ("2024-12-20", "give one number", 5),
        ("12/20/2024", "date", 6),
        ("(5)", "unexpected '('", 1),
        ("1 1/2", "operator", 2),
        ("1/2\n-1/3", "one line", 4),
        ("(1/3", "not closed", 1),
        ("1/3)", "unexpected ')'", 4),
        ("2(1/3)", "unexpected '('", 2),
        ("2^", "expected a digit", 3),
        ("2⁻", "exponent", 2),
        ("1/x", "not a digit", 3),
        (&deep, "too long", 101),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(error.position().column, column, "{error}");
    }
    let whole = |text| read_formula(text, WHOLE).map(|(formula, _)| tree(&formula));
    assert_eq!(
        ["1e3", "5.0", "1,375"].map(|text| whole(text).unwrap()),
        ["1@3", "50@-1", "1375"]
    );
    assert_eq!(
        whole("1.000").unwrap_err().kind(),
        &ParseErrorKind::Fraction
    );
}

#[test]
fn likely_mistakes_are_doubted_and_usual_layouts_are_not() {
    let doubts = |text: &str, syntax| read_formula::<u8>(text, syntax).unwrap().1;
    let hex = Syntax::fractional(base(16));
    let line = "1234567890".repeat(6);
    for (text, syntax, doubt) in [
        ("10\n255\n3", POINTED, Doubt::Lines(3)),
        ("10\r\n\r\n20\r\n", POINTED, Doubt::Lines(2)),
        ("1.5\n2\n3", POINTED, Doubt::Lines(3)),
        (&format!("{line}\n{line}\n"), POINTED, Doubt::Lines(2)),
        ("10 255 3", POINTED, Doubt::Parts),
        ("12 34", POINTED, Doubt::Parts),
        ("1.5 2", POINTED, Doubt::Parts),
        ("100\t200", POINTED, Doubt::Parts),
        ("FF_16", hex, Doubt::BaseSuffix(base(16))),
        ("1011_2", POINTED, Doubt::BaseSuffix(base(2))),
        ("0b101", hex, Doubt::PrefixAsDigits),
        ("1.234", POINTED.comma(Comma::Decimal), Doubt::DotAsPoint),
        ("0.333...", POINTED, Doubt::Cut),
        ("2^10", hex, Doubt::ExponentBase(base(16))),
        ("3·14", POINTED, Doubt::RaisedDot),
    ] {
        assert_eq!(doubts(text, syntax), [doubt], "{text:?}");
    }
    for text in [
        "1 234 567,891 2\n",
        "- 1\u{a0}000",
        "1_000",
        "99_5",
        "1.234",
        "1.5 × 10^3",
        "12\\\n3",
        "1.\n41421 35623\n73",
        &format!("{line}\n{line}\n12\n"),
        &format!("1.{line}\n{line}\n{line}\n"),
    ] {
        assert_eq!(doubts(text, POINTED), [], "{text:?}");
    }
    assert_eq!(doubts("de ad be ef", hex), []);
}
