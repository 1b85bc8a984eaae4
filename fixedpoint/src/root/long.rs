//! The square root of binary limbs as on paper: two limbs come down for each limb of the root.
//!
//! ```text
//!   (root·B + digit)² = root²·B² + (2·root·B + digit)·digit
//! ```
//!
//! So a step is one of long division, by a divisor that is twice the root so far with the digit
//! appended. Its top never changes, and one reciprocal serves every step. O(n²) time: half the
//! products of a division.

use super::Wanted;
use super::words::four_word_root;
use crate::arch::{Rows, with_rows};
use crate::div::Digits;
use crate::limbs::{shifted_down, shifted_up};
use crate::{Binary, Engine, Limb, limbs, thresholds};

/// Has the contract of [`super::sqrt_rem`].
#[inline]
pub(super) fn sqrt_rem(engine: Engine, root: &mut [Limb], rest: &mut [Limb], wanted: Wanted) {
    let bits = rest[rest.len() - 1].leading_zeros() & !1;
    if bits == 0 && rest.len() == 2 * root.len() {
        return of_normal(engine, root, rest);
    }
    by_scaling(engine, root, rest, wanted, bits);
}

/// Scaling by 4^excess gives the value an even length and one of its top two bits.
#[inline(never)]
fn by_scaling(engine: Engine, root: &mut [Limb], rest: &mut [Limb], wanted: Wanted, bits: u32) {
    let (len, padding) = (root.len(), rest.len() % 2);
    let excess = bits / 2 + 32 * padding as u32;
    limbs::with_buffer(2 * len, |value| {
        let mut below = 0;
        for (out, &limb) in value[padding..].iter_mut().zip(&*rest) {
            *out = shifted_up(std::mem::replace(&mut below, limb), limb, bits);
        }
        of_normal(engine, root, value);

        if wanted == Wanted::RootAndRest {
            // With e the root's excess bits, the true remainder times 4^excess is the scaled one
            // plus 2·e·root - e². As e² < 4^excess, the shift takes care of that last term.
            let (low, twice_e) = (&mut value[..len], 2 * (root[0] & ((1 << excess) - 1)));
            let carry = with_rows!(Binary, engine, rows => rows.add_mul(low, root, twice_e));
            (value[len], value[len + 1], rest[len]) = (value[len] + carry, 0, 0);
            for (out, pair) in rest.iter_mut().zip(value[padding..len + 2].windows(2)) {
                *out = shifted_down(pair[0], pair[1], bits);
            }
        }
        let mut above = 0;
        for limb in root.iter_mut().rev() {
            *limb = shifted_down(*limb, std::mem::replace(&mut above, *limb), excess);
        }
    });
}

/// For a `value` twice as long as `root`, with one of its top two bits.
#[inline(never)]
fn of_normal(engine: Engine, root: &mut [Limb], value: &mut [Limb]) {
    let first = root.len() - 2;
    let top = &mut value[2 * first..][..4];
    let ([low, high], left) = four_word_root([top[0], top[1], top[2], top[3]]);
    top[..3].copy_from_slice(&left);
    root[first..].copy_from_slice(&[low, high]);
    if first > 0 {
        limbs::with_buffer(root.len() + 1, |twice| {
            with_rows!(Binary, engine, rows => lower_limbs(engine, rows, root, value, twice));
        });
    }
}

/// Goes on from the top two limbs of `root`. `twice` has one limb more than `root`.
#[inline(never)]
fn lower_limbs(
    engine: Engine,
    rows: impl Rows,
    root: &mut [Limb],
    value: &mut [Limb],
    twice: &mut [Limb],
) {
    let first = root.len() - 2;
    let (low, high) = (root[first], root[first + 1]);
    let top = [low << 1, high << 1 | low >> 63, 1];
    twice[first..][..3].copy_from_slice(&top);
    let mut digits = Digits::<Binary>::new(top);
    for place in (0..first).rev() {
        let divisor = &mut twice[place..];
        let len = divisor.len();
        let (window, above) = value[2 * place..][..=len].split_at_mut(len);
        // Leaving what is estimated out of the divisor raises the ratio by under 2^-64, if the
        // root has one limb more than is estimated.
        if let [_, a, b, c, d] = *divisor
            && place >= thresholds::PAIRED_DIGITS
        {
            digits.pair_up([a, b, c, d]);
        }
        let mut digit = digits.next(window, above[0]);
        divisor[0] = digit;
        if rows.sub_mul(window, divisor, digit) > above[0] {
            digit -= 1;
            add_back(engine, window, divisor, digit);
            digits.lower();
        }
        divisor[0] = digit << 1;
        divisor[1] |= digit >> 63;
        root[place] = digit;
    }
}

/// Adds 2·root + 1, for the root that ends in `digit`.
#[cold]
fn add_back(engine: Engine, window: &mut [Limb], divisor: &[Limb], digit: Limb) {
    // The divisor still ends in `digit + 1`.
    let carry = limbs::add_assign::<Binary>(engine, window, divisor)
        | limbs::add_limb::<Binary>(window, digit);
    debug_assert!(carry);
}
