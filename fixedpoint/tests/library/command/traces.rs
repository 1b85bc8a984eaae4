//! Traces show steps that are true, and end in the right result.

use super::results::{Case, cases};
use super::{command, output, refused};
use crate::values::check;
use num_bigint::BigInt;
use num_traits::{Num, Zero};
use proptest::strategy::Strategy;
use serde_json::{Value, json};

/// The trace, and the rows of its table.
fn traced(line: &str) -> (Value, Vec<Vec<String>>) {
    let trace: Value = serde_json::from_str(&output(&format!("{line} --trace json"))).unwrap();
    let table = trace["blocks"]
        .as_array()
        .unwrap()
        .iter()
        .find(|block| block["type"] == "table");
    let rows = table.map_or(Vec::new(), |table| {
        serde_json::from_value(table["rows"].clone()).unwrap()
    });
    (trace, rows)
}

#[test]
fn every_step_follows_and_the_result_is_right() {
    let short = cases().prop_filter("traceable", |case| {
        case.a.0.len().max(case.b.0.len()) <= 100 && !case.b.1.0.is_zero()
    });
    check(80, short, |case| {
        let Case {
            a: (a, x),
            b: (b, y),
            flags,
            ..
        } = &case;
        let number = |cell: &str| BigInt::from_str_radix(cell, case.from).unwrap();

        let (trace, rows) = traced(&format!("div {a} {b} {flags}"));
        assert_eq!(trace["result"], json!([case.expected(&x.div(y))]));
        for pair in rows.windows(2) {
            let [next, doubled, bit, rest] = [1, 2, 4, 5].map(|column| number(&pair[1][column]));
            let (relation, divisor) = pair[1][3].split_once(' ').unwrap();
            assert_eq!(doubled, number(&pair[0][5]) * 2 + next);
            assert_eq!(relation == "≥", doubled >= number(divisor));
            assert_eq!(rest, doubled - bit * number(divisor));
        }

        let (trace, rows) = traced(&format!("mul {a} {b} {flags}"));
        assert_eq!(trace["result"], json!([case.expected(&x.mul(y))]));
        for row in rows {
            let halves = |column: usize| row[column].split('|').map(number).collect::<Vec<_>>();
            let whole = |column: usize| number(&row[column].replace('|', ""));
            let (x, y) = (halves(1), halves(2));
            let middle = &x[0] * &y[1] + &x[1] * &y[0];
            let cross = (&x[0] + &x[1]) * (&y[0] + &y[1]);
            assert_eq!(
                [4, 5, 6, 7, 8].map(whole),
                [
                    &x[1] * &y[1],
                    &x[0] * &y[0],
                    cross,
                    middle,
                    whole(1) * whole(2)
                ]
            );
        }
    });
}

#[test]
fn five_twelfths_bit_by_bit() {
    let (trace, rows) = traced("div 5 12 --to 2 --places 5 --algorithm bitwise");
    let column = |index: usize| rows.iter().map(|row| &*row[index]).collect::<Vec<_>>();
    assert_eq!(column(0), ["2⁻¹", "2⁻²", "2⁻³", "2⁻⁴", "2⁻⁵"]);
    assert_eq!(column(4), ["0", "1", "1", "0", "1"]);
    assert_eq!(column(5), ["10", "8", "4", "8", "4"]);
    assert_eq!(
        (&trace["operands"], &trace["exact"]),
        (&json!(["5", "12"]), &json!(false))
    );
    let text = output("div 5 12 --to 2 --places 5 --trace");
    assert!(text.contains("starts as 5.") && !text.contains("Nothing is left"));
    assert!(
        text.ends_with("5 ÷ 12 ≈ 0.01101 in base 2, rounded toward-zero"),
        "{text}"
    );
}

#[test]
fn every_step_of_the_staircase_is_a_true_subtraction() {
    for (a, b) in [
        (431_u64, 7_u64),
        (87_654_321_987, 1234),
        (1 << 40, 3),
        (99, 99),
    ] {
        let (trace, _) = traced(&format!("div {a} {b} --places 0"));
        let blocks = trace["blocks"].as_array().unwrap().iter();
        let (mut quotient, mut left) = (0, 0);
        for grid in blocks.filter(|block| block["type"] == "grid") {
            let rows: Vec<Vec<String>> = serde_json::from_value(grid["rows"].clone()).unwrap();
            let places = |row: &[String]| row[1..row.len() - 1].to_vec();
            let bit = |sum: u64, cell: &String| 2 * sum + u64::from(cell == "1");
            let value = |row: &[String]| places(row).iter().fold(0, bit);
            let shift = |row: &[String]| {
                places(row)
                    .iter()
                    .rev()
                    .take_while(|c| c.is_empty())
                    .count()
            };
            left = value(&rows[1]);
            for row in &rows[2..] {
                if row.iter().any(|cell| cell == "−") {
                    assert_eq!(value(row), b << shift(row));
                    left -= value(row);
                } else {
                    assert_eq!(value(row), left >> shift(row) << shift(row));
                }
            }
            assert_eq!(value(&rows[0]) * b + left, value(&rows[1]));
            let bits = places(&rows[0]);
            quotient = bits.iter().filter(|c| !c.is_empty()).fold(quotient, bit);
        }
        assert_eq!((quotient, left), (a / b, a % b));
    }
}

#[test]
fn division_stops_on_an_exact_result() {
    assert_eq!(
        traced("div 3 8 --to 16 --places 20").1.last().unwrap()[0],
        "2⁻³"
    );
    assert!(output("div 3 8 --to 16 --places 20 --trace").contains("Nothing is left"));
    assert!(output("div 1 8 --trace").contains("1000 ÷ 8, in units of the last place"));
    assert!(output("div 0 8 --trace").ends_with("every bit is 0.\n\n0 ÷ 8 = 0"));
}

#[test]
fn karatsuba_splits_down_to_digits() {
    let (_, rows) = traced("mul 12.34 56.78 --algorithm karatsuba");
    assert_eq!(
        rows[0],
        [
            "0", "12|34", "56|78", "10²", "2652", "672", "6164", "2840", "7006652"
        ]
    );
    assert_eq!(rows[1][..3], ["1", "3|4", "7|8"]);
    assert!(output("mul 2e2 -0.05 --trace").ends_with("nothing to split.\n\n200 × (−0.05) = −10"));
    assert!(output("mul 0x1.8 12 --trace").ends_with("1.8 (base 16) × 12 = 18"));
    assert!(output("mul 12 34 --trace latex").ends_with("\\end{document}"));
}

#[test]
fn what_cannot_be_traced_is_refused() {
    refused(
        &mut command("div 1 3 --algorithm long --trace"),
        &["only the bitwise"],
    );
    refused(
        &mut command("mul 1 3 --algorithm peasant --trace"),
        &["only the karatsuba"],
    );
    refused(&mut command("div 1 0 --trace"), &["division by zero"]);
    for line in [
        "mul 1e100 1",
        "mul 1 1e-101",
        "div 1 3 --places 2000",
        "mul 1 3 --places 5001",
    ] {
        refused(
            &mut command(&format!("{line} --trace")),
            &["too long to trace"],
        );
    }
    assert_eq!(traced("mul 1e99 1e-100 --places 5000").0["exact"], true);
}
