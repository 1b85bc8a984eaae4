use crate::testing::{arrays, config, corners, engines, natural, value};
use crate::thresholds;
use crate::{Binary, Decimal, DivAlgorithm, Engine, LimbRadix, MulAlgorithm, Natural, NaturalIn};
use proptest::prelude::*;

/// The first and last numbers that have `root`, and the one just below them.
fn check_beside_square<R: LimbRadix>(root: &NaturalIn<R>) {
    let (square, twice) = (root.square(), root + root);
    assert!(square.sqrt_rem() == (root.clone(), NaturalIn::ZERO));
    assert!((&square + &twice).sqrt_rem() == (root.clone(), twice.clone()));
    assert!(square.sqrt() == *root && (&square + &twice).sqrt() == *root);
    if !root.is_zero() {
        assert!((&square - 1u8).sqrt() == root - 1u8);
        assert!((square - 1u8).sqrt_rem() == (root - 1u8, twice - 2u8));
    }
}

fn check<R: LimbRadix>(len: usize, seed: u64, dropped: u64) {
    let number = natural::<R>(len, seed).shr_digits(dropped % u64::from(R::DIGITS));
    let root = value(&number).sqrt();
    let slow = Engine::auto()
        .with_mul(MulAlgorithm::Schoolbook)
        .with_div(DivAlgorithm::Long);
    for engine in engines().chain([slow]) {
        let found = number.sqrt_rem_with(engine);
        assert_eq!(value(&found.0), root);
        assert_eq!(value(&found.1), value(&number) - &root * &root);
    }
    assert_eq!(value(&number.sqrt()), root);
    check_beside_square(&number);
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn roots_match_the_oracle(len in prop_oneof![0..6usize, 0..60usize], seed: u64, dropped: u64) {
        check::<Binary>(len, seed, dropped);
        check::<Decimal>(len, seed, dropped);
    }
}

#[test]
fn roots_hold_at_every_length_up_to_the_recursion() {
    let end = engines()
        .map(|engine| thresholds::karatsuba_root(engine.isa()))
        .max();
    for len in 1..end.unwrap() + 8 {
        for seed in 4 * len as u64..4 * len as u64 + 4 {
            check::<Binary>(len, seed, 0);
            check::<Binary>(len, seed, seed / 4);
        }
    }
}

/// Every short value over the limbs at which estimates and carries turn.
#[test]
fn roots_hold_at_every_corner() {
    fn check_corners<R: LimbRadix>(len: u32) {
        let corners = [0, 1, R::MAX / 4 + 1, R::MAX / 2, R::MAX - 1, R::MAX];
        for code in 0..6usize.pow(len) {
            let limbs = (0..len).map(|place| corners[code / 6usize.pow(place) % 6]);
            let number = NaturalIn::<R>::from_limb_vec(limbs.collect());
            let (root, rest) = number.sqrt_rem();
            assert!(rest <= &root + &root && root.square() + rest == number);
            assert!(number.sqrt() == root);
        }
    }
    check_corners::<Binary>(6);
    check_corners::<Decimal>(6);
}

#[test]
fn roots_hold_beside_every_power_of_the_base() {
    fn check_powers<R: LimbRadix>(end: u64) {
        for power in (0..end).map(|digits| NaturalIn::<R>::ONE.shl_digits(digits)) {
            for number in [&power - 1u8, &power + 1u8, power] {
                assert_eq!(value(&number.sqrt()), value(&number).sqrt());
                check_beside_square(&number);
            }
        }
    }
    check_powers::<Binary>(700);
    check_powers::<Decimal>(200);
}

#[test]
fn word_roots_survive_the_rounding_of_a_float() {
    let beside = |centre: u64| centre - 500..centre + 500;
    for root in [
        500,
        1 << 26,
        94_906_266,
        3_037_000_500,
        u64::MAX / 3,
        u64::MAX - 500,
    ]
    .into_iter()
    .chain((32..64).map(|bit| 1 << bit))
    .flat_map(beside)
    {
        check_beside_square(&Natural::from(root));
    }
}

#[test]
fn long_roots_pass_through_newtons_division() {
    for seed in 0..4 {
        check_beside_square(&natural::<Binary>(2500, seed));
        check_beside_square(&natural::<Decimal>(2500, seed));
    }
}

/// Long enough for the long root to estimate its limbs in pairs.
#[test]
fn roots_that_end_in_extreme_limbs_are_corrected() {
    for code in 0..3usize.pow(6) {
        let low = (0..6).map(|place| [0, 1, u64::MAX][code / 3usize.pow(place) % 3]);
        let top = natural::<Binary>(2 + code % 3, code as u64 / 3);
        check_beside_square(&Natural::from_limb_vec(
            low.chain(top.limbs().to_vec()).collect(),
        ));
    }
}

#[test]
fn either_first_step_gives_the_root() {
    for (len, recurses) in (5..14).flat_map(|len| [(len, false), (len, true)]) {
        let number = natural::<Binary>(len, 4 * len as u64);
        let (mut root, mut rest) = (vec![7; len.div_ceil(2)], number.limbs().to_vec());
        super::starting_with(Engine::auto(), recurses, &mut root, &mut rest);
        let found = [&root[..], &rest[..=root.len()]].map(Natural::from_limbs);
        assert_eq!(number.sqrt_rem(), found.into());
    }
}

/// A named division recurses from the shortest value that has a split.
#[test]
fn the_recursion_holds_beside_every_short_square() {
    let engine = Engine::auto().with_div(DivAlgorithm::Long);
    for limbs in arrays::<4>(&corners::<Binary>(1)) {
        let root = Natural::from_limbs(&limbs);
        for rest in [Natural::ZERO, &root + &root] {
            let found = (root.square() + &rest).sqrt_rem_with(engine);
            assert_eq!(found, (root.clone(), rest));
        }
    }
}
