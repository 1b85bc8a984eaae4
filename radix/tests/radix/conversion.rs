//! Conversion against exact fractions.

use num_bigint::BigInt;
use num_integer::Integer;
use proptest::prelude::*;
use radix::{Base, ConvertAlgorithm, Error, Expansion, Tail};

use crate::oracle::{self, base, horner, natural, power};

fn convert(text: &str, from: u64, to: u64, places: usize) -> Expansion {
    let x = Expansion::parse(text, base(from)).unwrap();
    x.to_base(base(to), places, ConvertAlgorithm::Division, ())
}

#[test]
fn known_values() {
    for (text, from, to, expected) in [
        ("101011", 2, 10, "43"),
        ("1.375", 10, 2, "1.011"),
        ("-0.1", 10, 2, "-0.0(0011)"),
        ("0.1", 7, 10, "0.(142857)"),
        ("0.1", 7, 60, "0.(8:34:17)"),
        ("0.1", 14, 60, "0.4:(17:8:34)"),
        ("0.(3)", 10, 3, "0.1"),
        ("9.9(9)", 10, 10, "10"),
        ("0.33(33)", 10, 10, "0.(3)"),
        ("-0.00", 10, 2, "0"),
        ("1.5e-3", 10, 10, "0.0015"),
        ("1.5e3", 10, 10, "1500"),
        ("0.(12)e3", 10, 10, "121.(21)"),
        ("1.(3)e-2", 10, 10, "0.01(3)"),
        ("0.(01)", 2, 1 << 32, "0.(1431655765)"),
        ("1.24:51:10", 60, 10, "1.41421(296)"),
    ] {
        assert_eq!(convert(text, from, to, 100).to_string(), expected, "{text}");
    }
    assert_eq!(convert("0.1", 7, 10, 6).tail(), Tail::Repeats(6));
    assert_eq!(convert("0.1", 7, 10, 5).to_string(), "0.14285...");
    assert_eq!(convert("0.25", 10, 2, 2).tail(), Tail::Ends);
    assert!(convert("-0.25", 10, 2, 0).is_negative());
    assert_eq!(
        Expansion::parse("1e1000000", Base::DECIMAL)
            .unwrap()
            .whole()
            .digit_count(),
        1_000_001
    );
    assert_eq!(
        Expansion::parse("1e-1000001", Base::DECIMAL),
        Err(Error::ExponentTooLarge(-1_000_001))
    );
}

/// Division of `rest` by `denominator` on paper, remembering every remainder.
fn expand(mut rest: BigInt, denominator: &BigInt, to: Base, max_places: usize) -> (Vec<u32>, Tail) {
    let (mut places, mut seen) = (Vec::new(), Vec::new());
    loop {
        match seen.iter().position(|earlier| *earlier == rest) {
            _ if rest == BigInt::ZERO => return (places, Tail::Ends),
            Some(start) => return (places, Tail::Repeats(seen.len() - start)),
            None if places.len() == max_places => return (places, Tail::Cut),
            None => seen.push(rest.clone()),
        }
        let (digit, left) = (rest * to.get()).div_rem(denominator);
        places.push(u32::try_from(digit).unwrap());
        rest = left;
    }
}

proptest! {
    #![proptest_config(oracle::config(2000))]

    #[test]
    fn whole_numbers_keep_their_value((x, _) in oracle::pairs(12), to in oracle::bases()) {
        for &algorithm in ConvertAlgorithm::ALL {
            let converted = x.magnitude().to_base(to, algorithm, ());
            prop_assert_eq!((converted.base(), natural(&converted)), (to, natural(x.magnitude())));
        }
    }

    #[test]
    fn fractions_agree_with_exact_division(
        (from, fixed, block) in oracle::bases()
            .prop_flat_map(|base| (Just(base), oracle::digits(base, 2), oracle::digits(base, 2))),
        to in oracle::bases(),
    ) {
        let spell = |digits: &[u32]| match from.is_alphanumeric() {
            true => digits.iter().map(|&d| char::from_digit(d, 36).unwrap()).collect(),
            false => digits.iter().map(u32::to_string).collect::<Vec<_>>().join(":"),
        };
        let text = format!("0.{}({})", spell(&fixed), spell(&block)).replace("()", "");
        let nines = if block.is_empty() { 1.into() } else { power(from, block.len()) - 1 };
        let numerator: BigInt = horner(from, &fixed) * &nines + horner(from, &block);
        let denominator = nines * power(from, fixed.len());
        let (whole, rest) = numerator.div_rem(&denominator);
        let found = convert(&text, from.get(), to.get(), 60);
        prop_assert_eq!(natural(found.whole()), whole);
        prop_assert_eq!((found.places().to_vec(), found.tail()), expand(rest, &denominator, to, 60));
    }
}

/// A fraction is "0.1" in the base of its denominator, so conversion is a second way to expand it.
#[test]
fn a_quotient_expands_as_its_conversion_does() {
    for base in [2, 10, 12, 60].map(|base| Base::new(base).unwrap()) {
        for denominator in 2..=36 {
            for numerator in 0..denominator {
                let typed = format!("-0.{}", char::from_digit(numerator, 36).unwrap());
                let x = Expansion::parse(&typed, Base::new(denominator.into()).unwrap()).unwrap();
                let [p, q] =
                    [numerator, denominator].map(|n| radix::Digits::from_u128(base, n.into()));
                let p = radix::Signed::new(true, p);
                for places in [0, 1, 2, 3, 6, 40] {
                    let converted = x.to_base(base, places, ConvertAlgorithm::Division, ());
                    assert_eq!(
                        Expansion::quotient(&p, &q, places),
                        Ok(converted),
                        "{p}/{q}"
                    );
                }
            }
        }
    }
}
