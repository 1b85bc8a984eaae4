//! Every result is the exact one, rounded once.

use super::output;
use crate::oracle::{Fraction, text};
use crate::values::{check, units};
use fixedpoint::{AddAlgorithm, ConvertAlgorithm, DivAlgorithm, GcdAlgorithm, MulAlgorithm, Round};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use proptest::sample::{Index, select};

#[derive(Debug)]
pub struct Case {
    pub a: (String, Fraction),
    pub b: (String, Fraction),
    pub from: u32,
    to: u32,
    places: Option<u64>,
    mode: Round,
    pub flags: String,
}

pub fn cases() -> impl Strategy<Value = Case> {
    let base = || prop_oneof![Just(10), Just(2), 2..=36u32];
    let operand = |base| {
        // Products of small primes make quotients that end late, and ties.
        let smooth = (0..70u32, 0..30u32, 0..3u32).prop_map(|(twos, threes, fives)| {
            BigInt::from(2).pow(twos) * BigInt::from(3).pow(threes) * 5u32.pow(fives)
        });
        (
            prop_oneof![3 => units(base), 1 => smooth],
            prop_oneof![0..3u64, 0..60u64],
        )
            .prop_map(move |(units, places)| {
                (
                    text(&units, base, places),
                    Fraction::new(units, base, places),
                )
            })
    };
    let operands = base().prop_flat_map(move |from| (Just(from), operand(from), operand(from)));
    let places = prop_oneof![
        Just(None),
        (0..3u64).prop_map(Some),
        (0..80u64).prop_map(Some)
    ];
    (operands, base(), places, select(Round::ALL)).prop_map(|((from, a, b), to, places, mode)| {
        let precision = places.map_or(String::new(), |places| format!(" --places {places}"));
        let flags = format!("--from {from} --to {to} --round {mode}{precision}");
        Case {
            a,
            b,
            from,
            to,
            places,
            mode,
            flags,
        }
    })
}

impl Case {
    pub fn expected(&self, value: &Fraction) -> String {
        let places = self.places.or_else(|| value.places(self.to)).unwrap_or(50);
        value.text(self.to, places, self.mode)
    }
}

#[test]
fn sums_differences_and_products() {
    check(150, (cases(), any::<Index>()), |(case, pick)| {
        let Case {
            a: (a, x),
            b: (b, y),
            flags,
            ..
        } = &case;
        let (add, mul) = (pick.get(AddAlgorithm::ALL), pick.get(MulAlgorithm::ALL));
        assert_eq!(
            output(&format!("add {a} {b} {flags} --algorithm {add}")),
            case.expected(&x.add(y))
        );
        assert_eq!(
            output(&format!("sub {a} {b} {flags} --algorithm {add}")),
            case.expected(&x.sub(y))
        );
        assert_eq!(
            output(&format!("mul {a} {b} {flags} --algorithm {mul}")),
            case.expected(&x.mul(y))
        );
    });
}

#[test]
fn quotients() {
    check(
        300,
        (cases(), select(DivAlgorithm::ALL)),
        |(case, algorithm)| {
            let Case {
                a: (a, x),
                b: (b, y),
                flags,
                ..
            } = &case;
            if !y.0.is_zero() {
                assert_eq!(
                    output(&format!("div {a} {b} {flags} --algorithm {algorithm}")),
                    case.expected(&x.div(y))
                );
            }
        },
    );
}

#[test]
fn conversions_and_powers() {
    check(
        150,
        (cases(), -1..=1i32, select(ConvertAlgorithm::ALL)),
        |(case, sign, algorithm)| {
            let Case {
                a: (a, x), flags, ..
            } = &case;
            assert_eq!(
                output(&format!("convert {a} {flags} --algorithm {algorithm}")),
                case.expected(x)
            );
            let from = case.from;
            let (exponent, raised) = if from < 6 {
                ("11", x.pow(from + 1))
            } else {
                ("4", x.pow(4))
            };
            let (exponent, expected) = match sign {
                0 => ("0".to_owned(), x.pow(0)),
                -1 if !x.0.is_zero() => (format!("-{exponent}"), x.pow(0).div(&raised)),
                _ => (exponent.to_owned(), raised),
            };
            assert_eq!(
                output(&format!("pow {a} {exponent} {flags}")),
                case.expected(&expected)
            );
        },
    );
}

#[test]
fn roots_of_squares_and_of_others() {
    check(
        150,
        (cases(), select(DivAlgorithm::ALL)),
        |(case, algorithm)| {
            let Case {
                a: (_, x),
                flags,
                to,
                mode,
                ..
            } = &case;
            let from = case.from;
            let root = |x: &Fraction| {
                output(&format!(
                    "sqrt {} {flags} --algorithm {algorithm}",
                    x.exact_text(from).unwrap()
                ))
            };
            let x = Fraction(x.0.abs(), x.1.clone());
            assert_eq!(root(&x.pow(2)), case.expected(&x));
            let product = &x.0 * &x.1;
            if product.sqrt().pow(2) != product {
                let places = case.places.unwrap_or(50);
                assert_eq!(root(&x), text(&x.root(*to, places, *mode), *to, places));
            }
        },
    );
}

#[test]
fn long_powers_are_rounded_as_their_exact_values() {
    let base = (select(&[-1, 1][..]), 990..1010);
    check(
        60,
        (cases(), base, -3000..3000i32),
        |(case, (sign, units), exponent)| {
            let x = Fraction::new(sign * units, 10, 3);
            let raised = match x.pow(exponent.unsigned_abs()) {
                raised if exponent < 0 => x.pow(0).div(&raised),
                raised => raised,
            };
            let (to, mode, places) = (case.to, case.mode, case.places.unwrap_or(7));
            let flags = format!("--to {to} --round {mode} --places {places}");
            let line = format!("pow {}e-3 {exponent} {flags}", sign * units);
            assert_eq!(output(&line), raised.text(to, places, mode));
        },
    );
}

#[test]
fn a_root_undoes_a_power() {
    check(80, (cases(), 1..8u32), |(case, degree)| {
        let x = &case.a.1;
        let power = x.pow(degree).exact_text(case.from).unwrap();
        let root = match degree % 2 {
            0 => Fraction(x.0.abs(), x.1.clone()),
            _ => x.pow(1),
        };
        let line = format!("root {degree} {power} {}", case.flags);
        assert_eq!(output(&line), case.expected(&root));
    });
}

#[test]
fn divisors_and_modular_powers() {
    check(
        40,
        ([units(10), units(10), units(10)], any::<Index>()),
        |([a, b, m], pick)| {
            let (gcd, mul) = (pick.get(GcdAlgorithm::ALL), pick.get(MulAlgorithm::ALL));
            let line = format!("gcd {a}*{m} {b}*{m} --algorithm {gcd}");
            assert_eq!(output(&line), (&a * &m).gcd(&(&b * &m)).to_string());
            if !m.is_zero() {
                let line = format!("modpow {a} {} {m} --algorithm {mul}", b.abs());
                assert_eq!(output(&line), a.modpow(&b.abs(), &m).to_string());
            }
        },
    );
}

#[test]
fn a_power_takes_only_the_digits_of_its_result() {
    let power = output("pow 1.000001 1e9 --places 10");
    assert_eq!(
        (power.len(), &power[..12], &power[430..]),
        (446, "196908632533", "48679.1038628782")
    );
}

#[test]
fn known_results() {
    let forty = "1234567890123456789012345678901234567891";
    for (line, expected) in [
        ("div 5 12 --to 2 --places 5", "0.01101"),
        ("convert 1.375 --to 2", "1.011"),
        ("add 0.1 0.2", "0.3"),
        (
            "div 1 3",
            "0.33333333333333333333333333333333333333333333333333",
        ),
        ("div 1 3 --to 3", "0.1"),
        (
            "div 3 1152921504606846976e-2",
            "0.0000000000000002602085213965210641617886722087860107421875",
        ),
        (
            "sqrt 2",
            "1.41421356237309504880168872420969807856967187537694",
        ),
        ("sqrt 2 --to 16 --places 10", "1.6a09e667f3"),
        ("sqrt 6.25 --places 0 --round half-even", "2"),
        ("sqrt -0", "0"),
        ("convert -0.004 --places 2", "0.00"),
        ("convert -0.004 --places 2 --round floor", "-0.01"),
        ("convert 99.996 --places 2 --round half-away", "100.00"),
        ("mul 0.25 400", "100"),
        ("pow 2 -3", "0.125"),
        ("pow 2 1e1", "1024"),
        ("pow -2 3.0", "-8"),
        ("pow 0 0", "1"),
        ("pow 0.5 1e10 --places 10", "0.0000000000"),
        ("pow -4 -1e999 --places 2 --round ceil", "0.01"),
        ("pow -0.5 1e10*1+1 --places 2 --round floor", "-0.01"),
        ("pow 1e-99999999999999 3 --places 1", "0.0"),
        ("pow 1+1/1e30 1e30 --places 20", "2.71828182845904523536"),
        (
            "pow 1.000001 -1e6",
            "0.36787962511108626580476127103821655387645059909847",
        ),
        ("root 3 -27", "-3"),
        ("root 3 8/27 --to 3", "0.2"),
        ("root 12 2 --places 10 --round half-even", "1.0594630944"),
        ("root 3 3.375 --places 0 --round half-even", "2"),
        ("root 1e9 2 --places 15", "1.000000000693147"),
        ("root 5 0", "0"),
        ("gcd -1,000 1e2", "100"),
        (
            "gcd 2^600-1 2^450-1 --to 32",
            "vvvvvvvvvvvvvvvvvvvvvvvvvvvvvv",
        ),
        ("modpow 3 2^127-2 2^127-1", "1"),
        ("modpow 17 -1 3120", "2753"),
        ("pow 1e99999999999999 0", "1"),
        (&format!("pow 0 {forty}"), "0"),
        (&format!("pow -1.0 -{forty}"), "-1"),
        ("pow -10e-1 3e999999999999", "1"),
        ("mul 0 1e99999999999999", "0"),
        ("add 0 1e-99999999999999 --places 3 --round ceil", "0.001"),
        ("div 3e99999999999999 2e99999999999999", "1.5"),
    ] {
        assert_eq!(output(line), expected, "{line}");
    }
}

#[test]
fn a_million_places_of_a_root() {
    let root = output("sqrt 2 --places 1M");
    assert_eq!((root.len(), &root[999_992..]), (1_000_002, "9048412043"));
}
