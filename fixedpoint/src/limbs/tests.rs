use super::*;
use crate::Engine;
use crate::arch::{Rows, with_rows};
use crate::testing::{big, config, engines, operand, power};
use crate::{AddAlgorithm, Binary, Decimal, LimbRadix};
use proptest::prelude::*;

fn check_sums<R: LimbRadix>(len: usize, extra: usize, seeds: (u64, u64)) {
    let (a, b) = (
        operand::<R>(len + extra, seeds.0),
        operand::<R>(len, seeds.1),
    );
    let (x, y) = (big::<R>(&a), big::<R>(&b));
    let top = |carry: bool| power::<R>(a.len()) * u32::from(carry);
    for engine in engines() {
        for &algorithm in AddAlgorithm::ALL {
            let engine = engine.with_add(algorithm);
            let (mut acc, mut out) = (a.clone(), vec![7; a.len()]);
            let carry = add_assign::<R>(engine, &mut acc, &b);
            assert_eq!(big::<R>(&acc) + top(carry), &x + &y, "{engine:?}");
            assert_eq!(
                (add_into::<R>(engine, &mut out, &a, &b), &out),
                (carry, &acc)
            );

            acc.clone_from(&a);
            let borrow = sub_assign::<R>(engine, &mut acc, &b);
            assert_eq!(big::<R>(&acc) + &y, &x + top(borrow), "{engine:?}");
            assert_eq!(
                (sub_into::<R>(engine, &mut out, &a, &b), &out),
                (borrow, &acc)
            );
            let mut onto = Vec::with_capacity(a.len());
            assert_eq!(
                (combine_onto::<R, SUB>(engine, &mut onto, &a, &b), &onto),
                (borrow, &acc)
            );

            copy_padded(&mut out, &b);
            assert_eq!((sub_from::<R>(engine, &mut out, &a), &out), (borrow, &acc));
        }
    }
    assert_eq!(compare(&a, &b), x.cmp(&y));
}

fn check_scaling<R: LimbRadix>(len: usize, seeds: (u64, u64, u64)) {
    let (a, b) = (operand::<R>(len, seeds.0), operand::<R>(len, seeds.1));
    let factor = operand::<R>(1, seeds.2)[0];
    let (x, y) = (big::<R>(&a), big::<R>(&b));
    let after = |work: &dyn Fn(&mut [Limb]) -> Limb| {
        let mut acc = a.clone();
        let top = work(&mut acc);
        (big::<R>(&acc), power::<R>(len) * top)
    };
    let whole = |(low, top)| low + top;
    assert_eq!(
        whole(after(&|acc| mul_limb_assign::<R>(acc, factor, R::MAX))),
        &x * factor + R::MAX
    );
    assert_eq!(
        whole(after(&|acc| mul_limb_into::<R>(acc, &b, factor))),
        &y * factor
    );
    assert_eq!(
        whole(after(
            &|acc| with_rows!(R, Engine::auto(), rows => rows.add_mul(acc, &b, factor))
        )),
        &x + &y * factor
    );
    assert_eq!(
        whole(after(&|acc| double::<R>(acc, true).into())),
        &x * 2u32 + 1u32
    );
    assert_eq!(
        after(&|acc| halve::<R>(acc).into()),
        (&x / 2u32, power::<R>(len) * (&x % 2u32))
    );
    for engine in engines() {
        for factor in [factor, factor >> 11, factor >> 12, R::MAX] {
            let mut product = Vec::with_capacity(len + 1);
            let top = mul_limb_onto::<R>(engine, &mut product, &a, factor);
            product.push(top);
            assert_eq!(big::<R>(&product), &x * factor, "{engine:?}");
        }
    }
    let (difference, borrow) =
        after(&|acc| with_rows!(R, Engine::auto(), rows => rows.sub_mul(acc, &b, factor)));
    assert_eq!(difference + &y * factor, x + borrow);
}

#[test]
fn linear_kernels_hold_at_every_short_length() {
    for len in 0..=80 {
        for seed in (0..16).map(|kinds| (kinds / 4 + 4 * len as u64, kinds)) {
            check_sums::<Binary>(len, len % 3, seed);
            check_sums::<Decimal>(len, len % 3, seed);
            check_scaling::<Binary>(len, (seed.0, seed.1, seed.1));
            check_scaling::<Decimal>(len, (seed.0, seed.1, seed.1));
        }
    }
}

#[test]
fn buffers_are_whole_on_the_stack_and_off_it() {
    for len in (0..20).chain(440..460) {
        let limbs = operand::<Binary>(len, 1);
        assert_eq!(with_copy(&limbs, |copy| copy.to_vec()), limbs);
        assert_eq!(with_buffer(len, |zeros| zeros.to_vec()), vec![0; len]);
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn sums_and_differences_match_the_oracle(len in 0..70usize, extra in 0..3usize, seeds: (u64, u64)) {
        check_sums::<Binary>(len, extra, seeds);
        check_sums::<Decimal>(len, extra, seeds);
    }

    #[test]
    fn scaling_matches_the_oracle(len in 0..20usize, seeds: (u64, u64, u64)) {
        check_scaling::<Binary>(len, seeds);
        check_scaling::<Decimal>(len, seeds);
    }

    #[test]
    fn decimal_text_matches_the_standard_library(len in 0..40usize, seed: u64) {
        let limbs = operand::<Decimal>(len, seed);
        let mut text = vec![0; 18 * len];

        let expected: String = limbs.iter().rev().map(|limb| format!("{limb:018}")).collect();
        for engine in engines() {
            text.fill(0);
            write_decimal_limbs(engine, &limbs, &mut text);
            prop_assert_eq!(&text, expected.as_bytes());
        }
    }
}

#[test]
fn a_named_addition_is_the_one_that_runs() {
    for engine in engines() {
        let threshold = crate::thresholds::simd_add::<Binary>(engine.isa());
        let edge = threshold.min(1000);
        for len in [1, edge - 1, edge] {
            let isa = |add| {
                add::vectors_for::<Binary>(engine.with_add(add), &vec![0; len]).map(|cpu| cpu.isa())
            };
            assert_eq!(isa(AddAlgorithm::Scalar), None);
            assert_eq!(isa(AddAlgorithm::Simd), Some(engine.isa()));
            assert_eq!(isa(AddAlgorithm::Auto).is_some(), len >= threshold);
        }
    }
}
