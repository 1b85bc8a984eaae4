use super::*;
use crate::arch::{InPlace, PortableRows, Rows, STRIP, append};
use crate::testing::operand;
use crate::{Binary, Isa};

const CORNERS: [Limb; 6] = [0, 1, 2, 1 << 63, Limb::MAX - 1, Limb::MAX];

#[test]
fn words_match_their_portable_twins() {
    const { assert!(HAS_WIDE_DIVIDE && !portable::HAS_WIDE_DIVIDE) };
    for (a, b) in CORNERS.into_iter().flat_map(|a| CORNERS.map(|b| (a, b))) {
        for carry in [false, true] {
            assert_eq!(
                carry_step::<true>(a, b, carry),
                portable::carry_step::<true>(a, b, carry)
            );
            assert_eq!(
                carry_step::<false>(a, b, carry),
                portable::carry_step::<false>(a, b, carry)
            );
        }
        assert_eq!(opaque(a), portable::opaque(a));
        let value = (a as u8, vec![a, b], b);
        assert_eq!(
            moved_by_words(value.clone()),
            portable::moved_by_words(value)
        );
        let wide = u128::from(a) << 64 | u128::from(b);
        for divisor in CORNERS.into_iter().filter(|&divisor| divisor > a) {
            assert_eq!(
                divide_wide(wide, divisor),
                portable::divide_wide(wide, divisor)
            );
        }
    }
}

#[test]
fn a_portable_engine_runs_no_assembly_rows() {
    let engine = Engine::auto().with_isa(Isa::Portable).unwrap();
    assert!(binary_rows(engine).is_none() && portable::binary_rows(Engine::auto()).is_none());
    let exists = Adx::detect().is_some();
    assert!(found_rows(engine).is_none() && portable::found_rows(engine).is_some());
    assert_eq!(found_rows(Engine::auto()).is_some(), exists);
}

/// What each kind of row leaves in `acc`, which has a guard limb at each end, and returns.
fn outcomes(rows: impl Rows, acc: &[Limb], a: &[Limb], factor: Limb) -> [(Vec<Limb>, Limb); 3] {
    [Rows::mul, Rows::add_mul, Rows::sub_mul].map(|row| {
        let mut acc = acc.to_vec();
        let top = row(rows, &mut acc[1..=a.len()], a, factor);
        (acc, top)
    })
}

#[test]
fn rows_match_their_portable_twins_at_every_length() {
    let Some(adx) = Adx::detect() else {
        return eprintln!("skipped: this CPU lacks ADX");
    };
    for len in 0..=50 {
        for seed in 0..64 {
            let (acc, a) = (
                operand::<Binary>(len + 2, seed / 8),
                operand::<Binary>(len, seed),
            );
            for factor in CORNERS.into_iter().chain(operand::<Binary>(1, 4 * seed)) {
                assert_eq!(
                    outcomes(adx, &acc, &a, factor),
                    outcomes(PortableRows::<Binary>::NEW, &acc, &a, factor)
                );
            }
        }
    }
}

#[test]
fn steps_match_their_portable_twins_at_every_width() {
    fn check<const WIDTH: usize>(adx: Adx) {
        for seed in 0..256 {
            let sum: [Limb; STRIP] = operand::<Binary>(STRIP, seed / 16).try_into().unwrap();
            let a = operand::<Binary>(WIDTH, seed);
            for (factor, addend) in CORNERS.into_iter().flat_map(|a| CORNERS.map(|b| (a, b))) {
                let (mut ours, mut twins) = (sum, sum);
                let low = adx.step::<WIDTH>(&mut ours, &a, factor, addend);
                let twin =
                    PortableRows::<Binary>::NEW.step::<WIDTH>(&mut twins, &a, factor, addend);
                assert_eq!((low, ours), (twin, twins));
            }
        }
    }
    fn check_first<const WIDTH: usize>(adx: Adx) {
        for (seed, factor) in (0..256).flat_map(|seed| CORNERS.map(|factor| (seed, factor))) {
            let a = operand::<Binary>(WIDTH, seed);
            let twin = PortableRows::<Binary>::NEW.first_step::<WIDTH>(&a, factor);
            assert_eq!(adx.first_step::<WIDTH>(&a, factor), twin);
        }
    }
    let Some(adx) = Adx::detect() else {
        return eprintln!("skipped: this CPU lacks ADX");
    };
    let checks = [
        check::<1>,
        check::<2>,
        check::<3>,
        check::<4>,
        check::<5>,
        check::<6>,
        check::<7>,
        check::<8>,
        check_first::<2>,
        check_first::<3>,
        check_first::<4>,
        check_first::<5>,
    ];
    checks.into_iter().for_each(|check| check(adx));
}

#[test]
fn passes_and_diagonals_match_their_portable_twins() {
    fn outcomes(rows: impl Rows, seed: u64, factor: Limb, carry: Limb) -> String {
        let a: [Limb; 8] = operand::<Binary>(8, seed).try_into().unwrap();
        let diagonals = [
            Rows::add_diagonal::<1>,
            Rows::add_diagonal::<2>,
            Rows::add_diagonal::<4>,
            Rows::add_diagonal::<7>,
            Rows::add_diagonal::<8>,
        ]
        .map(|add| {
            let mut out = operand::<Binary>(18, seed / 8);
            (add(rows, &mut out[1..], &a, carry), out)
        });
        let (source, mut appended) = (operand::<Binary>(seed as usize % 40, seed), vec![7; 99]);
        appended.truncate(1);
        let mut in_place = source.clone();
        let tops = [
            append(&mut appended, &source, |pass| {
                rows.scale(pass, factor, carry)
            }),
            rows.scale(InPlace(&mut in_place), factor, carry),
        ];
        format!("{:?}", (appended, in_place, tops, diagonals))
    }
    let Some(adx) = Adx::detect() else {
        return eprintln!("skipped: this CPU lacks ADX");
    };
    for seed in 0..64 {
        for (factor, carry) in CORNERS.into_iter().flat_map(|a| CORNERS.map(|b| (a, b))) {
            let twin = outcomes(PortableRows::<Binary>::NEW, seed, factor, carry);
            assert_eq!(outcomes(adx, seed, factor, carry), twin);
        }
    }
}
