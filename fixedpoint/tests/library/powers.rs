//! Powers and roots at working precision, and roots of whole numbers.

use crate::oracle::{Fraction, big, power};
use crate::values::{boundary, check, fixed, number, places, units, with_neighbours};
use fixedpoint::{DecimalFixed, Error, Fixed, FixedIn, IntegerIn, LimbRadix, Natural, Round};
use num_bigint::BigInt;
use num_traits::Signed;
use proptest::prelude::*;

both_radices!(
    powers_are_rounded_once
    powers_beside_a_boundary_fall_on_their_side
    roots_are_rounded_once
    roots_beside_a_boundary_fall_on_their_side
    whole_roots_are_the_greatest
);

fn check_power<R: LimbRadix>(base: &FixedIn<R>, exponent: i64, places: u64) {
    if base.is_zero() && exponent < 0 {
        return assert_eq!(
            base.try_pow_rounded(exponent, places, Round::Ceil),
            Err(Error::DivisionByZero)
        );
    }
    let mut exact = Fraction::of(base).pow(exponent.unsigned_abs() as u32);
    if exponent < 0 {
        exact = Fraction::new(1, 2, 0).div(&exact);
    }
    for &mode in Round::ALL {
        let found = base.pow_rounded(exponent, places, mode);
        let expected = (exact.rounded(R::DIGIT_BASE, places, mode), places);
        assert_eq!(
            (big(found.units()), found.places()),
            expected,
            "{base}^{exponent}, {mode}"
        );
    }
}

fn check_root<R: LimbRadix>(value: &FixedIn<R>, degree: u32, places: u64) {
    // The root in quarter units, made odd if inexact, rounds as the root does.
    let Fraction(above, below) = Fraction::of(&value.abs());
    let scaled = above * (power(R::DIGIT_BASE, places) * 2u32).pow(degree);
    let halves = (&scaled / &below).nth_root(degree);
    let quarters = &halves * 2u32 + u8::from(halves.pow(degree) * below != scaled);
    let sign = if value.is_negative() { -1 } else { 1 };
    let stand_in = Fraction(quarters * sign, 4.into());
    for &mode in Round::ALL {
        let found = value.try_nth_root(degree, places, mode);
        if value.is_negative() && degree.is_multiple_of(2) {
            return assert!(matches!(
                found,
                Err(Error::NegativeRoot | Error::NegativeEvenRoot)
            ));
        }
        let found = found.map(|root| (big(root.units()), root.places()));
        assert_eq!(
            found,
            Ok((stand_in.rounded(2, 0, mode), places)),
            "root {degree} of {value}, {mode}"
        );
    }
}

fn powers_are_rounded_once<R: LimbRadix>() {
    check(
        150,
        (number::<R>(), -12..=12i64, places::<R>()),
        |(base, exponent, places)| {
            check_power(&base, exponent, places);
        },
    );
    // Near 1 the result stays short, and the exact power does not.
    check(
        60,
        (-999..999i32, 12..40u64, -300..300i64, places::<R>()),
        |(gap, at, exponent, places)| {
            check_power(&(FixedIn::<R>::new(gap, at) + 1), exponent, places);
        },
    );
}

fn powers_beside_a_boundary_fall_on_their_side<R: LimbRadix>() {
    check(
        60,
        (-30..30i32, 0..3u64, -9..=9i64, 0..3u64, 0..900u64),
        |(units, at, exponent, fewer, farther)| {
            let places = (at * exponent.unsigned_abs()).saturating_sub(fewer);
            let padded = FixedIn::<R>::new(units, at).rescale(at + farther, Round::Floor);
            for base in with_neighbours(padded, 1) {
                check_power(&base, exponent, places);
            }
        },
    );
}

fn roots_are_rounded_once<R: LimbRadix>() {
    let degrees = prop_oneof![4 => 1..8u32, 1 => 8..70u32];
    check(
        150,
        (number::<R>(), degrees, places::<R>()),
        |(value, degree, places)| {
            check_root(&value, degree, places);
        },
    );
}

fn roots_beside_a_boundary_fall_on_their_side<R: LimbRadix>() {
    check(
        50,
        (boundary::<R>(), 3..8u32, 1..200u64),
        |((places, root), degree, farther)| {
            for value in with_neighbours(root.pow(degree.into()), farther) {
                check_root(&value, degree, places);
            }
        },
    );
}

fn whole_roots_are_the_greatest<R: LimbRadix>() {
    let degrees = prop_oneof![4 => 1..8u32, 1 => 8..70u32];
    check(
        300,
        (units(R::DIGIT_BASE), degrees, units(R::DIGIT_BASE)),
        |(root, degree, any)| {
            let exact = root.pow(degree);
            for value in [&exact - 1, &exact + 1, exact, any] {
                let found = fixed::<R>(&value, 0).units().try_nth_root(degree);
                let real = !value.is_negative() || degree % 2 == 1;
                let expected = real.then(|| BigInt::nth_root(&value, degree));
                assert_eq!(
                    found.ok().as_ref().map(big),
                    expected,
                    "root {degree} of {value}"
                );
            }
        },
    );
    assert_eq!(IntegerIn::<R>::from(-28).cbrt(), (-3).into());
    assert_eq!(IntegerIn::<R>::ONE.try_nth_root(0), Err(Error::ZeroDegree));
}

/// The digits are from Python's `decimal`, at a precision of 600.
#[test]
fn huge_exponents_and_degrees_cost_only_the_result() {
    let number = |text: &str| text.parse::<DecimalFixed>().unwrap();
    let growth = number("1.000001")
        .pow_rounded(1_000_000_000, 10, Round::HalfEven)
        .to_string();
    assert_eq!(
        (growth.len(), &growth[..20], &growth[426..]),
        (446, "19690863253342513202", "336248679.1038628782")
    );
    let root = number("2").nth_root(u32::MAX, 30, Round::Floor);
    assert_eq!(root.to_string(), "1.000000000161385904247235345169");

    let half = number("0.5");
    assert!(
        half.pow_rounded(10_000_000_000, 10, Round::HalfEven)
            .is_zero()
    );
    assert_eq!(half.pow_rounded(i64::MAX, 2, Round::Ceil), number("0.01"));
    assert_eq!(
        number("-1.000")
            .pow_rounded(i64::MIN + 1, 1, Round::Floor)
            .to_string(),
        "-1.0"
    );
    assert!(matches!(
        half.try_pow_rounded(i64::MIN, 0, Round::Floor),
        Err(Error::TooLarge { .. })
    ));
    assert_eq!(
        Fixed::new(1, 4_000_000_000).cbrt(8, Round::Ceil),
        Fixed::new(1, 8)
    );
    assert_eq!(Natural::from(u128::MAX).nth_root(u32::MAX), Natural::ONE);
}
