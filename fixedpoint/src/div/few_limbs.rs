//! Long division by a few binary limbs, with the remainder in registers.
//!
//! Möller and Granlund's step of three limbs by two, from a reciprocal of one, gives a quotient
//! limb that is right or seldom one too high, and the top of its remainder.

use super::estimate::halves;
use crate::arch::{divide_wide, opaque, seldom};
use crate::limb_radix::Radix;
use crate::limbs::{ADD, SUB, combine_arrays, shifted_down, shifted_up};
use crate::{Binary, Limb};
use std::array::from_fn;
use std::hint::select_unpredictable;

/// The longest divisor.
pub(crate) const FEW_LIMBS: usize = 8;

/// The quotient, which must fit a word, and the remainder.
#[inline(always)]
pub(crate) fn div_rem_wide(dividend: u128, divisor: u128) -> (Limb, u128) {
    let [low, high] = halves(divisor);
    if high == 0 {
        let (quotient, rest) = divide_wide(dividend, low);
        return (quotient, rest.into());
    }
    // Cutting k bits off the divisor, to leave 64, raises the ratio by under 4(2^k - 1)/4^k ≤ 1: the
    // estimate is right or one too high. Halving the dividend keeps that division from overflowing.
    let shift = high.leading_zeros();
    let estimate = divide_wide(dividend >> 1, shifted_up(low, high, shift)).0 >> (63 - shift);
    let quotient = estimate.saturating_sub(1);
    let rest = dividend - u128::from(quotient) * divisor;
    let (less, is_below) = rest.overflowing_sub(divisor);
    (
        quotient + Limb::from(!is_below),
        select_unpredictable(is_below, rest, less),
    )
}

/// Has the contract of [`super::long::div_rem`].
#[inline(never)]
pub(super) fn in_place(quotient: &mut [Limb], rest: &mut [Limb], divisor: &[Limb]) {
    let remainder = div_rem(quotient, rest, divisor);
    crate::limbs::copy_padded(rest, &remainder[..divisor.len()]);
}

/// Returns the remainder, with zeros above it, and sets as many low limbs of the quotient as
/// `quotient` has. `divisor` has 2 to [`FEW_LIMBS`] limbs, the top one not zero, and `dividend` has
/// at least as many.
#[inline(always)]
pub(crate) fn div_rem(
    quotient: &mut [Limb],
    dividend: &[Limb],
    divisor: &[Limb],
) -> [Limb; FEW_LIMBS] {
    macro_rules! by_length {
        ($($len:literal)+) => {
            match divisor.len() {
                $($len => of_length::<$len>(quotient, dividend, divisor.try_into().unwrap()),)+
                _ => unreachable!("a divisor of a few limbs"),
            }
        };
    }
    by_length!(2 3 4 5 6 7 8)
}

#[inline(never)]
fn of_length<const N: usize>(
    quotient: &mut [Limb],
    dividend: &[Limb],
    divisor: &[Limb; N],
) -> [Limb; FEW_LIMBS] {
    let (mut lower, mut rest) = match dividend.split_last_chunk::<N>() {
        Some((lower, &top)) => (lower, top),
        None => unreachable!("the dividend is as long as the divisor"),
    };
    if rest[N - 1] >= divisor[N - 1] {
        lower = &dividend[..=lower.len()];
        rest = from_fn(|i| rest.get(i + 1).map_or(0, |&limb| limb));
    } else if let Some(slot) = quotient.get_mut(lower.len()) {
        *slot = 0;
    }
    // Both operands are shifted until the divisor's top bit is set, the dividend as it is read.
    let shift = divisor[N - 1].leading_zeros();
    let normal = |below: Limb, limbs: [Limb; N]| -> [Limb; N] {
        from_fn(|i| {
            shifted_up(
                i.checked_sub(1).map_or(below, |i| limbs[i]),
                limbs[i],
                shift,
            )
        })
    };
    let mut next = lower.last().map_or(0, |&limb| limb);
    let (divisor, mut rest) = (normal(0, *divisor), normal(next, rest));
    let reciprocal = reciprocal(top_two(&divisor));
    let mut place = lower.len();
    while place > 0 {
        place -= 1;
        let (limb, digit);
        (limb, next) = (next, if place > 0 { lower[place - 1] } else { 0 });
        (digit, rest) = bring_down(rest, shifted_up(next, limb, shift), &divisor, reciprocal);
        if let Some(slot) = quotient.get_mut(place) {
            *slot = digit;
        }
    }
    let limb = |i: usize| rest.get(i).map_or(0, |&limb| limb);
    from_fn(|i| shifted_down(limb(i), limb(i + 1), shift))
}

/// The quotient and remainder of `rest · 2^64 + limb`, for `rest` below the divisor.
#[inline(always)]
fn bring_down<const N: usize>(
    rest: [Limb; N],
    limb: Limb,
    divisor: &[Limb; N],
    reciprocal: Limb,
) -> (Limb, [Limb; N]) {
    let mut window: [Limb; N] = from_fn(|i| i.checked_sub(1).map_or(limb, |i| rest[i]));
    // The top limbs nearly always differ, which spares a look at the next ones.
    if N > 2 && rest[N - 1] == divisor[N - 1] && opaque(rest[N - 2]) == divisor[N - 2] {
        seldom();
        // The ratio is above B - 1. Modulo B^N, taking off (B - 1)·divisor is this.
        let shifted = from_fn(|i| i.checked_sub(1).map_or(0, |i| divisor[i]));
        let lowered = combine_arrays::<Binary, SUB, N>(window, shifted, false).0;
        return (
            Limb::MAX,
            combine_arrays::<Binary, ADD, N>(lowered, *divisor, false).0,
        );
    }
    let (digit, top) = step(top_two(&rest), window[N - 2], top_two(divisor), reciprocal);
    (window[N - 2], window[N - 1]) = (top as Limb, (top >> 64) as Limb);
    if N == 2 {
        return (digit, window);
    }
    // The step has taken off the multiple of the divisor's top two limbs, but not of the others.
    let mut owed = [0; N];
    for i in 0..N - 2 {
        (owed[i], owed[i + 1]) = Binary::mul_add(divisor[i], digit, owed[i], 0);
    }
    let (left, borrow) = combine_arrays::<Binary, SUB, N>(window, owed, false);
    if borrow {
        seldom();
        return (
            digit - 1,
            combine_arrays::<Binary, ADD, N>(left, *divisor, false).0,
        );
    }
    (digit, left)
}

#[inline(always)]
fn top_two<const N: usize>(limbs: &[Limb; N]) -> u128 {
    joined(limbs[N - 2], limbs[N - 1])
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
    let (digit, [low, high]) = (opaque((estimate >> 64) as Limb), halves(divisor));
    // This becomes the remainder of `digit + 1`: right, one too high (often) or one too low
    // (seldom). Whatever does not wait for the digit comes first.
    let mut rest = combine_arrays::<Binary, SUB, 2>([limb, left as Limb], [low, high], false).0;
    rest[1] = opaque(rest[1].wrapping_sub(digit.wrapping_mul(high)));
    rest =
        combine_arrays::<Binary, SUB, 2>(rest, Binary::mul_add(digit, low, 0, 0).into(), false).0;
    let raised = combine_arrays::<Binary, ADD, 2>(rest, [low, high], false)
        .0
        .map(opaque);
    let is_right = rest[1] < estimate as Limb;
    let digit = digit.wrapping_add(is_right.into());
    let rest = [0, 1].map(|i| select_unpredictable(is_right, rest[i], raised[i]));
    if rest[1] >= high {
        seldom();
        if let Some(rest) = joined(opaque(rest[0]), rest[1]).checked_sub(divisor) {
            return (digit + 1, rest);
        }
    }
    (digit, joined(rest[0], rest[1]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{arrays, big, corners};

    #[test]
    fn every_corner_of_two_steps_matches_the_oracle() {
        for [a, b, c, low, high] in arrays(&corners::<Binary>(1)) {
            let (dividend, divisor) = ([a, b, c], [low, high.max(1)]);
            let (mut quotient, mut rest) = ([7; 2], dividend);
            in_place(&mut quotient, &mut rest, &divisor);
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

    /// Windows that share the divisor's top limbs take the greatest digit, or add back.
    #[test]
    fn every_length_holds_where_the_top_limbs_agree() {
        for len in 3..=FEW_LIMBS {
            for [lowest, middle, next, top, changed] in arrays(&corners::<Binary>(0)) {
                let divisor = [&[lowest], &vec![middle; len - 3][..], &[next, top.max(1)]].concat();
                let mut dividend = [&[Limb::MAX], &divisor[..]].concat();
                dividend[1 + changed as usize % len] = changed;
                let (x, y) = (big::<Binary>(&dividend), big::<Binary>(&divisor));
                let mut quotient = [7; 2];
                let rest = div_rem(&mut quotient, &dividend, &divisor);
                assert_eq!(
                    (big::<Binary>(&quotient), big::<Binary>(&rest)),
                    (&x / &y, x % y)
                );
            }
        }
    }
}
