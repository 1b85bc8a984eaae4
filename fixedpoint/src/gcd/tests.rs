use crate::testing::{config, engines, natural, value};
use crate::{Binary, Decimal, Engine, GcdAlgorithm, Integer, IntegerIn, LimbRadix, Natural};
use crate::{ExtendedGcd, thresholds};
use num_bigint::BigInt;
use num_integer::Integer as _;
use proptest::prelude::*;

/// A common divisor that is a combination of the two is the greatest.
#[track_caller]
fn prove(a: &Natural, b: &Natural, engine: Engine) {
    let ExtendedGcd { gcd, x, y } = a.try_extended_gcd_with(b, engine).unwrap();
    let combination = &x * Integer::from(a.clone()) + y * Integer::from(b.clone());
    let gcd = gcd.magnitude();
    assert!(combination == gcd.clone().into(), "{engine:?}");
    assert!((a % gcd).is_zero() && (b % gcd).is_zero(), "{engine:?}");
    assert!(x.magnitude() * gcd * 2u8 <= *b, "{engine:?}");
    assert!(
        a.gcd_with(b, engine) == *gcd && b.gcd_with(a, engine) == *gcd,
        "{engine:?}"
    );
}

/// The pair whose divisions have these quotients, last first, and end in `gcd`.
fn with_quotients(gcd: Natural, quotients: impl Iterator<Item = Natural>) -> (Natural, Natural) {
    quotients.fold((gcd, Natural::ZERO), |(a, b), quotient| {
        (&a * quotient + b, a)
    })
}

fn agrees_with_the_oracle<R: LimbRadix>(operands: [(usize, u64); 3], signs: [bool; 2]) {
    let [a, b, shared] = operands.map(|(len, seed)| natural::<R>(len, seed));
    let shared = shared + 1u8;
    let a = IntegerIn::from_parts(signs[0], a * &shared);
    let b = IntegerIn::from_parts(signs[1], b * &shared);
    let (big_a, big_b) = (BigInt::from(&a), BigInt::from(&b));
    let expected = big_a.magnitude().clone();
    let expected = BigInt::from(expected).extended_gcd(&big_b.magnitude().clone().into());
    let signed =
        |cofactor: &BigInt, of: &IntegerIn<R>| cofactor * if of.is_negative() { -1 } else { 1 };
    for &algorithm in GcdAlgorithm::ALL {
        let engine = Engine::auto().with_gcd(algorithm);
        assert_eq!(
            value(a.gcd_with(&b, engine).magnitude()),
            *expected.gcd.magnitude()
        );
        let found = a.try_extended_gcd_with(&b, engine).unwrap();
        assert_eq!(
            [found.gcd, found.x, found.y].map(BigInt::from),
            [
                expected.gcd.clone(),
                signed(&expected.x, &a),
                signed(&expected.y, &b)
            ],
            "{algorithm} of {a} and {b}"
        );
    }
    assert_eq!(BigInt::from(a.lcm(&b)), big_a.lcm(&big_b));
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn every_algorithm_gives_euclids_answer(
        a in (0..6usize, any::<u64>()),
        b in (0..6usize, any::<u64>()),
        shared in (0..3usize, any::<u64>()),
        signs: [bool; 2],
    ) {
        agrees_with_the_oracle::<Binary>([a, b, shared], signs);
        agrees_with_the_oracle::<Decimal>([a, b, shared], signs);
    }
}

#[test]
fn small_pairs_get_euclids_cofactors() {
    for (a, b) in (0..20i64).flat_map(|a| (0..20).map(move |b| (a, b))) {
        let expected = a.extended_gcd(&b);
        for &algorithm in GcdAlgorithm::ALL {
            let engine = Engine::auto().with_gcd(algorithm);
            let found = Integer::from(a)
                .try_extended_gcd_with(&b.into(), engine)
                .unwrap();
            let expected = [expected.gcd, expected.x, expected.y].map(Integer::from);
            assert_eq!(
                [found.gcd, found.x, found.y],
                expected,
                "{algorithm} of {a} and {b}"
            );
        }
    }
}

#[test]
fn long_pairs_pass_through_every_level() {
    let base = thresholds::HALF_GCD_OVER_LEHMER;
    for (seed, len) in (0..).zip([base - 1, base, 2 * base, 2 * base + 1, 5 * base, 17 * base]) {
        for (other_len, shared_len) in [(len, 0), (len, len / 3), (len / 2, 1)] {
            let shared = natural::<Binary>(shared_len, seed) + 1u8;
            let a = natural(len, seed) * &shared;
            let b = (natural(other_len, 4 * seed + 4) + 1u8) * &shared;
            prove(&a, &b, Engine::auto().with_gcd(GcdAlgorithm::HalfGcd));
        }
    }
    let (a, b) = (natural(9 * base, 4), natural(9 * base, 8));
    for engine in engines() {
        prove(&a, &b, engine);
        prove(&a, &b, engine.with_mul(crate::MulAlgorithm::Transform));
    }
}

/// Random pairs have small quotients. These have the least, and some that no word holds.
#[test]
fn quotients_of_every_size_are_found() {
    for (period, bits) in [
        (1u32, 0),
        (1, 31),
        (2, 33),
        (1, 64),
        (7, 130),
        (400, 3000),
        (3000, 9000),
    ] {
        let count = 30_000 * period / (bits + period);
        let quotients = (0..count).map(|index| match index % period {
            0 if bits > 0 => (Natural::ONE << bits) - (index % 3),
            _ => Natural::ONE,
        });
        let (a, b) = with_quotients(natural(period as usize % 5, 4) + 1u8, quotients);
        for algorithm in [
            GcdAlgorithm::Auto,
            GcdAlgorithm::Lehmer,
            GcdAlgorithm::HalfGcd,
        ] {
            prove(&a, &b, Engine::auto().with_gcd(algorithm));
        }
    }
    let ones = |bits: u32| (Natural::ONE << bits) - 1u8;
    assert_eq!(ones(70_000).gcd(&ones(43_000)), ones(1000));
}
