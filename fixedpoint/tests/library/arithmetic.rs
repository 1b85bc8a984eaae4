//! Exact operations, rounded operations, and equality by value.

use crate::oracle::{Fraction, big, power};
use crate::values::{boundary, check, fixed, number, places, with_neighbours};
use fixedpoint::{DecimalFixed, DivAlgorithm, Engine, Error, Fixed, FixedIn, LimbRadix, Round};
use num_bigint::BigInt;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, FromPrimitive, One, ToPrimitive, Zero};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

both_radices! {
    sums_and_products_are_exact
    powers_and_shifts_are_exact
    order_and_hash_go_by_value
    quotients_are_correctly_rounded
    quotients_at_and_beside_ties_and_exact_results
    roots_are_correctly_rounded
    roots_at_and_beside_ties_and_perfect_squares
    rescaling_is_correctly_rounded
    short_operands_exhaustively
    integers_convert_both_ways
    what_is_too_large_is_an_error
    far_apart_places_cost_nothing_unless_the_result_is_long
}

fn parts<R: LimbRadix>(number: &FixedIn<R>) -> (BigInt, u64) {
    (big(number.units()), number.places())
}

fn sums_and_products_are_exact<R: LimbRadix>() {
    check(1000, (number::<R>(), number::<R>()), |(a, b)| {
        let (x, y) = (Fraction::of(&a), Fraction::of(&b));
        let finer = a.places().max(b.places());
        let agree = |forms: [FixedIn<R>; 4], value: Fraction, places: u64| {
            for form in forms {
                assert_eq!(
                    (Fraction::of(&form), form.places()),
                    (value.clone(), places)
                );
            }
        };
        agree(
            [
                &a + &b,
                a.clone() + &b,
                &a + b.clone(),
                a.checked_add(&b).unwrap(),
            ],
            x.add(&y),
            finer,
        );
        agree(
            [
                &a - &b,
                a.clone() - &b,
                &a + -&b,
                a.checked_sub(&b).unwrap(),
            ],
            x.sub(&y),
            finer,
        );
        let both = a.places() + b.places();
        agree(
            [
                &a * &b,
                a.clone() * &b,
                [&a, &b].into_iter().product(),
                a.checked_mul(&b).unwrap(),
            ],
            x.mul(&y),
            both,
        );
        assert_eq!(
            Fraction::of(&[&a, &b, &a].into_iter().sum::<FixedIn<R>>()),
            x.add(&y).add(&x)
        );
        assert_eq!(a.abs(), a.clone().max(-&a));
    });
}

fn powers_and_shifts_are_exact<R: LimbRadix>() {
    check(
        300,
        (number::<R>(), 0..9u32, places::<R>()),
        |(a, exponent, count)| {
            let (x, raised) = (Fraction::of(&a), a.pow(exponent.into()));
            assert_eq!(Fraction::of(&raised), x.pow(exponent));
            assert_eq!(raised.places(), a.places() * u64::from(exponent));
            assert_eq!(parts(&a.square()), parts(&(&a * &a)));
            let unit = Fraction::new(1, R::DIGIT_BASE, count);
            assert_eq!(Fraction::of(&a.shift(count as i64)), x.div(&unit));
            assert_eq!(Fraction::of(&a.shift(-(count as i64))), x.mul(&unit));
        },
    );
}

fn order_and_hash_go_by_value<R: LimbRadix>() {
    let hash = |number: &FixedIn<R>| BuildHasherDefault::<DefaultHasher>::new().hash_one(number);
    check(
        1000,
        (number::<R>(), number::<R>(), places::<R>()),
        |(a, b, zeros)| {
            let x = Fraction::of(&a);
            let padded = a.rescale(a.places() + zeros, Round::Ceil);
            for other in with_neighbours(padded, 0).into_iter().chain([b]) {
                let order = x.order(&Fraction::of(&other));
                assert_eq!(
                    (a.cmp(&other), other.partial_cmp(&a)),
                    (order, Some(order.reverse()))
                );
                assert_eq!(
                    (a == other, hash(&a) == hash(&other)),
                    (order.is_eq(), order.is_eq())
                );
            }
            let fewest = x.places(R::DIGIT_BASE).unwrap();
            assert_eq!(
                (Fraction::of(&a.trimmed()), a.trimmed().places()),
                (x, fewest)
            );
            assert_eq!(a.is_integer(), fewest == 0);
        },
    );
}

fn check_quotient<R: LimbRadix>(
    a: &FixedIn<R>,
    b: &FixedIn<R>,
    places: u64,
    algorithm: DivAlgorithm,
) {
    let engine = Engine::auto().with_div(algorithm);
    for &mode in Round::ALL {
        let expected = match b.is_zero() {
            true => Err(Error::DivisionByZero),
            false => Ok((
                Fraction::of(a)
                    .div(&Fraction::of(b))
                    .rounded(R::DIGIT_BASE, places, mode),
                places,
            )),
        };
        let quotient = a.try_div_with(b, places, mode, engine);
        assert_eq!(
            quotient.map(|q| parts(&q)),
            expected,
            "{a} / {b}, {mode}, {algorithm}"
        );
    }
}

fn check_root<R: LimbRadix>(a: &FixedIn<R>, places: u64) {
    for &mode in Round::ALL {
        let expected = match a.is_negative() {
            true => Err(Error::NegativeRoot),
            false => Ok((Fraction::of(a).root(R::DIGIT_BASE, places, mode), places)),
        };
        assert_eq!(
            a.try_sqrt(places, mode).map(|root| parts(&root)),
            expected,
            "√{a}, {mode}"
        );
    }
}

fn check_rescale<R: LimbRadix>(a: &FixedIn<R>, places: u64) {
    for &mode in Round::ALL {
        let expected = Fraction::of(a).rounded(R::DIGIT_BASE, places, mode);
        assert_eq!(
            parts(&a.rescale(places, mode)),
            (expected, places),
            "{a}, {mode}"
        );
    }
}

fn quotients_are_correctly_rounded<R: LimbRadix>() {
    check(
        300,
        (number::<R>(), number::<R>(), places::<R>()),
        |(a, b, places)| {
            for &algorithm in DivAlgorithm::ALL {
                check_quotient(&a, &b, places, algorithm);
            }
        },
    );
}

fn quotients_at_and_beside_ties_and_exact_results<R: LimbRadix>() {
    check(
        500,
        (boundary::<R>(), number::<R>(), places::<R>()),
        |((places, quotient), b, farther)| {
            for a in with_neighbours(quotient * &b, farther) {
                check_quotient(&a, &b, places, DivAlgorithm::Auto);
            }
        },
    );
}

fn roots_are_correctly_rounded<R: LimbRadix>() {
    check(500, (number::<R>(), places::<R>()), |(a, places)| {
        check_root(&a, places)
    });
}

fn roots_at_and_beside_ties_and_perfect_squares<R: LimbRadix>() {
    check(
        300,
        (boundary::<R>(), places::<R>()),
        |((places, root), farther)| {
            for a in with_neighbours(root.square(), farther) {
                check_root(&a, places);
            }
        },
    );
}

fn rescaling_is_correctly_rounded<R: LimbRadix>() {
    check(
        500,
        (number::<R>(), boundary::<R>(), places::<R>()),
        |(a, (places, tie), farther)| {
            for a in with_neighbours(tie, farther).into_iter().chain([a]) {
                check_rescale(&a, places);
            }
        },
    );
}

fn short_operands_exhaustively<R: LimbRadix>() {
    for (units, own, places) in
        (-130..=130).flat_map(|u| [(u, 0, 1), (u, 1, 0), (u, 2, 0), (u, 3, 1)])
    {
        let a = FixedIn::<R>::new(units, own);
        check_rescale(&a, places);
        check_root(&a, places);
        for divisor in -3..=8 {
            check_quotient(&a, &divisor.into(), places, DivAlgorithm::Auto);
        }
    }
}

fn integers_convert_both_ways<R: LimbRadix>() {
    check(300, number::<R>(), |a| {
        let whole = Fraction::of(&a).rounded(2, 0, Round::TowardZero);
        assert_eq!((a.to_i64(), a.to_u64()), (whole.to_i64(), whole.to_u64()));
        assert_eq!(
            (a.to_i128(), a.to_u128()),
            (whole.to_i128(), whole.to_u128())
        );
        assert_eq!(
            big(&a.to_integer(Round::Ceil)),
            Fraction::of(&a).rounded(2, 0, Round::Ceil)
        );
        assert_eq!(Zero::is_zero(&a), a == FixedIn::zero());
        assert_eq!(&a * FixedIn::one(), a);
    });
    let exact = |whole: BigInt| Some(fixed::<R>(&whole, 0));
    assert_eq!(FixedIn::from_i64(i64::MIN), exact(i64::MIN.into()));
    assert_eq!(FixedIn::from_u64(u64::MAX), exact(u64::MAX.into()));
    assert_eq!(FixedIn::from_i128(i128::MIN), exact(i128::MIN.into()));
    assert_eq!(FixedIn::from_u128(u128::MAX), exact(u128::MAX.into()));
}

fn what_is_too_large_is_an_error<R: LimbRadix>() {
    let most = FixedIn::<R>::MAX_PLACES;
    let (three, tiny) = (FixedIn::<R>::from(3), FixedIn::<R>::new(1, most));
    assert_eq!(most, fixedpoint::MAX_LIMBS as u64 * u64::from(R::DIGITS));
    let mut outcomes = vec![
        three.try_add(&tiny),
        tiny.try_sub(&three),
        tiny.try_mul(&FixedIn::new(1, 1)),
        three.try_div(&tiny, 0, Round::Floor),
        tiny.try_shift(-1),
        three.try_shift(i64::MAX),
        three.try_shift(i64::MIN),
    ];
    for huge in [most + 1, u64::MAX] {
        outcomes.extend([
            FixedIn::try_new(0, huge),
            FixedIn::from(11).try_pow(huge),
            FixedIn::new(1, 2).try_pow(huge),
            three.try_div(&three, huge, Round::Floor),
            three.try_sqrt(huge, Round::Floor),
            FixedIn::ZERO.try_rescale(huge, Round::Floor),
        ]);
    }
    for (index, outcome) in outcomes.into_iter().enumerate() {
        assert!(
            matches!(outcome, Err(Error::TooLarge { .. })),
            "case {index}"
        );
    }
    // The whole part, the places, and a limb for a carry.
    let just_past = three.try_add(&FixedIn::new(1, most - u64::from(R::DIGITS)));
    let least = fixedpoint::MAX_LIMBS as u64 + 1;
    assert!(matches!(just_past, Err(Error::TooLarge { limbs, .. }) if limbs == least));
}

fn far_apart_places_cost_nothing_unless_the_result_is_long<R: LimbRadix>() {
    let (one, tiny) = (
        FixedIn::<R>::ONE,
        FixedIn::<R>::new(1, FixedIn::<R>::MAX_PLACES),
    );
    let last = FixedIn::new(1, 3);
    assert!(-&one < -&tiny && tiny < one && tiny > FixedIn::ZERO);
    assert!(tiny.div(&one, 3, Round::Ceil) == last && tiny.sqrt(3, Round::Ceil) == last);
    assert_eq!(tiny.to_str_radix(7, 2, Round::Ceil), "0.01");
    assert_eq!(tiny.to_f64(), 0.0);
    assert_eq!(
        FixedIn::<R>::new(0, tiny.places())
            .to_exact_str_radix(3)
            .unwrap(),
        "0"
    );
}

#[test]
fn decimal_tenths_add_exactly() {
    let read = |text: &str| text.parse::<DecimalFixed>().unwrap();
    assert_eq!(read("0.1") + read("0.2"), read("0.3"));
}

#[test]
fn modes_match_their_table() {
    let table = [
        ("toward-zero", [2, 3, 2, -2, -2]),
        ("away-from-zero", [3, 4, 3, -3, -3]),
        ("floor", [2, 3, 2, -3, -3]),
        ("ceil", [3, 4, 3, -2, -2]),
        ("half-even", [2, 4, 2, -2, -3]),
        ("half-away", [3, 4, 2, -3, -3]),
    ];
    for (name, expected) in table {
        let round = |tenths: i32| DecimalFixed::new(tenths, 1).to_integer(name.parse().unwrap());
        assert_eq!(
            [25, 35, 24, -25, -26].map(round),
            expected.map(Into::into),
            "{name}"
        );
    }
}

#[test]
fn a_quotient_digit_that_is_first_estimated_too_high() {
    let read = |text| Fixed::from_str_radix(text, 16).unwrap();
    let a = read(
        "2b6c385a05be027f5c22005b63c42a1165b79ff510e1706b39f8489c1d28e57bb5ba4ef9fd9387a3e344402c0a453381",
    );
    let b = read("2b6c385a05be027f5c22005b63c42a1165b79ff510e1706c");
    assert_eq!(a.div(&b, 0, Round::Floor), fixed(&(power(2, 192) - 5), 0));
    for &algorithm in DivAlgorithm::ALL {
        check_quotient(&a.shift(-192), &b, 192, algorithm);
    }
}

#[test]
fn long_roots_have_the_known_digits_and_runs() {
    let root = DecimalFixed::from(2).sqrt(10_000, Round::TowardZero);
    assert!(root.to_string().ends_with("5873258351"));
    // Seven zeros follow this place, so a short guard would take the root for exact.
    let [down, up] =
        [Round::Floor, Round::Ceil].map(|mode| DecimalFixed::from(2).sqrt(158_808, mode));
    assert!(up - down == DecimalFixed::new(1, 158_808));
}

#[test]
#[should_panic(expected = "division by zero")]
fn a_panic_names_its_cause() {
    let _ = Fixed::ONE.div(&Fixed::ZERO, 1, Round::Floor);
}
