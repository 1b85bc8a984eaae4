//! Division by two binary limbs, with the remainder in registers: Möller and Granlund's step of
//! three limbs by two, from a reciprocal of one. O(n) time.

use crate::Limb;
use crate::arch::{divide_wide, seldom};
use crate::limbs::shifted_up;
use std::hint::select_unpredictable;

/// Has the contract of [`super::long::div_rem`].
#[inline(never)]
pub(super) fn div_rem(quotient: &mut [Limb], rest: &mut [Limb], [low, high]: [Limb; 2]) {
    // Both operands are shifted until the divisor's top bit is set, the dividend as it is read.
    let shift = high.leading_zeros();
    let divisor = joined(low << shift, shifted_up(low, high, shift));
    let reciprocal = reciprocal(divisor);
    let (lower, &mut [mut above, top]) = rest.split_last_chunk_mut().expect("two limbs or more");
    let mut left = joined(shifted_up(above, top, shift), shifted_up(top, 0, shift));
    let mut bring_down = |place: usize, limb: Limb| {
        let digit;
        (digit, left) = step(left, limb, divisor, reciprocal);
        if let Some(slot) = quotient.get_mut(place) {
            *slot = digit;
        }
    };
    for (place, limb) in lower.iter_mut().enumerate().rev() {
        let limb = std::mem::take(limb);
        bring_down(place + 1, shifted_up(limb, above, shift));
        above = limb;
    }
    bring_down(0, above << shift);
    let (len, left) = (rest.len(), left >> shift);
    (rest[len - 2], rest[len - 1]) = (0, 0);
    (rest[0], rest[1]) = (left as Limb, (left >> 64) as Limb);
}

#[inline(always)]
fn joined(low: Limb, high: Limb) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// (2^192 - 1) div `divisor`, less 2^64: one limb of long division, too high by at most 2 at first.
#[inline(always)]
fn reciprocal(divisor: u128) -> Limb {
    let (low, high) = (divisor as Limb, (divisor >> 64) as Limb);
    let (estimate, left) = divide_wide(!divisor, high);
    let taken = u128::from(estimate) * u128::from(low);
    let lacking = taken.saturating_sub(joined(Limb::MAX, left));
    estimate - Limb::from(lacking > 0) - Limb::from(lacking > divisor)
}

/// The quotient and remainder of `left · 2^64 + limb`, for `left` below the divisor.
#[inline(always)]
fn step(left: u128, limb: Limb, divisor: u128, reciprocal: Limb) -> (Limb, u128) {
    let estimate = u128::from(reciprocal) * (left >> 64) + left;
    let digit = (estimate >> 64) as Limb;
    let rest = (joined(limb, left as Limb).wrapping_sub(divisor))
        .wrapping_sub(divisor.wrapping_mul(digit.into()));
    // That is the remainder of `digit + 1`: right, one too high (often) or one too low (seldom).
    let is_right = ((rest >> 64) as Limb) < estimate as Limb;
    let digit = digit.wrapping_add(is_right.into());
    let rest = select_unpredictable(is_right, rest, rest.wrapping_add(divisor));
    if rest >= divisor {
        seldom();
        return (digit + 1, rest - divisor);
    }
    (digit, rest)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Binary;
    use crate::testing::{arrays, big, corners, operand};

    #[test]
    fn every_corner_of_two_steps_matches_the_oracle() {
        let corners = [0, 1, Limb::MAX / 2, 1 << 63, Limb::MAX - 1, Limb::MAX];
        let words = [&corners[..], &operand::<Binary>(1, 0)].concat();
        for code in 0..words.len().pow(5) {
            let [a, b, c, low, high] =
                [0, 1, 2, 3, 4].map(|place| words[code / words.len().pow(place) % words.len()]);
            let (dividend, divisor) = ([a, b, c], [low, high.max(1)]);
            let (mut quotient, mut rest) = ([7; 2], dividend);
            div_rem(&mut quotient, &mut rest, divisor);
            let (x, y) = (big::<Binary>(&dividend), big::<Binary>(&divisor));
            assert_eq!(
                (big::<Binary>(&quotient), big::<Binary>(&rest)),
                (&x / &y, &x % &y)
            );
        }
    }

    /// The steps forgive most errors of a reciprocal, and then fail on a few operands.
    #[test]
    fn reciprocals_are_exact() {
        let greatest = big::<Binary>(&[Limb::MAX; 3]);
        let check = |divisor: u128| {
            let found = big::<Binary>(&[reciprocal(divisor), 1]);
            assert_eq!(found, &greatest / divisor, "{divisor:x}");
        };
        for [low, high] in arrays(&corners::<Binary>(40)) {
            check(joined(low, high | 1 << 63));
            // The reciprocal steps down just above this divisor.
            let edge = u128::try_from(&greatest / joined(low, 1)).unwrap();
            check(edge.max(1 << 127));
            check(edge.saturating_add(1));
        }
    }
}
