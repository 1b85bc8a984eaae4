//! What a program written for num-bigint or for a decimal type asks of our numbers.

use crate::oracle::{Fraction, big};
use crate::values::{check, fixed, number, units};
use fixedpoint::{DecimalFixed, Error, FixedIn, Integer, IntegerIn, LimbRadix};
use fixedpoint::{Natural, NaturalIn, Round};
use num_integer::Integer as Whole;
use num_rational::Ratio;
use proptest::prelude::*;

both_radices!(
    the_integer_trait_agrees_with_the_oracle
    digits_go_to_base_256
    exponents_print_as_for_primitives
    whole_parts_and_remainders_are_exact
    primitives_are_operands_of_fixed_numbers
);

fn integer<R: LimbRadix>(value: &num_bigint::BigInt) -> IntegerIn<R> {
    fixed(value, 0).into_parts().0
}

fn the_integer_trait_agrees_with_the_oracle<R: LimbRadix>() {
    fn results<T: Whole + Clone>(a: &T, b: &T) -> (Vec<T>, bool) {
        let mut all = Vec::from(<[T; 2]>::from(a.gcd_lcm(b)));
        if !b.is_zero() {
            all.extend(<[T; 2]>::from(a.div_mod_floor(b)));
            all.extend([
                a.div_floor(b),
                a.mod_floor(b),
                a.div_ceil(b),
                a.next_multiple_of(b),
            ]);
        }
        (all, a.is_multiple_of(b))
    }
    check(
        300,
        (units(R::DIGIT_BASE), units(R::DIGIT_BASE)),
        |(a, b)| {
            let (x, y) = (integer::<R>(&a), integer::<R>(&b));
            let (found, divides) = results(&x, &y);
            assert_eq!((found.iter().map(big).collect(), divides), results(&a, &b));
            let (found, divides) = results(x.magnitude(), y.magnitude());
            let found = found.into_iter().map(|n| big(&n.into()).into_parts().1);
            assert_eq!(
                (found.collect(), divides),
                results(a.magnitude(), b.magnitude())
            );
            assert_eq!(big(&x.extended_gcd_lcm(&y).1), a.lcm(&b));
        },
    );
}

#[test]
fn ratios_and_binomials_work() {
    let harmonic: Ratio<Integer> = (1..=30).map(|n| Ratio::new(1.into(), n.into())).sum();
    assert_eq!(harmonic.to_string(), "9304682830147/2329089562800");
    assert_eq!((-harmonic).pow(-2).recip().floor().to_integer(), 15.into());
    let middle = num_integer::binomial(Natural::from(100u8), 50u8.into());
    assert_eq!(middle.to_string(), "100891344545564193334812497256");
    assert_eq!(num_integer::cbrt(Integer::from(-1000)), (-10).into());
}

#[test]
fn bytes_are_the_twos_complement() {
    check(500, units(2), |value| {
        let (number, bytes) = (integer(&value), value.to_signed_bytes_be());
        assert_eq!(
            (number.to_be_bytes(), number.bit_len()),
            (bytes.clone(), value.bits())
        );
        assert_eq!(Integer::from_le_bytes(&number.to_le_bytes()), number);
        let sign = if number.is_negative() { 0xff } else { 0 };
        assert_eq!(
            Integer::from_be_bytes(&[vec![sign; 9], bytes].concat()),
            number
        );
        assert_eq!(Natural::try_from(&number), Natural::try_from(number));
    });
    assert!(Integer::from_le_bytes(&[]).is_zero());
}

fn digits_go_to_base_256<R: LimbRadix>() {
    let bases = prop_oneof![2..=256u32, (6..=8u32).prop_map(|bits| 1 << bits)];
    check(
        200,
        (units(2), bases, prop_oneof![Just(1), 1..60u32]),
        |(value, base, exponent)| {
            let value = value.pow(exponent);
            let (number, digits) = (
                integer::<R>(&value).into_parts().1,
                value.to_radix_be(base).1,
            );
            assert_eq!(number.to_digits(base).as_ref(), Ok(&digits));
            assert_eq!(NaturalIn::from_digits(&digits, base), Ok(number));
        },
    );
    assert!(NaturalIn::<R>::from_digits(&[60], 60).is_err());
    let refusal = NaturalIn::<R>::ONE.to_digits(257).unwrap_err();
    assert!(refusal.to_string().ends_with("to 256 for digit values"));
}

fn exponents_print_as_for_primitives<R: LimbRadix>() {
    macro_rules! texts {
        ($value:expr, $places:expr) => {
            format!("{0:e} {0:.1$E} {0:+012.1e} {0:*<14e}", $value, $places)
        };
    }
    let values = prop_oneof![-3..3i32, (-2000..2000).prop_map(|n| n * 5), any::<i32>()];
    check(
        500,
        (values, 0..12usize, 0..12u64),
        |(value, places, bits)| {
            // An `f64` holds these exactly, and prints their exact digits.
            let expected = texts!(f64::from(value), places);
            assert_eq!(texts!(IntegerIn::<R>::from(value), places), expected);
            let value = value % 10_000;
            let float = f64::from(value) / f64::from(1 << bits);
            assert_eq!(
                texts!(FixedIn::<R>::try_from(float).unwrap(), places),
                texts!(float, places)
            );
        },
    );
    assert_eq!(
        format!("{:.2e}", NaturalIn::<R>::from(2u8).pow(1000)),
        "1.07e301"
    );
}

fn whole_parts_and_remainders_are_exact<R: LimbRadix>() {
    check(300, (number::<R>(), number::<R>()), |(a, b)| {
        let exact = Fraction::of(&a);
        for (found, mode) in [
            (a.floor(), Round::Floor),
            (a.ceil(), Round::Ceil),
            (a.round(), Round::HalfAway),
            (a.trunc(), Round::TowardZero),
        ] {
            assert_eq!(
                (big(found.units()), found.places()),
                (exact.rounded(2, 0, mode), 0)
            );
        }
        assert_eq!((a.trunc() + a.fract()).into_parts(), a.clone().into_parts());
        assert_eq!(a.signum() * a.abs(), a);
        assert_eq!(a.is_positive(), a > FixedIn::ZERO);
        if b.is_zero() {
            return assert_eq!(a.try_rem(&b), Err(Error::DivisionByZero));
        }
        let divisor = Fraction::of(&b);
        let quotient = Fraction::new(exact.div(&divisor).rounded(2, 0, Round::TowardZero), 2, 0);
        for rest in [&a % &b, a.clone() % &b] {
            assert_eq!(Fraction::of(&rest), exact.sub(&quotient.mul(&divisor)));
            assert_eq!(rest.places(), a.places().max(b.places()));
        }
    });
}

#[allow(clippy::op_ref)]
fn primitives_are_operands_of_fixed_numbers<R: LimbRadix>() {
    let mut x = FixedIn::<R>::try_from(2.5).unwrap();
    assert_eq!((&x * 2).to_f64(), 5.0);
    x += 1;
    x *= &3u8;
    assert_eq!(
        [20 - &x, &x % 4, &-1i64 * x.clone()].map(|y| y.to_f64()),
        [9.5, 2.5, -10.5]
    );
    assert_eq!(u8::try_from(&x), Err(Error::NotWhole));
    assert_eq!(i8::try_from(&x * -2), Ok(-21));
    assert!(matches!(
        u8::try_from(&x * 100),
        Err(Error::DoesNotFit { .. })
    ));
    #[cfg(feature = "compare-primitives")]
    assert!(x > 10 && x != 10 && x < 11u8 && &x * 2 == 21);
}

#[test]
#[allow(clippy::op_ref)]
fn references_to_primitives_are_operands() {
    assert_eq!([2u32, 3, 7].iter().product::<Natural>(), 42u8.into());
    assert_eq!((&100i8 - &Integer::from(7) * &-2) << &1u8, 228.into());
}

/// A second kind of right-hand side would stop these from compiling.
#[test]
#[cfg(not(feature = "compare-primitives"))]
fn comparisons_infer_their_other_side() {
    assert_eq!(DecimalFixed::new(3, 1), "0.3".parse().unwrap());
    assert!(DecimalFixed::ONE > 0.into() && Integer::ONE > 0.into());
}

#[test]
fn the_shortest_decimal_reads_back_as_its_float() {
    let shortest = |value| DecimalFixed::from_f64_shortest(value).map(|x| x.to_string());
    assert_eq!(shortest(0.1 + 0.2).unwrap(), "0.30000000000000004");
    assert_eq!(shortest(-1e23).unwrap(), format!("-1{:023}", 0));
    assert_eq!(
        (shortest(-0.0).unwrap().as_str(), shortest(f64::NAN)),
        ("0", Err(Error::NotFinite))
    );
    assert_eq!(DecimalFixed::from_f32_shortest(0.1), "0.1".parse());
    check(300, any::<f64>(), |value| {
        assert_eq!(
            DecimalFixed::from_f64_shortest(value).unwrap().to_f64(),
            value
        );
    });
}

#[cfg(feature = "rand")]
mod random {
    use super::*;
    use fixedpoint::{DecimalNatural, RandomBits};
    use rand::{RngExt, SeedableRng, distr::Uniform, rngs::SmallRng};

    /// Each of the `N` classes is drawn 1000 times on average, give or take 30.
    #[track_caller]
    fn assert_even<const N: usize>(mut draw: impl FnMut(&mut SmallRng) -> Integer) {
        let (mut rng, mut counts) = (SmallRng::seed_from_u64(3), [0; N]);
        for _ in 0..1000 * N {
            counts[usize::try_from(draw(&mut rng)).unwrap()] += 1;
        }
        assert!(
            counts.iter().all(|count| (870..1130).contains(count)),
            "{counts:?}"
        );
    }

    #[test]
    fn draws_are_uniform_and_stay_in_range() {
        let third = Integer::from(7).pow(46);
        assert_even::<3>(|rng| (rng.random_range(-&third..&third * 2) + &third) / &third);
        assert_even::<3>(|rng| rng.random_range(Integer::from(-1)..=Integer::ONE) + 1);
        let third = DecimalNatural::from(5u8).pow(26);
        let range = Uniform::new(DecimalNatural::ZERO, &third * 3u8).unwrap();
        assert_even::<3>(|rng| Natural::from(&(rng.sample(&range) / &third)).into());
        assert_even::<4>(|rng| (rng.sample::<Natural, _>(RandomBits::new(128)) >> 126u8).into());
        assert_even::<4>(|rng| (rng.sample::<Natural, _>(RandomBits::new(65)) >> 63u8).into());
        assert_even::<7>(|rng| rng.sample::<Integer, _>(RandomBits::new(2)) + 3);
        assert_even::<1>(|rng| rng.sample(RandomBits::new(0)));
        assert!(Uniform::new(Natural::ONE, Natural::ONE).is_err());
    }
}
