//! Traces show steps that are true, and end in the certified digits.

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::*;

/// The trace, and the rows of each of its tables.
fn traced(arguments: &str) -> (Value, Vec<Vec<Vec<String>>>) {
    let trace: Value = printed(&format!("{arguments} --trace json"))
        .parse()
        .unwrap();
    let blocks = trace["blocks"].as_array().unwrap().iter();
    let tables = blocks.filter(|block| block["type"] == "table");
    let rows = tables.map(|table| serde_json::from_value(table["rows"].clone()).unwrap());
    let rows = rows.collect();
    (trace, rows)
}

/// The digits of a numeral without its point, and how many are places.
fn units(text: &str, base: u32) -> (BigUint, u32) {
    let places = text.split_once('.').map_or(0, |(_, places)| places.len());
    let digits = BigUint::parse_bytes(text.replace('.', "").as_bytes(), base);
    (digits.expect(text), places as u32)
}

fn pell(n: u64) -> BigUint {
    let start = (BigUint::ZERO, BigUint::from(1u32));
    (0..n).fold(start, |(a, b), _| (b.clone(), b * 2u32 + a)).0
}

/// Checks each power in a table of H and P, and returns the last index.
fn check_powers(rows: &[Vec<String>], base: u32) -> u64 {
    let mut before = None;
    for row in rows {
        let [n, products] = [2, 5].map(|column| row[column].parse::<u64>().unwrap());
        assert_eq!(units(&row[3], base).0, pell(n + 1) - pell(n));
        assert_eq!(units(&row[4], base).0, pell(n));
        match (before.replace((n, products)), &*row[1]) {
            (None, step) => assert_eq!((step, products), ("start", 0)),
            (Some((m, so_far)), "square") => assert_eq!((n, products), (2 * m, so_far + 2)),
            (Some((m, so_far)), _) => assert_eq!((n, products), (m + 1, so_far)),
        }
    }
    before.unwrap().0
}

#[test]
fn both_methods_reach_the_digits_by_true_steps() {
    for base in [2, 3, 10, 16, 36] {
        for places in [0, 1, 2, 7, 13, 40] {
            let arguments = format!("{places} --base {base}");
            let (trace, tables) = traced(&arguments);
            assert_eq!(trace["result"], json!([printed(&arguments).trim_end()]));
            check_powers(&tables[0], base);

            let base_to = |exponent: u32| BigUint::from(base).pow(exponent);
            for row in &tables[1] {
                let (x, places) = units(&row[3], base);
                let root = (base_to(2 * places) / 2u32).sqrt();
                let cut = |kept: u32| base_to(places - kept);
                let correct = (0..=places).rfind(|&kept| &x / cut(kept) == &root / cut(kept));
                assert_eq!(row[1..3], [places, correct.unwrap()].map(|n| n.to_string()));
                assert!(x <= root && root - x < BigUint::from(2u32));
            }

            let blocks = trace["blocks"].as_array().unwrap().iter();
            let texts = blocks.filter_map(|block| block["text"].as_str());
            let brackets: Vec<_> = texts.filter_map(|t| t.split_once(" < √2 < ")).collect();
            assert_eq!(brackets.len(), 2);
            for (before, after) in brackets {
                let (low, places) = units(before.rsplit(' ').next().unwrap(), base);
                let (high, _) = units(after.split(',').next().unwrap(), base);
                let two = base_to(2 * places) * 2u32;
                assert!(low.pow(2) < two && two < high.pow(2), "{before} {after}");
            }
        }
    }
}

#[test]
fn a_method_or_variant_is_traced_alone() {
    for (flags, last_products) in [
        ("--method pell", "6"),
        ("--variant compact", "12"),
        ("--variant plain", "24"),
    ] {
        let (trace, tables) = traced(&format!("7 {flags}"));
        assert_eq!(trace["result"], json!(["1.4142135"]));
        assert_eq!(tables.len(), 1);
        assert_eq!(tables[0].last().unwrap().last().unwrap(), last_products);
    }
    let text = printed("7 --trace --method newton");
    assert!(text.ends_with("√2 = 1.4142135…\n") && !text.contains("convergent"));
}

#[test]
fn a_pell_number_follows_the_bits_of_its_index() {
    for n in [0, 1, 2, 3, 4, 5, 22, 63, 100] {
        let (trace, tables) = traced(&format!("pell {n}"));
        assert_eq!(trace["result"], json!([pell(n).to_string()]));
        assert_eq!(check_powers(&tables[0], 10), n / 2);
        let bits: String = tables[0].iter().map(|row| &*row[0]).collect();
        assert_eq!(format!("{bits}{}", n % 2), format!("{n:b}"));
    }
    // Five squarings reach 50, and the last entry takes one product.
    assert_eq!(traced("pell 100").0["products"], 11);
}

#[test]
fn what_cannot_be_traced_is_refused() {
    assert_refused(&mut sqrt2("10001 --trace"), "too long to trace");
    assert_refused(&mut sqrt2("pell 1e5 --trace"), "too long to trace");
    assert_refused(&mut sqrt2("5 --trace --group 2"), "--group");
}
