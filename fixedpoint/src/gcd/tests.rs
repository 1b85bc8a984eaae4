use super::matrix_product::matrix_product;
use super::word_matrix::WordMatrix;
use super::{Reduction, euclid, half, lehmer};
use crate::testing::{arrays, config, corners, engines, natural, value};
use crate::{Binary, Decimal, Engine, GcdAlgorithm, Integer, IntegerIn, LimbRadix, Natural};
use crate::{ExtendedGcd, Limb, MulAlgorithm, thresholds};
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
        prove(&a, &b, engine.with_mul(MulAlgorithm::Transform));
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

/// Pairs of `len` limbs, with every length of top limb.
fn pairs(len: usize) -> impl Iterator<Item = [Natural; 2]> {
    (0..64u64).map(move |seed| {
        let spare = seed * 11 % 64;
        let full = |seed| natural::<Binary>(len, seed) | Natural::ONE << (64 * len - 1);
        let a = full(4 * seed) >> spare;
        let b = full(4 * seed + 1000) >> (spare + seed % 4 * 5).min(63);
        if seed % 2 == 0 { [a, b] } else { [b, a] }
    })
}

/// The pair after `steps`, whose matrix must lead back to the first.
fn reduced(pair: &[Natural; 2], steps: impl FnOnce(&mut Reduction<2>) -> bool) -> [Natural; 2] {
    let identity = [[1u8, 0], [0, 1]].map(|row| row.map(Natural::from));
    let mut reduction = Reduction::new(Engine::auto(), pair.clone(), identity);
    let progressed = steps(&mut reduction);
    let [a, b] = &reduction.pair;
    assert!(reduction.rows.map(|[x, y]| x * a + y * b) == *pair);
    assert_eq!(progressed, reduction.pair != *pair);
    reduction.pair
}

/// A division makes up for whatever a faster step leaves undone, so no answer shows that.
#[test]
fn lehmers_steps_stop_just_above_their_floor() {
    for (len, floor) in [(2, 1), (3, 1), (3, 2), (6, 3), (9, 1)] {
        let mut short = 0;
        for pair in pairs(len) {
            let pair = reduced(&pair, |reduction| lehmer::reduce(reduction, floor, floor));
            assert!(pair.iter().all(|number| number.limbs().len() > floor));
            short += u32::from(
                pair.iter()
                    .all(|number| number.bit_len() < 64 * floor as u64 + 45),
            );
        }
        assert!(short >= 60, "{short} of {len} limbs");
    }
    for pair in pairs(9) {
        let [a, b] = reduced(&pair, |reduction| lehmer::reduce(reduction, 0, 4));
        assert!((190..=256).contains(&a.max(b).bit_len()));
    }
}

#[test]
fn a_top_takes_half_of_its_length_off_the_pair() {
    let base = thresholds::HALF_GCD_OVER_LEHMER;
    for (len, top) in [
        (8, 8),
        (20, 9),
        (30, 16),
        (3 * base, base),
        (3 * base, 2 * base + 1),
    ] {
        for pair in pairs(len).step_by(if len < base { 1 } else { 9 }) {
            let floor = pair[0].limbs().len().max(pair[1].limbs().len()) - top + top / 2;
            let [a, b] = reduced(&pair, |reduction| half::reduce_by_top(reduction, top));
            assert!(a.limbs().len().min(b.limbs().len()) > floor);
            assert!(a.abs_diff(&b).limbs().len() <= floor + 2);
        }
    }
    let lopsided = [natural(20, 0), natural(16, 4)];
    assert!(reduced(&lopsided, |reduction| half::reduce_by_top(reduction, 10)) == lopsided);
}

#[test]
fn a_division_above_a_floor_stops_one_subtraction_short() {
    let lesser = natural::<Binary>(3, 0);
    for (quotient, rest_len) in [(1u8, 2), (1, 3), (2, 2), (9, 0), (9, 3)] {
        let rest = natural::<Binary>(rest_len, 0) >> 1u8;
        let greater = &lesser * quotient + &rest;
        let left = if rest_len > 2 { rest } else { rest + &lesser };
        for turn in 0..2 {
            let mut pair = [greater.clone(), lesser.clone()];
            pair.rotate_left(turn);
            assert_eq!(
                reduced(&pair, |reduction| euclid::step_above(reduction, 2))[turn],
                left
            );
        }
    }
}

#[test]
fn a_word_matrix_keeps_its_bounds_whatever_lies_below_the_top() {
    for [a0, a1, b0, b1] in arrays(&corners::<Binary>(5)) {
        let a = u128::from(a1 | 1 << 63) << 64 | u128::from(a0);
        let b = u128::from(b1) << 64 | u128::from(b0);
        for (tops, floor) in [([a, b], 0), ([b, a], 1 << 70), ([a, b], 1 << 110)] {
            let Some(matrix) = WordMatrix::find(tops, floor) else {
                continue;
            };
            for [mut left, mut right] in [[[1], [0]], [[0], [1]]] {
                assert_eq!(matrix.extend(&mut left, &mut right), [0, 0]);
                assert!(left[0] + right[0] < 1 << 63);
            }
            for lows in [[0, Limb::MAX], [Limb::MAX, 0]] {
                let [mut a, mut b] =
                    [0, 1].map(|i| [lows[i], tops[i] as Limb, (tops[i] >> 64) as Limb]);
                matrix.reduce(&mut a, &mut b);
                for [_, low, high] in [a, b] {
                    assert!(u128::from(high) << 64 | u128::from(low) >= floor + (1 << 65));
                }
            }
        }
    }
}

#[test]
fn matrices_of_the_greatest_entries_multiply_either_way() {
    // With the limb for its carry, a sum is just within or just past a transform's length.
    for lens in [(0, 3), (31, 32), (32, 32), (70, 58), (200, 57)] {
        let [a, b] = [lens.0, lens.1].map(|len| natural::<Binary>(len, 1));
        let rows = [[a.limbs(); 2], [&[], a.limbs()]];
        for algorithm in [MulAlgorithm::Schoolbook, MulAlgorithm::Transform] {
            let found =
                matrix_product(Engine::auto().with_mul(algorithm), &rows, &[[b.limbs(); 2]]);
            assert_eq!(found, [&a * &b * 2u8, &a * &b]);
        }
    }
}

/// The recursion makes numbers at each level, and Lehmer's quadratic steps work in place.
#[test]
fn long_pairs_are_never_reduced_in_quadratic_time_unless_asked() {
    let len = 4 * thresholds::half_gcd(Engine::auto().isa());
    let (a, b) = (natural::<Binary>(len, 4), natural(len, 8));
    let made = |algorithm| {
        let work = || drop(a.gcd_with(&b, Engine::auto().with_gcd(algorithm)));
        allocation_counter::measure(work).count_total
    };
    let in_place = made(GcdAlgorithm::Lehmer);
    assert!(made(GcdAlgorithm::Auto).min(made(GcdAlgorithm::HalfGcd)) > 4 * in_place);
}
