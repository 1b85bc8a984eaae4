//! A quotient limb from the top three limbs of the dividend and of the divisor.
//!
//! Both are scaled by the power of two that gives the divisor x exactly 128 bits before its
//! point. The dividend y is then multiplied by a reciprocal of x with as many bits. So a limb costs
//! three independent products and no correction, and the operands need no normalising.

use crate::Limb;
use crate::arch::{divide_wide, seldom};
use crate::limb_radix::Radix;
use crate::limbs::{mul_limb_array, shifted_up};
use std::marker::PhantomData;

/// Bounds the error of `2^127 · y/x`. The reciprocal costs under 32 and the dropped parts of the
/// product under 3. Cutting x and y costs under 1 each in binary, and under 257 each in decimal,
/// where the last limb that is read has a scaled weight of up to 2^8.
pub(super) const SLACK: u128 = 1024;

/// The top of a divisor, prepared for many quotient limbs.
#[derive(Clone, Copy)]
pub(super) struct Estimator<R> {
    pub shift: u32,
    /// `2^255 / x` for the x that was read, too low by less than 32.
    pub reciprocal: u128,
    radix: PhantomData<R>,
}

impl<R: Radix> Estimator<R> {
    /// For a divisor with these top limbs, lowest first, of which the last is not zero.
    #[inline(always)]
    pub(super) fn new(top: [Limb; 3]) -> Self {
        let top = words::<R>(top);
        let shift = top[2].leading_zeros();
        Self {
            shift,
            reciprocal: reciprocal(scaled(top, shift)),
            radix: PhantomData,
        }
    }

    /// For a window that is one limb longer than the divisor and has these top limbs, which are
    /// at most the divisor's: its quotient, or seldom one more, but at most the greatest limb.
    #[inline(always)]
    pub(super) fn digit(self, top: [Limb; 3]) -> Limb {
        let ratio = high_product(scaled(words::<R>(top), self.shift), self.reciprocal) + SLACK;
        if ratio >> 127 != 0 {
            seldom();
            return R::MAX;
        }
        if R::IS_BINARY {
            return (ratio >> 63) as Limb;
        }
        let (_, high) = mul_limb_array::<crate::Binary, 2>(halves(ratio << 1), R::BASE as Limb, 0);
        high
    }
}

/// The quotient of binary limbs, if it is one limb that a single division settles. One below
/// 2^32 is nearly always settled. `divisor` has two limbs or more.
#[inline(always)]
pub(crate) fn small_quotient(dividend: &[Limb], divisor: &[Limb]) -> Option<Limb> {
    let (lower, &[middle, high]) = divisor.split_last_chunk()?;
    let window = match *dividend.get(lower.len()..)? {
        [low, top] => [low, top, 0],
        [low, top, leading] if leading < high => [low, top, leading],
        _ => return None,
    };
    let shift = high.leading_zeros();
    // With tops y = q·x + r, q is never too low, and r ≥ q gives q·(x + 1) ≤ y: not too high.
    let (quotient, rest) = divide_wide(scaled(window, shift), shifted_up(middle, high, shift));
    (rest >= quotient).then_some(quotient)
}

/// Three limbs as three words. Decimal ones are scaled by 2^12, so that the top word of a divisor
/// is not zero: 2^128 < 10^36 · 2^12, and 10^54 · 2^12 < 2^192.
#[inline(always)]
fn words<R: Radix>(limbs: [Limb; 3]) -> [Limb; 3] {
    if R::IS_BINARY {
        return limbs;
    }
    let upper = (u128::from(limbs[2]) * R::BASE + u128::from(limbs[1])) << 8;
    let lowest = u128::from(limbs[0]) << 12;
    let ([low, middle], high) =
        mul_limb_array::<crate::Binary, 2>(halves(upper), (R::BASE << 4) as Limb, 0);
    let (lower, carry) = (u128::from(middle) << 64 | u128::from(low)).overflowing_add(lowest);
    [
        lower as Limb,
        (lower >> 64) as Limb,
        high + Limb::from(carry),
    ]
}

/// The top 128 bits of `words << shift`.
#[inline(always)]
fn scaled([low, middle, high]: [Limb; 3], shift: u32) -> u128 {
    u128::from(shifted_up(middle, high, shift)) << 64 | u128::from(shifted_up(low, middle, shift))
}

#[inline(always)]
pub(super) fn halves(value: u128) -> [Limb; 2] {
    [value as Limb, (value >> 64) as Limb]
}

/// `a · b / 2^128`, too low by less than 3.
#[inline(always)]
fn high_product(a: u128, b: u128) -> u128 {
    let ([a0, a1], [b0, b1]) = (halves(a).map(u128::from), halves(b).map(u128::from));
    a1 * b1 + ((a1 * b0) >> 64) + ((a0 * b1) >> 64)
}

/// `2^255 / (x + 1)`, too low by less than 30, for `x ≥ 2^127`: a word, and one Newton step.
#[inline(always)]
fn reciprocal(x: u128) -> u128 {
    // The low word of x lowers 2^127 / (its high word) by at most 2. So this is below
    // 2^191 / (x + 1), by at most 3.
    let [low, high] = halves(x).map(u128::from);
    let word = u128::from(divide_wide(u128::MAX >> 1, high as Limb).0 - 2);
    // (2^191 - word·(x + 1)) / 2^66, from below. Its rounding costs the step under 10, the
    // floor 1, and the square of the word's error under 18.
    let residual = (u128::MAX >> 1) - word * high - ((word * low + word) >> 64);
    (word << 64) + ((u128::from((residual >> 2) as Limb) * word) >> 61)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{arrays, big, corners};
    use crate::{Binary, Decimal, DecimalNatural};
    use num_bigint::BigUint;

    #[test]
    fn reciprocals_keep_their_bound() {
        let words = [&corners::<Binary>(150)[..], &[2, 3]].concat();
        for (&high, &low) in words
            .iter()
            .flat_map(|high| words.iter().map(move |low| (high, low)))
        {
            let x = 1 << 127 | u128::from(high) << 64 | u128::from(low);
            let exact = (BigUint::from(1u8) << 255) / (BigUint::from(x) + 1u8);
            assert!(exact - reciprocal(x) < BigUint::from(29u8), "{x:x}");
        }
    }

    #[test]
    fn high_products_keep_their_bound() {
        for [a0, a1, b0, b1] in arrays(&corners::<Binary>(3)) {
            let [a, b] = [[a0, a1], [b0, b1]].map(|[low, high]| scaled([0, low, high], 0));
            assert!(((BigUint::from(a) * b) >> 128) - high_product(a, b) < BigUint::from(3u8));
        }
    }

    #[test]
    fn decimal_limbs_become_words_exactly() {
        // The lowest limb carries into the top word only beside a multiple of 2^116.
        let beside = |multiple: Limb| DecimalNatural::from(2u8).pow(116) * multiple + 1u8;
        let carrying = (1 << 20..(1 << 20) + 20).map(|n| beside(n).limbs().try_into().unwrap());
        for limbs in arrays(&corners::<Decimal>(4)).chain(carrying) {
            let found = big::<Binary>(&words::<Decimal>(limbs));
            assert_eq!(found, big::<Decimal>(&limbs) << 12);
        }
    }
}
