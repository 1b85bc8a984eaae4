//! The limbs of a long quotient, estimated one after another, and in binary two at a time.
//!
//! An estimate waits for the top of the last remainder, and a row waits for its estimate. With a
//! reciprocal of 192 bits, one estimate serves two rows, which then overlap.

use super::estimate::{Estimator, SLACK, halves};
use crate::Limb;
use crate::arch::seldom;
use crate::limb_radix::Radix;
use crate::limbs::shifted_up;

/// While the remainder is below the divisor, each estimate is the quotient limb or seldom one
/// more, and at most the greatest limb.
pub(crate) struct Digits<R> {
    single: Estimator<R>,
    /// `2^383 / (x + 1)` for the divisor's top 192 bits x, too low by less than 256.
    reciprocal: Option<[Limb; 3]>,
    /// The lower limb of the last pair.
    pending: Option<Limb>,
}

impl<R: Radix> Digits<R> {
    /// For a divisor with these top limbs, lowest first, of which the last is not zero.
    #[inline(always)]
    pub(crate) fn new(top: [Limb; 3]) -> Self {
        Self {
            single: Estimator::new(top),
            reciprocal: None,
            pending: None,
        }
    }

    /// For `divisor`, whose top limb is not zero. Binary limbs are estimated in `pairs` or singly.
    #[inline(always)]
    pub(super) fn of(divisor: &[Limb], pairs: bool) -> Self {
        let top = match *divisor {
            [.., a, b, c, d] => [a, b, c, d],
            [b, c, d] => [0, b, c, d],
            [c, d] => [0, 0, c, d],
            _ => unreachable!("one limb has a division of its own"),
        };
        let mut digits = Self::new([top[1], top[2], top[3]]);
        if R::IS_BINARY && pairs {
            digits.pair_up(top);
        }
        digits
    }

    /// Estimates pairs from now on, for a divisor of binary limbs with one more top limb known.
    #[inline(always)]
    pub(crate) fn pair_up(&mut self, top: [Limb; 4]) {
        debug_assert!(R::IS_BINARY);
        let x = scaled(top, self.single.shift);
        self.reciprocal = Some(refined(self.single.reciprocal, x));
    }

    /// The next limb, for a remainder that is `leading` above all the limbs `below` it.
    #[inline(always)]
    pub(crate) fn next(&mut self, below: &[Limb], leading: Limb) -> Limb {
        if let Some(digit) = self.pending.take() {
            return digit;
        }
        if let (Some(reciprocal), &[.., a, b, c]) = (self.reciprocal, below) {
            let [low, high] = pair(scaled([a, b, c, leading], self.single.shift), reciprocal);
            self.pending = Some(low);
            return high;
        }
        let top = &below[below.len() - 2..];
        self.single.digit([top[0], top[1], leading])
    }

    /// Takes note that the last estimate was too high. If it began a pair, the pair was one too
    /// high, so the next limb is the greatest.
    #[inline(always)]
    pub(crate) fn lower(&mut self) {
        self.pending = self.pending.map(|_| Limb::MAX);
    }
}

/// The top 192 bits of `limbs << shift`.
#[inline(always)]
fn scaled([a, b, c, d]: [Limb; 4], shift: u32) -> [Limb; 3] {
    [
        shifted_up(a, b, shift),
        shifted_up(b, c, shift),
        shifted_up(c, d, shift),
    ]
}

/// `2^128 · y/x` for `y ≤ x`, never too low, and too high by under 2^-53.
///
/// In units of `2^191 · y/x`, the reciprocal costs under 256, the dropped parts of the product
/// under 6, and cutting x and y under 2: together less than the slack.
#[inline(always)]
fn pair(y: [Limb; 3], reciprocal: [Limb; 3]) -> [Limb; 2] {
    let ([y0, y1, y2], [r0, r1, r2]) = (y.map(u128::from), reciprocal.map(u128::from));
    let [[a0, a1], [b0, b1]] = [y1 * r2, y2 * r1].map(|product| halves(product).map(u128::from));
    let low = SLACK + ((y0 * r2) >> 64) + ((y1 * r1) >> 64) + a0 + ((y2 * r0) >> 64) + b0;
    let high = y2 * r2 + a1 + b1 + (low >> 64);
    if high >> 127 != 0 {
        seldom();
        return [Limb::MAX; 2];
    }
    halves(high << 1 | u128::from(low as Limb >> 63))
}

/// One Newton step from the reciprocal of the top 128 bits of x.
#[inline(always)]
fn refined(reciprocal: u128, x: [Limb; 3]) -> [Limb; 3] {
    // r is below 2^319 / (x + 1) by 1 to 33, so e = 2^319 - r·(x + 1) is from 2^191 to 2^198.
    let r = reciprocal - 1;
    let ([r0, r1], [x0, x1, x2]) = (halves(r).map(u128::from), x.map(u128::from));
    // r·(x + 1) / 2^128, too low by under 4, modulo 2^128.
    let product = [
        r0 * x2,
        r1 * x1,
        (r1 * x2) << 64,
        (r0 * x1) >> 64,
        (r1 * x0) >> 64,
    ]
    .into_iter()
    .fold(0, u128::wrapping_add);
    // The step is r·e / 2^255. Cutting e costs under 137, cutting r under 67, and the floor 1.
    let e = (product.wrapping_add(4).wrapping_neg() >> 6) as Limb;
    let step = (r1 * u128::from(e)) >> 57;
    let [middle, high] = halves(r + (step >> 64));
    [step as Limb, middle, high]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Binary;
    use crate::testing::{arrays, big, corners, operand};
    use num_bigint::BigUint;

    #[test]
    fn refined_reciprocals_keep_their_bound() {
        let words = [&corners::<Binary>(12)[..], &[2]].concat();
        // One top in 2,000 has a first reciprocal that is within a unit, and leaves no margin.
        let tops = operand::<Binary>(40_000, 0);
        let tight = tops.windows(2).map(|top| [Limb::MAX, top[0], top[1]]);
        for [low, middle, high] in arrays(&words).chain(tight) {
            let x = [low, middle, high | 1 << 63];
            let found = refined(Estimator::<Binary>::new(x).reciprocal, x);
            let exact = (BigUint::from(1u8) << 383) / (big::<Binary>(&x) + 1u8);
            assert!(
                exact - big::<Binary>(&found) < BigUint::from(205u8),
                "{x:x?}"
            );
        }
    }
}
