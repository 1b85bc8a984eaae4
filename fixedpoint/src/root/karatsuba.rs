//! Zimmermann's "Karatsuba square root" (GMP manual, 15.5.1). The split is chosen so that the
//! value needs no normalising.
//!
//! ```text
//! value = | high           | middle | low    |      middle and low are below W
//! root  = | root of high   | digit  |               digit = (rest·W + middle) div (2·root of high)
//! ```
//!
//! A step is one Newton step on the root of `high`, and costs a division and a square of half
//! the root's length. The lengths halve, so the whole takes O(M(n)) time.

use super::Wanted;
use crate::{Engine, Limb, LimbRadix, div, limbs, mul};

/// A shorter value has no such split.
pub(super) const MIN_LEN: usize = 5;

/// Has the contract of [`super::sqrt_rem`].
#[inline(never)]
pub(super) fn sqrt_rem<R: LimbRadix>(
    engine: Engine,
    root: &mut [Limb],
    rest: &mut [Limb],
    wanted: Wanted,
) {
    // W has `width` limbs, so few that high ≥ W² and its root is at least W.
    // Then digit ≤ W, digit² < 2·root, and one correction is enough.
    let (len, width) = (root.len(), (rest.len() - 1) / 4);
    super::sqrt_rem::<R>(
        engine,
        &mut root[width..],
        &mut rest[2 * width..],
        Wanted::RootAndRest,
    );

    limbs::with_buffer(len + 3, |buffer| {
        let (digit, twice) = buffer.split_at_mut(width + 2);
        let high_root = &root[width..];
        twice[len - width] =
            limbs::add_into::<R>(engine, &mut twice[..len - width], high_root, high_root).into();
        let twice = limbs::significant(twice);
        let dividend = &mut rest[width..=width + len];
        div::in_place::<R>(engine, &mut digit[..=width], dividend, twice);
        if digit[width] != 0 {
            // The digit W is one too high.
            digit.fill(R::MAX);
            let carry = limbs::add_assign::<R>(engine, dividend, twice);
            debug_assert!(!carry);
        }
        root[..width].copy_from_slice(&digit[..width]);

        // What is left nearly always exceeds W², and so digit².
        let rest = &mut rest[..=len];
        if wanted == Wanted::Root && limbs::significant(rest).len() > 2 * width {
            return;
        }
        let (square, digit) = (&mut buffer[..2 * width], &root[..width]);
        mul::mul::<R>(engine, square, digit, digit);
        if limbs::sub_assign::<R>(engine, rest, square) {
            // root² - (root - 1)² = root + (root - 1)
            let first = limbs::add_assign::<R>(engine, rest, root);
            let borrow = limbs::sub_limb::<R>(root, 1);
            let second = limbs::add_assign::<R>(engine, rest, root);
            debug_assert!(first != second && !borrow);
        }
    });
}
