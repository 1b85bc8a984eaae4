//! Traces: their exact text for small examples, and their results for any.

mod truth;

use std::fs;
use std::process::Command;

use proptest::prelude::*;
use radix::{
    Base, ConvertAlgorithm, Counts, Digits, DivAlgorithm, Error, Expansion, Format, MulAlgorithm,
    Signed, SubAlgorithm, Trace,
};
use serde_json::{Value, json};

use crate::oracle::{self, base, decimal};

fn examples() -> Vec<Result<Trace, Error>> {
    let n = decimal;
    let digits = |text| Digits::parse(text, Base::DECIMAL).unwrap();
    let convert = |text, to, places, algorithm| {
        Trace::convert(
            &Expansion::parse(text, Base::DECIMAL)?,
            base(to),
            places,
            algorithm,
        )
    };
    let sixty = |text| Signed::parse(text, base(60)).unwrap();
    let mut traces = vec![
        Trace::add(&n("999"), &n("1")).map(Trace::with_counts),
        Trace::add(&n("-5"), &n("12")),
        Trace::add(&n("5"), &n("12")),
        Trace::sub(&n("-5"), &n("12"), SubAlgorithm::Borrow),
        Trace::sub(&n("5"), &n("12"), SubAlgorithm::Borrow),
        Trace::sub(&n("1000"), &n("1"), SubAlgorithm::Complement),
        Trace::add_fixed(&digits("95"), &digits("7"), 2),
        Trace::sub_fixed(&digits("3"), &digits("5"), 3, SubAlgorithm::Complement),
        Trace::compare(&n("-123"), &n("-130")),
        Trace::compare(&n("-1"), &n("1")),
        Trace::compare(&n("10"), &n("9")),
        Trace::mul(&n("123"), &n("-406"), MulAlgorithm::Rows),
        Trace::mul(&sixty("12:0:59"), &sixty("30:59"), MulAlgorithm::Columns),
        Trace::mul(&n("1234"), &n("5678"), MulAlgorithm::Karatsuba),
        Trace::mul(&n("12"), &n("3"), MulAlgorithm::Karatsuba),
        Trace::div_rem(&n("4100"), &n("588"), DivAlgorithm::Long),
        Trace::div_rem(&n("100"), &n("-7"), DivAlgorithm::Long),
        Trace::div_rem(&n("1"), &n("10"), DivAlgorithm::Long),
        convert("13.1", 2, 100, ConvertAlgorithm::Division),
        convert("1.(9)", 2, 100, ConvertAlgorithm::Division),
        convert("-43.1(6)", 16, 1, ConvertAlgorithm::Horner),
    ];
    traces.extend(
        DivAlgorithm::ALL
            .iter()
            .map(|&algorithm| Trace::div_rem(&n("1001"), &n("47"), algorithm)),
    );
    traces
}

#[test]
fn small_examples_read_as_on_paper() {
    let rendered: Vec<String> = examples()
        .into_iter()
        .map(|t| t.unwrap().render(Format::Text))
        .collect();
    let expected: Vec<&str> = include_str!("traces.txt").split("====\n").collect();
    assert_eq!(rendered.len(), expected.len());
    for (rendered, expected) in rendered.iter().zip(expected) {
        assert!(
            rendered == expected,
            "found\n{rendered}\nexpected\n{expected}"
        );
    }
}

#[test]
fn what_would_not_fit_on_paper_is_refused() {
    let ones = |b, len| Signed::from(Digits::new(base(b), vec![1; len]).unwrap());
    for (b, limit) in [(36, 100), (37, 32)] {
        for &algorithm in MulAlgorithm::ALL {
            assert!(Trace::mul(&ones(b, limit), &ones(b, limit), algorithm).is_ok());
        }
        let refusal = Trace::add(&ones(b, 1), &ones(b, limit + 1)).unwrap_err();
        assert_eq!(
            refusal,
            Error::TooLongToTrace {
                limit,
                unit: "digits an operand"
            }
        );
    }
    let steps = Error::TooLongToTrace {
        limit: 5000,
        unit: "steps",
    };
    let trial = Trace::div_rem(&ones(65_536, 2), &ones(65_536, 1), DivAlgorithm::Trial);
    assert_eq!(trial.unwrap_err(), steps);
    let convert = |text: &str, places| {
        let x = Expansion::parse(text, Base::DECIMAL)?;
        Trace::convert(&x, Base::BINARY, places, ConvertAlgorithm::Division)
    };
    assert!(convert("0.1234567", 5000).is_ok());
    assert_eq!(convert("0.1234567", usize::MAX).unwrap_err(), steps);
    assert!(convert(&format!("{0}.{0}", "1".repeat(51)), 1).is_err());
}

#[test]
#[ignore = "needs pdflatex and beamer"]
fn fragments_fit_columns_and_frames() {
    let (x, y) = (decimal("87654321"), decimal("98765432"));
    let mut traces = examples();
    traces.extend(
        MulAlgorithm::ALL
            .iter()
            .map(|&algorithm| Trace::mul(&x, &y, algorithm)),
    );
    traces.extend(
        DivAlgorithm::ALL
            .iter()
            .map(|&algorithm| Trace::div_rem(&x, &decimal("321"), algorithm)),
    );
    let folder = tempfile::tempdir().unwrap();
    for (index, trace) in traces.iter().enumerate() {
        let fragment = trace.as_ref().unwrap().render(Format::LatexFragment);
        fs::write(folder.path().join(format!("{index}.tex")), fragment).unwrap();
    }
    for (class, before, after) in [
        ("{article}", "", ""),
        ("[twocolumn]{article}", "", ""),
        (
            "{beamer}",
            r"\begin{frame}[allowframebreaks]",
            r"\end{frame}",
        ),
    ] {
        let input = |index| format!("{before}\\input{{{index}}}{after}\n");
        let body: String = (0..traces.len()).map(input).collect();
        let opening = format!(r"\documentclass{class}\usepackage{{amsmath}}\begin{{document}}");
        fs::write(
            folder.path().join("all.tex"),
            opening + &body + r"\end{document}",
        )
        .unwrap();
        let run = Command::new("pdflatex")
            .args(["-interaction=nonstopmode", "all"])
            .current_dir(&folder)
            .output()
            .unwrap();
        let log = String::from_utf8_lossy(&run.stdout);
        assert!(
            run.status.success() && !log.contains("Overfull"),
            "{class}: {log}"
        );
    }
}

/// The result that a trace states, and the counts of its run.
fn stated(trace: Trace) -> (Value, Counts) {
    assert!(!trace.render(Format::Latex).contains("U+"));
    let json: Value = trace.render(Format::Json).parse().unwrap();
    assert_eq!(json["counts"]["total"], trace.counts().total());
    (json["result"].clone(), trace.counts())
}

proptest! {
    #![proptest_config(oracle::config(200))]

    #[test]
    fn a_trace_shows_the_untraced_run((x, y) in oracle::pairs(4)) {
        for &algorithm in SubAlgorithm::ALL {
            let mut counts = Counts::default();
            let result = json!([x.sub(&y, algorithm, &mut counts)?.to_string()]);
            prop_assert_eq!(stated(Trace::sub(&x, &y, algorithm)?), (result, counts));
        }
        for &algorithm in MulAlgorithm::ALL {
            let mut counts = Counts::default();
            let result = json!([x.mul(&y, algorithm, &mut counts)?.to_string()]);
            prop_assert_eq!(stated(Trace::mul(&x, &y, algorithm)?), (result, counts));
        }
        let small_base = x.magnitude().base().get() <= 60;
        for &algorithm in DivAlgorithm::ALL.iter().filter(|&&a| small_base || a == DivAlgorithm::Long) {
            let mut counts = Counts::default();
            let result = x.div_rem(&y, algorithm, &mut counts);
            let expected = result.map(|(q, r)| (json!([q.to_string(), r.to_string()]), counts));
            prop_assert_eq!(Trace::div_rem(&x, &y, algorithm).map(stated), expected);
        }
    }
}
