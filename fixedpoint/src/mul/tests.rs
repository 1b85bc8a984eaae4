use super::*;
use crate::testing::{big, config, engines, operand, power};
use crate::{Binary, Decimal};
use proptest::prelude::*;

fn check<R: LimbRadix>(algorithms: &[MulAlgorithm], a: &[Limb], b: &[Limb]) {
    let expected = big::<R>(a) * big::<R>(b);
    let mut agreed: Option<Vec<Limb>> = None;
    for engine in engines() {
        for &algorithm in algorithms {
            let mut out = vec![3; a.len() + b.len()];
            mul::<R>(engine.with_mul(algorithm), &mut out, a, b);
            let right = agreed
                .as_ref()
                .map_or_else(|| big::<R>(&out) == expected, |agreed| out == *agreed);
            assert!(
                right,
                "{algorithm} on {}, {:?}, {} by {}",
                engine.isa(),
                R::default(),
                a.len(),
                b.len()
            );
            agreed = Some(out);
        }
    }
}

fn check_both_radices(algorithms: &[MulAlgorithm], lens: (usize, usize), seeds: (u64, u64)) {
    fn product_and_square<R: LimbRadix>(
        algorithms: &[MulAlgorithm],
        lens: (usize, usize),
        seeds: (u64, u64),
    ) {
        let (a, b) = (operand::<R>(lens.0, seeds.0), operand::<R>(lens.1, seeds.1));
        check::<R>(algorithms, &a, &b);
        check::<R>(algorithms, &b, &b);
    }
    product_and_square::<Binary>(algorithms, lens, seeds);
    product_and_square::<Decimal>(algorithms, lens, seeds);
}

const FAST: &[MulAlgorithm] = &[
    MulAlgorithm::Auto,
    MulAlgorithm::Karatsuba,
    MulAlgorithm::Transform,
];

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn short_products_match_the_oracle(lens in (0..70usize, 0..70usize), seeds: (u64, u64)) {
        check_both_radices(MulAlgorithm::ALL, lens, seeds);
    }

    #[test]
    fn long_products_match_the_oracle(lens in (1..2500usize, 1..700usize), seeds: (u64, u64)) {
        check_both_radices(FAST, lens, seeds);
    }
}

#[test]
fn products_beside_every_threshold_match_the_oracle() {
    let tables = engines().flat_map(|engine| {
        [
            thresholds::mul::<Binary>(engine.isa()),
            thresholds::square::<Binary>(engine.isa()),
            thresholds::mul::<Decimal>(engine.isa()),
        ]
    });
    for threshold in tables.flat_map(|from| [from.simd_schoolbook, from.karatsuba, from.transform])
    {
        for len in (threshold - 1..=threshold).filter(|_| threshold != usize::MAX) {
            check_both_radices(FAST, (len, len), (0, 3));
            check_both_radices(FAST, (2 * len + 1, len), (1, 1));
        }
    }
}

#[test]
fn greatest_column_sums_do_not_overflow() {
    for len in [1024, 1025, 2100] {
        check_both_radices(
            &[MulAlgorithm::Schoolbook, MulAlgorithm::SimdSchoolbook],
            (len + 1, len),
            (1, 1),
        );
    }
}

fn check_partial_products<R: LimbRadix>(
    lens: (usize, usize),
    seeds: (u64, u64, u64),
    dropped: usize,
) {
    let (a, b) = (operand::<R>(lens.0, seeds.0), operand::<R>(lens.1, seeds.1));
    let residual = operand::<R>(lens.0, seeds.2);
    let product = big::<R>(&a) * big::<R>(&b);
    let high = &product / power::<R>(dropped);
    for engine in engines() {
        let prepared = Prepared::<R>::new(engine, a.as_slice().into(), b.len());
        let mut minuend = prepared.mul(&b);
        assert_eq!(big::<R>(&minuend), product);
        assert_eq!(
            big::<R>(&prepared.mul(prepared.limbs())),
            big::<R>(&a).pow(2)
        );
        let estimate = big::<R>(&prepared.mul_high(&b, dropped));
        assert!(estimate == high || estimate + 1u32 == high);

        let cyclic =
            Prepared::<R>::for_residuals(engine, a.as_slice().into(), b.len(), a.len() + 1);
        assert_eq!(
            cyclic.residual(&b, &minuend, 0, a.len() + 1).to_vec(),
            vec![0; a.len() + 1]
        );
        assert!(!crate::limbs::add_assign::<R>(
            engine,
            &mut minuend,
            &residual
        ));
        for factor in [prepared, cyclic] {
            assert_eq!(
                big::<R>(&factor.residual(&b, &minuend, 0, a.len() + 1)),
                big::<R>(&residual)
            );
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn partial_products_match_the_oracle(lens in (1..1200usize, 1..1200usize), seeds: (u64, u64, u64), dropped in 0..1500usize) {
        check_partial_products::<Binary>(lens, seeds, dropped);
        check_partial_products::<Decimal>(lens, seeds, dropped);
    }
}

#[test]
fn base_cases_hold_at_every_pair_of_short_lengths() {
    const BASE_CASES: &[MulAlgorithm] = &[
        MulAlgorithm::Auto,
        MulAlgorithm::Schoolbook,
        MulAlgorithm::SimdSchoolbook,
    ];
    for long in 1..=42 {
        for short in 1..=long {
            let seed = 4 * (long * short) as u64;
            for seeds in [(1, 1), (seed, seed + 4), (seed + 3, seed + 7)] {
                check_both_radices(BASE_CASES, (long, short), seeds);
            }
        }
    }
}

#[test]
fn karatsuba_holds_for_each_sign_of_its_differences() {
    fn check_step<R: LimbRadix>(len: usize, seeds: (u64, u64)) {
        let (a, b) = (operand::<R>(len, seeds.0), operand::<R>(len, seeds.1));
        for b in [&a, &b] {
            let mut out = vec![3; 2 * len];
            starting_with::<R>(Engine::auto(), MulAlgorithm::Karatsuba, &mut out, &a, b);
            assert_eq!(big::<R>(&out), big::<R>(&a) * big::<R>(b));
        }
    }
    for len in 4..12 {
        for seed in 0..256 {
            check_step::<Binary>(len, (seed / 16, seed));
            check_step::<Decimal>(len, (seed / 16, seed));
        }
    }
}

#[test]
fn detached_factors_multiply_as_prepared_ones_do() {
    fn check_detached<R: LimbRadix>(engine: Engine, len: usize, seed: u64) {
        let (a, b) = (operand::<R>(len, seed), operand::<R>(len + 3, seed / 4));
        let detached = |limbs: &[Limb], other: &[Limb]| {
            Prepared::<R>::new(engine, limbs.into(), other.len()).detach()
        };
        let (product, mut out) = (big::<R>(&a) * big::<R>(&b), vec![3; a.len() + b.len()]);
        detached(&a, &b).mul_once(&mut out, &detached(&b, &a));
        assert_eq!(big::<R>(&out), product);
        for first in [0, 1, len] {
            out.fill(3);
            detached(&a, &b).mul_from(&mut out[first..], &b, first);
            let lost = &product / power::<R>(first) - big::<R>(&out[first..]);
            assert!(lost < power::<R>(if first == 0 { 0 } else { GUARD }));
        }
    }
    for algorithm in [MulAlgorithm::Karatsuba, MulAlgorithm::Transform] {
        for (len, seed) in [(1, 1), (40, 0), (70, 5), (300, 3)] {
            check_detached::<Binary>(Engine::auto().with_mul(algorithm), len, seed);
            check_detached::<Decimal>(Engine::auto().with_mul(algorithm), len, seed);
        }
    }
}

/// Every algorithm gives the same product, so no test of products would see a wrong choice.
#[test]
fn a_named_algorithm_is_the_one_chosen() {
    for &algorithm in &MulAlgorithm::ALL[1..] {
        let engine = Engine::auto().with_mul(algorithm);
        let least = thresholds::KARATSUBA_OVER_SCHOOLBOOK;
        for len in [1, least - 1, least, 100_000] {
            let expected = match algorithm {
                MulAlgorithm::Karatsuba if len < least => MulAlgorithm::Schoolbook,
                named => named,
            };
            assert_eq!(choose::<Binary>(engine, len), expected);
        }
        let factor = Prepared::<Binary>::new(engine, vec![1; 1000].into(), 1000);
        assert_eq!(
            factor.spectrum.is_some(),
            algorithm == MulAlgorithm::Transform
        );
    }
}

#[test]
fn the_short_cut_to_schoolbook_agrees_with_every_threshold() {
    for &isa in crate::Isa::ALL {
        let products = [
            thresholds::mul::<Binary>(isa),
            thresholds::mul::<Decimal>(isa),
        ];
        let squares = [
            thresholds::square::<Binary>(isa),
            thresholds::square::<Decimal>(isa),
        ];
        for (tables, always) in [
            (products, thresholds::ALWAYS_SCHOOLBOOK),
            (squares, thresholds::ALWAYS_SCHOOLBOOK_SQUARE),
        ] {
            for from in tables {
                let firsts = [
                    from.simd_schoolbook,
                    from.thin_simd,
                    from.karatsuba,
                    from.transform,
                ];
                assert!(firsts.iter().all(|&first| first >= always), "{isa}");
            }
        }
    }
}

#[test]
fn thin_products_hold_at_every_short_length() {
    for (long, short) in (1..=45).flat_map(|long| (1..=long.min(8)).map(move |short| (long, short)))
    {
        for seed in 0..4 {
            let (a, b) = (
                operand::<Binary>(long, seed),
                operand::<Binary>(short, seed + 4),
            );
            for engine in engines() {
                let mut out = vec![7; long + short];
                mul::<Binary>(
                    engine.with_mul(MulAlgorithm::SimdSchoolbook),
                    &mut out,
                    &a,
                    &b,
                );
                assert_eq!(big::<Binary>(&out), big::<Binary>(&a) * big::<Binary>(&b));
            }
        }
    }
}
