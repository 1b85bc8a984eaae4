//! Burnikel and Ziegler's recursive division: long division whose digits are half a divisor long.
//!
//! ```text
//! rest     | top, twice the digit's length and a limb | low      |
//! divisor                  | top                      | low      |
//! ```
//!
//! A digit is estimated by dividing the tops, and corrected with one product by the divisor's
//! low part. The divisor's top is one limb longer than the digit, so it needs no normalising.
//! The time is O(M(n) log n), or about 2·M(n) where products are Karatsuba's.

use super::{Division, choose, long, vector};
use crate::{Engine, Limb, LimbRadix, limbs, mul};

/// Has the contract of [`long::div_rem`], for a divisor of four limbs or more and a longer `rest`.
#[inline(never)]
pub(super) fn div_rem<R: LimbRadix>(
    engine: Engine,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    divisor: &[Limb],
) {
    let places = rest.len() - divisor.len();
    let unwanted = if quotient.len() > places {
        0
    } else {
        places + 1
    };
    limbs::with_buffer(divisor.len() + unwanted, |buffer| {
        let (product, own) = buffer.split_at_mut(divisor.len());
        let whole = if unwanted == 0 {
            &mut *quotient
        } else {
            &mut *own
        };
        let (lower, top) = whole.split_at_mut(places);
        long::div_rem::<R>(engine, top, &mut rest[places..], divisor);
        by_digits::<R>(engine, lower, rest, divisor, product);
        if unwanted != 0 {
            quotient.copy_from_slice(&own[..quotient.len()]);
        }
    });
}

/// `rest` is as long as `quotient` and `divisor` together, and the quotient fits.
fn divide<R: LimbRadix>(
    engine: Engine,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    divisor: &[Limb],
    product: &mut [Limb],
) {
    match choose::<R>(engine, quotient.len(), divisor.len()) {
        Division::Rows => long::div_rem::<R>(engine, quotient, rest, divisor),
        Division::Vectors => vector::in_place(engine, quotient, rest, divisor),
        _ => by_digits::<R>(engine, quotient, rest, divisor, product),
    }
}

/// The same by one step of recursion, for a divisor of four limbs or more and some quotient.
fn by_digits<R: LimbRadix>(
    engine: Engine,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    divisor: &[Limb],
    product: &mut [Limb],
) {
    // Digits of nearly one length, so that no product is thin.
    let count = quotient.len().div_ceil(divisor.len().div_ceil(2));
    let width = quotient.len().div_ceil(count);
    for (index, digit) in quotient.chunks_mut(width).enumerate().rev() {
        let window = &mut rest[index * width..][..digit.len() + divisor.len()];
        divide_digit::<R>(engine, digit, window, divisor, product);
    }
}

/// Divides for a quotient that is at least two limbs shorter than the divisor.
fn divide_digit<R: LimbRadix>(
    engine: Engine,
    digit: &mut [Limb],
    rest: &mut [Limb],
    divisor: &[Limb],
    product: &mut [Limb],
) {
    let len = divisor.len();
    let (low, top) = divisor.split_at(len - digit.len() - 1);
    if rest[len - 1..].iter().rev().eq(top.iter().rev()) {
        // The estimate would overflow, so take the greatest digit: subtract top·(B^len - 1).
        digit.fill(R::MAX);
        rest[len - 1..].fill(0);
        let carry = limbs::add_assign::<R>(engine, &mut rest[low.len()..], top);
        debug_assert!(!carry);
    } else {
        divide::<R>(engine, digit, &mut rest[low.len()..], top, product);
    }
    let product = &mut product[..len - 1];
    mul::mul::<R>(engine, product, digit, low);
    // The product is shorter than the divisor, so the estimate is at most 1 too high.
    let rest = &mut rest[..=len];
    if limbs::sub_assign::<R>(engine, rest, product) {
        let borrow = limbs::sub_limb::<R>(digit, 1);
        let carry = limbs::add_assign::<R>(engine, rest, divisor);
        debug_assert!(carry && !borrow);
    }
}
