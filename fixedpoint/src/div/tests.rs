use super::*;
use crate::testing::{big, config, engines, natural, operand, power, value};
use crate::{Decimal, Natural};
use proptest::prelude::*;

/// Divides `quotient · divisor + rest` for the remainders at which estimates go wrong.
fn check_built<R: LimbRadix>(engines: &[Engine], quotient: &NaturalIn<R>, divisor: &NaturalIn<R>) {
    let product = quotient * divisor;
    assert_eq!(value(&product), value(quotient) * value(divisor));
    for rest in [NaturalIn::ZERO, divisor - 1u8, divisor / 3u8] {
        let (dividend, expected) = (&product + &rest, (quotient.clone(), rest));
        for &engine in engines {
            assert!(
                dividend.div_rem_with(divisor, engine) == expected,
                "{engine:?}"
            );
        }
        assert!((&dividend / divisor, &dividend % divisor) == expected);
        assert!((dividend.clone() / divisor, dividend % divisor) == expected);
    }
}

fn divisor<R: LimbRadix>(len: usize, seed: u64) -> NaturalIn<R> {
    let mut limbs = operand::<R>(len, seed);
    // The least top limb, and the ones beside half the base, strain the normalisation.
    let half = R::MAX / 2;
    let tops = [1, half, half + 1, limbs[len - 1].max(1)];
    limbs[len - 1] = tops[(seed as usize / 4 % 6).min(3)];
    NaturalIn::from_limb_vec(limbs)
}

fn check<R: LimbRadix>(algorithms: &[DivAlgorithm], lens: (usize, usize), seeds: (u64, u64)) {
    let engines: Vec<Engine> = engines()
        .flat_map(|engine| algorithms.iter().map(move |&div| engine.with_div(div)))
        .collect();
    let divisor = divisor::<R>(lens.1, seeds.1);
    check_built(&engines, &natural(lens.0, seeds.0), &divisor);

    let dividend = natural::<R>((lens.0 + lens.1).saturating_sub(2), seeds.0);
    let (x, y) = (value(&dividend), value(&divisor));
    let (quotient, rest) = dividend.div_rem(&divisor);
    assert_eq!((value(&quotient), value(&rest)), (&x / &y, x % y));
    assert!(&dividend / &divisor == quotient);
    let expected = (quotient, rest);
    for engine in engines {
        assert!(
            dividend.div_rem_with(&divisor, engine) == expected,
            "{engine:?}"
        );
    }
}

const FAST: &[DivAlgorithm] = &[
    DivAlgorithm::Auto,
    DivAlgorithm::Long,
    DivAlgorithm::Recursive,
];

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn every_algorithm_divides_short_operands(lens in (0..8usize, 1..8usize), seeds: (u64, u64)) {
        check::<Binary>(DivAlgorithm::ALL, lens, seeds);
        check::<Decimal>(DivAlgorithm::ALL, lens, seeds);
    }

    #[test]
    fn recursion_matches_the_oracle(lens in (0..130usize, 1..130usize), seeds: (u64, u64)) {
        check::<Binary>(FAST, lens, seeds);
        check::<Decimal>(FAST, lens, seeds);
    }

    #[test]
    fn one_limb_divides_on_both_sides_of_its_threshold(len in 0..2 * thresholds::HENSEL_DIVISION, seeds: (u64, u64), shift in 0..60u32) {
        let limb = operand::<Decimal>(1, seeds.1)[0] >> shift;
        check_built::<Decimal>(&[Engine::auto()], &natural(len, seeds.0), &limb.max(1).into());
        let limb = operand::<Binary>(1, seeds.1)[0] >> shift;
        check_built::<Binary>(&[Engine::auto()], &natural(len, seeds.0), &limb.max(1).into());
    }
}

#[test]
fn division_holds_at_every_pair_of_short_lengths() {
    let engines: Vec<Engine> = engines().collect();
    for (quotient_len, len) in (0..=34).flat_map(|q| (1..=34).map(move |len| (q, len))) {
        let seed = (35 * quotient_len + len) as u64;
        for seeds in [(1, seed), (seed, seed / 4), (seed / 4, 13)] {
            check_built::<Binary>(
                &engines,
                &natural(quotient_len, seeds.0),
                &divisor(len, seeds.1),
            );
            check_built::<Decimal>(
                &engines,
                &natural(quotient_len, seeds.0),
                &divisor(len, seeds.1),
            );
        }
    }
}

/// Every shift of the divisor, and the digits beside the end of those that need no reciprocal.
#[test]
fn single_digits_are_estimated_under_every_top_limb() {
    fn check_digits<R: LimbRadix>() {
        let digits = (0..R::MAX.ilog2()).flat_map(|bit| [1 << bit, (2 << bit) - 1]);
        for digit in digits.chain([R::MAX]) {
            for (shift, seed) in (0..u64::from(R::DIGITS)).zip((0..7).cycle()) {
                let len = if shift % 2 == 0 { 5 } else { 10 };
                let divisor = (natural::<R>(len, seed) + 1u8).shr_digits(shift);
                if !divisor.is_zero() {
                    check_built::<R>(&[], &digit.into(), &divisor);
                }
            }
        }
    }
    check_digits::<Binary>();
    check_digits::<Decimal>();
}

#[test]
fn remainders_by_one_limb_hold_in_every_width_of_fold() {
    fn check_folds<R: LimbRadix>(len: usize, seed: u64) {
        let dividend = natural::<R>(len, seed);
        for limb in [1, 2, 3, R::MAX / 2, R::MAX / 2 + 2, R::MAX / 7 * 5, R::MAX] {
            let (quotient, rest) = dividend.div_rem(&limb.into());
            assert_eq!(value(&rest), value(&dividend) % limb);
            assert!(&dividend % limb == rest && quotient * limb + rest == dividend);
        }
    }
    for len in (0..thresholds::HENSEL_DIVISION + 30)
        .chain(thresholds::WIDE_FOLDS - 1..thresholds::WIDE_FOLDS + 16)
    {
        for seed in 0..2 {
            check_folds::<Binary>(len, seed);
            check_folds::<Decimal>(len, seed);
        }
    }
}

fn check_thresholds<R: LimbRadix>() {
    for (seed, engine) in (0..).step_by(5).zip(engines()) {
        let from = thresholds::div::<R>(engine.isa());
        let choice = |quotient_len, divisor_len| choose::<R>(engine, quotient_len, divisor_len);
        let (newton, shared) = (from.newton, from.shared_reciprocal);
        let mut changes = vec![
            (newton, newton, Division::Recursive, Division::Newton),
            (4 * shared, shared, Division::Recursive, Division::Newton),
        ];
        if from.vectors < from.vectors_end {
            changes.push((9, from.vectors, Division::Rows, Division::Vectors));
            changes.push((
                100,
                from.vectors_end,
                Division::Vectors,
                Division::Recursive,
            ));
        } else {
            changes.push((100, from.recursive, Division::Rows, Division::Recursive));
        }
        for (quotient_len, divisor_len, below, at) in changes {
            assert_eq!(choice(quotient_len, divisor_len - 1), below);
            assert_eq!(choice(quotient_len, divisor_len), at);
            for len in [divisor_len - 1, divisor_len] {
                let quotient = natural::<R>(quotient_len, seed + len as u64 % 2);
                check_built(&[engine], &quotient, &divisor(len, seed + 12));
            }
        }
    }
}

#[test]
fn division_holds_across_each_threshold() {
    check_thresholds::<Binary>();
    check_thresholds::<Decimal>();
}

#[test]
fn long_bare_quotients_are_exact_beside_whole_numbers() {
    for seed in 0..8 {
        check_built::<Binary>(
            &[],
            &natural(900, seed),
            &divisor(900 + 100 * seed as usize, seed * 7),
        );
        check_built::<Decimal>(
            &[],
            &natural(700, seed),
            &divisor(700 + 100 * seed as usize, seed * 7),
        );
    }
}

#[test]
fn an_estimate_that_overflows_a_limb_is_corrected() {
    let hex = |text| Natural::from_str_radix(text, 16).unwrap();
    let dividend = hex(
        "2b6c385a05be027f5c22005b63c42a1165b79ff510e1706b39f8489c1d28e57bb5ba4ef9fd9387a3e344402c0a453381",
    );
    let divisor = hex("2b6c385a05be027f5c22005b63c42a1165b79ff510e1706c");
    for &algorithm in DivAlgorithm::ALL {
        let (quotient, rest) = dividend.div_rem_with(&divisor, Engine::auto().with_div(algorithm));
        assert_eq!(quotient, (Natural::ONE << 192) - 5u8);
        assert_eq!(value(&rest), value(&dividend) % value(&divisor));
    }
}

/// Every pair of short operands over the limbs at which carries and estimates turn.
fn check_corners<R: LimbRadix>() {
    let corners = [0, 1, R::MAX / 2, R::MAX / 2 + 1, R::MAX - 1, R::MAX];
    let numbers = |len: u32| {
        let limbs =
            move |code: usize| (0..len).map(move |place| corners[code / 6usize.pow(place) % 6]);
        (0..6usize.pow(len)).map(move |code| NaturalIn::<R>::from_limb_vec(limbs(code).collect()))
    };
    let engine = Engine::auto().with_div(DivAlgorithm::Long);
    for divisor in numbers(3).skip(1) {
        for dividend in numbers(4) {
            let (quotient, rest) = dividend.div_rem_with(&divisor, engine);
            assert!(rest < divisor && quotient * &divisor + rest == dividend);
        }
    }
}

#[test]
fn long_division_holds_at_every_corner() {
    check_corners::<Binary>();
    check_corners::<Decimal>();
}

#[test]
fn a_reciprocal_divides_every_high_word() {
    for limb in [
        1,
        3,
        10,
        1 << 63,
        (1 << 63) + 1,
        0x8000_0001_0000_0005,
        Limb::MAX,
    ] {
        let divisor = LimbDivisor::new(limb);
        let lows = operand::<Binary>(300, 4).into_iter().chain([0, Limb::MAX]);
        for (low, high) in lows.zip(operand::<Binary>(302, 8)) {
            for high in [high % limb, limb - 1] {
                let wide = u128::from(high) << 64 | u128::from(low);
                let expected = (
                    (wide / u128::from(limb)) as Limb,
                    (wide % u128::from(limb)) as Limb,
                );
                assert_eq!(divisor.div_rem::<Binary>(high, low), expected);
            }
        }
    }
}

#[test]
fn bitwise_division_shows_its_steps_and_stops_when_exact() {
    let steps = |dividend: u32, divisor: u32| {
        let mut steps = Vec::new();
        let observe = |position, bit, rest: &[Limb]| steps.push((position, u8::from(bit), rest[0]));
        bitwise::div_rem(Engine::auto(), &dividend.into(), &divisor.into(), observe);
        steps
    };
    // 5/12 = 0.01101 and 3/4 = 0.11 in binary.
    assert_eq!(
        steps(5 << 5, 12),
        [(4, 0, 10), (3, 1, 8), (2, 1, 4), (1, 0, 8), (0, 1, 4)]
    );
    assert_eq!(steps(3 << 5, 4), [(4, 1, 2), (3, 1, 0)]);
    assert_eq!(steps(0b1101, 3), [(2, 1, 0), (1, 0, 0), (0, 0, 1)]);
}

/// A pair of estimates is one too high where the quotient ends in the greatest limbs and the
/// remainder is nearly the divisor. That must hold for either limb of the pair, under every shift.
#[test]
fn paired_estimates_are_corrected_in_either_limb() {
    let engines: Vec<Engine> = engines().collect();
    for code in 0..3usize.pow(6) {
        let limbs = (0..6).map(|place| [0, 1, Limb::MAX][code / 3usize.pow(place) % 3]);
        let quotient = NaturalIn::<Binary>::from_limb_vec(limbs.collect());
        for len in [3, 9, 10, 17] {
            let divisor = (natural::<Binary>(len, code as u64) + 1u8) >> (code % 64);
            if !divisor.is_zero() {
                check_built::<Binary>(&engines, &quotient, &divisor);
            }
        }
    }
}

#[test]
fn division_in_place_sets_as_much_of_the_quotient_as_is_wanted() {
    fn check_parts<R: LimbRadix>(engine: Engine, places: usize, len: usize) {
        let seed = 4 * (places + len) as u64;
        let (dividend, divisor) = (operand::<R>(places + len, seed), divisor::<R>(len, seed));
        let (x, y) = (big::<R>(&dividend), value(&divisor));
        for wanted in [0, places / 2, places, places + 1] {
            let (mut quotient, mut rest) = (vec![7; wanted], dividend.clone());
            in_place::<R>(engine, &mut quotient, &mut rest, divisor.limbs());
            assert_eq!(big::<R>(&quotient), &x / &y % power::<R>(wanted));
            assert_eq!(big::<R>(&rest), &x % &y, "{engine:?}");
        }
    }
    for &algorithm in DivAlgorithm::ALL {
        for (places, len) in [0, 1, 5, 33]
            .into_iter()
            .flat_map(|places| [1, 2, 3, 10, 64].map(|len| (places, len)))
        {
            check_parts::<Binary>(Engine::auto().with_div(algorithm), places, len);
            check_parts::<Decimal>(Engine::auto().with_div(algorithm), places, len);
        }
    }
}

#[test]
fn bare_quotients_are_exact_under_every_algorithm() {
    fn check_bare<R: LimbRadix>(engine: Engine, lens: (usize, usize), seed: u64) {
        let (quotient, divisor) = (
            natural::<R>(lens.0, seed) + 1u8,
            divisor::<R>(lens.1, seed / 4),
        );
        for rest in [NaturalIn::ZERO, NaturalIn::ONE, &divisor - 1u8] {
            let dividend = &quotient * &divisor + rest;
            let mut found = vec![7; dividend.limbs().len() + 1 - lens.1];
            quotient_into::<R>(engine, &mut found, dividend.limbs(), divisor.limbs());
            assert_eq!(limbs::significant(&found), quotient.limbs(), "{engine:?}");
        }
    }
    for algorithm in [
        DivAlgorithm::Long,
        DivAlgorithm::Recursive,
        DivAlgorithm::Newton,
    ] {
        // The greatest quotient that fits, whose estimate may not.
        for (len, zeros) in [(1, 1), (3, 1), (3, 9), (30, 30)] {
            let (mut found, mut power) = (vec![7; len], vec![0; zeros]);
            power.push(1);
            let (engine, dividend) = (
                Engine::auto().with_div(algorithm),
                vec![Limb::MAX; len + zeros],
            );
            quotient_into::<Binary>(engine, &mut found, &dividend, &power);
            assert_eq!(found, vec![Limb::MAX; len], "{engine:?}");
        }
        for lens in [(1, 2), (1, 9), (3, 5), (3, 6), (4, 30), (30, 30), (9, 4)] {
            for seed in 0..64 {
                check_bare::<Binary>(Engine::auto().with_div(algorithm), lens, seed);
                check_bare::<Decimal>(Engine::auto().with_div(algorithm), lens, seed);
            }
        }
    }
}

#[test]
fn small_quotients_are_settled_by_one_division_unless_nearly_whole() {
    for (len, shift) in [2, 3, 12]
        .into_iter()
        .flat_map(|len| (0..64u32).map(move |shift| (len, shift)))
    {
        let divisor = (natural::<Binary>(len, 4 * u64::from(shift))
            | Natural::ONE << (64 * len - 1))
            >> shift;
        for quotient in [1, 2, 1 << 32, Limb::MAX] {
            let found = |rest: Natural| {
                small_quotient((&divisor * quotient + rest).limbs(), divisor.limbs())
            };
            assert!(quotient == Limb::MAX || found(&divisor / 3u8) == Some(quotient));
            for rest in [Natural::ZERO, &divisor - 1u8] {
                assert!(found(rest).is_none_or(|found| found == quotient));
            }
        }
        assert_eq!(
            small_quotient((&divisor << 64u32).limbs(), divisor.limbs()),
            None
        );
    }
}

#[test]
fn pairs_divide_exactly_under_every_shift() {
    for bits in 60..=128 {
        let (least, noise) = (
            1u128 << (bits - 1),
            0xb5c0_fbcf_ec4d_3b2f_e9b5_dba5_8189_dbbc,
        );
        // Ones below the divisor's top 64 bits push the estimate up.
        for lower in [0, 1, (least - 1) >> 63, noise % least, least - 1] {
            let divisor = least | lower;
            let most = (u128::MAX / divisor).min(Limb::MAX.into());
            for quotient in [0, 1, most / 3, most - 1, most] {
                for rest in [0, 1, divisor / 2, divisor - 1] {
                    let dividend = (quotient * divisor).saturating_add(rest);
                    let (found, left) = few_limbs::div_rem_wide(dividend, divisor);
                    assert_eq!(
                        (found.into(), left),
                        (dividend / divisor, dividend % divisor)
                    );
                }
            }
        }
    }
}

/// Every count of vectors, under every shift, with quotients that end in each digit of a vector.
#[test]
fn vector_division_holds_at_every_length() {
    let engines = [Engine::auto()];
    for len in 9..=131 {
        for seed in 0..24 {
            let divisor = divisor::<Binary>(len, seed) << ((len as u64 + 11 * seed) % 64);
            let quotient = natural::<Binary>(10 + len % 14, seed / 6 + 4 * len as u64);
            check_built(&engines, &(quotient >> (3 * seed)), &divisor);
        }
    }
}

/// A digit that is estimated too low makes the next overflow, or leaves a top below zero.
#[test]
fn vector_division_carries_between_its_digits() {
    let engines = [Engine::auto()];
    for (len, seed) in [9, 13, 14, 26]
        .into_iter()
        .flat_map(|len| (0..24).map(move |seed| (len, seed)))
    {
        let divisor = divisor::<Binary>(len, seed);
        for bit in (0..900u32).step_by(13) {
            let (top, power) = (Natural::from(5u8) << 936u32, Natural::ONE << bit);
            check_built(&engines, &(&top + &power), &divisor);
            check_built(&engines, &(top - power), &divisor);
        }
    }
}

#[test]
fn every_first_step_gives_one_answer() {
    use Division::{Bitwise, Newton, Recursive, Rows, Vectors};
    for (engine, len) in engines().flat_map(|engine| [7, 8, 21].map(|len| (engine, len))) {
        let (dividend, divisor) = (natural::<Binary>(2 * len, 0), divisor::<Binary>(len, 4));
        let (a, b) = (dividend.limbs(), divisor.limbs());
        let has_vectors = crate::kernels::divides_in_vectors(engine, b);
        assert_eq!(has_vectors, engine.isa() == crate::Isa::Avx512);
        for division in [Bitwise, Rows, Recursive, Newton]
            .into_iter()
            .chain(has_vectors.then_some(Vectors))
        {
            let (quotient, rest) = starting_with::<Binary>(engine, division, a, b);
            assert_eq!(big::<Binary>(&quotient), value(&dividend) / value(&divisor));
            assert_eq!(big::<Binary>(&rest), value(&dividend) % value(&divisor));
        }
    }
}
