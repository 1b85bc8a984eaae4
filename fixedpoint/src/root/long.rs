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
use crate::div::Estimator;
use crate::limbs::{shifted_down, shifted_up};
use crate::{Binary, Engine, Limb, limbs};

/// Has the contract of [`super::sqrt_rem`].
#[inline]
pub(super) fn sqrt_rem(engine: Engine, root: &mut [Limb], rest: &mut [Limb], wanted: Wanted) {
    with_rows!(Binary, engine, rows => by_rows(engine, rows, root, rest, wanted));
}

#[inline(never)]
fn by_rows(engine: Engine, rows: impl Rows, root: &mut [Limb], rest: &mut [Limb], wanted: Wanted) {
    // Scaling by 4^excess gives the value an even length and one of its top two bits.
    let (len, padding) = (root.len(), rest.len() % 2);
    let bits = rest[rest.len() - 1].leading_zeros() & !1;
    let excess = bits / 2 + 32 * padding as u32;
    limbs::with_buffer(3 * len + 1, |buffer| {
        let (value, twice) = buffer.split_at_mut(2 * len);
        let mut below = 0;
        for (out, &limb) in value[padding..].iter_mut().zip(&*rest) {
            *out = shifted_up(std::mem::replace(&mut below, limb), limb, bits);
        }
        scaled_root(engine, rows, root, value, twice);

        if wanted == Wanted::RootAndRest {
            // With e the root's excess bits, the true remainder times 4^excess is the scaled one
            // plus 2·e·root - e². As e² < 4^excess, the shift takes care of that last term.
            let dropped = root[0] & ((1 << excess) - 1);
            value[len] += rows.add_mul(&mut value[..len], root, 2 * dropped);
            value[len + 1] = 0;
            rest[len] = 0;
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

/// For a `value` twice as long as `root`, with one of its top two bits. `twice` has a limb more.
#[inline(always)]
fn scaled_root(
    engine: Engine,
    rows: impl Rows,
    root: &mut [Limb],
    value: &mut [Limb],
    twice: &mut [Limb],
) {
    let first = root.len() - 2;
    let top = &mut value[2 * first..][..4];
    let ([low, high], left) = four_word_root([top[0], top[1], top[2], top[3]]);
    top[..3].copy_from_slice(&left);
    root[first..].copy_from_slice(&[low, high]);
    if first == 0 {
        return;
    }
    let top = [low << 1, high << 1 | low >> 63, 1];
    twice[first..][..3].copy_from_slice(&top);
    let estimator = Estimator::<Binary>::new(top);
    for place in (0..first).rev() {
        let divisor = &mut twice[place..];
        let len = divisor.len();
        let (window, above) = value[2 * place..][..=len].split_at_mut(len);
        // Leaving the digit out of the divisor raises the ratio by under 2^-64.
        let mut digit = estimator.digit([window[len - 2], window[len - 1], above[0]]);
        divisor[0] = digit;
        if rows.sub_mul(window, divisor, digit) > above[0] {
            digit -= 1;
            add_back(engine, window, divisor, digit);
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
